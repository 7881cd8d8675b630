package stats

import (
	"cmp"
	"math"
	"math/big"

	"github.com/mkpbench/mkpbench/internal/lists"
)

// doubledRanks returns twice the midrank of each value, the smallest having
// rank 1, and Σ(t³ − t) over the sizes t of the tied groups.
func doubledRanks[T any](values []T, compare func(a, b T) int) (ranks []int, tieTerm float64) {
	order := lists.Ranked(values, compare)
	ranks = make([]int, len(values))
	for start := 0; start < len(order); {
		end := start + 1
		for end < len(order) && compare(values[order[start]], values[order[end]]) == 0 {
			end++
		}
		for _, i := range order[start:end] {
			ranks[i] = start + 1 + end
		}
		t := end - start
		tieTerm += float64(float64(t) * float64(t*t-1))
		start = end
	}
	return ranks, tieTerm
}

// A rational carries its nearest float64. Rounding preserves order, so the
// floats settle most comparisons without big.Rat's allocations.
type rational struct {
	exact   *big.Rat
	nearest float64
}

func newRational(r *big.Rat) rational { return rational{r, Nearest(r)} }

// Nearest is r.Float64, without its allocations where the fraction is small.
func Nearest(r *big.Rat) float64 {
	const mantissaBits = 53
	if r.Num().BitLen() <= mantissaBits && r.Denom().BitLen() <= mantissaBits {
		return float64(r.Num().Int64()) / float64(r.Denom().Int64())
	}
	f, _ := r.Float64()
	return f
}

func compareValues(a, b rational) int {
	if a.nearest != b.nearest {
		return cmp.Compare(a.nearest, b.nearest)
	}
	return a.exact.Cmp(b.exact)
}

func compareMagnitudes(a, b rational) int {
	x, y := math.Abs(a.nearest), math.Abs(b.nearest)
	if x != y {
		return cmp.Compare(x, y)
	}
	if a.exact.Denom().Cmp(b.exact.Denom()) == 0 {
		return a.exact.Num().CmpAbs(b.exact.Num())
	}
	return new(big.Rat).Abs(a.exact).Cmp(new(big.Rat).Abs(b.exact))
}
