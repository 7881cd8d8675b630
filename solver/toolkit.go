package solver

import (
	"cmp"

	"github.com/mkpbench/mkpbench/internal/decimal"
	"github.com/mkpbench/mkpbench/solver/internal/knapsack"
)

const defaultZeroSlack = 0.5

// RepairParams declares the settings that NewKnapsack reads. A solver adds them
// to its own Params to let specs choose among the readings of the repair.
func RepairParams() []Param {
	return []Param{
		{"repair.overload", "printed", OneOf("printed", "absolute", "capacity"), "what δ divides by while infeasible: the slack as it is, its absolute value, or the capacity"},
		{"repair.zero_slack", decimal.Format(defaultZeroSlack), Number(1e-6, 1e6), "what a slack of zero counts as"},
	}
}

// A Knapsack is a run's instance laid out for search, with the operators of
// García et al. 2020. It numbers the items from the most attractive to the least,
// and so do its solutions; Item translates.
//
// The operators take solutions of this Knapsack, each at most once. Passing many
// in one call is faster than passing each alone.
type Knapsack struct {
	inner     *knapsack.Knapsack
	run       *Run
	unwrapped []*knapsack.Solution // scratch
}

// NewKnapsack lays out the run's instance. It reads the RepairParams from s, which
// may be nil; those that are absent take their defaults.
//
// Items are ordered by the price of their weights per unit of profit, given a price
// for each constraint, such as Run.Duals. Nil stands for 1/capacity (Equation 5).
func NewKnapsack(run *Run, s Settings, prices []float64) *Knapsack {
	options := knapsack.Options{
		Prices:    prices,
		Overload:  s["repair.overload"],
		ZeroSlack: cmp.Or(s.Float("repair.zero_slack"), defaultZeroSlack),
	}
	return &Knapsack{inner: knapsack.New(run.Instance, options), run: run}
}

// Item returns the number that item j has in the instance.
func (k *Knapsack) Item(j int) int { return k.inner.Order[j] }

// Profit returns the profit of item j.
func (k *Knapsack) Profit(j int) int64 { return k.inner.Profits[j] }

// NewBits returns an empty set, as long as a solution's.
func (k *Knapsack) NewBits() Bits { return Bits(k.inner.NewBits()) }

// NewSolution returns a solution with no items.
func (k *Knapsack) NewSolution() *Solution { return &Solution{k.inner.NewSolution(), k.inner} }

// NewSolutions returns count solutions with no items.
func (k *Knapsack) NewSolutions(count int) []*Solution {
	solutions := make([]*Solution, count)
	for s := range solutions {
		solutions[s] = k.NewSolution()
	}
	return solutions
}

// Build makes each solution afresh (Algorithm 1): one random item, then one of
// the three with the lowest δ (Equation 6), until nothing fits.
func (k *Knapsack) Build(solutions ...*Solution) { k.inner.Build(k.run.Rand, k.unwrap(solutions)...) }

// Repair makes each solution feasible and full (Algorithm 5). It drops the item
// with the highest δ while it must, then adds that with the lowest while it can.
func (k *Knapsack) Repair(solutions ...*Solution) { k.inner.Repair(k.unwrap(solutions)...) }

// Perturb drops a share of each solution's items at random, at least one, and
// repairs it (Algorithm 4).
func (k *Knapsack) Perturb(share float64, solutions ...*Solution) {
	k.inner.Perturb(k.run.Rand, share, k.unwrap(solutions)...)
}

// Submit spends one evaluation on each solution, as Run.Submit does but without
// adding up its items again. One that is infeasible is not kept.
func (k *Knapsack) Submit(solutions ...*Solution) {
	result := &k.run.result
	for _, s := range solutions {
		s.mustBelongTo(k.inner)
		if !s.Feasible() {
			k.run.count(-1)
		} else if k.run.count(s.Value()) {
			result.Items = result.Items[:0]
			for j := range s.Items().All() {
				result.Items = append(result.Items, k.Item(j))
			}
		}
	}
}

func (k *Knapsack) unwrap(solutions []*Solution) []*knapsack.Solution {
	unwrapped := k.unwrapped[:0]
	for _, s := range solutions {
		s.mustBelongTo(k.inner)
		unwrapped = append(unwrapped, &s.inner)
	}
	k.unwrapped = unwrapped
	return unwrapped
}

// A Solution is a set of a Knapsack's items, which need not be feasible. Its value
// and slack are kept up to date, exactly, at a cost of m steps for each change.
type Solution struct {
	inner knapsack.Solution
	owner *knapsack.Knapsack
}

// mustBelongTo stops a solution from being read in another Knapsack's order.
func (s *Solution) mustBelongTo(k *knapsack.Knapsack) {
	if s.owner != k {
		panic("solver: the solution was not made by this Knapsack")
	}
}

// Items returns the chosen items. The set follows the solution, and is only for reading.
func (s *Solution) Items() Bits { return Bits(s.inner.Items) }

// Value returns the sum of the chosen items' profits.
func (s *Solution) Value() int64 { return s.inner.Value }

// Size returns the number of chosen items.
func (s *Solution) Size() int { return s.inner.Size }

// Slack returns what is left of capacity i. It is negative if that is exceeded.
func (s *Solution) Slack(i int) int64 { return s.inner.Slack[i] }

// Feasible reports whether no capacity is exceeded.
func (s *Solution) Feasible() bool { return s.inner.Feasible }

// Flip drops item j if it is chosen, and adds it if not.
func (s *Solution) Flip(j int) { s.owner.Flip(&s.inner, j) }

// Become flips the items in which s differs from a set made by NewBits.
func (s *Solution) Become(items Bits) { s.owner.Become(&s.inner, knapsack.Bits(items)) }

// CopyFrom makes s equal to another solution of the same Knapsack.
func (s *Solution) CopyFrom(other *Solution) {
	other.mustBelongTo(s.owner)
	s.inner.CopyFrom(&other.inner)
}

// Fitting fills a set made by NewBits with the items that could be added to s.
func (s *Solution) Fitting(into Bits) { s.owner.Fitting(&s.inner, knapsack.Bits(into)) }

// Fill adds each item that still fits, in the Knapsack's order.
func (s *Solution) Fill() { s.owner.Fill(&s.inner) }
