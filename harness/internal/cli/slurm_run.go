package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/mkpbench/mkpbench/harness/internal/english"
	"github.com/mkpbench/mkpbench/harness/internal/plan"
	"github.com/mkpbench/mkpbench/harness/internal/slurm"
	"github.com/mkpbench/mkpbench/harness/internal/spec"
	"github.com/mkpbench/mkpbench/harness/internal/store"
	"github.com/mkpbench/mkpbench/internal/lists"
)

// shownTasks is how many tasks a note names.
const shownTasks = 5

// A slurmRun is one run of specs with --executor slurm.
type slurmRun struct {
	*app
	options   slurm.Options
	cluster   slurm.Cluster
	errFaults error // a fault in one task's store must not stop the rest, so it is returned last
}

// runOnSlurm submits once only, so a cancel is final.
func (a *app) runOnSlurm(ctx context.Context, o *runOptions, specs []*spec.Spec) error {
	cluster, err := slurm.Connect(ctx)
	if err != nil {
		return err
	}
	r := &slurmRun{app: a, options: o.slurm.Options, cluster: cluster}
	return store.With(a.storePath(), func(runs *store.Store) error {
		awaited, err := r.submit(ctx, specs, runs)
		if err != nil {
			return err
		}
		if len(awaited) > 0 {
			if o.slurm.detach {
				fmt.Fprintln(a.stdout, a.howToGoOn())
				return r.errFaults
			}
			if err := a.await(ctx, cluster, awaited); err != nil {
				return fmt.Errorf("%w; the tasks go on.\n%s", err, a.howToGoOn())
			}
			if _, err := r.gather(ctx, runs); err != nil {
				return err
			}
		}
		return errors.Join(a.writeReports(ctx, &o.specOptions, specs, runs), r.errFaults)
	})
}

// submit returns the tasks, old and new, that have the specs' missing runs.
func (r *slurmRun) submit(ctx context.Context, specs []*spec.Spec, runs *store.Store) (slurm.Queue, error) {
	q, err := r.gather(ctx, runs)
	if err != nil {
		return nil, err
	}
	p, err := plan.New(specs, runs)
	if err != nil {
		return nil, err
	}
	s, err := r.prepare(p, q)
	if err != nil {
		return nil, err
	}
	if s.Batch != nil {
		if err := s.Submit(ctx, r.stderr); err != nil {
			return nil, err
		}
		fmt.Fprintf(r.stderr, "Submitted job %s: %s, in %s\n", cmp.Or(s.Batch.JobID, "of unknown id"), sizeOf(s.Batch), s.Batch.Dir)
	}
	return s.Awaited, nil
}

func (r *slurmRun) gather(ctx context.Context, runs *store.Store) (slurm.Queue, error) {
	batches, err := slurm.Batches(r.out)
	if err != nil {
		return nil, err
	}
	g, err := r.cluster.Gather(ctx, batches, runs)
	if err != nil {
		return nil, err
	}
	if g.Read+len(g.Faults) > 0 {
		r.errFaults = cmp.Or(r.showMerged(r.stderr, g.Merged), r.errFaults)
	}
	r.noteEndedEarly(g.EndedEarly)
	r.noteUnaccounted(g.Tasks)
	return g.Tasks, nil
}

func (r *slurmRun) prepare(p *plan.Plan, q slurm.Queue) (*slurm.Submission, error) {
	fmt.Fprintln(r.stderr, p)
	s, err := r.cluster.Prepare(r.out, p.Missing, q, r.options)
	if err == nil && s.Queued > 0 {
		fmt.Fprintf(r.stderr, "%d of these are queued already, and are not submitted again.\n", s.Queued)
	}
	return s, err
}

func sizeOf(b *slurm.Batch) string {
	return english.Count(b.Runs, "run") + " in " + english.Count(b.Tasks, "task")
}

func (a *app) await(ctx context.Context, cluster slurm.Cluster, tasks slurm.Queue) error {
	// Only the runs made from now on tell how long the rest will take.
	before, total := tasks.Progress()
	progress := newProgress(a.stderr, max(total-before, 1))
	defer progress.close()
	shown := ""
	err := cluster.Wait(ctx, tasks, func(now slurm.Queue, err error) {
		active := now.Active()
		news := ""
		if err != nil {
			news = fmt.Sprint("Will ask again: ", err)
		} else if len(active) > 0 && len(active.In(slurm.Pending)) == len(active) {
			news = "Waiting for Slurm: " + active.String()
		}
		if news != "" && news != shown {
			progress.close()
			fmt.Fprintln(a.stderr, news)
			shown = news
		}
		done, _ := now.Progress()
		progress.show(max(done-before, 0))
	})
	if errors.Is(err, context.Canceled) {
		return errors.New("detached")
	}
	return err
}

