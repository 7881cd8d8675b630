package solver

import "github.com/mkpbench/mkpbench/data"

var repairParams = []Param{
	{"repair.overload", "printed", OneOf("printed", "absolute", "capacity"), "what δ divides by while infeasible: the slack as it is, its absolute value, or the capacity"},
	{"repair.zero_slack", "0.5", Number(1e-6, 1e6), "what a slack of zero counts as"},
}

// operators are the build, repair and perturbation of García et al.
// (Algorithms 1, 5 and 4). They rank items by δ (Equation 6) afresh after every
// change. δ leaves out the constant 1/m and is summed in single precision; ties
// go to the item that is better by Equation 5. Feasibility and value are exact.
type operators struct {
	*knapsack
	rand      *Rand
	overload  string
	zeroSlack float32
	repairs   memo

	fitting  Bits
	absolute []int64
}

func newOperators(in *data.Instance, rand *Rand, s Settings) *operators {
	k := newKnapsack(in, capacityPrices(in))
	return &operators{
		knapsack: k, rand: rand, overload: s["repair.overload"], zeroSlack: float32(s.Float("repair.zero_slack")),
		repairs: newMemo(len(k.empty.items)),
		fitting: k.table.NewSet(), absolute: k.table.NewSlack(nil),
	}
}

// populate builds and submits up to size solutions: fewer if the budget ends.
func (o *operators) populate(run *Run, size int) []*solution {
	population := make([]*solution, 0, size)
	for len(population) == 0 || len(population) < size && !run.spent() {
		s := o.newSolution()
		o.build(s)
		run.submit(o.knapsack, s)
		population = append(population, s)
	}
	return population
}

// build is Algorithm 1: one random item, then one of the three best until
// nothing fits.
func (o *operators) build(s *solution) {
	s.copyFrom(&o.empty)
	if count := o.findFitting(s); count > 0 {
		o.flip(s, o.fitting.nth(o.rand.IntN(count)))
	}
	for count := o.findFitting(s); count > 0; count = o.findFitting(s) {
		j := o.table.Lowest(o.fitting, count, s.slack, 1, o.zeroSlack)
		for range o.rand.IntN(min(count, 3)) {
			o.fitting.flip(j)
			j = o.table.NextLowest(o.fitting)
		}
		o.flip(s, j)
	}
}

// repair is Algorithm 5: drop the worst item while infeasible, then add the best
// until nothing fits.
func (o *operators) repair(s *solution) {
	for !s.feasible {
		o.flip(s, o.table.Lowest(s.items, s.size, o.overloadSlack(s), -1, o.zeroSlack))
	}
	for count := o.findFitting(s); count > 0; count = o.findFitting(s) {
		o.flip(s, o.table.Lowest(o.fitting, count, s.slack, 1, o.zeroSlack))
		if count == 1 {
			return // slack only shrinks, so nothing else can fit
		}
	}
}

// moveTo sets s to the repair of the given items.
func (o *operators) moveTo(s *solution, items Bits) {
	repaired, known := o.repairs.slot(items)
	if known {
		o.become(s, repaired)
		return
	}
	o.become(s, items)
	o.repair(s)
	copy(repaired, s.items)
}

// perturb is Algorithm 4: drop a share of the items at random, then repair.
func (o *operators) perturb(s *solution, share float64) {
	// The margin keeps ⌊0.29·100⌋ from being 28.
	drops := max(1, int(float64(share*float64(s.size))+1e-9))
	for range min(drops, s.size) {
		o.flip(s, s.items.nth(o.rand.IntN(s.size)))
	}
	o.repair(s)
}

func (o *operators) findFitting(s *solution) int {
	return o.table.Fitting(o.fitting, s.items, s.slack)
}

// overloadSlack returns the denominators of δ for an infeasible solution.
func (o *operators) overloadSlack(s *solution) []int64 {
	switch o.overload {
	case "capacity":
		return o.empty.slack
	case "absolute":
		for i, slack := range s.slack {
			o.absolute[i] = max(slack, -slack)
		}
		return o.absolute
	}
	return s.slack
}
