package data

import (
	"fmt"
	"slices"
	"strings"

	"github.com/mkpbench/mkpbench/internal/sheet"
)

var (
	// These label limits even in a row that has a profit.
	capacityLabels = []string{"capacity", "capacities"}
	// These could name an item, so they count only in a row without a profit.
	limitWords = strings.Fields("limit limits budget budgets max maximum available rhs capacity capacities cap allowed have")
	// These may stand in a limit's label without changing its meaning.
	neutralWords = strings.Fields("total overall our the we of for in on annual yearly upper")
	// These do not say which column is meant, which a limit within its column need not.
	resourceWords = strings.Fields("time money funds funding cash staff space resources amount year next this")
	// A budget is the limit of a column with such a heading.
	costWords = strings.Fields("cost costs price prices expense expenses spend spending budget")
)

func namesLimit(words []string) bool {
	return slices.ContainsFunc(words, func(word string) bool { return slices.Contains(limitWords, word) })
}

// subject returns the words of a limit's label that say what is limited.
func subject(words []string) []string {
	return keep(words, func(word string) bool {
		return !slices.Contains(limitWords, word) && !slices.Contains(neutralWords, word) && !isYear(word)
	})
}

func isYear(text string) bool {
	return len(text) == 4 && "2010" <= text && text < "2050" && sheet.IsNumber(text)
}

// limitLabelColumn returns the column in which a row is labelled as one of limits,
// or -1. "Hours available" is such a label, but "Budget spent" is none.
func (t *itemTable) limitLabelColumn(row sheet.Row) int {
	hasProfit := isQuantity(row.At(t.profitColumn).Text)
	// "Budget", 5000 below a table may happen to reach into the profit's column.
	mayBeLimit := !hasProfit || row.Filled() == 2 && label(row) != ""
	return slices.IndexFunc(row.Cells, func(cell sheet.Cell) bool {
		if isKey(cell.Text, capacityLabels) || !hasProfit && isKey(cell.Text, limitWords) {
			return true
		}
		if !mayBeLimit {
			return false
		}
		all := words(cell.Text)
		return namesLimit(all) && !slices.ContainsFunc(subject(all), func(word string) bool {
			return !t.inHeading(word) && !isKnownUnit(word) && !slices.Contains(resourceWords, word)
		})
	})
}

func (t *itemTable) inHeading(word string) bool {
	return slices.ContainsFunc(t.columns, func(c itemColumn) bool { return slices.Contains(c.words, word) })
}

// A labelledLimit is a number whose label, and not its place, must say what it limits.
type labelledLimit struct {
	label    string
	value    sheet.Cell
	beside   bool // it stands to the right of the table
	doubtful bool // it may be a year, or what follows it may belong to it
}

// findLimitsOutside looks beside the table, and then above it.
func (t *itemTable) findLimitsOutside() {
	end := max(headingsEnd(t.Header), t.profitColumn+1)
	// The limits may have a heading of their own, after an empty column.
	gap := end - 1
	for gap > t.profitColumn && t.columns[gap].heading != "" {
		gap--
	}
	for _, width := range []int{gap, end} {
		if width > t.profitColumn && len(t.apart) == 0 {
			t.apart = t.limitsBeside(width)
			if len(t.apart) > 0 {
				t.columns = t.columns[:width]
			}
		}
	}
	for _, row := range t.Title() {
		limits, _ := labelledLimits(row.Cells)
		t.apart = append(t.apart, limits...)
	}
}

// limitsBeside returns none if a number from that column on has no label: the
// table itself then goes on there.
func (t *itemTable) limitsBeside(column int) []labelledLimit {
	all, ok := labelledLimits(t.Header.Cells[column:])
	for row, err := range t.WideRows() {
		if err != nil || !ok || len(all) > maxConstraints {
			return nil
		}
		var limits []labelledLimit
		limits, ok = labelledLimits(row.Cells[min(column, len(row.Cells)):])
		all = append(all, limits...)
	}
	if !ok {
		return nil
	}
	for k := range all {
		all[k].beside = true
	}
	return all
}

