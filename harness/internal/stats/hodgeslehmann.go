package stats

import (
	"math"
	"slices"

	"github.com/mkpbench/mkpbench/internal/lists"
	"gonum.org/v1/gonum/stat/distuv"
)

// Interval is an estimate with its 95% confidence bounds. The bounds are NaN
// when the sample is too small to reach 95%.
type Interval struct{ Estimate, Low, High float64 }

// HodgesLehmann estimates the typical paired difference as the median of the
// Walsh averages (dᵢ + dⱼ)/2, i ≤ j, with the signed-rank interval that R's
// wilcox.test gives for untied data. The bounds need six differences.
//
// Zeros count, as they do when the test is of any shift but zero. Without ties
// the interval excludes a shift exactly when the exact test rejects it at 0.05.
// With them it still uses the untied distribution, so the two can disagree when
// p is near 0.05 or the shift is a bound.
func HodgesLehmann(differences []float64) Interval {
	sorted := slices.Sorted(slices.Values(differences))
	result := Interval{Low: math.NaN(), High: math.NaN()}
	n := len(sorted)
	if n == 0 {
		return result
	}
	averages := n * (n + 1) / 2
	result.Estimate = (walshAverage(sorted, (averages+1)/2) + walshAverage(sorted, averages/2+1)) / 2
	k := criticalRankSum(n)
	if k > 0 {
		result.Low = walshAverage(sorted, k)
		result.High = walshAverage(sorted, averages+1-k)
	}
	return result
}

// criticalRankSum is the smallest rank sum of n untied pairs that the two-sided
// test does not reject.
func criticalRankSum(n int) int {
	if n > MaxExactPairs {
		z := distuv.UnitNormal.Quantile(1 - Alpha/2)
		return int(math.Ceil(float64(n*(n+1))/4 - 0.5 - float64(z*math.Sqrt(signedRankVariance(n)))))
	}
	ranks := lists.Places(n + 1)[1:]
	counts := subsetSums(ranks, n*(n+1)/4)
	k := 0
	for tail := counts[0]; tail < math.Ldexp(Alpha/2, n); tail += counts[k] {
		k++
	}
	return k
}

// walshAverage returns the k-th smallest Walsh average, from 1. It bisects over
// the float64 values themselves, so the n²/2 averages are never stored.
func walshAverage(sorted []float64, k int) float64 {
	low := floatOrdinal(2 * sorted[0])
	high := floatOrdinal(2 * sorted[len(sorted)-1])
	for low < high {
		middle := low + int64(uint64(high-low)/2)
		if pairSumsUpTo(sorted, ordinalFloat(middle)) >= k {
			high = middle
		} else {
			low = middle + 1
		}
	}
	return ordinalFloat(low) / 2
}

// pairSumsUpTo counts the pairs i ≤ j whose sum is at most limit.
func pairSumsUpTo(sorted []float64, limit float64) int {
	count := 0
	for i, j := 0, len(sorted)-1; i <= j; {
		if sorted[i]+sorted[j] <= limit {
			count += j - i + 1
			i++
		} else {
			j--
		}
	}
	return count
}

// floatOrdinal numbers the float64 values in order, with both zeros at 0.
func floatOrdinal(f float64) int64 {
	magnitude := int64(math.Float64bits(math.Abs(f)))
	if f < 0 {
		return -magnitude
	}
	return magnitude
}

func ordinalFloat(ordinal int64) float64 {
	if ordinal < 0 {
		return -math.Float64frombits(uint64(-ordinal))
	}
	return math.Float64frombits(uint64(ordinal))
}
