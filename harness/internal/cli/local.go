package cli

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"runtime"
	"sync/atomic"

	"github.com/mkpbench/mkpbench/harness/internal/english"
	"github.com/mkpbench/mkpbench/harness/internal/job"
	"github.com/mkpbench/mkpbench/harness/internal/plan"
	"github.com/mkpbench/mkpbench/harness/internal/run"
	"github.com/mkpbench/mkpbench/harness/internal/spec"
	"github.com/mkpbench/mkpbench/harness/internal/store"
	"github.com/mkpbench/mkpbench/harness/internal/version"
	"github.com/mkpbench/mkpbench/internal/lists"
)

// runLocally makes the runs in this process, with progress.
func (a *app) runLocally(ctx context.Context, jobs []job.Job, workers int, save saver) error {
	if len(jobs) == 0 {
		return nil
	}
	r := a.newRecorder(len(jobs), save)
	err := run.All(ctx, jobs, workers, r.record)
	r.close(min(workers, len(jobs)))
	if errors.Is(err, context.Canceled) {
		return fmt.Errorf("interrupted: %d of %d runs were finished and are stored; the same command goes on from there", r.saved, len(jobs))
	}
	return err
}

type saver func(store.Origin, []job.Record) error

// A recorder saves the runs that this process makes, and shows their progress.
type recorder struct {
	*progress
	save             saver
	origin           store.Origin
	saved, disturbed int
}

func (a *app) newRecorder(total int, save saver) *recorder {
	return &recorder{progress: newProgress(a.stderr, total), save: save, origin: store.NewOrigin(version.Build())}
}

func (r *recorder) record(records []job.Record) error {
	if err := r.save(r.origin, records); err != nil {
		return err
	}
	r.saved += len(records)
	r.disturbed += lists.Count(records, func(r job.Record) bool { return r.Disturbance != job.Undisturbed })
	r.show(r.saved)
	return nil
}

func (r *recorder) close(workers int) {
	r.progress.close()
	if r.disturbed > 0 {
		fmt.Fprintf(r.w, "%s with a budget in seconds %s suspended or starved of CPU (%s at a time, on %s).\n",
			english.Count(r.disturbed, "run"), english.Agree(r.disturbed, "was", "were"),
			english.Count(workers, "run"), english.Count(runtime.NumCPU(), "CPU"))
	}
}

// runShard only reads the folder's main store, so shards can run side by side.
func (a *app) runShard(ctx context.Context, o *runOptions, specs []*spec.Spec) error {
	p, err := plan.Peek(specs, a.storePath())
	if err != nil {
		return err
	}
	path := filepath.Join(a.out, o.shard.FileName())
	fmt.Fprintln(a.stderr, p)
	if err := a.runIntoOwnStore(ctx, path, o.shard.Keep(p.Missing), o.jobs, new(atomic.Int64)); err != nil {
		return err
	}
	fmt.Fprintf(a.stdout, "Shard %d of %d is complete: %s\nOnce all are, `%s` combines them, and `mkpbench report` writes the reports.\n",
		o.shard.Index, o.shard.Count, path, a.nextCommand("merge"))
	return nil
}

// runIntoOwnStore does a shard's or a Slurm task's work: it makes those of the jobs
// that the store at path lacks. It counts the stored ones in done.
func (a *app) runIntoOwnStore(ctx context.Context, path string, jobs []job.Job, workers int, done *atomic.Int64) error {
	return store.With(path, func(runs *store.Store) error {
		missing, err := plan.Unfinished(jobs, runs)
		if err != nil {
			return err
		}
		done.Store(int64(len(jobs) - len(missing)))
		fmt.Fprintf(a.stderr, "This part has %s: %d stored, %d to compute\n", english.Count(len(jobs), "run"), done.Load(), len(missing))
		failed := 0
		err = a.runLocally(ctx, missing, workers, func(origin store.Origin, records []job.Record) error {
			if err := runs.Save(origin, records); err != nil {
				return err
			}
			for _, r := range records {
				if r.Failure == "" {
					continue
				}
				failed++
				if failed <= shownFaults {
					fmt.Fprintf(a.stderr, "%s, seed %d: %s\n", printable(r.Problem.Name), r.Seed, printable(r.Failure))
				}
			}
			done.Add(int64(len(records)))
			return nil
		})
		if err == nil && failed > 0 {
			return runsFailed(failed)
		}
		return err
	})
}
