package stats

import (
	"fmt"
	"math"
	"math/big"
	"testing"
)

// The figures are SciPy 1.10.1's: friedmanchisquare, rankdata, and
// studentized_range with df=inf.

func TestFriedmanWithTies(t *testing.T) {
	got := Friedman([][]*big.Rat{
		rationals(9, 7, 7, 1), rationals(8, 8, 3, 2), rationals(5, 6, 4, 4),
		rationals(7, 3, 5, 1), rationals(9, 2, 2, 2), rationals(6, 5, 4, 3),
	})
	checkClose(t, "χ²", got.ChiSquare, 13.641509433962277, 1e-12)
	checkClose(t, "p", got.P, 0.003436048236185384, 1e-10)
	for j, want := range []float64{1.25, 13.0 / 6, 17.0 / 6, 3.75} {
		checkClose(t, fmt.Sprint("mean rank ", j), got.MeanRanks[j], want, 1e-15)
	}
	checkClose(t, "critical difference", got.CriticalDifference, 3.6331595749026278*math.Sqrt(20.0/72), 1e-9)
	checkClose(t, "Nemenyi(3, 0)", got.Nemenyi(3, 0), 0.00442639826329827, 1e-9)
	checkClose(t, "Nemenyi(1, 1)", got.Nemenyi(1, 1), 1, 0)
}

func TestFriedmanWithNothingToRank(t *testing.T) {
	for _, blocks := range [][][]*big.Rat{nil, {rationals(1), rationals(2)}, {rationals(1, 1, 1), rationals(2, 2, 2)}} {
		if got := Friedman(blocks); got.P != 1 || got.ChiSquare != 0 || got.Blocks != len(blocks) {
			t.Errorf("Friedman(%v) = %+v, want χ² 0 and p 1", blocks, got)
		}
	}
}

func TestStudentizedRange(t *testing.T) {
	for k, want := range map[int]float64{
		2: 2.771807648699355, 3: 3.314493155398122, 10: 4.474124221725907,
		20: 5.0116887941184425, 100: 6.084637537173171, 6561: 8.283358626056238,
	} {
		checkClose(t, fmt.Sprint("critical range of ", k), criticalRange(k), want, 1e-8)
	}
	checkClose(t, "tail of 3 at 1", rangeTail(1, 3), 0.7592873587706612, 1e-9)
	checkClose(t, "tail of 729 at 7.5", rangeTail(7.5, 729), 0.019270458357332876, 1e-8)
	// The range of two is the absolute value of one normal of variance 2.
	checkClose(t, "tail of 2 at 20", rangeTail(20, 2), math.Erfc(10), 1e-9)
}
