package report

import (
	"cmp"
	"fmt"
	"strconv"

	"github.com/mkpbench/mkpbench/harness/internal/analysis"
	"github.com/mkpbench/mkpbench/harness/internal/document"
	"github.com/mkpbench/mkpbench/internal/lists"
	"github.com/mkpbench/mkpbench/plots"
)

func (b *builder) RanksSection() {
	first := true
	for _, indicator := range []string{"avg", "best"} {
		columns := having(b.wanted, indicator)
		f := b.Friedman(columns, indicator)
		if f.Blocks < 2 || indicator == "best" && !b.numbers.spread { // with single runs, best is avg
			continue
		}
		if first {
			b.main.heading("Ranks")
		}
		finding := "The ranks give no clear sign that the algorithms differ."
		if f.Significant() {
			finding = "At least one algorithm ranks differently from the others."
		}
		b.main.text("Friedman's test on %s, with tie correction, of %s over %s: χ² = %s, %s. %s",
			indicator, plural(len(columns), "algorithm"), plural(f.Blocks, "instance"), strconv.FormatFloat(f.ChiSquare, 'g', 7, 64), pEquation(f.P), finding)
		if len(b.wanted) <= maxColumns { // or there is no room for every pair
			b.everyPair(columns, indicator, f.MeanRanks, first)
		}
		first = false
	}
}

// everyPair shows the test of each pair in a table, and if asked in a diagram too.
func (b *builder) everyPair(columns []*analysis.Column, indicator string, meanRanks []float64, diagram bool) {
	test := b.EveryPair(columns, b.pairs, indicator)
	t := document.NewTable("Mean ranks on "+indicator+", where 1 is best. Each p is from the signed-rank test of two algorithms' gaps, with Holm's correction. "+
		"A pair that is among the tests between algorithms keeps its p from there, and the others are corrected over all pairs.",
		"Algorithm", "#Mean rank")
	order := lists.Ranked(meanRanks, cmp.Compare)
	powerless := 0
	for place, i := range order {
		row := document.Cells(fmt.Sprintf("(%d) %s", place+1, columns[i].Label()), decimals(meanRanks[i], 2))
		for _, j := range order[:place] {
			row = append(row, document.Cell{Text: pValue(test(i, j).PHolm), Bold: test(i, j).Winner() != nil})
			if test(i, j).Powerless {
				powerless++
			}
		}
		t.Rows = append(t.Rows, row)
		if place > 0 {
			t.AddColumns("", fmt.Sprintf("#p to (%d)", place))
		}
	}
	if powerless > 0 {
		b.main.warnings("Too few instances differ for " + plural(powerless, "pair") + " to reach significance, whatever the results.")
	}
	b.main.add(t)
	if diagram {
		differ := func(i, j int) bool { return test(i, j).Winner() != nil }
		b.main.figure("critical-difference", "Mean ranks on "+indicator+"; 1 is best. A bar joins neighbours of which no two differ in the table above.",
			plots.Ranks(b.series(columns), meanRanks, differ))
	}
}
