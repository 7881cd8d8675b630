package slurm

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/mkpbench/mkpbench/internal/lists"
)

const (
	// The pause between polls grows by a quarter each time, from firstPause to
	// longestPause: a short job ends promptly, and a long one spares the controller.
	firstPause   = time.Second
	longestPause = time.Minute
	// maxOutage is how long squeue may fail, as it does while the controller restarts.
	maxOutage = 15 * time.Minute
	// maxUnknownPolls is how often Wait asks about tasks of which nothing is known.
	maxUnknownPolls = 3
	// maxSettling is well over the 30 s that Slurm usually gives a task to exit.
	maxSettling = 90 * time.Second
)

// Wait polls until the tasks have ended, or those left stay Unknown. It passes visit
// each new view of them, or else the error of a poll that it will try again.
func (c Cluster) Wait(ctx context.Context, tasks Queue, visit func(Queue, error)) error {
	watched := map[Task]bool{}
	batches := tasks.Batches()
	for _, s := range tasks {
		watched[s.Task] = true
	}
	answered := time.Now()
	unknownPolls := 0
	for pause := firstPause; len(tasks.Active()) > 0 && unknownPolls < maxUnknownPolls; pause = min(pause+pause/4, longestPause) {
		select {
		case <-ctx.Done():
			return ctx.Err()
		case <-time.After(pause):
		}
		q, err := c.ReadQueue(ctx, batches)
		if err == nil {
			tasks = lists.Keep(q, func(s Status) bool { return watched[s.Task] })
			answered = time.Now()
		} else if ctx.Err() != nil || time.Since(answered) > maxOutage {
			return err
		}
		unknownPolls++
		if len(tasks.Active()) > len(tasks.In(Unknown)) {
			unknownPolls = 0
		}
		visit(tasks, err)
	}
	return nil
}

// ReadSettledQueue is ReadQueue, but first gives the tasks that are exiting time to do
// so. Just after a cancel they would pass for tasks that will yet make their runs.
func (c Cluster) ReadSettledQueue(ctx context.Context, batches []*Batch) (Queue, error) {
	q, err := c.ReadQueue(ctx, batches)
	exiting := q.In(Completing)
	if err != nil || len(exiting) == 0 {
		return q, err
	}
	patience, stop := context.WithTimeout(ctx, maxSettling)
	defer stop()
	err = c.Wait(patience, exiting, func(now Queue, _ error) {
		if len(now.In(Completing)) == 0 {
			stop() // those that have not ended were requeued
		}
	})
	if err != nil && !errors.Is(err, patience.Err()) {
		return nil, err
	}
	return c.ReadQueue(ctx, batches)
}

// Cancel cancels the batches' active tasks, gives up those that are Unknown, and
// counts each kind. It returns when they are gone, so that the next command finds
// their stores closed.
func (c Cluster) Cancel(ctx context.Context, batches []*Batch) (cancelled, abandoned int, err error) {
	before, err := c.ReadQueue(ctx, batches)
	if err != nil {
		return 0, 0, err
	}
	for _, b := range before.Active().Batches() {
		if err := c.cancel(ctx, b, before.Of(b)); err != nil {
			return 0, 0, err
		}
	}
	after, err := c.ReadSettledQueue(ctx, batches)
	if err != nil {
		return 0, 0, err
	}
	if len(after.Active()) > 0 {
		return 0, 0, fmt.Errorf("after scancel, these tasks have not ended: %s", after.Active())
	}
	abandoned = len(before.In(Unknown))
	return len(before.Active()) - abandoned, abandoned, nil
}

func (c Cluster) cancel(ctx context.Context, b *Batch, tasks Queue) error {
	if len(tasks.Active()) > len(tasks.In(Unknown, Writing)) {
		_, err := c.callAbout(ctx, b, "scancel", b.JobID)
		return err
	}
	// Slurm has not shown that the id is this batch's, and the name can be no other's.
	if _, err := c.callAbout(ctx, b, "scancel", "--name="+b.jobName()); err != nil {
		return err
	}
	return b.abandon()
}
