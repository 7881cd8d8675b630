package stats

import (
	"fmt"
	"math/bits"
	"math/rand/v2"
	"testing"

	"github.com/mkpbench/mkpbench/internal/lists"
)

// SciPy 1.10.1: mannwhitneyu(x, y), with method "exact", and "asymptotic" for the last.
func TestRankSumMatchesSciPy(t *testing.T) {
	for _, c := range []struct {
		x, y   []float64
		p, a12 float64
	}{
		{sequence(10, 7, 31, 0), sequence(10, 11, 37, 4.5), 0.10512243174781875, 0.28},
		{sequence(30, 7, 101, 0), sequence(30, 11, 103, 20.5), 0.011471895415635577, 0.3111111111111111},
		{sequence(4, 7, 31, 0), sequence(17, 11, 37, 4.5), 0.05179615705931496, 0.17647058823529413},
		{sequence(80, 7, 13, 0), sequence(70, 5, 11, 2), 0.09042652734893931, 0.4199107142857143},
	} {
		got, name := RankSum(c.x, c.y), fmt.Sprintf("%d v %d", len(c.x), len(c.y))
		checkClose(t, name+": p", got.P, c.p, 1e-10)
		checkClose(t, name+": A12", got.A12, c.a12, 1e-12)
	}
}

func TestRankSumMatchesEnumeration(t *testing.T) {
	random := rand.New(rand.NewPCG(4, 4))
	for range 300 {
		n, m := 1+random.IntN(6), 1+random.IntN(6)
		pooled := randomIntegers(random, n+m, 0, 5)
		var ranks, outcomes []float64
		for _, v := range pooled {
			ranks = append(ranks, midrank(v, pooled))
		}
		for chosen := range 1 << (n + m) {
			if bits.OnesCount(uint(chosen)) == n {
				outcomes = append(outcomes, subsetSum(ranks, chosen))
			}
		}
		got, name := RankSum(pooled[:n], pooled[n:]), fmt.Sprint(pooled[:n], pooled[n:])
		checkClose(t, "p of "+name, got.P, doubledTail(outcomes, lists.Total(ranks[:n])), 1e-15)
		checkClose(t, "least p of "+name, got.MinP, 2/float64(len(outcomes)), 1e-15)
	}
}

func TestRankSumOfEqualOrEmptySamples(t *testing.T) {
	for _, n := range []int{0, 10, 600} {
		if got := RankSum(make([]float64, n), make([]float64, n)); got.P != 1 || got.A12 != 0.5 {
			t.Errorf("%d equal values each: %+v, want p 1 and A12 0.5", n, got)
		}
	}
}

func BenchmarkRankSum(b *testing.B) {
	for _, n := range []int{10, 30, 50} {
		x, y := sequence(n, 7, 31, 0), sequence(n, 11, 37, 4)
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			for b.Loop() {
				RankSum(x, y)
			}
		})
	}
}
