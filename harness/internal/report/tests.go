package report

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/mkpbench/mkpbench/harness/internal/analysis"
	"github.com/mkpbench/mkpbench/harness/internal/spec"
	"github.com/mkpbench/mkpbench/internal/document"
	"github.com/mkpbench/mkpbench/internal/stats"
	"github.com/mkpbench/mkpbench/plots"
)

func tally(t analysis.Comparison) string { return fmt.Sprintf("%d/%d/%d", t.Wins, t.Ties, t.Losses) }

func (b *builder) interval(i stats.Interval) string {
	if math.IsNaN(i.Low) {
		return b.numbers.difference(i.Estimate)
	}
	return fmt.Sprintf("%s [%s, %s]", b.numbers.difference(i.Estimate), b.numbers.difference(i.Low), b.numbers.difference(i.High))
}

// shown reports whether a pair has a place in the document, not just in the CSV.
func (b *builder) shown(pair spec.Pair) bool {
	return len(b.pairs) <= maxRows/2 || slices.Contains(b.columns, b.Column(pair.A)) && slices.Contains(b.columns, b.Column(pair.B))
}

func (b *builder) signedRanks() {
	t := document.Table{
		Caption: "Two-sided Wilcoxon signed-rank tests over instances. tests.csv has them for each group too.",
		Columns: headers("A", "B", "On", "#W/T/L", "#Difference [95%]", "#Effect", "#p exact", "#p normal", "#p Holm", "Reading"),
	}
	powerless := 0
	for _, test := range b.tests {
		if !b.shown(spec.Pair{A: test.A.Name, B: test.B.Name}) || test.Group != spec.AllGroups {
			continue
		}
		reading := "no clear difference"
		switch {
		case test.Powerless:
			reading = "too few differences"
			powerless++
		case test.PHolm < analysis.Alpha && test.Effect > 0:
			reading = "A is better"
		case test.PHolm < analysis.Alpha:
			reading = "B is better"
		}
		row := cells(test.A.Label(), test.B.Label(), test.Indicator, tally(test), b.interval(b.Shift(test)),
			withSign(decimals(test.Effect, 2)), pValue(test.PExact), pValue(test.PNormal))
		t.Rows = append(t.Rows, append(row, pCell(test.PHolm), document.Cell{Text: reading}))
	}
	if len(t.Rows) == 0 {
		return
	}
	b.main.heading("Tests between algorithms")
	b.main.text("Each test asks whether A tends to be better than B, or worse, across instances. W/T/L counts the instances that A wins, ties and loses. " +
		"The difference is A's typical advantage where the two differ (Hodges–Lehmann), in the units of the values. The effect (rank-biserial) runs from −1, " +
		"where B always wins, to +1. The reading takes Holm's p at 0.05, which allows for the number of pairs. No clear difference is no proof of equality.")
	if powerless > 0 {
		b.main.add(document.Warning{Text: fmt.Sprintf("%s cannot reach significance, whatever the results: that takes %d instances on which the two algorithms differ, and more if there are several pairs.",
			plural(powerless, "test"), analysis.MinInstances)})
	}
	b.main.add(truncate(t, "tests.csv has all"))
}

func (b *builder) ranks() {
	begun := false
	for _, indicator := range []string{"avg", "best"} {
		columns := slices.DeleteFunc(slices.Clone(b.wanted), func(c *analysis.Column) bool { return !c.Has(indicator) })
		f := b.Friedman(columns, indicator)
		if f.Blocks < 2 || indicator == "best" && !b.numbers.spread { // with single runs, best is avg
			continue
		}
		first := !begun
		if begun = true; first {
			b.main.heading("Ranks")
		}
		finding := "The ranks give no clear sign that the algorithms differ."
		if f.P < analysis.Alpha {
			finding = "At least one algorithm ranks differently from the others."
		}
		b.main.text("Friedman's test on %s, with tie correction, of %s over %s: χ² = %s, p = %s. %s",
			indicator, plural(len(columns), "algorithm"), plural(f.Blocks, "instance"), strconv.FormatFloat(f.ChiSquare, 'g', 7, 64), strconv.FormatFloat(f.P, 'g', 5, 64), finding)
		if len(b.wanted) > maxColumns {
			continue // there is no room for every pair
		}
		if f.CriticalDifference >= float64(len(columns)-1) {
			b.main.add(document.Warning{Text: "With so few instances, no pair can reach significance in Nemenyi's test, and Friedman's p is a rough approximation."})
		}
		b.main.add(postHoc(columns, indicator, f))
		if first {
			b.main.figure("critical-difference", fmt.Sprintf("Mean ranks on %s; 1 is best. A bar joins algorithms whose ranks differ by less than Nemenyi's critical difference at 0.05.", indicator),
				plots.CriticalDifference(b.series(columns), f.MeanRanks, f.CriticalDifference))
		}
	}
}

