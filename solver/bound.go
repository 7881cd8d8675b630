package solver

import "github.com/mkpbench/mkpbench/internal/budget"

// Prove states that no solution is worth more than bound. The lowest such bound is
// kept, and a run whose best solution reaches it ends with StopOptimal. Only a solver
// that has a proof may call it: a bound that is too low can seldom be found out.
// Like a candidate, a bound is not kept if it comes past a budget in seconds.
func (r *Run) Prove(bound int64) {
	_, _, seconds := r.Spent()
	if seconds > budget.Deadline(r.maxSeconds) {
		return
	}
	if !r.result.Bounded || bound < r.result.Bound {
		r.result.Bound = bound
		r.result.Bounded = true
	}
}
