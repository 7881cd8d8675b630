package store

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/mkpbench/mkpbench/data"
	"github.com/mkpbench/mkpbench/harness/internal/job"
	"github.com/mkpbench/mkpbench/solver"
)

// format1 is what testdata/format1.db holds. That file stands for the stores that
// users have, so it is never regenerated: if it stops opening, write a migration.
// A new format gets a new file beside it.
func format1(t *testing.T) []Entry {
	whole := problemOf(t, "whole", &data.Instance{
		Profits: []int64{6, 5, 4, 3, 2, 1, 1, 1, 9}, Weights: [][]int64{{3, 2, 2, 1, 1, 1, 1, 1, 1}}, Capacities: []int64{6},
	})
	decimals := problemOf(t, "décimales/0", &data.Instance{
		Profits: []int64{60010, 31050}, Weights: [][]int64{{20, 5}, {1, 7}}, Capacities: []int64{25, 8}, ProfitDecimals: 2,
	})
	builtIn := &job.Method{Settings: solver.Settings{"solver": "swarm", "budget.iterations": "9"}, Revision: "1 swarm@1"}
	external := &job.Method{
		Settings: solver.Settings{"parameters.p": "<5>"}, Revision: "9f86d081884c7d65",
		Command: &job.Command{Args: []string{"python3", "solve.py", "{instance}", "{p}"}, Format: "lp"},
	}
	entry := func(p *job.Problem, m *job.Method, seed uint32, outcome job.Outcome) Entry {
		return Entry{
			Record: job.Record{Job: job.Job{Problem: p, Method: m, Seed: seed}, Outcome: outcome},
			Origin: Origin{"0.1.0", "node7, linux/amd64, 64 CPUs, go1.26.0", "2026-01-02T03:04:05Z"},
		}
	}
	return []Entry{
		entry(whole, builtIn, 7, job.Outcome{Result: solver.Result{
			Items: []int{0, 1, 8}, Value: 20, Trace: []solver.Improvement{{Evaluation: 1, Value: 11}, {Evaluation: 200, Value: 20}},
			Iterations: 9, Evaluations: 300, Stop: solver.StopIterations, Seconds: 0.25, SecondsToBest: 0.125,
			Diagnostics: solver.Diagnostics{Clusters: 1.5, OutlierShare: 0.01, Probability: 0.1},
		}}),
		entry(whole, builtIn, 1<<31-1, job.Outcome{Failure: "panic: oops\nmain.solve()"}),
		entry(decimals, external, 0, job.Outcome{Result: solver.Result{
			Items: []int{0, 1}, Value: 91060, Trace: []solver.Improvement{{Evaluation: 1, Value: 91060}},
			Evaluations: 1, Stop: solver.StopFinished, Seconds: 2, SecondsToBest: 1,
		}}),
	}
}

func TestFormat1OpensWhole(t *testing.T) {
	dir := t.TempDir()
	if err := os.CopyFS(dir, os.DirFS("testdata")); err != nil {
		t.Fatal(err)
	}
	want := format1(t)
	for _, open := range []func(string) (*Store, error){OpenReadOnly, Open} {
		s, err := open(filepath.Join(dir, "format1.db"))
		if err != nil {
			t.Fatal(err)
		}
		if diff := cmp.Diff(want, allEntries(t, s), cmpopts.EquateEmpty()); diff != "" {
			t.Errorf("entries (-want +got):\n%s", diff)
		}
		// Today's keys must find them, or users' runs would be made again.
		for _, e := range want {
			outcomes, err := s.Load(e.Method, e.Problem)
			if diff := cmp.Diff(&e.Outcome, outcomes[e.Seed], cmpopts.EquateEmpty()); err != nil || diff != "" {
				t.Errorf("seed %d: %v\n%s", e.Seed, err, diff)
			}
			finished, err := s.Finished(e.Method)
			if err != nil || finished[Key{e.Problem.Digest, e.Seed}] != (e.Failure == "") {
				t.Errorf("seed %d: finished are %v, %v", e.Seed, finished, err)
			}
		}
		s.Close()
	}
}
