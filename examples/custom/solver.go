package main

import (
	"math/rand/v2"
	"slices"

	"github.com/mkpbench/mkpbench/data"
	"github.com/mkpbench/mkpbench/solver"
)

// refill is a local search. It drops a few items at random, adds whatever fits in
// random order, and keeps the result unless it is worse.
type refill struct{ drop int }

func (r refill) Solve(run *solver.Run) error {
	random := rand.New(run.Rand)
	var best []int
	var bestValue int64
	for run.Next() {
		random.Shuffle(len(best), func(a, b int) { best[a], best[b] = best[b], best[a] })
		kept := best[min(r.drop, len(best)):]
		items := pack(run.Instance, slices.Concat(kept, random.Perm(len(run.Instance.Profits))))
		value, err := run.Submit(items)
		if err != nil {
			return err
		}
		if value >= bestValue {
			best, bestValue = items, value
		}
	}
	return nil
}

// pack takes, in order, each item that is new and still fits.
func pack(in *data.Instance, order []int) (items []int) {
	slack, taken := slices.Clone(in.Capacities), make([]bool, len(in.Profits))
	for _, j := range order {
		fits := !taken[j]
		for i := 0; fits && i < len(slack); i++ {
			fits = in.Weights[i][j] <= slack[i]
		}
		if fits {
			for i := range slack {
				slack[i] -= in.Weights[i][j]
			}
			items, taken[j] = append(items, j), true
		}
	}
	return items
}
