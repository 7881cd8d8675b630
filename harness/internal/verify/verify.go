// Package verify audits a store. It recomputes every stored solution, and makes a
// random sample of the runs again, which must give the same results.
package verify

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/mkpbench/mkpbench/harness/internal/job"
	"github.com/mkpbench/mkpbench/harness/internal/run"
	"github.com/mkpbench/mkpbench/harness/internal/store"
	"github.com/mkpbench/mkpbench/internal/lists"
)

var errInterrupted = errors.New("interrupted; the store was not checked to the end")

// Findings are what a verification found.
type Findings struct {
	Checked   int // solutions that were recomputed
	Replayed  int
	Failed    int // runs that left no solution
	Stale     int // runs credited with a solution that came after the deadline
	Wrong     []job.Job
	Disturbed []job.Job

	Unreplayable map[string]int // runs with a sound solution, by why they cannot be replayed

	// Changed are the methods whose code has probably changed under one revision: those
	// with a replay that differs, and those that share a plug-in with them.
	Changed []*job.Method
	// Suspect counts the solutions of those methods, apart from the Wrong ones.
	Suspect int
}

// Discard removes the wrong and the disturbed runs from the store at path, and all
// of the changed methods. It counts the disturbed runs of other methods.
func (f Findings) Discard(path string) (disturbed int, err error) {
	disturbed = lists.Count(f.Disturbed, func(j job.Job) bool { return !slices.Contains(f.Changed, j.Method) })
	return disturbed, store.With(path, func(runs *store.Store) error {
		return runs.Discard(slices.Concat(f.Wrong, f.Disturbed), f.Changed...)
	})
}

// A verification is one pass over a store.
type verification struct {
	Findings
	onWrong    func(job.Job, error)
	sampleSize int
	sample     []job.Record
	replayable int // the runs so far from which the sample is drawn
	methods    map[*job.Method]*storedMethod
}

// Store checks every run of the store at path, and replays up to sampleSize of
// them. It calls onWrong as soon as it finds a run wrong.
func Store(ctx context.Context, path string, sampleSize int, onWrong func(j job.Job, cause error)) (Findings, error) {
	runs, err := store.OpenReadOnly(path)
	if err != nil {
		return Findings{}, err
	}
	defer runs.Close()
	v := &verification{onWrong: onWrong, sampleSize: sampleSize, methods: map[*job.Method]*storedMethod{}}
	v.Unreplayable = map[string]int{}
	err = runs.Each(func(e store.Entry) error {
		v.check(e)
		return ctx.Err()
	})
	if ctx.Err() != nil {
		return Findings{}, errInterrupted
	}
	if err != nil {
		return Findings{}, err
	}
	for _, stored := range v.sample {
		if err := v.replay(ctx, stored); err != nil {
			return Findings{}, err
		}
	}
	v.findChanged()
	return v.Findings, nil
}

func (v *verification) check(e store.Entry) {
	if e.Failure != "" && e.Fault == nil {
		v.Failed++
		return
	}
	v.Checked++
	if e.Fault != nil {
		v.reject(e.Job, e.Fault)
		return
	}
	if e.Method.Stale(&e.Outcome) {
		v.Stale++
	}
	if e.Disturbance != job.Undisturbed {
		v.Disturbed = append(v.Disturbed, e.Job)
	}
	if v.methods[e.Method] == nil {
		v.methods[e.Method] = &storedMethod{obstacle: obstacleTo(e.Method)}
	}
	method := v.methods[e.Method]
	method.solutions++
	if method.obstacle == "" {
		v.offerToSample(e.Record)
	} else {
		v.Unreplayable[method.obstacle]++
	}
}

// offerToSample is reservoir sampling: each run has the same chance.
func (v *verification) offerToSample(r job.Record) {
	v.replayable++
	if len(v.sample) < v.sampleSize {
		v.sample = append(v.sample, r)
		return
	}
	k := rand.IntN(v.replayable)
	if k < v.sampleSize {
		v.sample[k] = r
	}
}

func (v *verification) replay(ctx context.Context, stored job.Record) error {
	again := run.One(ctx, stored.Job)
	switch {
	case ctx.Err() != nil:
		return errInterrupted
	case again.Failure != "": // which is no evidence against the stored run
		return fmt.Errorf("cannot replay the run on %s with seed %d: %s; --sample 0 checks without replays",
			stored.Problem.Name, stored.Seed, again.Failure)
	case !again.SameResult(&stored.Outcome):
		v.methods[stored.Method].differing++
		v.reject(stored.Job, fmt.Errorf("a replay gives another result (value %s)", stored.Problem.Instance.Format(again.Value)))
	}
	v.Replayed++
	return nil
}

func (v *verification) reject(j job.Job, cause error) {
	v.Wrong = append(v.Wrong, j)
	v.onWrong(j, cause)
}
