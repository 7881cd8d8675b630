package analysis

import (
	"math/big"

	"github.com/mkpbench/mkpbench/harness/internal/spec"
	"github.com/mkpbench/mkpbench/harness/internal/stats"
)

// A Comparison is the paper's test: the signed-rank test of two columns' values,
// over the instances that both have. It decides nothing here; a Contrast does.
// Positive differences, and wins, are A's.
type Comparison struct {
	A, B             *Column
	Indicator, Group string
	stats.SignedRankResult
	PHolm float64
}

// Compare makes the paper's test of two columns on a group.
func (d *Dataset) Compare(a, b *Column, indicator, group string) Comparison {
	var differences []*big.Rat
	for _, row := range Shared(d.Rows(group), indicator, a, b) {
		differences = append(differences, d.Advantage(indicator, a.Cells[row].Get(indicator), b.Cells[row].Get(indicator)))
	}
	return Comparison{A: a, B: b, Indicator: indicator, Group: group, SignedRankResult: stats.SignedRank(differences)}
}

// TestedIndicators are those on which reports compare pairs of columns.
var TestedIndicators = []string{"best", "avg"}

// Tests compares each pair on best and avg, over all instances and in each group.
// Holm's correction covers the pairs of one indicator and group.
func (d *Dataset) Tests(pairs []ColumnPair) []Comparison {
	var tests []Comparison
	for _, group := range append([]string{spec.AllGroups}, d.Groups()...) {
		for _, indicator := range TestedIndicators {
			var family []Comparison
			var ps []float64
			for _, pair := range pairs {
				c := d.Compare(pair.A, pair.B, indicator, group)
				if c.N > 0 {
					family = append(family, c)
					ps = append(ps, c.P())
				}
			}
			for k, p := range stats.Holm(ps) {
				family[k].PHolm = p
			}
			tests = append(tests, family...)
		}
	}
	return tests
}

// Friedman ranks the columns on the instances that all of them have. It ranks
// nothing if there are fewer than two columns.
func (d *Dataset) Friedman(columns []*Column, indicator string) stats.FriedmanResult {
	if len(columns) < 2 {
		return stats.Friedman(nil)
	}
	var blocks [][]*big.Rat
	for _, row := range Shared(d.Rows(spec.AllGroups), indicator, columns...) {
		block := make([]*big.Rat, len(columns))
		for k, c := range columns {
			block[k] = d.Advantage(indicator, c.Cells[row].Get(indicator), new(big.Rat))
		}
		blocks = append(blocks, block)
	}
	return stats.Friedman(blocks)
}

// An InstanceTest is a rank-sum test of two columns' runs on one instance. A12 is
// the chance that a run of A is better than one of B, ties counting half.
type InstanceTest struct {
	Row int
	stats.RankSumResult
	PHolm  float64 // over the instances
	Winner *Column // nil unless PHolm is significant
	// Powerless says that no results could make PHolm significant.
	Powerless bool
}

// InstanceTests tests each instance on which both columns have several runs.
func (d *Dataset) InstanceTests(a, b *Column) []InstanceTest {
	var tests []InstanceTest
	var ps []float64
	for row := range d.Instances {
		x, y := a.Cells[row].Values, b.Cells[row].Values
		if d.Minimize {
			x, y = y, x
		}
		if len(x) > 1 && len(y) > 1 {
			test := InstanceTest{Row: row, RankSumResult: stats.RankSum(x, y)}
			tests, ps = append(tests, test), append(ps, test.P)
		}
	}
	for k, p := range stats.Holm(ps) {
		tests[k].PHolm = p
		if significant(p) && tests[k].A12 > 0.5 {
			tests[k].Winner = a
		} else if significant(p) {
			tests[k].Winner = b
		}
		tests[k].Powerless = !significant(tests[k].MinP * float64(len(tests)))
	}
	return tests
}
