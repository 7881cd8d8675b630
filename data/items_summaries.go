package data

import (
	"cmp"
	"math"
	"regexp"
	"slices"

	"github.com/mkpbench/mkpbench/internal/sheet"
)

var (
	// These, as sheet.Key writes them, never name an item.
	summaryLabels = []string{"total", "totals", "sum", "subtotal", "grandtotal", "average", "mean"}
	// Nor does "Subtotal youth".
	sureSummary = regexp.MustCompile(`(?i)\b(sub|grand)[ _-]?totals?\b`)
	// "Total youth" may be a summary, but "Total station" is a surveyor's tool.
	possibleSummary = regexp.MustCompile(`(?i)\b(totals?|totale|totaal|sum|summe|zwischensumme|gesamt|average|avg|mean|overall|altogether)\b`)
	meanLabel       = regexp.MustCompile(`(?i)average|avg|mean`)
	// These label other statistics, but "Max" may be a person and "Pro Max" a telephone.
	statisticWord = regexp.MustCompile(maximumWord.String() + `|` + minimumWord.String() +
		`|\b(median|count|variance|sd|stdev|(std|standard)[ ._]*dev(iation)?|std)\b`)
	maximumWord = regexp.MustCompile(`(?i)\b(max(imum|ima)?|highest|largest)\b`)
	minimumWord = regexp.MustCompile(`(?i)\b(min(imum|ima)?|lowest|smallest)\b`)
)

// runningSums tells a table's items from the rows that sum them up. It only
// compares, so floating point will do; the instance's numbers stay exact.
type runningSums struct {
	*itemTable
	used  []int
	names int
	// before[k][j] is the sum of the first j items in the kth used column.
	before     [][]float64
	groupStart int    // the first item since a summary or a section's heading
	lastName   string // of an item
	figures    []figure
	// The extremes of the items so far, in each used column.
	least, most []float64
}

// A figure is a cell's number. Its rounding is half of its last decimal place.
type figure struct {
	value, rounding float64
	given           bool
}

func newRunningSums(t *itemTable, used []int, names int) *runningSums {
	s := &runningSums{itemTable: t, used: used, names: names, figures: make([]figure, len(used))}
	for range used {
		s.before = append(s.before, make([]float64, 1, t.items+1))
		s.least = append(s.least, math.Inf(1))
		s.most = append(s.most, math.Inf(-1))
	}
	return s
}

func (s *runningSums) count() int { return len(s.before[0]) - 1 }

func (s *runningSums) endGroup() { s.groupStart = s.count() }

// admit reports whether a row is an item, and if so adds it to the sums.
func (s *runningSums) admit(row sheet.Row) (bool, error) {
	for k, column := range s.used {
		a, err := s.amount(withoutUnit(row.At(column)))
		if err != nil && isQuantity(row.At(column).Text) {
			return false, err
		}
		place := math.Pow10(-a.decimals)
		s.figures[k] = figure{float64(a.digits) * place, place / 2, err == nil}
	}
	isItem, err := s.judge(row)
	if isItem {
		for k, sums := range s.before {
			s.before[k] = append(sums, sums[len(sums)-1]+s.figures[k].value)
			s.least[k] = min(s.least[k], s.figures[k].value)
			s.most[k] = max(s.most[k], s.figures[k].value)
		}
		s.lastName = row.At(s.names).Text
	}
	return isItem, err
}

func (s *runningSums) judge(row sheet.Row) (isItem bool, err error) {
	name := row.At(s.names).Text
	titles := []string{label(row), name}
	if hasKey(row, summaryLabels) && (row.At(s.profitColumn).Text == "" || s.isSum(0, 0)) {
		return false, nil
	}
	sure := slices.IndexFunc(titles, func(text string) bool { return isKey(text, summaryLabels) || sureSummary.MatchString(text) })
	possible := slices.IndexFunc(titles, possibleSummary.MatchString)
	title := cmp.Or(name, titles[0])
	isStatistic := s.namesStatistic(title)
	switch {
	case sure >= 0 && (s.sumsRun(1) || s.isMean()):
		return false, nil
	case sure >= 0:
		return false, s.wrongSummary(row, titles[sure])
	case isStatistic && s.isExtreme(title):
		return false, nil
	case possible < 0 && (isStatistic || s.isExtreme(title)):
		s.warn(row.Line, "%s is read as an item, but it may be a statistic of the items: if it is one, remove it", sheet.Quote(title))
		return true, nil
	case possible < 0:
		return true, s.checkUnlabelled(row, name)
	}
	// One item is a group only if it is not a like item, such as "Total station A".
	sumsOne := s.count() == s.groupStart+1 && s.sumsAll(s.groupStart) && !possibleSummary.MatchString(s.lastName)
	switch {
	case sumsOne, s.sumsRun(2), meanLabel.MatchString(titles[possible]) && s.isMean():
		return false, nil
	case s.mostlySums(s.groupStart), s.mostlySums(0):
		return false, s.wrongSummary(row, titles[possible])
	}
	s.warn(row.Line, "%s is read as an item, as its numbers are not the sums of the rows above: if it is a total, remove it", sheet.Quote(titles[possible]))
	return true, nil
}

