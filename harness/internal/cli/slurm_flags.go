package cli

import (
	"math"

	"github.com/spf13/cobra"

	"github.com/mkpbench/mkpbench/harness/internal/slurm"
)

// slurmOptions are the flags that need --executor slurm.
type slurmOptions struct {
	slurm.Options
	detach, dryRun bool
	names          []string
}

func (o *slurmOptions) addFlags(c *cobra.Command) {
	named := func(name string) string {
		o.names = append(o.names, name)
		return name
	}
	textFlag(c, &o.Partition, named("partition"), "NAME", slurm.ParseWord, "Slurm: the partition")
	textFlag(c, &o.Account, named("account"), "NAME", slurm.ParseWord, "Slurm: the account to charge")
	textFlag(c, &o.Time, named("time"), "LIMIT", slurm.ParseWord, "Slurm: each task's time limit, such as 30 (minutes) or 4:00:00")
	intFlag(c, &o.CPUs, named("cpus-per-task"), 1, 4096, "Slurm: each task's CPUs (default 1, or --jobs)")
	intFlag(c, &o.Throttle, named("throttle"), 1, math.MaxInt32, "Slurm: the most tasks that run at a time")
	intFlag(c, &o.RunsPerTask, named("runs-per-task"), 1, math.MaxInt32,
		"Slurm: each task's runs; more if the array would be too large (default 100 a CPU)")
	c.Flags().Var(&checkedFlag{"OPTION", "", slurm.ParseExtra, func(text string) { o.Extra = append(o.Extra, text) }},
		named("sbatch-option"), "Slurm: another option for sbatch, such as --mem=2G; may be repeated")
	c.Flags().BoolVar(&o.detach, named("detach"), false, "Slurm: submit, and do not wait")
	c.Flags().BoolVar(&o.dryRun, named("dry-run"), false, "Slurm: print the script; submit and store nothing")
}

// refuse returns an error if any of the flags was given.
func (o *slurmOptions) refuse(c *cobra.Command) error {
	for _, name := range o.names {
		if c.Flags().Changed(name) {
			return badInputf("--%s needs --executor slurm", name)
		}
	}
	return nil
}
