package solver

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestSolutionMatchesNaiveSums(t *testing.T) {
	r := rand.New(rand.NewPCG(21, 22))
	for trial := range 200 {
		n := naive{Instance: inSearchOrder(randomInstance(r, 1+r.IntN(150), 1+r.IntN(9), 12))}
		k := testKnapsack(n.Instance, nil)
		s := k.NewSolution()
		x := make([]int, len(n.Profits))
		for range r.IntN(len(x)) {
			j := r.IntN(len(x))
			x[j] ^= 1
			s.Flip(j)
		}
		feasible := slices.Min(n.slack(x)) >= 0
		if s.Value() != n.value(x) || s.Size() != len(ones(x)) || s.Feasible() != feasible || s.Slack(0) != n.slack(x)[0] {
			t.Fatalf("trial %d: %+v is not the sum of %v", trial, s.inner, ones(x))
		}
		fitting := k.NewBits()
		s.Fitting(fitting)
		if !slices.Equal(slices.Collect(fitting.All()), n.fitting(x)) {
			t.Fatalf("trial %d: the fitting items are not %v", trial, n.fitting(x))
		}
		s.Fill()
		for len(n.fitting(x)) > 0 {
			x[n.fitting(x)[0]] = 1
		}
		if !slices.Equal(slices.Collect(s.Items().All()), ones(x)) {
			t.Fatalf("trial %d: not filled to %v", trial, ones(x))
		}
		k.Submit(s)
		_, evaluations, _ := k.run.Spent()
		kept := len(k.run.result.Trace) == 1
		if evaluations != 1 || kept != feasible {
			t.Fatalf("trial %d: %d evaluations; kept is %v, and feasible %v", trial, evaluations, kept, feasible)
		}
	}
}

type swarmFunc func(*Population)

func (f swarmFunc) Move(p *Population) { f(p) }

func TestPopulationHasTheValuesOfItsSets(t *testing.T) {
	in := benchmarkInstance(t, "cb.5.100", 0)
	moves := 0
	check := func(p *Population) {
		moves++
		sets := slices.Concat(p.Positions, p.OwnBests, []Bits{p.Best})
		for k, want := range slices.Concat(p.Values, p.OwnBestValues, []int64{p.BestValue}) {
			var items []int
			for j := range sets[k].All() {
				items = append(items, p.Knapsack.Item(j))
			}
			if got, err := in.Evaluate(items); err != nil || got != want {
				t.Fatalf("move %d: set %d is worth %d (%v), not %d", moves, k, got, err, want)
			}
		}
	}
	s, _ := Resolve(settings("budget.iterations=50 perturbation.stagnation=3"))
	search, _ := newSwarmSearch(s)
	search.(*swarmSearch).swarm = swarmFunc(check)
	if err := search.Solve(newRun(t.Context(), in, s, 1)); err != nil || moves != 50 {
		t.Errorf("%d moves (%v), want 50", moves, err)
	}
}

// Each Knapsack numbers the items in its own way.
func TestSolutionOfAnotherKnapsackIsRefused(t *testing.T) {
	in := randomInstance(rand.New(rand.NewPCG(23, 24)), 20, 2, 10)
	k := testKnapsack(in, nil)
	foreign := testKnapsack(in, nil).NewSolution()
	for name, misuse := range map[string]func(){
		"Submit":   func() { k.Submit(foreign) },
		"Repair":   func() { k.Repair(foreign) },
		"CopyFrom": func() { k.NewSolution().CopyFrom(foreign) },
	} {
		t.Run(name, func(t *testing.T) {
			defer func() {
				if recover() == nil {
					t.Error("it was taken")
				}
			}()
			misuse()
		})
	}
}