// namesStatistic reports a label such as "Max" or "Lowest cost", which says nothing
// but a statistic and perhaps a heading.
func (s *runningSums) namesStatistic(title string) bool {
	const longest = 60
	if len(title) > longest || !statisticWord.MatchString(title) {
		return false
	}
	others := words(statisticWord.ReplaceAllString(title, ""))
	return !slices.ContainsFunc(others, func(word string) bool { return !slices.Contains(neutralWords, word) && !s.inHeading(word) })
}

// isExtreme reports the minima or the maxima of all the items so far, whichever the title names.
func (s *runningSums) isExtreme(title string) bool {
	equals := func(extremes []float64) bool {
		return s.count() >= 2 && s.everyFigure(func(k int) bool { return s.figures[k].value == extremes[k] })
	}
	return equals(s.most) && maximumWord.MatchString(title) || equals(s.least) && minimumWord.MatchString(title)
}

func (s *runningSums) wrongSummary(row sheet.Row, title string) error {
	return s.errorf(row.Line, "this row is labelled as a summary, %s, but its numbers are not the totals of the items above: remove it, or rename the item",
		sheet.Quote(title))
}

// checkUnlabelled refuses a summary that has no name where the items have names.
// Elsewhere its numbers may be chance, which gets a warning.
func (s *runningSums) checkUnlabelled(row sheet.Row, name string) error {
	if slices.ContainsFunc(s.figures, func(f figure) bool { return !f.given }) {
		return nil
	}
	lacksName := label(row) == "" && name == "" && s.lastName != ""
	isLast := s.count() >= s.items-1-len(s.leftOut) && s.count() > 2
	var what string
	switch {
	case lacksName && s.sumsRun(2), s.count() >= 2 && s.sumsAll(0), s.count() >= s.groupStart+2 && s.sumsAll(s.groupStart):
		what = "sums"
	case (lacksName || isLast) && s.isMean():
		what = "means"
	default:
		return nil
	}
	if lacksName || isLast && what == "sums" && row.Filled() == len(s.used) {
		return s.errorf(row.Line, "this row has no name and holds the %s of the items above: remove it, or name the item", what)
	}
	s.warn(row.Line, "this row is read as an item, but it holds the %s of the items above: if it is no item, remove it", what)
	return nil
}

// sum adds up the kth used column from an item on, and says how far off the result may be.
func (s *runningSums) sum(k, start int) (sum, slack float64) {
	const precision = 1e-12
	total := s.before[k][s.count()]
	return total - s.before[k][start], precision * total
}

func (s *runningSums) isSum(k, start int) bool {
	sum, slack := s.sum(k, start)
	return s.figures[k].given && math.Abs(sum-s.figures[k].value) <= slack
}

// everyFigure reports whether the row has a figure above 0, and all its figures pass a test.
func (s *runningSums) everyFigure(test func(k int) bool) bool {
	for k, f := range s.figures {
		if f.given && !test(k) {
			return false
		}
	}
	return slices.ContainsFunc(s.figures, func(f figure) bool { return f.value > 0 })
}

func (s *runningSums) sumsAll(start int) bool {
	return s.everyFigure(func(k int) bool { return s.isSum(k, start) })
}

// sumsRun reports whether the row sums up the last few items, at least so many.
func (s *runningSums) sumsRun(least int) bool {
	// No column's sum may exceed its figure, so the run starts at the latest such bound.
	start := 0
	for k, f := range s.figures {
		if f.given {
			total, slack := s.sum(k, 0)
			first, _ := slices.BinarySearch(s.before[k], total-f.value-slack)
			start = max(start, first)
		}
	}
	return start <= s.count()-least && s.sumsAll(start)
}

// mostlySums reports a total that has not been kept up to date in some column.
func (s *runningSums) mostlySums(start int) bool {
	agreeing := 0
	for k, f := range s.figures {
		if f.value > 0 && s.isSum(k, start) {
			agreeing++
		}
	}
	return s.count() >= start+2 && 2*agreeing > len(s.figures)
}

// isMean reports the rounded means of all the items so far, or of their last group.
func (s *runningSums) isMean() bool {
	return slices.ContainsFunc([]int{0, s.groupStart}, func(start int) bool {
		items := float64(s.count() - start)
		return items >= 2 && s.everyFigure(func(k int) bool {
			sum, slack := s.sum(k, start)
			return math.Abs(sum/items-s.figures[k].value) <= s.figures[k].rounding+slack
		})
	})
}
