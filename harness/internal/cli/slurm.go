package cli

import (
	"context"
	"fmt"
	"strconv"
	"sync/atomic"

	"github.com/spf13/cobra"

	"github.com/mkpbench/mkpbench/harness/internal/document"
	"github.com/mkpbench/mkpbench/harness/internal/english"
	"github.com/mkpbench/mkpbench/harness/internal/slurm"
	"github.com/mkpbench/mkpbench/harness/internal/store"
	"github.com/mkpbench/mkpbench/internal/lists"
)

func (a *app) slurmCommand() *cobra.Command {
	c := &cobra.Command{
		Use: "slurm", Short: "Watch, cancel or gather what --executor slurm submitted", Args: cobra.NoArgs,
		Example: "  mkpbench run my.yaml --executor slurm --detach\n" +
			"  mkpbench slurm status\n" +
			"  mkpbench slurm gather && mkpbench report my.yaml",
		RunE: func(c *cobra.Command, _ []string) error { return c.Help() },
	}
	c.AddCommand(
		a.batchCommand("status", "Show each batch's runs and tasks", a.showBatches),
		a.batchCommand("cancel", "Cancel the folder's tasks; their finished runs can still be gathered", a.cancelBatches),
		a.batchCommand("gather", "Verify and merge the stores of the tasks that have ended", a.gatherBatches),
		a.taskCommand(),
	)
	return c
}

// batchCommand works on the output folder's batches. It needs Slurm only if any is ungathered.
func (a *app) batchCommand(name, short string, work func(context.Context, slurm.Cluster, []*slurm.Batch) error) *cobra.Command {
	c := &cobra.Command{
		Use: name, Short: short, Example: "  mkpbench slurm " + name + " --out results", Args: takes(0, 0, "no arguments"),
		RunE: func(c *cobra.Command, _ []string) error {
			batches, err := slurm.Batches(a.out)
			if err != nil {
				return err
			}
			if len(batches) == 0 {
				return fmt.Errorf("nothing was submitted to Slurm from %s; --out names the folder", a.out)
			}
			var cluster slurm.Cluster
			if len(slurm.Ungathered(batches)) > 0 {
				if cluster, err = slurm.Connect(c.Context()); err != nil {
					return err
				}
			}
			return work(c.Context(), cluster, batches)
		},
	}
	a.outFlag(c)
	return c
}

func (a *app) showBatches(ctx context.Context, cluster slurm.Cluster, batches []*slurm.Batch) error {
	q, err := cluster.ReadQueue(ctx, batches)
	if err != nil {
		return err
	}
	t := document.NewTable("", "Batch", "#Job", "#Runs", "#Done", "Tasks")
	for _, b := range batches {
		tasks := q.Of(b)
		states := tasks.String()
		if b.Gathered {
			tasks = b.Queue(slurm.Forgotten)
			states = fmt.Sprint(b.Tasks, " gathered")
		}
		done, _ := tasks.Progress()
		t.Add(b.Name(), b.JobID, strconv.Itoa(b.Runs), strconv.Itoa(done), states)
	}
	if err := document.Terminal(a.stdout, t); err != nil {
		return err
	}
	a.noteEndedEarly(q.EndedEarly())
	a.noteUnaccounted(q)
	return nil
}

func (a *app) cancelBatches(ctx context.Context, cluster slurm.Cluster, batches []*slurm.Batch) error {
	cancelled, abandoned, err := cluster.Cancel(ctx, batches)
	if err != nil {
		return err
	}
	if abandoned > 0 {
		fmt.Fprintf(a.stdout, "Gave up %s that Slurm does not list. Any runs that still come will be gathered.\n", english.Count(abandoned, "task"))
	}
	fmt.Fprintf(a.stdout, "Cancelled %s. `%s` collects the finished runs.\n",
		english.Count(cancelled, "task"), a.nextCommand("slurm", "gather"))
	return nil
}

// gatherBatches reads gathered batches again too, which can rebuild a lost store.
func (a *app) gatherBatches(ctx context.Context, cluster slurm.Cluster, batches []*slurm.Batch) error {
	return store.With(a.storePath(), func(runs *store.Store) error {
		for _, b := range batches {
			b.Reread()
		}
		g, err := cluster.Gather(ctx, batches, runs)
		if err != nil {
			return err
		}
		a.noteEndedEarly(g.EndedEarly)
		a.noteUnaccounted(g.Tasks)
		active := lists.Keep(g.Tasks.Active(), func(s slurm.Status) bool { return s.State != slurm.Unknown && s.State != slurm.Late })
		if len(active) > 0 {
			fmt.Fprintf(a.stdout, "%s %s not ended, and can be gathered later: %s.\n",
				english.Count(len(active), "task"), english.Agree(len(active), "has", "have"), active)
		}
		return a.showMerged(a.stdout, g.Merged)
	})
}

// taskCommand is what a batch's script runs.
func (a *app) taskCommand() *cobra.Command {
	workers := 1
	c := &cobra.Command{
		Use: "task BATCH INDEX", Short: "Make one task's runs", Hidden: true, Args: takes(2, 2, "a batch's folder and a task's index"),
		RunE: func(c *cobra.Command, args []string) error {
			index, err := strconv.Atoi(args[1])
			if err != nil {
				return badInputf("%q is not a task's index", args[1])
			}
			b, err := slurm.OpenBatch(args[0])
			if err != nil {
				return badInput(err)
			}
			return a.runTask(c.Context(), slurm.Task{Batch: b, Index: index}, workers)
		},
	}
	intFlag(c, &workers, "jobs", 1, 4096, "runs at a time")
	return c
}

func (a *app) runTask(ctx context.Context, t slurm.Task, workers int) error {
	jobs, err := t.Jobs()
	if err != nil {
		return err
	}
	var done atomic.Int64
	stop := t.Publish(&done)
	defer stop()
	return a.runIntoOwnStore(ctx, t.StorePath(), jobs, workers, &done)
}
