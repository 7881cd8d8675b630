package solver

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/mkpbench/mkpbench/data"
	"github.com/mkpbench/mkpbench/solver/internal/kernel"
)

// randomInstance has numbers of up to the given bits; few bits give ties and zeros.
func randomInstance(r *rand.Rand, n, m, bits int) *data.Instance {
	row := func() (numbers []int64, sum int64) {
		for range n {
			numbers = append(numbers, r.Int64N(1<<bits))
			sum += numbers[len(numbers)-1]
		}
		return numbers, sum
	}
	in := &data.Instance{}
	in.Profits, _ = row()
	tightness := 2 + r.Int64N(3)
	for range m {
		weights, sum := row()
		in.Weights, in.Capacities = append(in.Weights, weights), append(in.Capacities, sum/tightness)
	}
	return in
}

func onEveryPath(t *testing.T, test func(t *testing.T)) {
	for _, path := range kernel.Paths() {
		t.Run(path.String(), func(t *testing.T) {
			defer kernel.Use(path)()
			test(t)
		})
	}
}

func TestRepairMatchesNaiveTranscription(t *testing.T) {
	onEveryPath(t, func(t *testing.T) {
		r := rand.New(rand.NewPCG(5, 6))
		for trial := range 150 {
			n := 1 + r.IntN([]int{8, 140, 140, 140, 600}[trial%5])
			in := inSearchOrder(randomInstance(r, n, 1+r.IntN(12), []int{2, 10, 20, 52}[r.IntN(4)]))
			overload := []string{"printed", "absolute", "capacity"}[trial%3]
			o := newOperators(in, &Rand{}, Settings{"repair.overload": overload, "repair.zero_slack": "0.5"}, 3)
			solutions := o.newSolutions(3)
			var want [3][]int
			for k, s := range solutions {
				want[k] = make([]int, n)
				for _, j := range r.Perm(n)[:r.IntN(n+1)] {
					want[k][j] = 1
					o.flip(s, j)
				}
				naive{in, overload}.repair(want[k])
			}
			o.repair(solutions...)
			for k, s := range solutions {
				if got := slices.Collect(s.items.all()); !slices.Equal(got, ones(want[k])) || s.value != (naive{Instance: in}).value(want[k]) {
					t.Fatalf("trial %d (%s): repaired to %v, value %d; want %v", trial, overload, got, s.value, ones(want[k]))
				}
			}
		}
	})
}

func TestWholeRunMatchesNaiveTranscription(t *testing.T) {
	r := rand.New(rand.NewPCG(7, 8))
	improvements := 0
	for trial := range 24 {
		in := inSearchOrder(randomInstance(r, 30+r.IntN(45), 2+r.IntN(6), []int{10, 40}[r.IntN(2)]))
		s, err := Resolve(Settings{
			"swarm.kind": []string{"cs", "pso"}[trial%2], "transition": []string{"best", "best", "complement"}[trial%3],
			"binarizer.epsilon": []string{"0.3", "0.05", "0.002"}[r.IntN(3)], "binarizer.min_points": fmt.Sprint(1 + r.IntN(4)),
			"particles": "4", "budget.iterations": "40", "perturbation.stagnation": "4",
		})
		if err != nil {
			t.Fatal(err)
		}
		rand := &Rand{uint64(trial)}
		var want []Improvement
		for k, value := range (naive{in, "printed"}).search(s, rand) {
			if k == 0 || value > want[len(want)-1].Value {
				want = append(want, Improvement{k + 1, value})
			}
		}
		improvements += len(want)
		search, _ := newSwarmSearch(s)
		run := newRun(t.Context(), in, s, uint64(trial))
		if err := search.Solve(run); err != nil {
			t.Fatal(err)
		}
		if diff := cmp.Diff(want, run.result.Trace); diff != "" {
			t.Fatalf("trial %d: trace (-naive +solver):\n%s", trial, diff)
		}
		// The number of draws depends on every position, so this checks the whole run.
		if *run.Rand != *rand {
			t.Fatalf("trial %d: the solver drew a different number of random values", trial)
		}
	}
	if improvements < 48 {
		t.Errorf("only %d improvements were compared", improvements)
	}
}
