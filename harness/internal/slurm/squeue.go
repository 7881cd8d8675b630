package slurm

import (
	"context"
	"fmt"
	"io"
	"os"
	"strconv"
	"strings"
	"time"

	"github.com/mkpbench/mkpbench/harness/internal/store"
)

// maxDelay is how long a job may take to show in the queue, or a file on another
// host. NFS usually caches a folder for a minute at most.
const maxDelay = 2 * time.Minute

// ReadQueue asks Slurm about the batches that are not yet gathered.
func (c Cluster) ReadQueue(ctx context.Context, batches []*Batch) (Queue, error) {
	var q Queue
	for _, b := range Ungathered(batches) {
		tasks, err := c.readBatchQueue(ctx, b)
		if err != nil && b.Cluster != c.Name {
			return nil, fmt.Errorf("%s was submitted to cluster %s, and this is %s; gather it there first: %w", b.Dir, b.Cluster, c.Name, err)
		}
		if err != nil {
			return nil, err
		}
		q = append(q, tasks...)
	}
	return q, nil
}

func (c Cluster) readBatchQueue(ctx context.Context, b *Batch) (Queue, error) {
	if !b.hasJobID() {
		if err := c.findJob(ctx, b); err != nil {
			return nil, err
		}
	}
	if !b.hasJobID() {
		return b.Queue(Unknown).settleUnlisted(c.showsJobOf(b) && b.age() > maxDelay), nil
	}
	listing, err := c.callAbout(ctx, b, "squeue", "--noheader", "--all", "--array", "--states=all", "--format=%F|%K|%T|%r|%j %Z", "--jobs="+b.JobID)
	if err != nil && strings.Contains(err.Error(), "Invalid job id") {
		return b.Queue(Unknown).settleUnlisted(c.showsJobOf(b)), nil
	}
	if err != nil {
		return nil, err
	}
	// An empty answer says nothing, and an id can come to mean another job. The
	// batch's name ends the job's working folder, which outlasts a rename.
	if !strings.Contains(listing, b.Name()) {
		return b.Queue(Unknown).settleUnlisted(false), nil
	}
	q, err := parseQueue(listing, b)
	if err != nil {
		return nil, err
	}
	return q.settleUnlisted(true), nil
}

// findJob looks for the job of a batch whose id sbatch never gave.
func (c Cluster) findJob(ctx context.Context, b *Batch) error {
	listing, err := c.callAbout(ctx, b, "squeue", "--noheader", "--all", "--states=all", "--format=%F|%j %Z")
	if err != nil {
		return err
	}
	for line := range strings.Lines(listing) {
		id, names, _ := strings.Cut(strings.TrimSpace(line), "|")
		if strings.HasPrefix(names, b.jobName()+" ") || strings.HasSuffix(names, "/"+b.Name()) {
			b.JobID = id
			break
		}
	}
	return nil
}

// showsJobOf reports whether squeue would list the batch's job if it still existed.
func (c Cluster) showsJobOf(b *Batch) bool {
	if b.User == currentUser() {
		return true
	}
	// The first release recorded no user, and let the variable send a job elsewhere.
	maybeElsewhere := b.User == "" && os.Getenv(clustersVariable) != ""
	return !c.PrivateJobs && b.Cluster == c.Name && !maybeElsewhere
}

// callAbout runs a command on the batch's cluster.
func (c Cluster) callAbout(ctx context.Context, b *Batch, name string, args ...string) (string, error) {
	if b.Cluster != c.Name {
		args = append([]string{"--clusters=" + b.Cluster}, args...)
	}
	return call(ctx, "", io.Discard, name, args...)
}

// parseQueue leaves Unknown the tasks that are not listed.
func parseQueue(listing string, b *Batch) (Queue, error) {
	q := b.Queue(Unknown)
	for line := range strings.Lines(listing) {
		fields := strings.Split(strings.TrimSpace(line), "|")
		if fields[0] != b.JobID {
			continue
		}
		if len(fields) >= 4 {
			state := State(fields[2])
			index, err := strconv.Atoi(fields[1])
			if err == nil && index >= 0 && index < b.Tasks {
				q[index].State = state
				q[index].Reason = fields[3]
				continue
			}
			if state.Ended() { // tasks that were cancelled before they began share a line with no index
				continue
			}
		}
		return nil, fmt.Errorf("cannot read this line from squeue: %q", line)
	}
	return q, nil
}

// settleUnlisted judges the Unknown tasks of one batch by their own files. Gone
// says that Slurm would have listed them if they had not ended.
func (q Queue) settleUnlisted(gone bool) Queue {
	abandoned := q[0].Batch.abandoned()
	for k, s := range q {
		switch {
		case s.State != Unknown:
		case abandoned:
			q[k].State = Forgotten
		case store.InUse(s.StorePath()):
			q[k].State = Writing
		case gone || s.Done() == s.Size():
			q[k].State = Forgotten
		}
	}
	return q
}
