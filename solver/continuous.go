package solver

import "slices"

// continuousParams are those that the BAAA and BDS reconstructions share.
func continuousParams(tau string, own ...Param) []Param {
	return slices.Concat([]Param{
		{"particles", "30", Integer(1, 10000), "the size of the population"},
		tauParam(tau),
		{"transfer", "position", OneOf("position", "step"), "g(x + step) is the chance that the bit is 1, or g(step) the chance that it flips"},
	}, own, repairParams)
}

// A continuousSearch is a population of 0/1 solutions that takes real-valued
// steps, which a transfer function turns back into bits.
type continuousSearch struct {
	*operators
	run        *Run
	g          transfer
	gOfOne     float64
	byPosition bool
	members    []*solution
	target     Bits // the bits of the next candidate
	candidate  *solution
}

func newContinuousSearch(run *Run, s Settings) *continuousSearch {
	o := newOperators(run.Instance, run.Rand, s, s.Int("particles"))
	g := tanhTransfer(s.Float("tau"))
	return &continuousSearch{
		operators: o, run: run, g: g, gOfOne: g(1), byPosition: s["transfer"] == "position",
		members: o.populate(run), target: o.table.NewSet(), candidate: o.newSolution(),
	}
}

// step moves bit j of the target by factor·(toward − x).
func (c *continuousSearch) step(j int, toward Bits, factor float64) {
	x := c.target.Bit(j)
	step := float64(factor * float64(toward.Bit(j)-x))
	var flip float64
	switch {
	case step == 0 && (x == 0 || !c.byPosition):
		return
	case step == 0:
		flip = 1 - c.gOfOne
	case c.byPosition && x == 1:
		flip = 1 - c.g(1+step)
	default:
		flip = c.g(step)
	}
	if c.rand.Float64() < flip {
		c.target.flip(j)
	}
}

// evaluate repairs and submits the target, as a variation of member. The result
// lasts until the next call.
func (c *continuousSearch) evaluate(member *solution) *solution {
	c.candidate.copyFrom(member)
	if !slices.Equal(c.target, member.items) {
		c.become(c.candidate, c.target)
		c.repair(c.candidate)
	}
	c.run.submit(c.knapsack, c.candidate)
	return c.candidate
}

// improve replaces member by the repaired target if that is better.
func (c *continuousSearch) improve(member *solution) bool {
	if c.evaluate(member).value <= member.value {
		return false
	}
	member.copyFrom(c.candidate)
	return true
}
