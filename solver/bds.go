package solver

import (
	"math"
	"slices"
)

var bdsKind = Kind[Solver]{
	Name: "bds", Revision: "1", Reconstruction: true,
	Params: continuousParams("2.5",
		Param{"donor", "random", OneOf("random", "elitist"), "whom a member moves toward: another at random (TR-BDS), or the best (TE-BDS)"},
	),
	New: func(s Settings) (Solver, error) { return differentialSearch{s}, nil },
}

// differentialSearch is a reconstruction of binary differential search, from the
// continuous algorithm (Civicioglu 2012) and Section 5.4 of García et al. 2020.
// It has not been checked against Liu et al. 2016; docs/method.md lists what it
// assumes. An iteration is one generation.
type differentialSearch struct{ settings Settings }

func (d differentialSearch) Solve(run *Run) error {
	c := newContinuousSearch(run, d.settings)
	n, rand, elitist := len(c.order), run.Rand, d.settings["donor"] == "elitist"
	mapped := Bits(c.table.NewSet())
	stopovers, moved := c.newSolutions(len(c.members)), make([]*solution, 0, len(c.members))
	for run.Next() {
		scale := 1 / (-0.5 * math.Log(float64(rand.Float64()+0x1p-54))) // 1/Gamma(1, 0.5)
		p1, p2 := 0.3*rand.Float64(), 0.3*rand.Float64()
		dimensions, masked := 1, false
		if rand.Float64() < 0.5 {
			dimensions = max(1, int(math.Ceil(p2*float64(n))))
		} else {
			masked = rand.Float64() < p1
		}
		best := c.members[fittest(c.members)]
		for k, member := range c.members {
			if masked {
				// A mask of uniform density has a uniform size.
				dimensions = rand.IntN(n + 1)
			}
			donor := best
			if !elitist {
				donor = c.members[rand.other(len(c.members), k)]
			}
			mapped.sample(dimensions, n, rand)
			copy(c.target, member.items)
			for w := range mapped {
				mapped[w] &= member.items[w] | donor.items[w] // two zeros stay zero
			}
			for j := range mapped.all() {
				c.step(j, donor.items, scale)
			}
			stopovers[k].copyFrom(member)
			if !slices.Equal(c.target, member.items) {
				c.become(stopovers[k], c.target)
				moved = append(moved, stopovers[k])
			}
		}
		c.repair(moved...)
		moved = moved[:0]
		for k, stopover := range stopovers {
			run.submit(c.knapsack, stopover)
			if stopover.value > c.members[k].value {
				c.members[k].copyFrom(stopover)
			}
		}
	}
	return nil
}
