package analysis

import (
	"math"
	"math/big"

	"github.com/mkpbench/mkpbench/harness/internal/spec"
	"github.com/mkpbench/mkpbench/harness/internal/stats"
)

// MinInstances is the fewest pairs with which a signed-rank test can be significant.
const MinInstances = 6

// untested is the p-value of a test that was not made. Holm's method skips it.
var untested = math.NaN()

// A ColumnPair is two columns to compare.
type ColumnPair struct{ A, B *Column }

// A Contrast is the test that decides whether two columns differ: Wilcoxon's
// signed-rank test of their gaps, over the instances that both have. Gaps give
// every instance the same weight, where profits would favour the large ones.
type Contrast struct {
	ColumnPair
	Indicator, Group string
	Leads            []float64 // A's advantages, in points of gap
	rows             []int     // the instances that they are on
	stats.SignedRankResult
	PHolm float64
	// Powerless says that no results could make PHolm significant.
	Powerless bool
}

// A pairTest is contrast or valueContrast.
type pairTest func(pair ColumnPair, indicator, group string) Contrast

// testFamily tests each pair, and corrects by Holm's method over all of them.
func testFamily(pairs []ColumnPair, test pairTest, indicator, group string) []Contrast {
	family := make([]Contrast, len(pairs))
	ps := make([]float64, len(pairs))
	least := make([]float64, len(pairs))
	for k, pair := range pairs {
		family[k] = test(pair, indicator, group)
		ps[k], least[k] = family[k].P(), family[k].MinP
		if family[k].N == 0 { // no test, so not one to correct for
			ps[k], least[k] = untested, untested
		}
	}
	ps, least = stats.Holm(ps), stats.Holm(least)
	for k := range family {
		family[k].PHolm = ps[k]
		family[k].Powerless = !significant(least[k])
	}
	return family
}

// pairsLedBy pairs each of the first so many columns with those after it.
func pairsLedBy(leaders int, columns []*Column) (pairs []ColumnPair) {
	for k, a := range columns[:leaders] {
		for _, b := range columns[k+1:] {
			pairs = append(pairs, ColumnPair{a, b})
		}
	}
	return pairs
}

// EveryPair tests all pairs of the columns, and returns the test of each pair by
// the places of its columns. A pair that is among the planned ones keeps the
// result that it has there, so that no pair has two. The others are corrected
// over all pairs.
func (d *Dataset) EveryPair(columns []*Column, planned []ColumnPair, indicator string) func(i, j int) Contrast {
	tests := map[ColumnPair]Contrast{}
	for _, family := range [][]ColumnPair{pairsLedBy(len(columns), columns), planned} {
		for _, c := range testFamily(family, d.contrast, indicator, spec.AllGroups) {
			tests[c.ColumnPair] = c
			tests[ColumnPair{c.B, c.A}] = c
		}
	}
	return func(i, j int) Contrast { return tests[ColumnPair{columns[i], columns[j]}] }
}

func (d *Dataset) contrast(pair ColumnPair, indicator, group string) Contrast {
	c := Contrast{ColumnPair: pair, Indicator: indicator, Group: group}
	c.rows = Shared(d.Rows(group), indicator, pair.A, pair.B)
	for _, row := range c.rows {
		// Rounding comes last, so it never breaks a tie.
		lead := d.advantageOn(row, pair, indicator)
		c.Leads = append(c.Leads, Float(lead.Mul(lead, d.pointsPerUnit(row))))
	}
	c.SignedRankResult = stats.SignedRankOfFloats(c.Leads, stats.MaxExactPairs)
	return c
}

func (d *Dataset) advantageOn(row int, pair ColumnPair, indicator string) *big.Rat {
	return d.Advantage(indicator, pair.A.Cells[row].Get(indicator), pair.B.Cells[row].Get(indicator))
}

// pointsPerUnit converts a difference of values to one of gaps.
func (d *Dataset) pointsPerUnit(row int) *big.Rat {
	reference := new(big.Rat).Abs(d.Instances[row].Reference)
	if d.Absolute || reference.Sign() == 0 {
		return big.NewRat(1, 1)
	}
	return reference.Quo(big.NewRat(100, 1), reference)
}

// significant reports whether a p-value rejects. That of no test does not.
func significant(p float64) bool { return p < stats.Alpha }

// Winner is the column that is significantly better, or nil.
func (c Contrast) Winner() *Column {
	switch {
	case !significant(c.PHolm):
		return nil
	case c.Effect > 0:
		return c.A
	}
	return c.B
}

// Lead is A's typical advantage in points of gap, with its 95% interval.
func (c Contrast) Lead() stats.Interval { return stats.HodgesLehmann(c.Leads) }

// MeanLead is A's mean advantage in points of gap.
func (c Contrast) MeanLead() float64 { return stats.Mean(c.Leads) }
