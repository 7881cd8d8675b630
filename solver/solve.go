// Package solver searches for solutions of the multidimensional knapsack
// problem: the binarized swarms of García et al. 2020, their baselines, and
// whatever a program registers.
//
// It does no I/O, and sees an instance's numbers only. A Run owns the budget,
// the random source and the record of the best solution, so each algorithm reads
// like its pseudocode. One instance, one set of settings and one seed give one
// result on every CPU, unless the budget is in seconds.
//
// There are four roles. A [Solver] is a whole search, and works with a [Run], a
// [Knapsack] and its [Solution] values. The paper's search is one, and calls a
// [Swarm], a [Binarizer] and a [Transition], which work on its [Population]. The
// built-in methods are in files named for their role, such as swarm_pso.go, and
// use the same API as a plug-in. Package solvertest checks either.
package solver

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/mkpbench/mkpbench/data"
	"github.com/mkpbench/mkpbench/internal/budget"
	"github.com/mkpbench/mkpbench/internal/lists"
)

// revision covers what all built-in kinds share: Run, Rand and the repair.
const revision = "1"

// A Solver searches until Run.Next returns false.
type Solver interface {
	Solve(run *Run) error
}

// A Result is the outcome of one run.
type Result struct {
	Items       []int // the best solution: items from 0, ascending
	Value       int64
	Trace       []Improvement
	Iterations  int
	Evaluations int
	Stop        Stop
	Diagnostics Diagnostics

	Seconds, SecondsToBest float64

	// If Bounded, the solver has proved that no solution is worth more than Bound.
	Bound   int64
	Bounded bool

	// Choices counts the calls of Run.Chose, by option, in each twentieth of the
	// budget. It is nil if there were none.
	Choices map[string][20]int
}

// An Improvement is a new best value, and the evaluation that found it.
type Improvement struct {
	Evaluation int
	Value      int64
}

// Diagnostics are a binarizer's means over the iterations of a run.
type Diagnostics struct {
	Clusters     float64 // 0 if it does not cluster
	OutlierShare float64 // of all velocities
	Probability  float64 // of a transition, over the bits that could change
}

// A Stop says why a run ended.
type Stop string

// The reasons for a run to end.
const (
	StopIterations  Stop = "iterations"
	StopEvaluations Stop = "evaluations"
	StopSeconds     Stop = "seconds"
	StopFinished    Stop = "finished"  // the solver returned with budget left
	StopLate        Stop = "late"      // it went on past a budget in seconds, and its late candidates were not kept
	StopOptimal     Stop = "optimal"   // it proved that no solution is better than its own
	StopCancelled   Stop = "cancelled" // its context ended, and Solve returned that error too
)

// Solve makes one run. If ctx ends first, it returns ctx's error, and with it
// what the run had found, if anything, marked StopCancelled.
func Solve(ctx context.Context, instance *data.Instance, settings Settings, seed uint64) (Result, error) {
	return SolveWith(ctx, instance, settings, seed, nil, nil)
}

// SolveWith is Solve with a swarm or a binarizer that serves this run only, in place
// of the kind that the settings choose. Either may be nil. One that cannot go on
// cancels ctx, which ends the run after that iteration.
func SolveWith(ctx context.Context, instance *data.Instance, settings Settings, seed uint64, swarm Swarm, binarizer Binarizer) (Result, error) {
	if err := instance.Validate(); err != nil {
		return Result{}, err
	}
	settings, err := Resolve(settings)
	if err != nil {
		return Result{}, err
	}
	solver, err := solvers.make(settings)
	if err != nil {
		return Result{}, err
	}
	if err := supply(solver, swarm, binarizer); err != nil {
		return Result{}, err
	}
	run := newRun(ctx, clone(instance), settings, seed)
	err = solver.Solve(run)
	cancelled := ctx.Err()
	if cancelled != nil && (err == nil || errors.Is(err, cancelled)) {
		result, err := run.finish()
		if err == nil {
			result.Stop = StopCancelled
		}
		return result, cancelled
	}
	if err != nil {
		return Result{}, errors.Join(err, cancelled)
	}
	return run.finish()
}

func supply(solver Solver, swarm Swarm, binarizer Binarizer) error {
	search, ok := solver.(*swarmSearch)
	if !ok && (swarm != nil || binarizer != nil) {
		return errors.New("only the swarm search takes a swarm or a binarizer")
	}
	if ok {
		if err := errors.Join(search.checkSupplied(swarm), search.checkSupplied(binarizer)); err != nil {
			return err
		}
	}
	if swarm != nil {
		search.swarm = swarm
		search.checkSwarm = true
	}
	if binarizer != nil {
		search.binarizer = binarizer
	}
	return nil
}

// finish returns the result of a run whose solver has returned.
func (r *Run) finish() (Result, error) {
	result := r.result
	switch {
	case len(result.Trace) == 0 && r.firstLate > 0:
		return Result{}, fmt.Errorf("no solution in time: the solver submitted none until %s; "+
			"raise budget.seconds, or have the solver submit a solution sooner", budget.Overrun(r.firstLate, r.maxSeconds))
	case len(result.Trace) == 0:
		return Result{}, errors.New("the solver submitted no feasible solution")
	case result.Bounded && result.Bound < result.Value:
		return Result{}, fmt.Errorf("the solver gave %s as an upper bound, but found a solution worth %s",
			r.Instance.Format(result.Bound), r.Instance.Format(result.Value))
	case r.firstLate > 0:
		result.Stop = StopLate
	case result.Bounded && result.Bound == result.Value:
		result.Stop = StopOptimal
	}
	slices.Sort(result.Items)
	result.Trace = slices.Clone(result.Trace)
	result.Seconds = time.Since(r.start).Seconds()
	return result, nil
}

// clone keeps a solver that edits its instance from harming other runs.
func clone(instance *data.Instance) *data.Instance {
	own := *instance
	own.Profits = slices.Clone(own.Profits)
	own.Capacities = slices.Clone(own.Capacities)
	own.Weights = lists.Map(own.Weights, slices.Clone)
	return &own
}
