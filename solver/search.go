package solver

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/mkpbench/mkpbench/internal/lists"
	"github.com/mkpbench/mkpbench/internal/schedule"
	"github.com/mkpbench/mkpbench/solver/internal/kernel"
)

var swarmSearchKind = Kind[Solver]{
	Name: "swarm", Revision: "1", New: newSwarmSearch,
	Params: slices.Concat([]Param{
		{"particles", "30", schedule.Allow(particleCount), "N, the size of the swarm"},
		{"acceptance", "always", OneOf("always", "no-worse"), "when a particle keeps its move"},
		{"perturbation.strength", "0.1", Number(0, 1), "ν, the share of chosen items dropped"},
		{"perturbation.stagnation", "35", Integer(1, math.MaxInt32), "iterations without a new best before a perturbation"},
		{"perturbation.target", "all", OneOf("all", "best"), "every particle, or the one with the highest value"},
		rebuildParam,
	}, RepairParams()),
}

var rebuildParam = Param{"rebuild_distance", "0", Integer(0, math.MaxInt32), "rebuild particles nearer than this to the best, unless they beat it; 0 is off"}

// rebuildRevision is the part of a run's revision that covers rebuild. It is
// empty where that is off, so a change to it leaves those stored runs valid.
func rebuildRevision(s Settings) string {
	distance, err := rebuildParam.resolve(s)
	if err != nil || distance == "0" {
		return ""
	}
	return " rebuild@2"
}

// swarmSearch is the algorithm of García et al. 2020.
type swarmSearch struct {
	stages     []Settings // see stagesOf
	stage      int
	swarm      Swarm
	binarizer  Binarizer
	transition Transition

	checkSwarm bool // a built-in one is spared the pass over its velocities

	noWorse, perturbAll         bool
	strength                    float64
	stagnation, rebuildDistance int

	knapsack            *Knapsack
	population          Population
	best                *Solution
	particles, ownBests []*Solution
	tally               tally

	previous, selected []*Solution // scratch
	probabilities      []float32   // scratch
}

// Solve is the paper's Figure 2. Each particle counts as one evaluation in each
// iteration, whether or not it moved, and as one when it is first built.
func (s *swarmSearch) Solve(run *Run) error {
	if err := s.allocate(run); err != nil {
		return err
	}
	p := &s.population
	s.knapsack.Build(s.particles...) // Algorithm 1
	s.evaluateFrom(0)
	stagnant := 0
	for run.Next() {
		newcomerLeads, err := s.followSchedules() // not in the paper, and off by default
		if err != nil {
			return err
		}
		if err := s.updateVelocities(); err != nil {
			return err
		}
		bits, probabilities, err := s.binarize() // Algorithm 2 and Equation 7
		if err != nil {
			return err
		}
		flips := s.transition.Flips(p, bits, probabilities) // Equation 8
		s.flipAndRepair(flips)                              // Algorithms 3 and 5
		s.rebuildNearBest()                                 // not in the paper, and off by default
		stuck := stagnant == s.stagnation
		if stuck {
			s.perturb() // Algorithm 4
		}
		improved := s.evaluateFrom(0)
		stagnant++
		if improved || newcomerLeads || stuck {
			stagnant = 0
		}
	}
	run.result.Diagnostics = s.tally.means()
	return nil
}

func (s *swarmSearch) updateVelocities() error {
	p := &s.population
	p.Progress = p.Run.Progress()
	away := p.Away[:0]
	for k, position := range p.Positions {
		away = kernel.AppendDiffering(away, position, p.Best, k*p.Items)
	}
	p.Away = away
	if _, blind := s.binarizer.(VelocityBlind); blind {
		return nil
	}
	s.swarm.Move(p)
	if s.checkSwarm {
		return checkVelocities(p)
	}
	return nil
}

// binarize returns the bits that could change, and a probability for each.
func (s *swarmSearch) binarize() (bits []int32, probabilities []float32, err error) {
	bits = s.transition.Candidates(&s.population)
	probabilities = s.probabilities[:len(bits)]
	clustering := s.binarizer.Binarize(&s.population, bits, probabilities)
	s.tally.add(clustering, probabilities)
	if !finite(s.tally.sums.Probability) {
		return nil, nil, blameProbability(&s.population, bits, probabilities)
	}
	return bits, probabilities, nil
}

