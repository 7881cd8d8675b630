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
		RunE:    func(c *cobra.Command, _ []string) error { return a.verify(c.Context(), sampleSize, discard) },
	}
	a.outFlag(c)
	intFlag(c, &sampleSize, "sample", 0, math.MaxInt32, "runs to replay")
	c.Flags().BoolVar(&discard, "discard", false, "remove the runs that are wrong, suspended or starved of CPU, and all of a method whose replay differs")
	return c
}

func (a *app) verify(ctx context.Context, sampleSize int, discard bool) error {
	if err := a.needStore(); err != nil {
		return err
	}
	wrong := 0
	found, err := verify.Store(ctx, a.storePath(), sampleSize, func(j job.Job, cause error) {
		wrong++
		if wrong <= shownFaults {
			printLines(a.stdout, fmt.Sprintf("%s, seed %d, solver %s: %v", j.Problem.Name, j.Seed, j.Method.Revision, cause))
		}
	})
	if err != nil {
		return errors.New(printable(err.Error())) // it may quote a solver
	}
	a.showFindings(found)
	switch {
	case discard && wrong+len(found.Disturbed) > 0:
		return a.discard(found)
	case wrong > 0:
		return fmt.Errorf("%s: %d stored %s wrong; `mkpbench verify --discard` removes wrong runs, so that they are made again",
			a.storePath(), wrong, english.Agree(wrong, "run is", "runs are"))
	}
	return nil
}

func (a *app) discard(found verify.Findings) error {
	disturbed, err := found.Discard(a.storePath())
	if err != nil {
		return err
	}
	removed := english.Count(len(found.Wrong), "wrong run")
	if found.Suspect > 0 {
		removed += " and " + english.Count(found.Suspect, "other run") + " of the same code"
	}
	if disturbed > 0 {
		removed += " and " + english.Count(disturbed, "suspended or starved run")
	}
	fmt.Fprintf(a.stdout, "Removed %s. `mkpbench run` makes what is missing.\n", removed)
	return nil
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