// labelledLimits finds "Budget", 5000 and "Budget: 5000" in a row's cells, and
// reports whether every number there has some label.
func labelledLimits(row []sheet.Cell) (limits []labelledLimit, allLabelled bool) {
	var cells []sheet.Cell
	for _, cell := range row {
		name, value, _ := strings.Cut(cell.Text, ":")
		if value = sheet.Trim(value); isQuantity(value) {
			cells = append(cells, sheet.Cell{Text: name}, sheet.Cell{Text: value, Line: cell.Line, Plain: cell.Plain})
		} else if cell.Text != "" {
			cells = append(cells, cell)
		}
	}
	isValue := func(k int) bool { return k < len(cells) && isQuantity(cells[k].Text) }
	allLabelled = true
	for k, cell := range cells {
		switch {
		case !isValue(k):
		case k == 0 || isValue(k-1):
			allLabelled = false
		case namesLimit(words(cells[k-1].Text)):
			standsAlone := k == len(cells)-1 || !isValue(k+1) && isValue(k+2)
			limits = append(limits, labelledLimit{label: cells[k-1].Text, value: cell, doubtful: !standsAlone || isYear(cell.Text)})
		}
	}
	return limits, allLabelled
}

func (t *itemTable) keepLimitRow(row sheet.Row) error {
	if len(t.limitRows) > maxConstraints {
		return t.errorf(row.Line, "more than %d rows hold limits", maxConstraints)
	}
	t.limitRows = append(t.limitRows, clone(row))
	return nil
}

// placeLimits gives the columns the limits in one of the table's rows.
func (t *itemTable) placeLimits(row sheet.Row) error {
	labelColumn := t.limitLabelColumn(row)
	name := row.At(labelColumn).Text
	if isKey(name, limitWords) && labelColumn < len(t.columns) {
		t.columns[labelColumn].holdsLabel = true
	}
	for column := range t.columns {
		c, cell := &t.columns[column], row.At(column)
		if column == labelColumn || c.isLabel || !hasDigit(cell.Text) {
			continue
		}
		if column == t.profitColumn && strings.Trim(withoutUnit(cell).Text, "0.,") == "" {
			continue
		}
		// A list of labels and numbers below the table ignores its columns.
		meant := t.columnFor(name)
		isListed := row.Filled() == 2 && column == labelColumn+1 && len(t.limitRows) > 1 && meant >= 0 && meant != column
		switch {
		case isListed, row.Filled() == 2 && column == t.profitColumn:
			t.apart = append(t.apart, labelledLimit{label: name, value: cell})
		case column == t.profitColumn:
			return t.errorf(row.Line, "this row of limits has %s under %s, which is maximised: leave that cell empty",
				sheet.Quote(cell.Text), t.heading(column))
		case c.limit.Text != "":
			return t.errorf(row.Line, "column %s also has a limit on line %d: remove one", t.heading(column), c.limit.Line)
		default:
			c.limit = cell
		}
	}
	return nil
}

// holdsAmounts reports a column whose numbers could have a limit.
func (t *itemTable) holdsAmounts(column int) bool {
	c := t.columns[column]
	return column != t.profitColumn && (c.bare > 0 || 2*c.withUnit > t.items)
}

// columnFor returns the one column whose heading has all that a limit's label says, or -1.
func (t *itemTable) columnFor(label string) int {
	all := words(label)
	said := subject(all)
	var matching []int
	for column, c := range t.columns {
		wanted := said
		if !slices.ContainsFunc(c.words, isKnownUnit) {
			wanted = keep(said, func(word string) bool { return !isCurrency(word) })
		}
		isNamed := slices.ContainsFunc(wanted, func(word string) bool { return !isCurrency(word) })
		isBudgeted := slices.Contains(all, "budget") && slices.ContainsFunc(c.words, func(word string) bool { return slices.Contains(costWords, word) })
		if t.holdsAmounts(column) && (isNamed || isBudgeted) && isSubset(wanted, c.words) {
			matching = append(matching, column)
		}
	}
	if len(matching) != 1 || t.columns[matching[0]].isScaled() {
		return -1
	}
	return matching[0]
}

