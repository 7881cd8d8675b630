package analysis

import (
	"slices"

	"github.com/mkpbench/mkpbench/internal/quantile"
)

// A Timeline is the mean time and the mean gap of some runs, after each of a
// rising series of evaluation counts.
//
// A run is timed only at its best solution and at its end. Other times are
// interpolated, after a set-up time that the runs share. So the last point is
// measured, and the others are estimates.
type Timeline struct{ Seconds, Gaps []float64 }

// NewTimeline takes finished runs. It begins where each of them has a solution.
func NewTimeline(runs []Run, gap gapFunc) Timeline {
	if len(runs) == 0 {
		return Timeline{}
	}
	first, last := 1, 1
	for _, run := range runs {
		first = max(first, run.Trace[0].Evaluation)
		last = max(last, run.Evaluations)
	}
	grid := logGrid(first, last)
	setUp := setUpSeconds(runs)
	t := Timeline{make([]float64, len(grid)), make([]float64, len(grid))}
	share := 1 / float64(len(runs))
	for _, run := range runs {
		for k, current := range run.gapsAt(grid, gap) {
			t.Seconds[k] += share * run.secondsAt(grid[k], setUp)
			t.Gaps[k] += share * current
		}
	}
	return t
}

func (r Run) evaluationsToBest() int { return r.Trace[len(r.Trace)-1].Evaluation }

// setUpSeconds extends the line through each run's two timed points back to no
// evaluations, and takes the median.
func setUpSeconds(runs []Run) float64 {
	var intercepts []float64
	for _, run := range runs {
		toBest := run.evaluationsToBest()
		if run.Evaluations > toBest {
			pace := (run.Seconds - run.SecondsToBest) / float64(run.Evaluations-toBest)
			intercepts = append(intercepts, run.SecondsToBest-pace*float64(toBest))
		}
	}
	if intercepts == nil {
		return 0
	}
	slices.Sort(intercepts)
	return max(0, quantile.Of(intercepts, 0.5))
}

func (r Run) secondsAt(evaluations, setUp float64) float64 {
	toBest, all := float64(r.evaluationsToBest()), float64(r.Evaluations)
	switch {
	case evaluations >= all:
		return r.Seconds
	case evaluations >= toBest:
		return r.SecondsToBest + (r.Seconds-r.SecondsToBest)*(evaluations-toBest)/(all-toBest)
	}
	setUp = min(setUp, r.SecondsToBest)
	return setUp + (r.SecondsToBest-setUp)*evaluations/toBest
}
