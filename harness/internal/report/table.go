package report

import (
	"math/big"
	"slices"
	"strings"

	"github.com/mkpbench/mkpbench/harness/internal/analysis"
	"github.com/mkpbench/mkpbench/harness/internal/document"
	"github.com/mkpbench/mkpbench/harness/internal/spec"
	"github.com/mkpbench/mkpbench/internal/lists"
)

// A slot is one indicator of one algorithm: a column of a table of instances.
type slot struct {
	*analysis.Column
	indicator string
}

func (b *builder) slots(columns ...*analysis.Column) []slot {
	var slots []slot
	for _, c := range columns {
		for _, indicator := range b.options.Indicators {
			if c.Has(indicator) {
				slots = append(slots, slot{c, indicator})
			}
		}
	}
	return slots
}

// TableSection is the paper's layout: instances down, algorithms across.
func (b *builder) TableSection() {
	slots := b.slots(b.columns...)
	method := "exact"
	if b.options.NormalP {
		method = "by the normal approximation"
	}
	t := b.instanceTable(slots)
	t.Caption = b.tableSubject(slots) + boldMeaning(slots) + meanings(slots)
	groups := []string{spec.AllGroups}
	if b.options.GroupTests {
		groups = append(b.Groups(), groups...)
	}
	before := len(t.Footer)
	for _, group := range groups {
		t.Footer = append(t.Footer, b.pRows(slots, group)...)
	}
	if len(t.Footer) > before {
		t.Caption += " The p-values are from the two-sided Wilcoxon signed-rank test of these values, " + method + ", uncorrected."
	}
	t.Name = b.options.TableName
	b.main.heading("Results by instance")
	b.main.add(t)
}

func (b *builder) tableSubject(slots []slot) string {
	switch {
	case b.synopsis.Runs == 0:
		return "Values by instance."
	case slices.ContainsFunc(slots, func(s slot) bool { return s.Published }):
		return "Values by instance; ours are over " + plural(b.synopsis.Runs, "run") + "."
	}
	return "Values by instance, over " + plural(b.synopsis.Runs, "run") + "."
}

// boldMeaning says what valueCells makes bold, if anything.
func boldMeaning(slots []slot) string {
	var contested []string
	rivals := map[string]int{}
	for _, s := range slots {
		rivals[s.indicator]++
		if indicators[s.indicator].ranked && rivals[s.indicator] == 2 {
			contested = append(contested, indicators[s.indicator].header)
		}
	}
	switch len(contested) {
	case 0:
		return ""
	case 1:
		return " In each row, bold marks the algorithms that lead in " + contested[0] + "."
	}
	return " In each row, bold marks the algorithms that lead, separately in each of these columns: " + strings.Join(contested, ", ") + "."
}

// instanceTable has a row for each instance, then averages and mean gaps. The slots
// of each contest compete for bold among themselves.
func (b *builder) instanceTable(contests ...[]slot) document.Table {
	slots := slices.Concat(contests...)
	line := func(name, reference string, rows []int, mean bool) []document.Cell {
		row := document.Cells(name, reference)
		for _, contest := range contests {
			row = append(row, b.valueCells(contest, rows, mean)...)
		}
		return row
	}
	t := document.NewTable("", "Instance", "#Best known")
	if slices.ContainsFunc(b.Instances, func(in analysis.Instance) bool { return in.Source != analysis.BestKnown }) {
		t.Columns[1].Name = "Reference"
	}
	for _, s := range slots {
		t.AddColumns(s.Label(), "#"+indicators[s.indicator].header)
	}
	for row, in := range b.Instances {
		reference := b.numbers.fixed(in.Reference, 0)
		if in.Source == analysis.LPBound {
			reference = b.numbers.fixed(in.Reference, 2) + " (LP)"
		}
		t.Rows = append(t.Rows, line(in.Name, reference, []int{row}, false))
	}
	for _, group := range append(b.Groups(), spec.AllGroups) {
		rows := b.Rows(group)
		references := lists.Map(rows, func(row int) *big.Rat { return b.Instances[row].Reference })
		t.Footer = append(t.Footer, line("Average, "+groupLabel(group), b.numbers.fixed(analysis.Mean(references), 2), rows, true))
	}
	gaps := document.Cells(b.gapLabel("Mean gap"), "")
	for _, s := range slots {
		var cell document.Cell
		if indicators[s.indicator].isValue {
			cell.Text = b.meanGap(s.Column, s.indicator, b.Rows(spec.AllGroups))
		}
		gaps = append(gaps, cell)
	}
	t.Footer = append(t.Footer, gaps)
	return t
}

// valueCells prints each slot's mean over the rows, with each indicator's winners in bold.
func (b *builder) valueCells(slots []slot, rows []int, mean bool) []document.Cell {
	values := make([]*big.Rat, len(slots))
	winners := map[string]*big.Rat{}
	rivals := map[string]int{}
	for k, s := range slots {
		values[k] = s.Average(s.indicator, rows)
		if values[k] == nil || !indicators[s.indicator].ranked {
			continue
		}
		rivals[s.indicator]++
		if winners[s.indicator] == nil || b.Advantage(s.indicator, values[k], winners[s.indicator]).Sign() > 0 {
			winners[s.indicator] = values[k]
		}
	}
	row := make([]document.Cell, len(slots))
	for k, s := range slots {
		row[k].Text = b.figureText(values[k], s.indicator, mean) + lackMark(s.Column, rows)
		row[k].Bold = values[k] != nil && rivals[s.indicator] > 1 && values[k].Cmp(winners[s.indicator]) == 0
		if s.indicator == "hits" && row[k].Bold {
			row[k].Bold = values[k].Sign() > 0 // no hits win nothing
		}
	}
	return row
}

func lackMark(c *analysis.Column, rows []int) string {
	if slices.ContainsFunc(rows, func(row int) bool { return c.Cells[row].Lacking > 0 }) {
		return "†"
	}
	return ""
}

func (b *builder) meanGap(c *analysis.Column, indicator string, rows []int) string {
	return gap(b.MeanGap(c, indicator, rows)) + lackMark(c, rows)
}

// pRows has a row for each column that others are tested against.
func (b *builder) pRows(slots []slot, group string) (rows [][]document.Cell) {
	byA := map[*analysis.Column][]document.Cell{}
	for _, test := range b.paperTests {
		k := slices.Index(slots, slot{test.B, test.Indicator})
		if k < 0 || test.Group != group {
			continue
		}
		if byA[test.A] == nil {
			byA[test.A] = make([]document.Cell, 2+len(slots))
			byA[test.A][0].Text = "p against " + test.A.Label()
			if group != spec.AllGroups {
				byA[test.A][0].Text += ", " + groupLabel(group)
			}
			rows = append(rows, byA[test.A])
		}
		byA[test.A][2+k].Text = pValue(test.P())
		if b.options.NormalP {
			byA[test.A][2+k].Text = pValue(test.PNormal)
		}
	}
	return rows
}
