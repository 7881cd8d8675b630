package stats

import (
	"cmp"
	"math"
	"slices"

	"github.com/mkpbench/mkpbench/internal/lists"
)

// maxExactPooled bounds the two samples' joint size for the exact test, whose
// work grows with its fourth power.
const maxExactPooled = 100

// RankSumResult is the outcome of a Wilcoxon–Mann–Whitney test.
type RankSumResult struct {
	// P is twice the smaller tail, at most 1. It counts the splits of the pooled
	// midranks, up to 100 values in all. Beyond that it is the normal approximation
	// with tie and continuity corrections.
	P float64
	// A12 is Vargha and Delaney's chance that a value of x exceeds one of y,
	// a tie counting half.
	A12 float64
	// MinP is the smallest exact p that samples of these sizes could give.
	MinP float64
}

// RankSum tests whether two independent samples come from one distribution.
// If either is empty, P is 1 and A12 is 0.5.
func RankSum(x, y []float64) RankSumResult {
	n, m := len(x), len(y)
	if n == 0 || m == 0 {
		return RankSumResult{P: 1, A12: 0.5, MinP: 1}
	}
	ranks, tieTerm := doubledRanks(slices.Concat(x, y), cmp.Compare[float64])
	observed := lists.Total(ranks[:n])
	u := float64(observed-n*(n+1)) / 2
	result := RankSumResult{
		P:    1,
		A12:  u / float64(n*m),
		MinP: 2 / binomial(n+m, min(n, m)),
	}
	deviation := math.Abs(u-float64(n*m)/2) - 0.5
	if n+m <= maxExactPooled {
		result.P = exactRankSum(ranks, n, observed)
	} else if deviation > 0 {
		variance := float64(n*m) / 12 * (float64(n+m+1) - tieTerm/float64((n+m)*(n+m-1)))
		result.P = twoSidedNormal(deviation / math.Sqrt(variance))
	}
	return result
}

// exactRankSum counts the ways to choose n of the ranks by their sum, and
// doubles the smaller tail at observed. It reorders ranks.
func exactRankSum(ranks []int, n, observed int) float64 {
	slices.Sort(ranks)
	prefix := make([]int, len(ranks)+1)
	for i, rank := range ranks {
		prefix[i+1] = prefix[i] + rank
	}
	// spread is how far the sum of c among the first seen ranks can exceed its
	// minimum, prefix[c]; ways[c] is indexed by that excess.
	spread := func(c, seen int) int { return prefix[seen] - prefix[seen-c] - prefix[c] }
	unchosen := len(ranks) - n
	ways := make([][]float64, n+1)
	for c := range ways {
		ways[c] = make([]float64, spread(c, c+unchosen)+1)
	}
	ways[0][0] = 1
	for seen, rank := range ranks {
		for c := min(seen, n-1); c >= max(0, seen-unchosen); c-- {
			from := ways[c][:spread(c, seen)+1]
			to := ways[c+1][rank-ranks[c]:][:len(from)]
			for s, count := range from {
				to[s] += count
			}
		}
	}
	counts, at := ways[n], observed-prefix[n]
	return min(1, 2*min(lists.Total(counts[:at+1]), lists.Total(counts[at:]))/lists.Total(counts))
}

// binomial is n choose k, or +Inf beyond the range of a float64. Of gonum's two,
// one overflows and the other is inexact for small numbers.
func binomial(n, k int) float64 {
	ways := 1.0
	for i := 1; i <= k; i++ {
		ways = ways * float64(n-k+i) / float64(i)
	}
	return ways
}
