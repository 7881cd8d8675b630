package cli

import (
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/mkpbench/mkpbench/harness/internal/job"
	"github.com/mkpbench/mkpbench/harness/internal/store"
)

// signalLag is how long after its children this process may get a scheduler's signal.
const signalLag = 500 * time.Millisecond

// runPart does a shard's or a Slurm task's work: it makes those of the jobs that
// its own store lacks. It tells progress how many of the jobs are done.
func (a *app) runPart(ctx context.Context, path string, jobs []job.Job, workers int, progress func(done int)) error {
	return withStore(path, func(runs *store.Store) error {
		missing, err := unfinished(jobs, runs)
		if err != nil {
			return err
		}
		done, failed := len(jobs)-len(missing), 0
		fmt.Fprintf(a.stderr, "This part has %d runs: %d stored, %d to compute\n", len(jobs), done, len(missing))
		progress(done)
		err = a.runLocally(ctx, missing, workers, func(origin store.Origin, records []job.Record) (int, error) {
			records = dropSignalled(ctx, records)
			if err := runs.Save(origin, records); err != nil {
				return 0, err
			}
			for _, r := range records {
				if r.Failure == "" {
					continue
				}
				if failed++; failed <= shownFaults {
					fmt.Fprintf(a.stderr, "%s, seed %d: %s\n", printable(r.Problem.Name), r.Seed, printable(r.Failure))
				}
			}
			done += len(records)
			progress(done)
			return len(records), nil
		})
		if err == nil && failed > 0 {
			return fmt.Errorf("%d runs failed; running again retries them", failed)
		}
		return err
	})
}

// dropSignalled drops external solvers' records if this process is being ended. A
// scheduler signals those solvers too, and one may then answer with the best it
// has so far, which is not the run that was asked for.
func dropSignalled(ctx context.Context, records []job.Record) []job.Record {
	external := func(r job.Record) bool { return r.Method.Command != nil }
	if !slices.ContainsFunc(records, external) {
		return records
	}
	select {
	case <-ctx.Done():
		return slices.DeleteFunc(records, external)
	case <-time.After(signalLag):
		return records
	}
}

func unfinished(jobs []job.Job, runs *store.Store) ([]job.Job, error) {
	var missing []job.Job
	finished := map[*job.Method]map[store.Key]bool{}
	for _, j := range jobs {
		keys, known := finished[j.Method]
		if !known {
			var err error
			if keys, err = runs.Finished(j.Method); err != nil {
				return nil, err
			}
			finished[j.Method] = keys
		}
		if !keys[store.Key{Digest: j.Problem.Digest, Seed: j.Seed}] {
			missing = append(missing, j)
		}
	}
	return missing, nil
}
