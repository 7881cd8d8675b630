package analysis

import (
	"math"
	"slices"

	"github.com/mkpbench/mkpbench/internal/lists"
	"github.com/mkpbench/mkpbench/internal/quantile"
)

// Targets are the gaps, in percent, whose attainment the run-length ECDF counts.
var Targets = []float64{5, 2, 1, 0.5, 0.2, 0.1, 0.05, 0.02, 0.01, 0}

const progressPoints = 80

// A Progress shows how one algorithm's runs improve with evaluations.
//
// Instances differ far more than algorithms do, so its quartiles are not over
// single runs. Each run number gives one curve, its gap averaged over instances.
type Progress struct {
	Evaluations []float64 // on a logarithmic grid
	instances   int
	sums        [][]float64 // of gaps, by point and run number
	counts      []int       // the instances in each run number's sums
	reached     []int       // pairs of run and target, at each point
}

// NewProgress prepares for so many runs on each instance, of up to so many evaluations.
func NewProgress(instances, runs, evaluations int) *Progress {
	p := &Progress{instances: instances, Evaluations: logGrid(1, evaluations), counts: make([]int, runs)}
	for range p.Evaluations {
		p.sums = append(p.sums, make([]float64, runs))
	}
	p.reached = make([]int, len(p.Evaluations))
	return p
}

// logGrid returns whole numbers from first to last, at about equal ratios.
func logGrid(first, last int) []float64 {
	var grid []float64
	for k := range progressPoints + 1 {
		grid = append(grid, math.Round(float64(first)*math.Pow(float64(last)/float64(first), float64(k)/progressPoints)))
	}
	return slices.Compact(grid)
}

// A gapFunc converts a value on an instance.
type gapFunc = func(row int, value int64) float64

// gapsAt returns the gap of a run's best solution after each count of evaluations
// in a grid. It is infinite until there is one.
func (r Run) gapsAt(grid []float64, gap gapFunc) []float64 {
	found, current := 0, math.Inf(1)
	return lists.Map(grid, func(evaluations float64) float64 {
		for ; found < len(r.Trace) && float64(r.Trace[found].Evaluation) <= evaluations; found++ {
			current = gap(r.Row, r.Trace[found].Value)
		}
		return current
	})
}

// Add counts a finished run.
func (p *Progress) Add(run Run, gap gapFunc) {
	p.counts[run.Number-1]++
	for k, current := range run.gapsAt(p.Evaluations, gap) {
		p.sums[k][run.Number-1] += current
		p.reached[k] += lists.Count(Targets, func(target float64) bool { return current <= target })
	}
}

// Quartiles describes the curves that cover every instance, from where all of
// them do.
func (p *Progress) Quartiles() (evaluations, low, median, high []float64) {
	for k, sums := range p.sums {
		var gaps []float64
		for run, count := range p.counts {
			if count == p.instances {
				gaps = append(gaps, sums[run]/float64(count))
			}
		}
		slices.Sort(gaps)
		if gaps != nil && !slices.Contains(gaps, math.Inf(1)) {
			evaluations = append(evaluations, p.Evaluations[k])
			low = append(low, quantile.Of(gaps, 0.25))
			median = append(median, quantile.Of(gaps, 0.5))
			high = append(high, quantile.Of(gaps, 0.75))
		}
	}
	return evaluations, low, median, high
}

// Shares returns, at each point, the share of pairs of run and target reached.
func (p *Progress) Shares() []float64 {
	pairs := float64(max(lists.Total(p.counts), 1) * len(Targets))
	return lists.Map(p.reached, func(reached int) float64 { return float64(reached) / pairs })
}
