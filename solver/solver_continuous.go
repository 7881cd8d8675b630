package solver

import (
	"cmp"
	"slices"
)

// continuousParams are those that the BAAA and BDS reconstructions share.
func continuousParams(tau string, own ...Param) []Param {
	return slices.Concat([]Param{
		{"particles", "30", Integer(1, 10000), "the size of the population"},
		tauParam(tau),
		{"transfer", "position", OneOf("position", "step"), "g(x + step) is the chance that the bit is 1, or g(step) the chance that it flips"},
	}, own, RepairParams())
}

// A continuousSearch is a population of 0/1 solutions that takes real-valued
// steps, which a transfer function turns back into bits.
type continuousSearch struct {
	knapsack   *Knapsack
	items      int
	rand       *Rand
	g          transfer
	gOfOne     float64
	byPosition bool
	members    []*Solution
	target     Bits // the bits of the next candidate
	candidate  *Solution
}

func newContinuousSearch(run *Run, s Settings) *continuousSearch {
	knapsack := NewKnapsack(run, s, nil)
	members := knapsack.NewSolutions(s.Int("particles"))
	knapsack.Build(members...)
	knapsack.Submit(members...)
	g := tanhTransfer(s.Float("tau"))
	return &continuousSearch{
		knapsack:   knapsack,
		items:      len(run.Instance.Profits),
		rand:       run.Rand,
		g:          g,
		gOfOne:     g(1),
		byPosition: s["transfer"] == "position",
		members:    members,
		target:     knapsack.NewBits(),
		candidate:  knapsack.NewSolution(),
	}
}

// fittest returns the first member with the highest value.
func (c *continuousSearch) fittest() *Solution {
	return slices.MaxFunc(c.members, func(a, b *Solution) int { return cmp.Compare(a.Value(), b.Value()) })
}

// other returns a random member that is not member k, if there is one.
func (c *continuousSearch) other(k int) *Solution {
	count := len(c.members)
	return c.members[(k+1+c.rand.IntN(count-1))%count]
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
		c.target.Flip(j)
	}
}

// evaluate repairs and submits the target, as a variation of member. The result
// lasts until the next call.
func (c *continuousSearch) evaluate(member *Solution) *Solution {
	c.candidate.CopyFrom(member)
	if !slices.Equal(c.target, member.Items()) {
		c.candidate.Become(c.target)
		c.knapsack.Repair(c.candidate)
	}
	c.knapsack.Submit(c.candidate)
	return c.candidate
}

// improve replaces member by the repaired target if that is better.
func (c *continuousSearch) improve(member *Solution) bool {
	if c.evaluate(member).Value() <= member.Value() {
		return false
	}
	member.CopyFrom(c.candidate)
	return true
}
