package analysis

import (
	"math"
	"slices"

	"github.com/mkpbench/mkpbench/internal/stats"
)

// Targets are the gaps, in percent, whose attainment the run-length ECDF counts.
var Targets = []float64{5, 2, 1, 0.5, 0.2, 0.1, 0.05, 0.02, 0.01, 0}

const progressPoints = 80

// A Progress shows how one algorithm's runs improve with evaluations.
type Progress struct {
	Evaluations []float64 // on a logarithmic grid
	gaps        [][]float64
	reached     []int // pairs of run and target, at each point
	runs        int
}

// NewProgress prepares for runs of up to so many evaluations.
func NewProgress(evaluations int) *Progress {
	p := &Progress{}
	for k := range progressPoints + 1 {
		p.Evaluations = append(p.Evaluations, math.Round(math.Pow(float64(evaluations), float64(k)/progressPoints)))
	}
	p.Evaluations = slices.Compact(p.Evaluations)
	p.gaps, p.reached = make([][]float64, len(p.Evaluations)), make([]int, len(p.Evaluations))
	return p
}

// Add counts a finished run. Gap converts its values.
func (p *Progress) Add(run Run, gap func(value int64) float64) {
	p.runs++
	found := 0
	for k, evaluations := range p.Evaluations {
		for found < len(run.Trace) && float64(run.Trace[found].Evaluation) <= evaluations {
			found++
		}
		if found == 0 {
			continue
		}
		g := gap(run.Trace[found-1].Value)
		p.gaps[k] = append(p.gaps[k], g)
		for _, target := range Targets {
			if g <= target {
				p.reached[k]++
			}
		}
	}
}

// Quartiles returns the quartiles of the gap, from where every run has a solution.
func (p *Progress) Quartiles() (evaluations, low, median, high []float64) {
	for k, gaps := range p.gaps {
		if len(gaps) == p.runs && p.runs > 0 {
			slices.Sort(gaps)
			evaluations = append(evaluations, p.Evaluations[k])
			low, median, high = append(low, stats.Quantile(gaps, 0.25)), append(median, stats.Quantile(gaps, 0.5)), append(high, stats.Quantile(gaps, 0.75))
		}
	}
	return evaluations, low, median, high
}

// Shares returns, at each point, the share of pairs of run and target reached.
func (p *Progress) Shares() []float64 {
	shares := make([]float64, len(p.reached))
	for k, reached := range p.reached {
		shares[k] = float64(reached) / float64(max(p.runs, 1)*len(Targets))
	}
	return shares
}
