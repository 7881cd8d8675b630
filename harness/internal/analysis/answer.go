package analysis

import (
	"github.com/mkpbench/mkpbench/data"
	"github.com/mkpbench/mkpbench/internal/lists"
	"github.com/mkpbench/mkpbench/internal/lp"
	"github.com/mkpbench/mkpbench/solver"
)

// An Answer is what one run tells a person who wants a solution.
type Answer struct {
	Bound   int64 // no solution is worth more
	Optimal bool
	Used    []int64 // of each capacity
}

// AnswerOf takes the lower of the solver's bound and the LP bound. So a heuristic's
// solution is also proved optimal if it reaches the LP bound.
func AnswerOf(in *data.Instance, result solver.Result) Answer {
	a := Answer{Bound: lists.Total(in.Profits)}
	if result.Bounded {
		a.Bound = min(a.Bound, result.Bound)
	}
	if a.Bound > result.Value {
		relaxation, err := lp.Solve(&lp.Problem{Profits: in.Profits, Weights: in.Weights, Capacities: in.Capacities})
		if err == nil && relaxation.Bound < float64(a.Bound) {
			a.Bound = min(a.Bound, int64(relaxation.Bound))
		}
	}
	a.Optimal = a.Bound == result.Value && result.Stop != solver.StopLate
	a.Used = lists.Map(in.Weights, func(row []int64) int64 { return lists.Total(lists.Pick(row, result.Items)) })
	return a
}
