package stats

import (
	"cmp"
	"math"
	"math/big"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/mkpbench/mkpbench/internal/lists"
)

// MaxExactPairs bounds the non-zero pairs for which sign assignments are
// counted: the work grows as n³, and 2ⁿ must fit in a float64.
const MaxExactPairs = 1000

// SignedRankResult is the outcome of a Wilcoxon signed-rank test.
type SignedRankResult struct {
	// N counts all pairs; Wins, Ties and Losses count the positive, zero and
	// negative differences.
	N, Wins, Ties, Losses int
	// PExact counts sign assignments over the midranks. It is NaN above 1,000
	// non-zero pairs.
	PExact float64
	// PNormal is the normal approximation, with tie correction and without
	// continuity correction, which is what García et al. print.
	PNormal float64
	// Effect is the matched-pairs rank-biserial correlation, from −1 (every
	// non-zero difference is negative) to 1.
	Effect float64
	// MinP is the smallest exact p that this many non-zero pairs could give.
	MinP float64
}

// P returns the exact p-value where there is one, and else the normal one.
func (r SignedRankResult) P() float64 {
	if math.IsNaN(r.PExact) {
		return r.PNormal
	}
	return r.PExact
}

// SignedRank tests whether paired differences are symmetric about zero. Zeros
// are dropped before ranking (Wilcoxon's rule); if nothing is left, p is 1.
func SignedRank(differences []*big.Rat) SignedRankResult {
	sizes := lists.Map(differences, func(d *big.Rat) *big.Rat { return new(big.Rat).Abs(d) })
	return signedRank(lists.Map(differences, (*big.Rat).Sign), sizes, compareFractions, MaxExactPairs)
}

// SignedRankOfFloats is SignedRank for differences that are rounded already. It
// gives an exact p for up to maxExact non-zero pairs.
func SignedRankOfFloats(differences []float64, maxExact int) SignedRankResult {
	signs := lists.Map(differences, func(d float64) int { return cmp.Compare(d, 0) })
	return signedRank(signs, lists.Map(differences, math.Abs), cmp.Compare, min(maxExact, MaxExactPairs))
}

// signedRank takes each difference as a sign and a size.
func signedRank[T any](signs []int, sizes []T, compare func(a, b T) int, maxExact int) SignedRankResult {
	nonZero := slices.DeleteFunc(lists.Places(len(signs)), func(k int) bool { return signs[k] == 0 })
	n := len(nonZero)
	result := SignedRankResult{N: len(signs), Ties: len(signs) - n, PExact: 1, PNormal: 1, MinP: 1}
	if n == 0 {
		return result
	}

	ranks, tieTerm := doubledRanks(lists.Pick(sizes, nonZero), compare)
	var positive, negative int
	for i, k := range nonZero {
		if signs[k] > 0 {
			result.Wins++
			positive += ranks[i]
		} else {
			result.Losses++
			negative += ranks[i]
		}
	}
	result.Effect = float64(positive-negative) / float64(positive+negative)
	result.MinP = math.Ldexp(1, 1-n)

	deviation := float64(positive-negative) / 4
	result.PNormal = twoSidedNormal(deviation / math.Sqrt(signedRankVariance(n)-tieTerm/48))

	result.PExact = math.NaN()
	if n <= maxExact {
		result.PExact = exactSignedRank(ranks, min(positive, negative))
	}
	return result
}

// leastP stands for any p-value that is too small for a float64. None is 0.
const leastP = 1e-307

func twoSidedNormal(z float64) float64 { return max(leastP, 2*distuv.UnitNormal.CDF(-math.Abs(z))) }

// signedRankVariance is the null variance of the rank sum of n untied pairs.
func signedRankVariance(n int) float64 {
	return float64(n*(n+1)) * float64(2*n+1) / 24
}

// exactSignedRank doubles the share of sign assignments whose positive ranks
// sum to at most observed. It overwrites ranks.
func exactSignedRank(ranks []int, observed int) float64 {
	slices.Sort(ranks)
	if !slices.ContainsFunc(ranks, func(r int) bool { return r%2 == 1 }) {
		// Whole ranks need a table only half as long.
		for i := range ranks {
			ranks[i] /= 2
		}
		observed /= 2
	}
	return min(1, math.Ldexp(lists.Total(subsetSums(ranks, observed)), 1-len(ranks)))
}

// subsetSums counts the subsets of ranks by their sum, from 0 to limit. It is
// quickest on ascending ranks.
func subsetSums(ranks []int, limit int) []float64 {
	counts := make([]float64, limit+1)
	counts[0] = 1
	reach := 0
	for _, rank := range ranks {
		reach = min(reach+rank, limit)
		for s := reach; s >= rank; s-- {
			counts[s] += counts[s-rank]
		}
	}
	return counts
}

// Mean adds in index order. The order of gonum's depends on the CPU, which would
// show in a report wherever the values cancel.
func Mean(values []float64) float64 { return lists.Total(values) / float64(len(values)) }