// placeLabelled gives a column that has no limit the one whose label names it, if
// there is just one. It returns those that are left over and repeat no limit.
func (t *itemTable) placeLabelled() (unplaced []string) {
	claims := map[int][]labelledLimit{}
	for _, limit := range t.apart {
		column := t.columnFor(limit.label)
		claims[column] = append(claims[column], limit)
	}
	var placed []string
	for column, c := range t.columns {
		if limits := claims[column]; c.limit.Text == "" && len(limits) == 1 && !limits[0].doubtful {
			t.columns[column].limit = limits[0].value
			placed = append(placed, limits[0].String()+" is the limit on "+t.heading(column))
		}
	}
	if len(placed) > 0 {
		t.note("%s", inWords(placed))
	}
	for _, limit := range t.apart {
		if !slices.ContainsFunc(t.columns, func(c itemColumn) bool { return withoutUnit(c.limit).Text == withoutUnit(limit.value).Text }) {
			unplaced = append(unplaced, limit.String())
		}
	}
	return unplaced
}

func (l labelledLimit) String() string {
	return fmt.Sprintf("%s (%s, line %d)", sheet.Quote(l.label), l.value.Text, l.value.Line)
}

// limitedColumns returns the columns that have a limit. Columns of text are notes,
// but one of numbers must not be dropped in silence for lack of a limit.
func (t *itemTable) limitedColumns() ([]int, error) {
	for _, row := range t.limitRows {
		if err := t.placeLimits(row); err != nil {
			return nil, err
		}
	}
	unplaced := t.placeLabelled()
	var limited, lacking []int
	for column, c := range t.columns {
		switch {
		case c.heading == "" && (c.limit.Text != "" || c.bare > 0 && !c.holdsLabel):
			return nil, t.errorf(t.Header.Line, "column %d holds numbers but has no heading", column+1)
		case c.limit.Text != "":
			limited = append(limited, column)
		case t.holdsAmounts(column):
			lacking = append(lacking, column)
		}
	}
	// A column of "3 weeks" may be a note, and one that labels the limits may number
	// the items, unless some limit is left over.
	hasBare := slices.ContainsFunc(lacking, func(column int) bool { return t.columns[column].bare > 0 && !t.columns[column].holdsLabel })
	if len(limited) == 0 || hasBare || len(lacking) > 0 && len(unplaced) > 0 {
		return nil, t.missingLimits(lacking, unplaced)
	}
	if len(lacking) > 0 {
		t.note("columns left out, as they have no limit: %s", t.headings(lacking))
	}
	if len(unplaced) > 0 {
		t.warn(t.Header.Line, "these are not used as limits, since every column of numbers has one: %s", inWords(unplaced))
	}
	for _, column := range limited {
		if err := t.checkQuantity(t.columns[column].limit, column); err != nil {
			return nil, err
		}
	}
	if err := checkSize(t.items, len(limited), 0); err != nil {
		return nil, t.errorf(t.Header.Line, "%v", err)
	}
	return limited, nil
}

// missingLimits shows the row to add, in the table's own columns.
func (t *itemTable) missingLimits(lacking []int, unplaced []string) error {
	if len(lacking) == 0 {
		return t.errorf(t.Header.Line, "no column of numbers stands beside %s: add one for each thing that has a limit, such as a cost",
			t.heading(t.profitColumn))
	}
	if t.limitLike.Line != 0 {
		return t.errorf(t.limitLike.Line, "the row %s is no row of limits, because it has a number under %s. "+
			"Leave that cell empty. If a separator has shifted the cells, write 1500 and not 1,500",
			sheet.Quote(label(t.limitLike)), t.heading(t.profitColumn))
	}
	cells := make([]string, len(t.columns))
	labelColumn := -1
	for column, c := range slices.Backward(t.columns) {
		if slices.Contains(lacking, column) {
			cells[column] = "<most " + strings.ReplaceAll(oneLine(c.heading), t.Delimiter(), " ") + ">"
		} else if c.limit.Text == "" && column != t.profitColumn {
			labelColumn = column
		}
	}
	if labelColumn < 0 {
		labelColumn = t.profitColumn
	}
	cells[labelColumn] = "limit"
	cause := ""
	if len(unplaced) > 0 {
		cause = ", and it is not certain which column is meant by " + inWords(unplaced)
	}
	return t.errorf(t.Header.Line, "no limit is given for %s%s: add this row below the items, with a number for each <…>:\n  %s\n"+
		`If a column has no limit, remove it or rename it to "note". Each row is taken once or not at all, so a quantity is no limit`, t.headings(lacking), cause, strings.Join(cells, t.Delimiter()))
}
