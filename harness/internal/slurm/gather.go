package slurm

import (
	"context"
	"errors"
	"io/fs"
	"os"

	"github.com/mkpbench/mkpbench/harness/internal/job"
	"github.com/mkpbench/mkpbench/harness/internal/store"
)

// Gather merges the stores of the tasks that have ended, and marks as gathered
// each batch that has no others. The queue must hold its batches whole.
func (q Queue) Gather(ctx context.Context, into *store.Store) (store.Merged, error) {
	var paths []string
	for _, s := range q {
		// A task that never began has no store.
		if _, err := os.Stat(s.StorePath()); s.State.Ended() && !errors.Is(err, fs.ErrNotExist) {
			paths = append(paths, s.StorePath())
		}
	}
	merged, err := into.Merge(ctx, paths...)
	for _, b := range q.Batches() {
		if err == nil && !b.Gathered && len(q.Of(b).Active()) == 0 {
			err = b.markGathered()
		}
	}
	return merged, err
}

// markGathered removes the large files that only tasks need. Stores and logs stay.
func (b *Batch) markGathered() error {
	b.Gathered = true
	if err := b.saveManifest(); err != nil {
		return err
	}
	for _, name := range []string{programFile, catalogFile, runsFile} {
		_ = os.Remove(b.path(name))
	}
	return nil
}

// Subtract returns the jobs that no active task has, and the tasks that have the rest.
func (q Queue) Subtract(jobs []job.Job) (rest []job.Job, holders Queue, err error) {
	active := q.Active()
	if len(active) == 0 {
		return jobs, nil, nil
	}
	keys := runKeys{map[*job.Method]int32{}, map[string]int32{}, map[job.Digest]int32{}}
	unclaimed := make(map[runKey]bool, len(jobs))
	for _, j := range jobs {
		unclaimed[keys.of(j)] = true
	}
	for _, b := range active.Batches() {
		plan, err := b.thaw()
		if err != nil {
			return nil, nil, err
		}
		for _, s := range active.Of(b) {
			queued, err := plan.jobs(s.Task)
			if err != nil {
				return nil, nil, err
			}
			before := len(unclaimed)
			for _, j := range queued {
				delete(unclaimed, keys.of(j))
			}
			if len(unclaimed) < before {
				holders = append(holders, s)
			}
		}
	}
	for _, j := range jobs {
		if unclaimed[keys.of(j)] {
			rest = append(rest, j)
		}
	}
	return rest, holders, nil
}

// A runKey is a run's key, small enough to hold millions of.
type runKey struct {
	method, problem int32
	seed            uint32
}

// runKeys numbers methods and problems by their content.
type runKeys struct {
	seen     map[*job.Method]int32
	methods  map[string]int32
	problems map[job.Digest]int32
}

func (k runKeys) of(j job.Job) runKey {
	method, known := k.seen[j.Method]
	if !known {
		method = number(k.methods, j.Method.Key())
		k.seen[j.Method] = method
	}
	return runKey{method, number(k.problems, j.Problem.Digest), j.Seed}
}

func number[K comparable](numbers map[K]int32, key K) int32 {
	n, known := numbers[key]
	if !known {
		n = int32(len(numbers))
		numbers[key] = n
	}
	return n
}
