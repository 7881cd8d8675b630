package analysis

import (
	"math"
	"math/big"

	"github.com/mkpbench/mkpbench/harness/internal/job"
	"github.com/mkpbench/mkpbench/harness/internal/spec"
	"github.com/mkpbench/mkpbench/harness/internal/store"
	"github.com/mkpbench/mkpbench/internal/lp"
)

// A Run is one of a spec's runs, as the store has it.
type Run struct {
	Row, Algorithm int // in the spec's instances and algorithms
	Number         int // from 1
	Seed           uint32
	*job.Outcome   // nil if it is missing
}

// Finished reports whether the run has a result.
func (r Run) Finished() bool { return r.Outcome != nil && r.Failure == "" }

// StoredRuns returns the runs that a spec asks of one algorithm on one instance.
func StoredRuns(s *spec.Spec, runs *store.Store, row, algorithm int) ([]Run, error) {
	outcomes, err := runs.Load(s.Algorithms[algorithm].Method, s.Instances[row].Problem)
	if err != nil {
		return nil, err
	}
	wanted := make([]Run, s.Runs)
	for k, seed := range s.Instances[row].Seeds(s.Seed, s.Runs) {
		wanted[k] = Run{row, algorithm, k + 1, seed, outcomes[seed]}
	}
	return wanted, nil
}

// Gather summarizes a spec's runs. It shows each run to visit, by instance, then
// algorithm, then number, and keeps only its value.
func Gather(s *spec.Spec, runs *store.Store, visit func(*Dataset, Run)) (*Dataset, error) {
	d := &Dataset{}
	for _, a := range s.Algorithms {
		cells := make([]Cell, len(s.Instances))
		d.add(&Column{Name: a.Name, Algorithm: a.Name, Reconstruction: a.Reconstruction, Method: a.Method, Cells: cells, Choices: Choices{}})
	}
	for row, in := range s.Instances {
		instance, err := InstanceOf(in)
		if err != nil {
			return nil, err
		}
		d.Instances = append(d.Instances, instance)
		for algorithm, c := range d.Columns {
			stored, err := StoredRuns(s, runs, row, algorithm)
			if err != nil {
				return nil, err
			}
			var values []*big.Rat
			for _, run := range stored {
				visit(d, run)
				c.course.add(run, c.Method)
				if run.Finished() {
					values = append(values, in.Value(run.Value))
					c.Choices.add(run.Choices)
				}
			}
			c.Cells[row] = storedCell(stored, values)
			if len(s.Report.OptionalIndicators()) > 0 {
				c.Cells[row].addOptional(instance, values)
			}
		}
	}
	if s.Published != nil {
		d.addPublished(s.Published.Table)
	}
	return d, nil
}

// InstanceOf gives an instance its reference: its best-known value, or else its LP
// bound, rounded up to a ten-thousandth of a unit of profit.
func InstanceOf(in spec.Instance) (Instance, error) {
	if in.BestKnown != nil {
		return Instance{in.Name, in.Group, in.BestKnown, BestKnown}, nil
	}
	relaxation, err := lp.Solve(&lp.Problem{Profits: in.Instance.Profits, Weights: in.Instance.Weights, Capacities: in.Instance.Capacities})
	if err != nil {
		return Instance{}, err
	}
	// The margin keeps a whole bound, plus rounding noise, whole.
	bound := new(big.Rat).SetFloat64(math.Ceil(float64(relaxation.Bound*1e4) - 0.01))
	bound.Mul(bound, big.NewRat(1, 1e4))
	bound.Mul(bound, in.Value(1))
	return Instance{in.Name, in.Group, bound, LPBound}, nil
}

// storedCell takes the values of the runs that finished.
func storedCell(runs []Run, values []*big.Rat) Cell {
	c := summarize(values, false)
	c.Lacking = len(runs) - len(values)
	for _, run := range runs {
		if run.Finished() {
			c.Longest = max(c.Longest, run.Evaluations)
			c.Evaluations += float64(run.Evaluations)
			c.EvaluationsToBest += float64(run.evaluationsToBest())
			c.Seconds += run.Seconds
			c.SecondsToBest += run.SecondsToBest
			c.diagnostics.Clusters += run.Diagnostics.Clusters
			c.diagnostics.OutlierShare += run.Diagnostics.OutlierShare
			c.diagnostics.Probability += run.Diagnostics.Probability
		}
	}
	for _, sum := range []*float64{&c.Evaluations, &c.EvaluationsToBest, &c.Seconds, &c.SecondsToBest, &c.diagnostics.Clusters, &c.diagnostics.OutlierShare, &c.diagnostics.Probability} {
		*sum /= float64(max(len(values), 1))
	}
	return c
}
