package solver

import (
	"cmp"
	"slices"

	"github.com/mkpbench/mkpbench/data"
	"github.com/mkpbench/mkpbench/solver/internal/kernel"
)

// A knapsack is an instance laid out for search. Its items are renumbered from
// the most to the least attractive, so that the chosen ones, and those still in
// question, lie together in a few words of a set.
type knapsack struct {
	table   *kernel.Table
	order   []int // order[j] is item j's number in the instance
	profits []int64
	empty   solution
}

// A solution is a set of items with its slack and value kept up to date.
type solution struct {
	items    Bits
	slack    []int64
	value    int64
	size     int
	feasible bool
}

// newKnapsack orders the items by the price of their weights per unit of profit.
func newKnapsack(in *data.Instance, prices []float64, zeroSlack float64) *knapsack {
	n := len(in.Profits)
	k := &knapsack{order: make([]int, n), profits: make([]int64, n)}
	cost := make([]float64, n)
	for i, row := range in.Weights {
		for j, weight := range row {
			cost[j] += float64(prices[i] * float64(weight))
		}
	}
	for j := range cost {
		k.order[j] = j
		cost[j] /= max(float64(in.Profits[j]), 0.5)
	}
	slices.SortFunc(k.order, func(a, b int) int { return cmp.Or(cmp.Compare(cost[a], cost[b]), a-b) })
	for j, item := range k.order {
		k.profits[j] = in.Profits[item]
	}
	k.table = kernel.NewTable(in.Profits, in.Weights, k.order, zeroSlack)
	k.empty = solution{items: k.table.NewSet(), slack: k.table.NewSlack(in.Capacities), feasible: true}
	return k
}

// capacityPrices makes newKnapsack order the items by Equation 5.
func capacityPrices(in *data.Instance) []float64 {
	prices := make([]float64, len(in.Capacities))
	for i, capacity := range in.Capacities {
		prices[i] = 1 / max(float64(capacity), 0.5)
	}
	return prices
}

func (k *knapsack) newSolution() *solution {
	return &solution{items: slices.Clone(k.empty.items), slack: slices.Clone(k.empty.slack), feasible: true}
}

func (k *knapsack) newSolutions(count int) []*solution {
	solutions := make([]*solution, count)
	for s := range solutions {
		solutions[s] = k.newSolution()
	}
	return solutions
}

func (s *solution) copyFrom(other *solution) {
	copy(s.items, other.items)
	copy(s.slack, other.slack)
	s.value, s.size, s.feasible = other.value, other.size, other.feasible
}

// flip drops item j if it is chosen, and adds it if not.
func (k *knapsack) flip(s *solution, j int) {
	change := 1 - 2*s.items.Bit(j)
	s.items.flip(j)
	s.size += change
	s.value += int64(change) * k.profits[j]
	s.feasible = k.table.Shift(s.slack, j, change)
}

// addIfFits takes item j off the candidates, and adds it to a feasible solution.
// If it is one of the few that the sieve let through, the candidates are checked
// exactly instead.
func (k *knapsack) addIfFits(s *solution, j int, candidates Bits) {
	candidates.flip(j)
	if k.flip(s, j); !s.feasible {
		k.flip(s, j)
		k.table.Filter(candidates, s.slack)
	}
}

// become changes s to hold the given items, at a cost in the bits that differ.
func (k *knapsack) become(s *solution, items Bits) {
	for j := range s.items.differing(items) {
		k.flip(s, j)
	}
}
