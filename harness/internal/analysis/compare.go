package analysis

import (
	"math/big"
	"slices"

	"github.com/mkpbench/mkpbench/harness/internal/spec"
	"github.com/mkpbench/mkpbench/harness/internal/stats"
	"github.com/mkpbench/mkpbench/internal/lists"
)

// valueContrast is the paper's test, which is of the values and not their gaps.
// Reports print it, but it decides nothing, and so has no Leads.
func (d *Dataset) valueContrast(pair ColumnPair, indicator, group string) Contrast {
	rows := Shared(d.Rows(group), indicator, pair.A, pair.B)
	differences := lists.Map(rows, func(row int) *big.Rat { return d.advantageOn(row, pair, indicator) })
	return Contrast{ColumnPair: pair, Indicator: indicator, Group: group, SignedRankResult: stats.SignedRank(differences)}
}

// GapTests makes the tests that decide which of each pair is better.
func (d *Dataset) GapTests(pairs []ColumnPair) []Contrast { return d.inEachGroup(pairs, d.contrast) }

// PaperTests makes the same tests on values, as the paper does.
func (d *Dataset) PaperTests(pairs []ColumnPair) []Contrast {
	return d.inEachGroup(pairs, d.valueContrast)
}

// inEachGroup tests each pair on best and avg, over all instances and in each group,
// where it has figures. Holm's correction covers the pairs of one indicator and group.
func (d *Dataset) inEachGroup(pairs []ColumnPair, test pairTest) (tests []Contrast) {
	for _, group := range append([]string{spec.AllGroups}, d.Groups()...) {
		for _, indicator := range []string{"best", "avg"} {
			tests = append(tests, testFamily(pairs, test, indicator, group)...)
		}
	}
	return slices.DeleteFunc(tests, func(c Contrast) bool { return c.N == 0 })
}

// Friedman ranks the columns on the instances that all of them have. It ranks
// nothing if there are fewer than two columns.
func (d *Dataset) Friedman(columns []*Column, indicator string) stats.FriedmanResult {
	if len(columns) < 2 {
		return stats.Friedman(nil)
	}
	var blocks [][]*big.Rat
	for _, row := range Shared(d.Rows(spec.AllGroups), indicator, columns...) {
		merit := func(c *Column) *big.Rat { return d.Advantage(indicator, c.Cells[row].Get(indicator), new(big.Rat)) }
		blocks = append(blocks, lists.Map(columns, merit))
	}
	return stats.Friedman(blocks)
}

// An InstanceTest is a rank-sum test of two columns' runs on one instance. A12 is
// the chance that a run of A is better than one of B, ties counting half.
type InstanceTest struct {
	Row int
	stats.RankSumResult
	Winner *Column // nil unless P is significant after Holm's correction over the instances
	// Powerless says that no results could make it significant.
	Powerless bool
}

// InstanceTests tests each instance on which both columns have several runs.
func (d *Dataset) InstanceTests(a, b *Column) []InstanceTest {
	var tests []InstanceTest
	for row := range d.Instances {
		x, y := a.Cells[row].Values, b.Cells[row].Values
		if d.Minimize {
			x, y = y, x
		}
		if len(x) > 1 && len(y) > 1 {
			tests = append(tests, InstanceTest{Row: row, RankSumResult: stats.RankSum(x, y)})
		}
	}
	ps := lists.Map(tests, func(test InstanceTest) float64 { return test.P })
	for k, p := range stats.Holm(ps) {
		if significant(p) && tests[k].A12 > 0.5 {
			tests[k].Winner = a
		} else if significant(p) {
			tests[k].Winner = b
		}
		tests[k].Powerless = !significant(tests[k].MinP * float64(len(tests)))
	}
	return tests
}
