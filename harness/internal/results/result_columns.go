package results

import (
	"slices"
	"strings"

	"github.com/mkpbench/mkpbench/internal/lists"
	"github.com/mkpbench/mkpbench/internal/sheet"
)

// Our own runs.csv has these, and needs no warning.
var quietHeadings = words("gappercent evaluations items")

// long says that each row names both its instance and its algorithm.
func (p *parser) long() bool { return p.has(algorithmRole) && !p.transposed() }

func (p *parser) hasRunLabels() bool { return p.has(runRole) || p.has(seedRole) }

// chooseColumns decides which columns hold the results, and whose they are.
func (p *parser) chooseColumns() error {
	chosen, err := p.chooseMetric(p.candidates())
	if err != nil {
		return err
	}
	p.columns = p.withoutRedundant(chosen)
	if err := p.checkColumns(); err != nil {
		return err
	}
	used := map[int]bool{}
	for _, h := range p.columns {
		used[h.column] = true
		if h.name == "" || h.metric != "" || hasWord(h.text, words("error cost gap loss")) {
			p.noteDirection(h.text)
		}
	}
	first := p.columns[0]
	isPlainResult := first.metric == "" || first.statistic == oneRunRole || first.hasName() && first.kind != measureKind
	if !isPlainResult && !p.has(metricRole) {
		addOnce(&p.Metrics, first.metricName())
	}
	ownColumns := 0
	for column, heading := range p.sheet.Header.Cells {
		r := p.roles[column]
		switch {
		case heading.Text == "", used[column], r != noRole && r <= bestKnownRole:
		case p.hasRunLabels() && slices.Contains(quietHeadings, key(heading.Text)):
			ownColumns++
		default:
			p.leaveOutColumn(heading.Text, "is ignored")
		}
	}
	p.OwnRuns = p.OwnRuns || ownColumns == len(quietHeadings)
	return nil
}

func (p *parser) leaveOutColumn(heading, why string) {
	p.warnf(p.sheet.Header.Line, "column %s %s", sheet.Quote(heading), why)
	addOnce(&p.LeftOutColumns, heading)
}

// candidates describes the columns that may hold results.
func (p *parser) candidates() []heading {
	var all []heading
	for column, cell := range p.sheet.Header.Cells {
		if cell.Text == "" || p.roles[column] != noRole {
			continue
		}
		h := describe(cell.Text)
		if bestKnownHeading.MatchString(key(h.text)) || heads(instanceRole, h.text) && h.name != h.text {
			h = heading{text: h.text, statistic: valueRole, metric: key(h.text), kind: factKind}
		}
		h.column = column
		all = append(all, h)
	}
	if p.long() {
		all = slices.DeleteFunc(all, func(h heading) bool { return p.holdsText(h.column) && key(h.text) != "value" })
		dropNames(all)
	} else {
		confirmNames(all)
		adoptDeviations(all)
	}
	for r := valueRole; r <= stdRole; r++ {
		for _, column := range p.labels[r] {
			h := plainHeading(column, p.sheet.Header.At(column).Text)
			h.statistic = r
			if p.long() || r != valueRole {
				h.name = ""
			}
			all = append(all, h)
		}
	}
	slices.SortFunc(all, func(a, b heading) int { return a.column - b.column })
	return all
}

// adoptDeviations gives each "std" in "GA, std, PSO, std" to the algorithm before it.
func adoptDeviations(all []heading) {
	for k := 1; k < len(all); k++ {
		h, before := &all[k], all[k-1]
		if h.name == "" && h.statistic == stdRole && h.metric == "" && before.kind == resultKind && before.column == h.column-1 {
			h.name = before.name
		}
	}
}

