package cli

import (
	"context"
	"errors"
	"fmt"

	"github.com/mkpbench/mkpbench/harness/internal/english"
	"github.com/mkpbench/mkpbench/harness/internal/job"
	"github.com/mkpbench/mkpbench/harness/internal/race"
	"github.com/mkpbench/mkpbench/harness/internal/run"
	"github.com/mkpbench/mkpbench/harness/internal/spec"
	"github.com/mkpbench/mkpbench/harness/internal/store"
)

// refuseDividedRaces refuses the ways to run that need every run to be known beforehand.
func (o *runOptions) refuseDividedRaces(specs []*spec.Spec) error {
	if o.executor != "slurm" && o.shard.Count == 0 {
		return nil
	}
	for _, s := range specs {
		if len(s.Races) > 0 {
			return badInputf("%s: a race cannot be divided by --shard or --executor slurm, since each step depends on the one before. "+
				"Run it on one machine or node, where it uses every CPU; the chosen.yaml that it writes can be divided", s.Source)
		}
	}
	return nil
}

// runRaces leaves the specs with their winners in place.
func (a *app) runRaces(ctx context.Context, specs []*spec.Spec, runs *store.Store, workers int) error {
	for _, s := range specs {
		for _, r := range s.Races {
			if err := a.runRace(ctx, s, r, runs, workers); err != nil {
				return err
			}
		}
	}
	return nil
}

func (a *app) runRace(ctx context.Context, s *spec.Spec, r spec.Race, runs *store.Store, workers int) error {
	fmt.Fprintln(a.stderr, describeRace(r))
	var newRuns *recorder
	result, err := race.Decide(s, r, runs, func(jobs []job.Job, reached int) error {
		if newRuns == nil { // only the runs made from now on tell how long the rest will take
			newRuns = a.newRecorder(r.MaxRuns-reached, runs.Save)
		}
		return run.All(ctx, jobs, workers, newRuns.record)
	})
	made := 0
	if newRuns != nil {
		newRuns.close(workers)
		made = newRuns.saved
	}
	if errors.Is(err, context.Canceled) {
		return fmt.Errorf("interrupted: %d more of the race's runs were finished and are stored; the same command goes on from there", made)
	}
	if err == nil {
		fmt.Fprintf(a.stderr, "The race used %d runs: %d stored, %d computed\n", result.Spent, result.Spent-made, made)
	}
	return err
}

func describeRace(r spec.Race) string {
	return fmt.Sprintf("Race of %s: %s settings, in at most %d runs on %s", printable(r.Name), r.Size(), r.MaxRuns, english.Count(len(r.Instances), "instance"))
}

// raceState says how far the store takes a race.
func raceState(r *race.Result) string {
	switch {
	case !r.Finished:
		return fmt.Sprintf("It is not finished: %d runs are stored. These runs and the winner's are not counted below.", r.Spent)
	case r.Winner() == nil:
		return "Every setting in it had a run that failed."
	}
	return fmt.Sprintf("It is finished, after %d runs, and chose %s.", r.Spent, printable(r.Winner().Name))
}
