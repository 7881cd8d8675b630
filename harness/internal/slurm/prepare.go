package slurm

import (
	"unique"

	"github.com/mkpbench/mkpbench/harness/internal/job"
	"github.com/mkpbench/mkpbench/internal/lists"
)

// A Submission is what it takes to have some runs made, given what is queued.
type Submission struct {
	Batch   *Batch // for the runs that are not queued; nil if all are
	Queued  int    // the other runs
	Awaited Queue  // the tasks, old and new, that have the runs

	cluster Cluster
	options Options
	jobs    []job.Job // the batch's
}

// Prepare lays out a batch in the output folder for those of the jobs that no active
// task has. It writes nothing.
func (c Cluster) Prepare(out string, jobs []job.Job, q Queue, o Options) (*Submission, error) {
	rest, holders, err := q.subtract(jobs)
	if err != nil {
		return nil, err
	}
	s := &Submission{Queued: len(jobs) - len(rest), Awaited: holders, cluster: c, options: o, jobs: rest}
	if len(rest) == 0 {
		return s, nil
	}
	s.Batch, err = newBatch(out, len(rest), o, c)
	if err != nil {
		return nil, err
	}
	s.Awaited = append(s.Awaited, s.Batch.Queue(Pending)...)
	return s, nil
}

// subtract returns the jobs that no active task has, and the tasks that have the rest.
func (q Queue) subtract(jobs []job.Job) (rest []job.Job, holders Queue, err error) {
	active := q.Active()
	if len(active) == 0 {
		return jobs, nil, nil
	}
	keys := methodKeys{}
	unclaimed := make(map[runKey]bool, len(jobs))
	for _, j := range jobs {
		unclaimed[keys.runKey(j)] = true
	}
	for _, b := range active.Batches() {
		thawed, err := b.thaw()
		if err != nil {
			return nil, nil, err
		}
		for _, s := range active.Of(b) {
			queued, err := thawed.jobs(s.Task)
			if err != nil {
				return nil, nil, err
			}
			before := len(unclaimed)
			for _, j := range queued {
				delete(unclaimed, keys.runKey(j))
			}
			if len(unclaimed) < before {
				holders = append(holders, s)
			}
		}
	}
	rest = lists.Keep(jobs, func(j job.Job) bool { return unclaimed[keys.runKey(j)] })
	return rest, holders, nil
}

// A runKey is a run's key, small enough to hold millions of.
type runKey struct {
	method  unique.Handle[string]
	problem unique.Handle[job.Digest]
	seed    uint32
}

// methodKeys spares encoding a method again for each of its runs.
type methodKeys map[*job.Method]unique.Handle[string]

func (keys methodKeys) runKey(j job.Job) runKey {
	if _, known := keys[j.Method]; !known {
		keys[j.Method] = unique.Make(j.Method.Key())
	}
	return runKey{keys[j.Method], unique.Make(j.Problem.Digest), j.Seed}
}
