package store_test

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/mkpbench/mkpbench/data"
	"github.com/mkpbench/mkpbench/harness/internal/job"
	"github.com/mkpbench/mkpbench/harness/internal/store"
	"github.com/mkpbench/mkpbench/solver"
)

// A mergeCase makes stores of runs on one instance, where item k is worth k+1.
type mergeCase struct {
	*testing.T
	problem *job.Problem
	method  *job.Method
}

func newMergeCase(t *testing.T) mergeCase {
	t.Parallel()
	problem, err := job.NewProblem("tiny", &data.Instance{Profits: []int64{1, 2, 3}, Weights: [][]int64{{1, 1, 1}}, Capacities: []int64{1}})
	if err != nil {
		t.Fatal(err)
	}
	return mergeCase{t, problem, &job.Method{Settings: solver.Settings{}, Revision: "1"}}
}

// source stores a run for each seed. A value of 0 is a failure.
func (c mergeCase) source(day string, values map[uint32]int64) string {
	var records []job.Record
	for seed, value := range values {
		outcome := job.Outcome{Failure: "crashed"}
		if value > 0 {
			outcome = job.Outcome{Result: solver.Result{Items: []int{int(value - 1)}, Value: value, Trace: []solver.Improvement{{Evaluation: 1, Value: value}}}}
		}
		records = append(records, job.Record{Job: job.Job{Problem: c.problem, Method: c.method, Seed: seed}, Outcome: outcome})
	}
	path := filepath.Join(c.TempDir(), day+".sqlite")
	s := c.open(path)
	defer s.Close()
	if err := s.Save(store.Origin{Version: "v", Machine: "host" + day, Started: day}, records); err != nil {
		c.Fatal(err)
	}
	return path
}

func (c mergeCase) open(path string) *store.Store {
	s, err := store.Open(path)
	if err != nil {
		c.Fatal(err)
	}
	c.Cleanup(s.Close)
	return s
}

func (c mergeCase) alter(path, statement string) {
	db, err := sql.Open("sqlite", path)
	if err == nil {
		_, err = db.Exec(statement)
		err = errors.Join(err, db.Close())
	}
	if err != nil {
		c.Fatal(err)
	}
}

// merge merges into a new store, and lists it as "seed=value@machine".
func (c mergeCase) merge(paths ...string) (store.Merged, []string) {
	s := c.open(filepath.Join(c.TempDir(), store.FileName))
	merged, err := s.Merge(c.Context(), paths...)
	var runs []string
	err = errors.Join(err, s.Each(func(e store.Entry) error {
		runs = append(runs, fmt.Sprintf("%d=%d@%s", e.Seed, e.Value, e.Origin.Machine))
		return e.Fault
	}))
	if err != nil {
		c.Fatal(err)
	}
	slices.Sort(runs)
	return merged, runs
}

func TestMergeDependsOnNeitherOrderNorRepetition(t *testing.T) {
	c := newMergeCase(t)
	x := c.source("1", map[uint32]int64{1: 1, 2: 0, 3: 0})
	y := c.source("2", map[uint32]int64{1: 1, 2: 2, 3: 0})
	z := c.source("3", map[uint32]int64{1: 0, 2: 2, 4: 3})
	want := []string{"1=1@host1", "2=2@host2", "3=0@host2", "4=3@host3"}
	for _, order := range [][]string{{x, y, z}, {x, z, y}, {y, x, z}, {y, z, x}, {z, x, y}, {z, y, x}, {z, y, x, x, y, z}} {
		merged, got := c.merge(order...)
		if diff := cmp.Diff(want, got); diff != "" || merged.Added != 3 || merged.Read != 3*len(order) || merged.Faults != nil {
			t.Errorf("%v gave %+v\n%s", order, merged, diff)
		}
	}
}

func TestMergeReportsConflictsOfRepeatableRunsOnly(t *testing.T) {
	for name, test := range map[string]struct {
		method job.Method
		faults int
	}{
		"repeatable": {job.Method{}, 1},
		"timed":      {job.Method{Settings: solver.Settings{"budget.seconds": "1"}}, 0},
		"external":   {job.Method{Command: &job.Command{Args: []string{"cbc"}}}, 0},
	} {
		t.Run(name, func(t *testing.T) {
			c := newMergeCase(t)
			c.method = &test.method
			early, better := c.source("1", map[uint32]int64{7: 1}), c.source("2", map[uint32]int64{7: 3})
			for _, order := range [][]string{{early, better}, {better, early}} {
				merged, got := c.merge(order...)
				if !slices.Equal(got, []string{"7=1@host1"}) || len(merged.Faults) != test.faults {
					t.Fatalf("got %v and %+v", got, merged)
				}
				if text := fmt.Sprint(merged.Faults); strings.Count(text, "1 from host1")+strings.Count(text, "3 from host2") != 2*test.faults {
					t.Errorf("the fault does not give both results: %s", text)
				}
			}
		})
	}
}

func TestMergeKeepsWhatIsSoundAmongFaultySources(t *testing.T) {
	c := newMergeCase(t)
	altered := c.source("1", map[uint32]int64{1: 1, 2: 1})
	c.alter(altered, "UPDATE runs SET value = 3 WHERE seed = 2")
	cut, busy := c.source("2", map[uint32]int64{3: 1}), c.source("3", map[uint32]int64{4: 1})
	unlock, err := store.Lock(busy)
	if err = errors.Join(err, os.Truncate(cut, 5000)); err != nil {
		t.Fatal(err)
	}
	defer unlock()
	sources := []string{altered, cut, busy, filepath.Join(t.TempDir(), "absent"), c.source("4", map[uint32]int64{5: 2})}
	merged, got := c.merge(sources...)
	if !slices.Equal(got, []string{"1=1@host1", "5=2@host4"}) || len(merged.Faults) != 4 {
		t.Fatalf("got %v and %+v", got, merged)
	}
	for k, want := range []string{"1 run left out as wrong", "damaged", "still writing", "absent"} {
		if text := merged.Faults[k].Error(); !strings.Contains(text, want) || !strings.Contains(text, sources[k]) {
			t.Errorf("got %q, want %q about %s", text, want, sources[k])
		}
	}
}

func TestMergeNeverOverwritesADamagedRun(t *testing.T) {
	c := newMergeCase(t)
	target := c.source("2", map[uint32]int64{1: 1})
	c.alter(target, "UPDATE runs SET value = 3")
	_, err := c.open(target).Merge(t.Context(), c.source("1", map[uint32]int64{1: 1}))
	if err == nil || !strings.Contains(err.Error(), "verify --discard") {
		t.Errorf("got %v", err)
	}
}

func TestMergeStopsWhenInterrupted(t *testing.T) {
	c := newMergeCase(t)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	merged, err := c.open(c.source("1", nil)).Merge(ctx, c.source("2", map[uint32]int64{1: 1}))
	if !errors.Is(err, context.Canceled) || merged.Faults != nil {
		t.Errorf("got %v and %+v", err, merged)
	}
}