func (a *app) howToGoOn() string {
	return fmt.Sprintf("To wait and write the reports, repeat the command, without --detach. Or use:\n  %s\n  %s\n  %s",
		a.nextCommand("slurm", "status"), a.nextCommand("slurm", "gather"), a.nextCommand("slurm", "cancel"))
}

// noteEndedEarly says where to read why tasks ended with runs left.
func (a *app) noteEndedEarly(short slurm.Queue) {
	if len(short) == 0 {
		return
	}
	fmt.Fprintf(a.stderr, "%s ended early: %s. Running with --executor slurm submits what is left.\n",
		english.Count(len(short), "task"), short)
	logged := lists.Keep(short, slurm.Status.Began)
	for _, s := range lists.AtMost(logged, shownTasks) {
		fmt.Fprintf(a.stderr, "  %d of %s: %s\n", s.Done(), english.Count(s.Size(), "run"), s.LogPath())
	}
}

// noteUnaccounted tells of the tasks whose state or store cannot be seen from here.
func (a *app) noteUnaccounted(q slurm.Queue) {
	unknown := q.In(slurm.Unknown)
	for _, b := range unknown.Batches() {
		fmt.Fprintf(a.stderr, "The state of %s in %s is unknown: Slurm does not list the job, but it may be hidden from you, or still on its way. "+
			"Its runs are not submitted again. Ask later, or give it up with `%s`.\n",
			english.Count(len(unknown.Of(b)), "task"), b.Dir, a.nextCommand("slurm", "cancel"))
	}
	a.noteMissingStores(q.In(slurm.Late), "A network disk can be late; repeat the command in a minute or two to gather them.")
	a.noteMissingStores(q.In(slurm.Lost), "They are gathered if they appear; until then, --executor slurm submits those that are needed again.")
}

func (a *app) noteMissingStores(tasks slurm.Queue, advice string) {
	if len(tasks) == 0 {
		return
	}
	fmt.Fprintf(a.stderr, "Runs of %s that ended are missing, as a store is not there yet or not whole. %s\n", english.Count(len(tasks), "task"), advice)
	for _, s := range lists.AtMost(tasks, shownTasks) {
		fmt.Fprintf(a.stderr, "  %s\n", s.StorePath())
	}
}

// noteUngathered warns a local run that it may repeat the cluster's work.
func (a *app) noteUngathered() {
	batches, _ := slurm.Batches(a.out)
	if len(slurm.Ungathered(batches)) > 0 {
		fmt.Fprintf(a.stderr, "Slurm may have made some of these; `%s` collects them.\n", a.nextCommand("slurm", "gather"))
	}
}

// printScript needs no Slurm, but asks it if it is there.
func (a *app) printScript(ctx context.Context, o *runOptions, specs []*spec.Spec) error {
	p, err := plan.Peek(specs, a.storePath())
	if err != nil {
		return err
	}
	var q slurm.Queue
	cluster, errConnect := slurm.Connect(ctx)
	if errConnect != nil {
		cluster = slurm.DefaultCluster
		fmt.Fprintf(a.stderr, "Slurm does not answer here, so MaxArraySize is taken to be %d.\n", cluster.MaxTasks)
	} else {
		batches, err := slurm.Batches(a.out)
		if err != nil {
			return err
		}
		if q, err = cluster.ReadSettledQueue(ctx, batches); err != nil {
			return err
		}
	}
	r := &slurmRun{app: a, options: o.slurm.Options, cluster: cluster}
	s, err := r.prepare(p, q)
	if err != nil {
		return err
	}
	if s.Batch == nil {
		fmt.Fprintln(a.stderr, "There is nothing to submit.")
		return nil
	}
	a.noteUngathered()
	fmt.Fprintf(a.stderr, "Would submit %s:\n", sizeOf(s.Batch))
	_, err = fmt.Fprint(a.stdout, s.Batch.Script(r.options))
	return err
}
