// Package run makes runs on this machine, in parallel. It trusts no solver: each
// result is checked before it is passed on, and whatever goes wrong in one run
// fails that run alone.
package run

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"runtime/debug"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/mkpbench/mkpbench/harness/internal/job"
	"github.com/mkpbench/mkpbench/solver"
)

// saveEvery bounds the finished work that a crash can lose.
const saveEvery = 500 * time.Millisecond

// maxBatch bounds the records that wait to be saved.
const maxBatch = 4096

// All runs the jobs on so many workers, and passes the records to save in
// batches, from the calling goroutine. If ctx ends, it saves what is finished
// and returns ctx's error.
func All(ctx context.Context, jobs []job.Job, workers int, save func([]job.Record) error) error {
	working, stop := context.WithCancel(ctx)
	defer stop()
	records := make(chan job.Record, maxBatch)
	var next atomic.Int64
	var group sync.WaitGroup
	for range min(workers, len(jobs)) {
		group.Go(func() {
			for k := next.Add(1) - 1; k < int64(len(jobs)) && working.Err() == nil; k = next.Add(1) - 1 {
				// A run that was interrupted has not failed; it is just missing.
				if outcome := One(working, jobs[k]); outcome.Failure == "" || working.Err() == nil {
					records <- job.Record{Job: jobs[k], Outcome: outcome}
				}
			}
		})
	}
	go func() {
		group.Wait()
		close(records)
	}()

	ticker := time.NewTicker(saveEvery)
	defer ticker.Stop()
	var batch []job.Record
	var err error
	for open := true; open; {
		select {
		case record, received := <-records:
			if open = received; open {
				if batch = append(batch, record); len(batch) < maxBatch {
					continue
				}
			}
		case <-ticker.C:
			// After a slow save the next tick is due already, and a backlog waits.
			for range len(records) {
				batch = append(batch, <-records)
			}
		}
		if len(batch) > 0 && err == nil {
			if err = save(batch); err != nil {
				stop()
			}
		}
		batch = batch[:0]
	}
	if err != nil {
		return err
	}
	return ctx.Err()
}

// One makes one run and checks it.
func One(ctx context.Context, j job.Job) (outcome job.Outcome) {
	defer func() {
		if cause := recover(); cause != nil {
			outcome = job.Outcome{Failure: fmt.Sprintf("panic: %v\n%s", cause, panicSite())}
		}
	}()
	var err error
	if j.Method.Command != nil {
		outcome.Result, err = external(ctx, j)
	} else {
		outcome.Result, err = solver.Solve(ctx, j.Problem.Instance, j.Method.Settings, uint64(j.Seed))
	}
	if err == nil {
		err = outcome.Check(j.Problem.Instance)
	}
	if d := outcome.Diagnostics; err == nil && math.IsNaN(d.Clusters+d.OutlierShare+d.Probability) {
		err = errors.New("the binarizer gave a cluster count, outlier share or probability that is not a number")
	}
	if err != nil {
		return job.Outcome{Failure: cmp.Or(err.Error(), "the solver returned an empty error")}
	}
	return outcome
}

// panicSite returns the first frames below the panic.
func panicSite() string {
	_, below, _ := strings.Cut(string(debug.Stack()), "\npanic(")
	lines := strings.Split(below, "\n")
	return strings.Join(lines[min(2, len(lines)):min(8, len(lines))], "\n")
}