// flipAndRepair moves the particles, and takes back the moves that are not accepted.
func (s *swarmSearch) flipAndRepair(flips []int32) {
	n := s.population.Items
	moved := s.selected[:0]
	for len(flips) > 0 {
		k := int(flips[0]) / n
		particle := s.particles[k]
		if s.noWorse {
			s.previous[len(moved)].CopyFrom(particle)
		}
		for len(flips) > 0 && int(flips[0]) < (k+1)*n {
			particle.Flip(int(flips[0]) - k*n)
			flips = flips[1:]
		}
		moved = append(moved, particle)
	}
	s.knapsack.Repair(moved...)
	for k, particle := range moved {
		if s.noWorse && particle.Value() < s.previous[k].Value() {
			particle.CopyFrom(s.previous[k])
		}
	}
}

// rebuildNearBest starts afresh the particles that have come too near the best.
// One that beats the best is spared, as it has yet to be submitted.
func (s *swarmSearch) rebuildNearBest() {
	if s.rebuildDistance == 0 {
		return
	}
	near := s.selected[:0]
	for _, particle := range s.particles {
		distance := 0
		for range particle.Items().Differing(s.best.Items()) {
			distance++
		}
		if particle.Value() <= s.best.Value() && distance < s.rebuildDistance {
			near = append(near, particle)
		}
	}
	s.knapsack.Build(near...)
}

func (s *swarmSearch) perturb() {
	if s.perturbAll {
		s.knapsack.Perturb(s.strength, s.particles...)
		return
	}
	leader := slices.MaxFunc(s.particles, func(a, b *Solution) int { return cmp.Compare(a.Value(), b.Value()) })
	s.knapsack.Perturb(s.strength, leader)
}

// evaluateFrom submits the particles from that number on, updates the bests, and
// reports whether the swarm has a new one.
func (s *swarmSearch) evaluateFrom(first int) (improved bool) {
	s.knapsack.Submit(s.particles[first:]...)
	p := &s.population
	for k := first; k < len(s.particles); k++ {
		particle := s.particles[k]
		value := particle.Value()
		p.Values[k] = value
		if value > p.OwnBestValues[k] {
			s.ownBests[k].CopyFrom(particle)
			p.OwnBestValues[k] = value
		}
		if value > p.BestValue {
			s.best.CopyFrom(particle)
			p.BestValue = value
			improved = true
		}
	}
	return improved
}

func newSwarmSearch(s Settings) (Solver, error) {
	stages, err := stagesOf(s)
	if err != nil {
		return nil, err
	}
	s = stages[0]
	swarm, errSwarm := swarms.make(s)
	binarizer, errBinarizer := binarizers.make(s)
	transition, errTransition := transitions.make(s)
	if err := cmp.Or(errSwarm, errBinarizer, errTransition); err != nil {
		return nil, err
	}
	return &swarmSearch{
		stages:          stages,
		swarm:           swarm,
		binarizer:       binarizer,
		transition:      transition,
		checkSwarm:      swarms.plugIns[s[swarms.chooser.Name]],
		noWorse:         s["acceptance"] == "no-worse",
		perturbAll:      s["perturbation.target"] == "all",
		strength:        s.Float("perturbation.strength"),
		stagnation:      s.Int("perturbation.stagnation"),
		rebuildDistance: s.Int("rebuild_distance"),
	}, nil
}

// maxVelocities bounds particles × items, and so a run's memory.
const maxVelocities = 1 << 26

// allocate makes all that the iterations need.
func (s *swarmSearch) allocate(run *Run) error {
	n := len(run.Instance.Profits)
	size := slices.Max(lists.Map(s.stages, func(stage Settings) int { return stage.Int("particles") }))
	if n > maxVelocities/size {
		return fmt.Errorf("%d particles of %d items are more than the limit of %d velocities", size, n, maxVelocities)
	}
	s.knapsack = NewKnapsack(run, s.stages[0], nil)
	s.best = s.knapsack.NewSolution()
	s.particles = s.knapsack.NewSolutions(size)
	s.ownBests = s.knapsack.NewSolutions(size)
	s.previous = s.knapsack.NewSolutions(size)
	s.selected = make([]*Solution, 0, size)
	s.probabilities = make([]float32, size*n)
	s.population = Population{
		Items:         n,
		Positions:     lists.Map(s.particles, (*Solution).Items),
		OwnBests:      lists.Map(s.ownBests, (*Solution).Items),
		Best:          s.best.Items(),
		Velocities:    make([]float32, size*n),
		Rand:          run.Rand,
		Values:        make([]int64, size),
		OwnBestValues: make([]int64, size),
		Away:          make([]int32, 0, size*n+kernel.ListRoom(s.best.Items())),
		Run:           run,
		Knapsack:      s.knapsack,
	}
	s.setSize(s.stages[0].Int("particles"))
	return nil
}
