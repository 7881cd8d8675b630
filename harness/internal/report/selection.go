package report

import (
	"cmp"
	"math"
	"slices"

	"github.com/mkpbench/mkpbench/harness/internal/analysis"
	"github.com/mkpbench/mkpbench/harness/internal/spec"
	"github.com/mkpbench/mkpbench/internal/lists"
)

// Past maxColumns algorithms, tables and figures show the first and the best.
// The CSV files always have all.
const (
	maxColumns  = 20
	bestColumns = 9
	maxRows     = 60 // of a table that has a row for each algorithm or test
)

// A selection is what a report shows and tests.
type selection struct {
	wanted  []*analysis.Column // as the spec asks
	columns []*analysis.Column // those that there is room to show
	pairs   []analysis.ColumnPair
	central string // the indicator that stands for a column as a whole
	common  []int  // the rows that mean gaps are compared on
}

// own returns the columns that are not quoted from a paper.
func (b *builder) own() []*analysis.Column {
	return lists.Keep(b.Columns, func(c *analysis.Column) bool { return !c.Published })
}

func having(columns []*analysis.Column, indicator string) []*analysis.Column {
	return lists.Keep(columns, func(c *analysis.Column) bool { return c.Has(indicator) })
}

func (b *builder) choose(first *analysis.Column) {
	b.chooseRows()
	b.wanted = b.defaultColumns(first)
	if b.options.Columns != nil {
		b.wanted = lists.Map(b.options.Columns, b.Column)
	}
	for _, pair := range b.options.Tests {
		b.pairs = append(b.pairs, analysis.ColumnPair{A: b.Column(pair.A), B: b.Column(pair.B)})
	}
	if b.pairs == nil {
		for _, c := range b.wanted[1:] {
			b.pairs = append(b.pairs, analysis.ColumnPair{A: b.wanted[0], B: c})
		}
	}
	b.columns = b.wanted
	if len(b.wanted) > maxColumns {
		b.columns = append(b.wanted[:1:1], b.byMeanGap(b.wanted[1:])[:bestColumns]...)
		if b.options.Has("table") {
			b.main.text("There are %s algorithms. Tables and figures show the first and the %d best of the others; "+
				"the CSV files have all. Having been picked as the best, these look better than they are.", count(len(b.wanted)), bestColumns)
		}
	}
}

// defaultColumns are ours, and the published ones that no section sets beside ours.
func (b *builder) defaultColumns(first *analysis.Column) []*analysis.Column {
	others := lists.Keep(b.Columns, func(c *analysis.Column) bool {
		return c != first && (!c.Published || b.Column(c.Algorithm) == nil)
	})
	return slices.Insert(others, 0, first)
}

// chooseRows keeps mean gaps comparable when some algorithm lacks an instance.
func (b *builder) chooseRows() {
	own := b.own()
	b.central = "avg"
	if len(having(own, "avg")) == 0 && len(having(own, "best")) > 0 {
		b.central = "best"
	}
	all := b.Rows(spec.AllGroups)
	b.common = analysis.Shared(all, b.central, having(own, b.central)...)
	if len(b.common) == 0 {
		b.common = all
		b.warn("No instance has results of every algorithm, so their mean gaps cannot be compared.")
	} else if len(b.common) < len(all) {
		b.warn("The summary's mean gaps are over the %d of %d instances on which every algorithm has results.", len(b.common), len(all))
	}
}

func (b *builder) commonIn(group string) []int {
	return lists.Keep(b.common, func(row int) bool { return b.Instances[row].Group == group })
}

// byMeanGap sorts columns from the best, with those that have no results last.
func (b *builder) byMeanGap(columns []*analysis.Column) []*analysis.Column {
	gaps := map[*analysis.Column]float64{}
	for _, c := range columns {
		gaps[c] = b.MeanGap(c, b.central, b.common)
		if math.IsNaN(gaps[c]) {
			gaps[c] = math.Inf(1)
		}
	}
	return slices.SortedStableFunc(slices.Values(columns), func(x, y *analysis.Column) int { return cmp.Compare(gaps[x], gaps[y]) })
}
