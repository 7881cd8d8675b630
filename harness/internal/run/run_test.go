package run

import (
	"context"
	"errors"
	"math"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/mkpbench/mkpbench/data"
	"github.com/mkpbench/mkpbench/harness/internal/job"
	"github.com/mkpbench/mkpbench/solver"
)

const runTime = 70 * time.Millisecond

type solverFunc func(*solver.Run) error

func (f solverFunc) Solve(run *solver.Run) error { return f(run) }

type noNumber struct{}

func (noNumber) Binarize(*solver.Population, []int32, []float32) solver.Clustering {
	return solver.Clustering{Clusters: math.NaN()}
}

func init() {
	for name, solve := range map[string]solverFunc{
		"sleeps": func(run *solver.Run) error {
			time.Sleep(runTime)
			_, err := run.Submit([]int{0})
			return err
		},
		"panics": func(run *solver.Run) error { return errors.New(string(rune(run.Instance.Profits[9]))) },
		"cheats": func(run *solver.Run) error {
			run.Instance.Capacities[0] = 100
			_, err := run.Submit([]int{0, 1, 2})
			return err
		},
		"is mute": func(*solver.Run) error { return errors.New("") },
	} {
		solver.RegisterSolver(solver.Kind[solver.Solver]{Name: name, New: func(solver.Settings) (solver.Solver, error) { return solve, nil }})
	}
	solver.RegisterBinarizer(solver.Kind[solver.Binarizer]{Name: "nan", New: func(solver.Settings) (solver.Binarizer, error) { return noNumber{}, nil }})
}

func jobsOf(count int, settings solver.Settings) (jobs []job.Job) {
	problem := &job.Problem{Instance: &data.Instance{Profits: []int64{6, 5, 4}, Weights: [][]int64{{3, 2, 2}}, Capacities: []int64{4}}}
	for seed := range count {
		jobs = append(jobs, job.Job{Problem: problem, Method: &job.Method{Settings: settings}, Seed: uint32(seed)})
	}
	return jobs
}

var sleeps = solver.Settings{"solver": "sleeps"}

// A kill loses the runs that are finished and not yet saved. The clock here is
// synctest's, so the bound holds exactly or not at all.
func TestFinishedRunsAreSavedPromptly(t *testing.T) {
	for saveTime, bound := range map[time.Duration]time.Duration{
		0:                      saveEvery,
		300 * time.Millisecond: time.Second,
		2 * time.Second:        4 * time.Second, // a slow disk: the save under way, and its own
	} {
		synctest.Test(t, func(t *testing.T) {
			start, saved, longest := time.Now(), 0, time.Duration(0)
			err := All(t.Context(), jobsOf(300, sleeps), 1, func(records []job.Record) error {
				time.Sleep(saveTime)
				for _, record := range records {
					finished := start.Add(time.Duration(record.Seed+1) * runTime)
					saved, longest = saved+1, max(longest, time.Since(finished))
				}
				return nil
			})
			if err != nil || saved != 300 || longest > bound {
				t.Errorf("when a save takes %v, %d runs are saved, one after %v; want 300 within %v: %v", saveTime, saved, longest, bound, err)
			}
		})
	}
}

func TestInterruptSavesWhatIsFinished(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		ctx, cancel := context.WithCancel(t.Context())
		time.AfterFunc(3*runTime+runTime/2, cancel)
		var saved []job.Record
		err := All(ctx, jobsOf(100, sleeps), 2, func(records []job.Record) error { saved = append(saved, records...); return nil })
		if !errors.Is(err, context.Canceled) || len(saved) != 6 {
			t.Errorf("saved %d runs and returned %v; two workers had finished three each", len(saved), err)
		}
		for _, record := range saved {
			if record.Failure != "" {
				t.Errorf("an interrupted run is stored as a failure: %s", record.Failure)
			}
		}
	})
}

func TestAFailedSaveStopsTheWork(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		start, full, saves := time.Now(), errors.New("full"), 0
		err := All(t.Context(), jobsOf(1000, sleeps), 2, func([]job.Record) error { saves++; return full })
		if !errors.Is(err, full) || saves != 1 || time.Since(start) > saveEvery+runTime {
			t.Errorf("returned %v after %d saves and %v", err, saves, time.Since(start))
		}
	})
}

func TestAFaultySolverFailsItsRun(t *testing.T) {
	for want, settings := range map[string]solver.Settings{
		"index out of range": {"solver": "panics"},
		"run_test.go":        {"solver": "panics"},
		"capacity":           {"solver": "cheats"},
		"an empty error":     {"solver": "is mute"},
		"not a number":       {"binarizer.kind": "nan", "budget.iterations": "2"}, // which the store could not hold
	} {
		if outcome := One(t.Context(), jobsOf(1, settings)[0]); !strings.Contains(outcome.Failure, want) || outcome.Items != nil {
			t.Errorf("%v gives %+v, want a failure with %q", settings, outcome, want)
		}
	}
}
