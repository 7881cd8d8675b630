// Package knapsack holds a solution, and the operators that change one: flip,
// build, repair and perturb.
//
// Items are renumbered from the most to the least attractive, so that the chosen
// ones, and those still in question, lie together in a few words of a set.
package knapsack

import (
	"cmp"

	"github.com/mkpbench/mkpbench/data"
	"github.com/mkpbench/mkpbench/internal/lists"
	"github.com/mkpbench/mkpbench/solver/internal/kernel"
)

// Options say how a Knapsack orders and ranks its items.
type Options struct {
	// Prices has one for each constraint. Items are ordered by the price of their
	// weights per unit of profit. Nil stands for 1/capacity, which is Equation 5.
	Prices []float64
	// Overload is what δ divides by while infeasible: the "printed" slack, its
	// "absolute" value, or the "capacity".
	Overload string
	// ZeroSlack is what a slack of zero counts as in δ.
	ZeroSlack float64
}

// Random is the source that Build and Perturb draw from.
type Random interface{ IntN(n int) int }

// A Knapsack is an instance laid out for search, with the operators' scratch space.
type Knapsack struct {
	Order   []int // Order[j] is item j's number in the instance
	Profits []int64

	table      *kernel.Table
	empty      Solution
	overload   string
	pending    batch
	candidates Bits // for Fill
}

// New lays out an instance.
func New(in *data.Instance, options Options) *Knapsack {
	prices := options.Prices
	if prices == nil {
		prices = lists.Map(in.Capacities, func(capacity int64) float64 { return 1 / max(float64(capacity), 0.5) })
	}
	k := &Knapsack{Order: cheapestFirst(in, prices), overload: options.Overload}
	k.Profits = lists.Pick(in.Profits, k.Order)
	k.table = kernel.NewTable(in.Profits, in.Weights, k.Order, options.ZeroSlack)
	k.empty = Solution{Items: k.NewBits(), Slack: k.table.NewSlack(in.Capacities), Feasible: true}
	k.candidates = k.NewBits()
	return k
}

func cheapestFirst(in *data.Instance, prices []float64) []int {
	cost := make([]float64, len(in.Profits))
	for i, row := range in.Weights {
		for j, weight := range row {
			cost[j] += float64(prices[i] * float64(weight))
		}
	}
	for j := range cost {
		cost[j] /= max(float64(in.Profits[j]), 0.5)
	}
	return lists.Ranked(cost, cmp.Compare)
}

// NewBits returns an empty set, padded as the kernels need.
func (k *Knapsack) NewBits() Bits { return k.table.NewSet() }