// dropNames rereads headings where the rows name the algorithms: what looked like
// a name is a run or a metric.
func dropNames(all []heading) {
	stems := map[string]int{}
	stem := func(h heading) string { return strings.TrimRight(h.text, "0123456789") }
	for _, h := range all {
		stems[stem(h)]++
	}
	for k := range all {
		h := &all[k]
		switch {
		case h.name == "":
		case h.statistic == oneRunRole:
			h.metric, h.kind = key(h.name), describe(h.name).kind
		case shortRunPattern.MatchString(h.text) && stems[stem(*h)] > 1:
			h.statistic, h.metric, h.kind = oneRunRole, key(stem(*h)), describe(stem(*h)).kind
			if len(h.metric) < 2 {
				h.kind = resultKind
			}
		case h.kind == resultKind:
			h.metric, h.kind = strings.TrimSpace(key(h.name)+" "+h.metric), measureKind
		}
		h.name = ""
	}
}

// chooseMetric keeps the columns of the metric that was asked for, or else of the likeliest.
func (p *parser) chooseMetric(all []heading) ([]heading, error) {
	if p.options.Metric != "" && !p.has(metricRole) {
		return p.askedMetric(all)
	}
	named := func(h heading) bool { return h.name != "" && !p.holdsText(h.column) }
	if slices.ContainsFunc(all, func(h heading) bool { return named(h) && h.kind != factKind }) && !p.isOneAlgorithm(all) {
		all = lists.Keep(all, heading.hasName)
	} else if !p.long() {
		all = lists.Keep(all, func(h heading) bool { return h.name == "" })
	}
	forced := lists.Keep(all, func(h heading) bool { return h.name == "" && p.roles[h.column] != noRole })
	if len(forced) > 0 {
		return forced, nil
	}
	for _, keys := range [][]string{headings[valueRole][:1], headings[valueRole][1:]} {
		values := lists.Keep(all, func(h heading) bool { return h.name == "" && slices.Contains(keys, key(h.text)) })
		if len(values) > 0 {
			return values, nil
		}
	}
	likely := lists.Keep(all, func(h heading) bool { return h.kind == resultKind })
	if slices.ContainsFunc(likely, func(h heading) bool { return h.name == "" && h.metric == "" && h.statistic != stdRole }) {
		// Beside "best" and "avg", a column such as "cost" is something else.
		likely = lists.Keep(likely, func(h heading) bool { return h.statistic != valueRole })
	}
	if slices.ContainsFunc(likely, func(h heading) bool { return !p.holdsText(h.column) }) {
		return likely, nil
	}
	measures := lists.Keep(all, func(h heading) bool { return h.kind == measureKind })
	metrics := metricsOf(measures)
	if len(metrics) > 1 {
		return nil, p.errorf(p.sheet.Header.Line, `no column "value" holds the results: choose one of these with --metric: %s`, quotedList(metrics))
	}
	return measures, nil
}

// isOneAlgorithm reports that one of several files has a column of values, so its other headings are no algorithms.
func (p *parser) isOneAlgorithm(all []heading) bool {
	return len(p.parsers) > 1 && slices.ContainsFunc(all, func(h heading) bool {
		return h.name == "" && h.kind == resultKind && (h.metric != "" || h.statistic == oneRunRole)
	})
}

func (p *parser) askedMetric(all []heading) ([]heading, error) {
	asked := describe(p.options.Metric)
	for _, matches := range []func(heading) bool{
		func(h heading) bool { return key(h.metric) == key(asked.text) },
		func(h heading) bool { return key(h.text) == key(asked.text) },
		func(h heading) bool { return asked.metric != "" && h.metric == asked.metric },
		func(h heading) bool { return slices.Contains(words(h.metric), key(asked.text)) },
	} {
		chosen := lists.Keep(all, matches)
		if slices.ContainsFunc(chosen, heading.hasName) {
			chosen = lists.Keep(chosen, heading.hasName)
		}
		if len(chosen) == 1 && chosen[0].name == chosen[0].text {
			chosen[0].name = ""
		}
		if len(chosen) > 0 {
			return chosen, nil
		}
	}
	return nil, p.errorf(p.sheet.Header.Line, "there is no metric %s: the table has %s", sheet.Quote(asked.text), quotedList(metricsOf(all)))
}

