package cli

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/mkpbench/mkpbench/data"
	"github.com/mkpbench/mkpbench/harness/internal/job"
	"github.com/mkpbench/mkpbench/harness/internal/run"
	"github.com/mkpbench/mkpbench/harness/internal/spec"
	"github.com/mkpbench/mkpbench/solver"
)

type solveOptions struct {
	read      data.ReadOptions
	algorithm string
	chosen    bool // the user named the algorithm
	overrides []string
	seconds   string
	seed      int
	json      bool
}

func (a *app) solveCommand() *cobra.Command {
	o := solveOptions{seed: 1}
	c := &cobra.Command{
		Use:   "solve INSTANCE",
		Short: "Make one run and print its solution",
		Long: "Solve takes a Chu–Beasley instance, a file or a glob, and stores nothing. Several instances are\n" +
			"solved in turn; FILE/NAME picks one. The seed in a row of runs.csv repeats that run.\n\n" +
			"The default algorithm is a heuristic. --algorithm exact finds the best solution and proves it, or\n" +
			"stops after a minute. Ctrl-C prints the best solution so far.",
		Example: "  mkpbench solve cb.5.500/0\n  mkpbench solve items.csv --algorithm exact --seconds 10 --json\n" +
			"  mkpbench solve mknap1.txt/3 --set budget.iterations=100",
		Args: takes(1, math.MaxInt, "an instance, such as cb.5.500/0 or a file"),
		RunE: func(c *cobra.Command, args []string) error {
			o.chosen = c.Flags().Changed("algorithm")
			return a.solve(c.Context(), &o, args)
		},
	}
	c.Flags().StringVar(&o.algorithm, "algorithm", "db-scan-cs", "a `PRESET` from 'mkpbench list algorithms'")
	c.Flags().StringArrayVar(&o.overrides, "set", nil, "override a setting of the preset, as `NAME=VALUE`; may be repeated")
	textFlag(c, &o.seconds, "seconds", "N", solver.Number(0.001, 1e7),
		"search each instance for at most this long, in place of the preset's budget")
	c.Flags().BoolVar(&o.json, "json", false, "print a line of JSON for each instance")
	intFlag(c, &o.seed, "seed", 0, min(math.MaxUint32, math.MaxInt), "the run's seed")
	readFlags(c, &o.read)
	return c
}

const heuristicNotice = "This is one run of a heuristic, which can miss the best solution. --algorithm exact gives the best, with a proof."

func (a *app) solve(ctx context.Context, o *solveOptions, selectors []string) error {
	algorithm, err := o.resolve()
	if err != nil {
		return badInput(err)
	}
	instances, err := a.selectInstances(selectors, o.read)
	if err != nil {
		return err
	}
	readings := spec.Readings(instances)
	printLines(a.stderr, readings...)
	if len(readings) > 0 && !o.chosen && algorithm.Method.Settings["solver"] != "exact" {
		fmt.Fprintln(a.stderr, heuristicNotice)
	}
	for _, in := range instances {
		outcome := run.One(ctx, job.Job{Problem: in.Problem, Method: algorithm.Method, Seed: uint32(o.seed)})
		cancelled := outcome.Stop == solver.StopCancelled
		if outcome.Failure != "" && !cancelled {
			if ctx.Err() != nil {
				return errors.New("interrupted before there was a solution")
			}
			return fmt.Errorf("%s: %s", in.Name, outcome.Failure)
		}
		if err := a.printSolution(o, in, algorithm, outcome); err != nil {
			return err
		}
		if ctx.Err() != nil {
			return errors.New("interrupted; the solution above is the best so far")
		}
	}
	return nil
}

func (o *solveOptions) resolve() (spec.Algorithm, error) {
	if o.seconds == "" {
		return spec.ResolvePreset(o.algorithm, o.overrides)
	}
	const setting = "budget.seconds="
	if slices.ContainsFunc(o.overrides, func(override string) bool { return strings.HasPrefix(override, setting) }) {
		return spec.Algorithm{}, errors.New("--seconds and --set budget.seconds are the same setting: give only one")
	}
	return spec.ResolvePreset(o.algorithm, append(o.overrides, setting+o.seconds))
}

func (a *app) selectInstances(selectors []string, options data.ReadOptions) (all []spec.Instance, err error) {
	for _, selector := range selectors {
		instances, err := spec.SelectInstances(selector, options)
		if err != nil {
			return nil, badInput(err)
		}
		all = append(all, instances...)
	}
	printLines(a.stderr, spec.InstanceNotices(all)...)
	return all, nil
}
