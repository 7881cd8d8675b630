package analysis

import (
	"math"
	"math/big"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/mkpbench/mkpbench/harness/internal/job"
	"github.com/mkpbench/mkpbench/solver"
)

// NumPy: median(v), 100*(r - v.max())/r, 100*(r - v.mean())/r and (v >= r).sum(), on int64.
func TestOptionalIndicatorsMatchNumPy(t *testing.T) {
	const huge = 1 << 60
	for name, c := range map[string]struct {
		reference int64
		source    Source
		values    []int64
		want      []float64
	}{
		"a record is a hit":    {200, BestKnown, []int64{97, 200, 150, 201, 200, 120}, []float64{175, -0.5, 19.33333333333333, 3}},
		"an odd number":        {200, BestKnown, []int64{97, 150, 120}, []float64{120, 25, 38.83333333333333, 0}},
		"a bound has no hits":  {200, LPBound, []int64{200}, []float64{200, 0, 0, math.NaN()}},
		"one short is no hit":  {huge, BestKnown, []int64{huge - 1, huge}, []float64{huge, 0, 0, 1}},
		"every run has failed": {200, BestKnown, nil, slices.Repeat([]float64{math.NaN()}, 4)},
	} {
		var values []*big.Rat
		for _, value := range c.values {
			values = append(values, big.NewRat(value, 1))
		}
		cell := summarize(values, false)
		cell.addOptional(Instance{"", "", big.NewRat(c.reference, 1), c.source}, values)
		var got []float64
		for _, indicator := range []string{"median", "rpd_best", "rpd_avg", "hits"} {
			got = append(got, Float(cell.Get(indicator)))
		}
		if diff := cmp.Diff(c.want, got, cmpopts.EquateNaNs(), cmpopts.EquateApprox(0, 1e-12)); diff != "" {
			t.Errorf("%s (-want +got):\n%s", name, diff)
		}
	}
}

// NumPy: percentile(gaps, [25, 50, 75], axis=0).
func TestConvergenceOnOneInstanceMatchesNumPy(t *testing.T) {
	p := NewProgress(1, 4, 4)
	for k, gaps := range [][]int64{{9, 4, 4, 1}, {8, 8, 2, 2}, {7, 7, 7, 0}, {12, 3, 3, 3}} {
		var trace []solver.Improvement
		for at, gap := range gaps {
			if at == 0 || gap < gaps[at-1] {
				trace = append(trace, solver.Improvement{Evaluation: at + 1, Value: 100 - gap})
			}
		}
		p.Add(Run{Number: k + 1, Outcome: &job.Outcome{Result: solver.Result{Trace: trace}}}, func(_ int, value int64) float64 { return float64(100 - value) })
	}
	evaluations, low, median, high := p.Quartiles()
	want := [][]float64{{1, 2, 3, 4}, {7.75, 3.75, 2.75, 0.75}, {8.5, 5.5, 3.5, 1.5}, {9.75, 7.25, 4.75, 2.25}}
	if diff := cmp.Diff(want, [][]float64{evaluations, low, median, high}); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}
