package cli

import (
	"fmt"
	"runtime"

	"github.com/spf13/cobra"

	"github.com/mkpbench/mkpbench/harness/internal/plan"
	"github.com/mkpbench/mkpbench/harness/internal/spec"
	"github.com/mkpbench/mkpbench/harness/internal/store"
)

type runOptions struct {
	specOptions
	jobs     int
	executor string
	shard    plan.Shard
	slurm    slurmOptions
}

func (a *app) runFlags(c *cobra.Command, o *runOptions) {
	a.specFlags(c, &o.specOptions)
	o.jobs = runtime.GOMAXPROCS(0)
	o.executor = "local"
	intFlag(c, &o.jobs, "jobs", 1, 4096, "runs at a time; on Slurm, in each task, and as many as it has CPUs unless given")
	choiceFlag(c, &o.executor, "executor", []string{"local", "slurm"}, "where the runs are made")
	formatFlag(c, &o.formats, spec.Formats)
	shardFlag(c, &o.shard)
	o.slurm.addFlags(c)
}

// check refuses flags that do not go together.
func (o *runOptions) check(c *cobra.Command) error {
	if o.executor != "slurm" {
		return o.slurm.refuse(c)
	}
	if o.shard.Count > 0 {
		return badInputf("--shard is for machines without Slurm; --executor slurm divides the runs itself")
	}
	if c.Flags().Changed("jobs") { // the default is this host's CPUs, not a node's
		o.slurm.Workers = o.jobs
	}
	return nil
}

func (a *app) reproduceCommand() *cobra.Command {
	var o runOptions
	c := &cobra.Command{
		Use:   "reproduce",
		Short: "Reproduce the paper: every table, figure and verdict",
		Long: "Reproduce runs the experiments of García et al. 2020 and writes their reports.\n" +
			"Runs that are stored already are not made again.",
		Example: "  mkpbench reproduce\n  mkpbench reproduce --runs 1 --out quick",
		Args:    takes(0, 0, "no arguments"),
		RunE: func(c *cobra.Command, _ []string) error {
			return a.run(c, &o, spec.Paper(), spec.LoadShipped)
		},
	}
	a.runFlags(c, &o)
	return c
}

func (a *app) runCommand() *cobra.Command {
	var o runOptions
	c := &cobra.Command{
		Use:   "run SPEC...",
		Short: "Run experiments and write their reports",
		Long: "Run makes the runs that the store lacks, retries those that failed, and writes a report for\n" +
			"each spec. A spec is a YAML file or the name of a shipped experiment. Ctrl-C keeps what is finished.",
		Example: "  mkpbench run my.yaml\n  mkpbench run table3 table4 --runs 30 --format html,latex\n" +
			"  mkpbench run table2-grid --executor slurm --partition long --time 4:00:00\n  mkpbench run my.yaml --shard 1/4",
		Args: takesSpecs,
		RunE: func(c *cobra.Command, args []string) error { return a.run(c, &o, args, spec.Load) },
	}
	a.runFlags(c, &o)
	return c
}

func (a *app) run(c *cobra.Command, o *runOptions, sources []string, load func(string, int) (*spec.Spec, error)) error {
	if err := o.check(c); err != nil {
		return err
	}
	specs, err := a.loadSpecs(&o.specOptions, sources, load)
	if err != nil {
		return err
	}
	if err := o.refuseDividedRaces(specs); err != nil {
		return err
	}
	ctx := c.Context()
	switch {
	case o.slurm.dryRun:
		return a.printScript(ctx, o, specs)
	case o.executor == "slurm":
		return a.runOnSlurm(ctx, o, specs)
	case o.shard.Count > 0:
		return a.runShard(ctx, o, specs)
	}
	return store.With(a.storePath(), func(runs *store.Store) error {
		if err := a.runRaces(ctx, specs, runs, o.jobs); err != nil {
			return err
		}
		p, err := plan.New(specs, runs)
		if err != nil {
			return err
		}
		fmt.Fprintln(a.stderr, p)
		if len(p.Missing) > 0 {
			a.noteUngathered()
		}
		if err := a.runLocally(ctx, p.Missing, o.jobs, runs.Save); err != nil {
			return err
		}
		return a.writeReports(ctx, &o.specOptions, specs, runs)
	})
}
