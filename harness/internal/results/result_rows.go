package results

import (
	"cmp"
	"slices"
	"strings"

	"github.com/mkpbench/mkpbench/internal/sheet"
)

// A record is a row of results with its labels settled.
type record struct {
	sheet.Row
	instance, algorithm string // "" where the headings give it
	statistic           role   // of a row such as "F1, mean"; bestKnownRole for a row of optima
}

// eachRecord visits the rows that hold the chosen results, and tells skip of the
// others. Both passes over a file go through it, so they see the same rows.
func (p *parser) eachRecord(visit func(record) error, skip func(row sheet.Row, label, what string)) error {
	var above record
	inLeftOutBlock := false // the last row that named an instance was left out
	for row, err := range p.sheet.Rows() {
		if err != nil {
			return err
		}
		label, what := p.leftOut(row)
		if what != "" {
			skip(row, label, what)
			if p.label(row, instanceRole).Text == label {
				above = record{}
				inLeftOutBlock = isSummary(label) || p.override(label) == ignoredRole
			}
			continue
		}
		r := record{Row: row, instance: cmp.Or(p.label(row, instanceRole).Text, p.fileInstance), algorithm: p.label(row, algorithmRole).Text}
		if p.continuesAbove(row) {
			if r.instance == "" && inLeftOutBlock {
				continue
			}
			r.instance = cmp.Or(r.instance, above.instance)
			r.algorithm = cmp.Or(r.algorithm, above.algorithm)
		}
		inLeftOutBlock = false
		above = r
		if !p.selects(&r) {
			continue
		}
		if err := visit(r); err != nil {
			return err
		}
	}
	return nil
}

// continuesAbove reports a row in which a blank name stands for a merged cell.
func (p *parser) continuesAbove(row sheet.Row) bool {
	return p.label(row, metricRole).Text != "" || p.long() && p.label(row, algorithmRole).Text != "" && !p.hasRunLabels()
}

// leftOut says why a row holds no results, or returns "".
func (p *parser) leftOut(row sheet.Row) (label, what string) {
	run, name, algorithm := p.label(row, runRole).Text, p.label(row, instanceRole).Text, p.label(row, algorithmRole).Text
	if !p.has(instanceRole) {
		name = algorithm
	}
	if p.long() && p.override(algorithm) == ignoredRole {
		return algorithm, "the row of " + sheet.Quote(algorithm)
	}
	switch p.override(name) {
	case noRole:
	case ignoredRole:
		return name, "the row " + sheet.Quote(name)
	default:
		return "", ""
	}
	isRun := sheet.IsNumber(run) || sheet.IsNumber(p.label(row, seedRole).Text)
	isRun = isRun && (!p.long() || algorithm != "")
	labels := []string{name, run}
	if name == "" && (p.label(row, metricRole).Text == "" || p.roles[0] != metricRole) {
		labels = append(labels, row.At(0).Text)
	}
	for _, label := range labels {
		if !isRun && isSummary(label) {
			return label, "the summary row " + sheet.Quote(label)
		}
	}
	switch {
	case row.Filled() == 1 && name != "":
		return name, "the row " + sheet.Quote(name) + ", which has no values,"
	case name == "" && p.sheet.MayHoldUnits(row) && !hasFigure(row):
		return "units", "the row of units"
	case p.transposed() && isNoAlgorithm(name):
		return name, "the row " + sheet.Quote(name)
	}
	return "", ""
}

// isNoAlgorithm recognises the label of a row of sizes, bounds, times or gaps.
func isNoAlgorithm(label string) bool {
	h := describe(label)
	isLetter := len(label) == 1 && label < "a"
	return !isLetter && !heuristicName.MatchString(label) && (h.name == "" && h.kind != resultKind || h.trailing && h.kind == measureKind)
}

// selects reports whether a record is of the chosen metric, and sets its statistic.
func (p *parser) selects(r *record) bool {
	if p.transposed() {
		forced := p.override(r.algorithm)
		if forced == bestKnownRole || forced == noRole && bestKnownHeading.MatchString(key(r.algorithm)) {
			r.statistic = bestKnownRole
			return true
		}
	}
	if !p.has(metricRole) {
		return true
	}
	statistic, chosen := p.metricRows[p.label(r.Row, metricRole).Text]
	r.statistic = statistic
	return chosen
}

// chooseRows decides which labels of the metric column are read: that of the
// metric asked for, or of the only one, or else statistics such as mean and std.
func (p *parser) chooseRows() error {
	if !p.has(metricRole) {
		return nil
	}
	var metrics []string
	for row, err := range p.sheet.Rows() {
		if err != nil {
			return err
		}
		_, what := p.leftOut(row)
		if what == "" {
			addOnce(&metrics, p.label(row, metricRole).Text)
		}
	}
	p.metricRows = map[string]role{}
	for _, label := range metrics {
		h := describe(label)
		switch {
		case p.options.Metric == "" && h.name == "" && h.kind == resultKind && h.statistic != valueRole && h.statistic != oneRunRole:
			p.metricRows[label] = p.directed(h.statistic)
		case p.options.Metric == "" && len(metrics) == 1,
			p.options.Metric != "" && strings.EqualFold(label, p.options.Metric),
			p.options.Metric != "" && !slices.Contains(metrics, p.options.Metric) && key(label) == key(p.options.Metric):
			p.metricRows[label] = noRole
			addOnce(&p.Metrics, label)
			p.noteDirection(label)
		default:
			addOnce(&p.LeftOutRows, label)
		}
	}
	switch {
	case len(p.metricRows) > 0 || len(metrics) == 0:
		return nil
	case p.options.Metric != "":
		return p.errorf(p.sheet.Header.Line, "there is no metric %s: the table has %s", sheet.Quote(p.options.Metric), quotedList(metrics))
	}
	return p.errorf(p.sheet.Header.Line, "the table has several metrics: choose one of these with --metric: %s", quotedList(metrics))
}
