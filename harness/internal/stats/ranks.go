package stats

import (
	"cmp"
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

// Nearest is r.Float64, without its allocations where the fraction is small.
func Nearest(r *big.Rat) float64 {
	const mantissaBits = 53
	if r.Num().BitLen() <= mantissaBits && r.Denom().BitLen() <= mantissaBits {
		return float64(r.Num().Int64()) / float64(r.Denom().Int64())
	}
	f, _ := r.Float64()
	return f
}

// compareFractions is Cmp, but rounding preserves order, so floats settle most
// comparisons without its allocations.
func compareFractions(a, b *big.Rat) int {
	x, y := Nearest(a), Nearest(b)
	if x != y {
		return cmp.Compare(x, y)
	}
	return a.Cmp(b)
}