func postHoc(columns []*analysis.Column, indicator string, f stats.FriedmanResult) document.Table {
	t := document.Table{
		Caption: "Mean ranks on " + indicator + ", and Nemenyi's p for each pair, which allows for the number of pairs.",
		Columns: headers("Algorithm", "#Mean rank"),
	}
	order := make([]int, len(columns))
	for k := range order {
		order[k] = k
	}
	slices.SortStableFunc(order, func(i, j int) int { return cmp.Compare(f.MeanRanks[i], f.MeanRanks[j]) })
	for place, i := range order {
		row := cells(fmt.Sprintf("(%d) %s", place+1, columns[i].Label()), decimals(f.MeanRanks[i], 2))
		for _, j := range order[:place] {
			row = append(row, pCell(f.Nemenyi(i, j)))
		}
		if t.Rows = append(t.Rows, row); place > 0 {
			t.Columns = append(t.Columns, document.Column{Name: fmt.Sprintf("p to (%d)", place), Numeric: true})
		}
	}
	return t
}

// instanceTests compares runs on each instance alone.
func (b *builder) instanceTests() {
	t := document.Table{
		Caption: "A12 and the two-sided rank-sum p. Bold is significant after Holm's correction over the instances.",
		Columns: headers("Instance"), Footer: [][]document.Cell{cells("A better / B better")},
	}
	for _, in := range b.Instances {
		t.Rows = append(t.Rows, cells(in.Name))
	}
	powerless := false
	for _, pair := range b.pairs {
		if !b.shown(pair) || len(t.Columns) > 2*maxColumns {
			continue
		}
		tests := b.InstanceTests(b.Column(pair.A), b.Column(pair.B))
		if len(tests) == 0 {
			continue
		}
		group, at := b.Column(pair.A).Label()+" v "+b.Column(pair.B).Label(), len(t.Columns)
		t.Columns = append(t.Columns, document.Column{Group: group, Name: "A12", Numeric: true}, document.Column{Group: group, Name: "p", Numeric: true})
		for row := range t.Rows {
			t.Rows[row] = append(t.Rows[row], cells(absent, absent)...)
		}
		wins, losses := 0, 0
		for _, test := range tests {
			significant := test.PHolm < analysis.Alpha
			t.Rows[test.Row][at], t.Rows[test.Row][at+1] = document.Cell{Text: decimals(test.A12, 2), Bold: significant}, document.Cell{Text: pValue(test.P), Bold: significant}
			powerless = powerless || test.MinP*float64(len(tests)) >= analysis.Alpha
			if significant && test.A12 > 0.5 {
				wins++
			} else if significant {
				losses++
			}
		}
		t.Footer[0] = append(t.Footer[0], cells(fmt.Sprintf("%d / %d", wins, losses), "")...)
	}
	if len(t.Columns) == 1 {
		return
	}
	b.main.heading("Tests on each instance")
	b.main.text("Vargha and Delaney's A12 is the chance that a run of the first algorithm, A, beats a run of the second, B, with ties counting half. At 0.5 they are even.")
	if powerless {
		b.main.add(document.Warning{Text: "There are too few runs for these tests to reach significance after correction, whatever the results."})
	}
	b.main.add(t)
}
