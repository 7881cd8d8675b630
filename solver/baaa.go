package solver

import (
	"math"
	"slices"
)

var baaaKind = Kind[Solver]{
	Name: "baaa", Revision: "1", Reconstruction: true,
	Params: continuousParams("1.5",
		Param{"shear", "2", Number(0, 100), "the shear force"},
		Param{"energy_loss", "0.3", Number(0.001, 2), "e: a move costs e/2, and a failed one e"},
		Param{"adaptation", "0.5", Number(0, 1), "the chance in each cycle that the most starved colony adapts"},
		Param{"swaps", "10", Integer(0, 100000), "swaps tried on the best colony in each cycle"},
	),
	New: func(s Settings) (Solver, error) { return &algae{settings: s}, nil },
}

// algae is a reconstruction of the binary artificial algae algorithm, from the
// continuous one (Uymaz et al. 2015) and Section 5.4 of García et al. 2020. It
// has not been checked against Zhang et al. 2016; docs/method.md lists what it
// assumes. An iteration is one cycle over the colonies.
type algae struct {
	settings Settings
	*continuousSearch
	sizes, frictions []float64
	starvation       []int
}

func (a *algae) Solve(run *Run) error {
	a.continuousSearch = newContinuousSearch(run, a.settings)
	count := len(a.members)
	a.sizes, a.frictions, a.starvation = slices.Repeat([]float64{1}, count), make([]float64, count), make([]int, count)
	shear, loss := a.settings.Float("shear"), a.settings.Float("energy_loss")
	adaptation, swaps := a.settings.Float("adaptation"), a.settings.Int("swaps")
	for run.Next() {
		a.grow()
		for k := range a.members {
			a.starvation[k]++
			gained := false
			for energy := a.energy(k); energy > 0; energy -= loss / 2 {
				if a.swim(k, shear-a.frictions[k]) {
					gained = true
				} else {
					energy -= loss / 2
				}
			}
			if gained {
				a.starvation[k]--
			}
		}
		largest := a.members[slices.Index(a.sizes, slices.Max(a.sizes))]
		a.evolve(largest)
		if a.rand.Float64() < adaptation {
			a.adapt(largest)
		}
		for range swaps {
			a.swap(a.members[fittest(a.members)])
		}
	}
	return nil
}

// grow enlarges each colony by its fitness, and sets its friction. The constant
// factors of the surface 2π(3G/4π)^(2/3) vanish in the scaling.
func (a *algae) grow() {
	for k, colony := range a.members {
		a.frictions[k] = float64(colony.value)
	}
	scaleToUnit(a.frictions)
	for k, fitness := range a.frictions {
		a.sizes[k] += a.sizes[k] * fitness / (a.sizes[k]/2 + fitness)
		a.frictions[k] = math.Cbrt(a.sizes[k] * a.sizes[k])
	}
	scaleToUnit(a.frictions)
}

// scaleToUnit maps the values onto [0, 1]; if all are equal, to 1.
func scaleToUnit(values []float64) {
	low, high := slices.Min(values), slices.Max(values)
	for k := range values {
		if values[k] = (values[k] - low) / (high - low); high == low {
			values[k] = 1
		}
	}
}

// energy is the square of the colony's rank by size, as a share of the highest.
func (a *algae) energy(k int) float64 {
	rank := 0
	for _, size := range a.sizes {
		if size <= a.sizes[k] {
			rank++
		}
	}
	return float64(rank*rank) / float64(len(a.sizes)*len(a.sizes))
}

// swim is the helical move, in three dimensions, toward a tournament's winner.
func (a *algae) swim(k int, force float64) bool {
	colony, neighbour := a.members[k], a.members[a.rand.other(len(a.members), k)]
	if rival := a.members[a.rand.other(len(a.members), k)]; rival.value > neighbour.value {
		neighbour = rival
	}
	copy(a.target, colony.items)
	for axis := range 3 {
		j, c := a.rand.IntN(len(a.order)), 0.0
		if colony.items.Bit(j) != neighbour.items.Bit(j) { // else the step is zero
			if c = 2*a.rand.Float64() - 1; axis > 0 {
				c = math.Sin(math.Pi * c) // a random cosine has the same distribution
			}
		}
		a.step(j, neighbour.items, force*c)
	}
	return a.improve(colony)
}

// evolve lets the smallest colony copy one dimension of the largest.
func (a *algae) evolve(largest *solution) {
	smallest, j := a.members[slices.Index(a.sizes, slices.Min(a.sizes))], a.rand.IntN(len(a.order))
	copy(a.target, smallest.items)
	a.target.set(j, largest.items.Bit(j))
	smallest.copyFrom(a.evaluate(smallest))
}

// adapt moves the most starved colony a random share of the way to the largest.
func (a *algae) adapt(largest *solution) {
	k, share := slices.Index(a.starvation, slices.Max(a.starvation)), a.rand.Float64()
	starved := a.members[k]
	copy(a.target, starved.items)
	for j := range starved.items.differing(largest.items) {
		a.step(j, largest.items, share)
	}
	starved.copyFrom(a.evaluate(starved))
	a.starvation[k] = 0
}

// swap trades a random chosen item for the most profitable that then fits.
func (a *algae) swap(best *solution) {
	if best.size == 0 {
		return
	}
	out := best.items.nth(a.rand.IntN(best.size))
	a.candidate.copyFrom(best)
	a.flip(a.candidate, out)
	a.target.setToComplement(a.candidate.items)
	a.table.Filter(a.target, a.candidate.slack)
	in := out
	for j := range a.target.all() {
		if a.profits[j] > a.profits[in] {
			in = j
		}
	}
	copy(a.target, a.candidate.items)
	a.target.flip(in)
	a.improve(best)
}