// metricName is what messages call a column's metric.
func (h heading) metricName() string {
	if h.metric == "" || h.name == "" && h.statistic == valueRole {
		return h.text
	}
	return h.metric
}

func metricsOf(all []heading) []string {
	var metrics []string
	for _, h := range all {
		addOnce(&metrics, h.metricName())
	}
	return metrics
}

// A slot is one statistic of one name.
type slot struct {
	name      string
	statistic role
}

// withoutRedundant drops statistics beside the runs that they sum up, and further
// columns of an algorithm that has statistics, such as "GA foo" beside "GA best".
func (p *parser) withoutRedundant(chosen []heading) []heading {
	has := map[slot]bool{}
	for k := range chosen {
		h := &chosen[k]
		h.statistic = p.directed(h.statistic)
		has[slot{h.name, h.statistic}] = true
	}
	return lists.Keep(chosen, func(h heading) bool {
		own := func(statistic role) bool { return has[slot{h.name, statistic}] }
		switch {
		case own(oneRunRole):
			return h.statistic == oneRunRole
		case p.hasRunLabels(): // a run's result is its best
			return h.statistic == valueRole || !own(valueRole) && (h.statistic == bestRole || !own(bestRole) && h.statistic == avgRole)
		case h.name == h.text && p.roles[h.column] == noRole:
			owner := h.text[:max(0, strings.LastIndexAny(h.text, " _"))]
			return has[slot{owner, valueRole}] || !has[slot{owner, bestRole}] && !has[slot{owner, avgRole}]
		}
		return h.statistic != valueRole || !own(avgRole) || h.name != ""
	})
}

// directed says which of min and max is the best.
func (p *parser) directed(r role) role {
	switch {
	case r != minRole && r != maxRole:
		return r
	case (r == minRole) == p.options.Minimize:
		return bestRole
	}
	return worstRole
}

func (p *parser) checkColumns() error {
	hasResult := slices.ContainsFunc(p.columns, func(h heading) bool { return h.statistic != stdRole && h.statistic != worstRole })
	switch {
	case !hasResult && p.long():
		return p.errorf(p.sheet.Header.Line, `no column "value", "best" or "avg" holds the results: name the one that does with --metric`)
	case !hasResult, !p.long() && p.columns[0].name == "" && (p.stem == "" || p.transposed()):
		return p.noAlgorithms()
	}
	first := map[slot]int{}
	for _, h := range p.columns {
		s := slot{h.name, h.statistic}
		if s.statistic == valueRole {
			s.statistic = avgRole
		}
		if column, taken := first[s]; taken && h.statistic != oneRunRole {
			return p.doubled(column, h.column, "choose one with --metric, or leave one out with --read "+sheet.Quote(h.text+"=ignore"))
		}
		first[s] = h.column
	}
	return nil
}

func (p *parser) noAlgorithms() error {
	return p.errorf(p.sheet.Header.Line, `no algorithms: add a column "algorithm", or head each column of numbers with an algorithm's name`)
}

// settleReference leaves out a column of optima beside times or gaps, for which it is no reference.
func (p *parser) settleReference() {
	if !p.has(bestKnownRole) {
		return
	}
	heading := p.label(p.sheet.Header, bestKnownRole).Text
	metric := p.columns[0].metric + " " + p.options.Metric
	if hasWord(metric, measureWords) && p.override(heading) == noRole {
		p.labels[bestKnownRole] = nil
		p.leaveOutColumn(heading, "is ignored, since the values are of another kind")
		return
	}
	p.Reference = heading
}

func (p *parser) noteDirection(heading string) {
	if p.LowerHint == "" && hasWord(heading, lowerWords) {
		p.LowerHint = "the heading " + sheet.Quote(heading)
	}
}
