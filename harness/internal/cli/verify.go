package cli

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/spf13/cobra"

	"github.com/mkpbench/mkpbench/harness/internal/english"
	"github.com/mkpbench/mkpbench/harness/internal/job"
	"github.com/mkpbench/mkpbench/harness/internal/store"
	"github.com/mkpbench/mkpbench/harness/internal/verify"
)

const shownFaults = 20

func (a *app) verifyCommand() *cobra.Command {
	var discard bool
	sampleSize := 20
	c := &cobra.Command{
		Use:   "verify",
		Short: "Recheck every stored solution, and replay a sample",
		Long: "Verify recomputes the feasibility and value of every stored solution, and makes a random sample of\n" +
			"the runs again, which must give the same results. It does not replay external solvers, budgets in\n" +
			"seconds, earlier revisions of a solver, or plug-ins that this program lacks.",
		Example: "  mkpbench verify\n  mkpbench verify --out results --sample 200",
		Args:    takes(0, 0, "no arguments"),
		RunE: func(c *cobra.Command, _ []string) error {
			path := a.storePath()
			found, err := a.verify(c.Context(), path, sampleSize)
			if err != nil {
				return err
			}
			if discard {
				return a.discard(path, found)
			}
			if len(found.Wrong) > 0 {
				return fmt.Errorf("%s: %d stored %s wrong; `mkpbench verify --discard` removes wrong runs, so that they are made again",
					path, len(found.Wrong), english.Agree(len(found.Wrong), "run is", "runs are"))
			}
			return nil
		},
	}
	a.outFlag(c)
	intFlag(c, &sampleSize, "sample", 0, math.MaxInt32, "runs to replay")
	c.Flags().BoolVar(&discard, "discard", false, "remove the runs that are wrong, suspended or starved of CPU, and all of a method whose replay differs")
	return c
}

func (a *app) discard(path string, found verify.Findings) error {
	unwanted := slices.Concat(found.Wrong, found.Disturbed)
	if len(unwanted) == 0 {
		return nil
	}
	if err := store.With(path, func(runs *store.Store) error { return runs.Discard(unwanted, found.Changed...) }); err != nil {
		return err
	}
	removed := english.Count(len(found.Wrong), "wrong run")
	if found.Suspect > 0 {
		removed += " and " + english.Count(found.Suspect, "other run") + " of the same code"
	}
	disturbed := slices.DeleteFunc(found.Disturbed, func(j job.Job) bool { return slices.Contains(found.Changed, j.Method) })
	if len(disturbed) > 0 {
		removed += " and " + english.Count(len(disturbed), "suspended or starved run")
	}
	fmt.Fprintf(a.stdout, "Removed %s. `mkpbench run` makes what is missing.\n", removed)
	return nil
}

func (a *app) verify(ctx context.Context, path string, sampleSize int) (verify.Findings, error) {
	if err := a.needStore(); err != nil {
		return verify.Findings{}, err
	}
	wrong := 0
	found, err := verify.Store(ctx, path, sampleSize, func(j job.Job, cause error) {
		wrong++
		if wrong <= shownFaults {
			fmt.Fprintln(a.stdout, printable(fmt.Sprintf("%s, seed %d, solver %s: %v", j.Problem.Name, j.Seed, j.Method.Revision, cause)))
		}
	})
	if errors.As(err, new(*verify.ReplayError)) {
		return found, fmt.Errorf("%s; --sample 0 checks without replays", printable(err.Error()))
	}
	if err == nil {
		a.showFindings(found)
	}
	return found, err
}

func (a *app) showFindings(found verify.Findings) {
	fmt.Fprintf(a.stdout, "Checked %s and replayed %s: %d wrong.\n",
		english.Count(found.Checked, "solution"), english.Count(found.Replayed, "run"), len(found.Wrong))
	if len(found.Changed) > 0 {
		fmt.Fprintln(a.stdout, "A replay differs, so the method's code has probably changed without a new Revision, or draws from another source than its Rand. "+
			"After an edit, raise its Revision, and `run` makes all its runs again.")
	}
	if found.Suspect > 0 {
		fmt.Fprintf(a.stdout, "That puts in doubt %s of the same code, which --discard also removes.\n", english.Count(found.Suspect, "other run"))
	}
	for _, obstacle := range slices.Sorted(maps.Keys(found.Unreplayable)) {
		fmt.Fprintf(a.stdout, "%s could not be replayed: %s.\n", english.Count(found.Unreplayable[obstacle], "run"), obstacle)
	}
	if found.Failed > 0 {
		fmt.Fprintf(a.stdout, "%s failed, and left no solution to check.\n", english.Count(found.Failed, "stored run"))
	}
	if found.Stale > 0 {
		fmt.Fprintf(a.stdout, "In %s, an earlier version counted a solution that arrived after the budget in seconds. "+
			"Reports leave such runs out, and `mkpbench run` makes them again.\n", english.Count(found.Stale, "stored run"))
	}
	disturbed := len(found.Disturbed)
	if disturbed > 0 {
		fmt.Fprintf(a.stdout, "%s %s suspended or starved of CPU; --discard removes such runs.\n",
			english.Count(disturbed, "stored run"), english.Agree(disturbed, "was", "were"))
	}
}
