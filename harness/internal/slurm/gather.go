package slurm

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"time"

	"github.com/mkpbench/mkpbench/harness/internal/store"
)

// A Gathering is what Gather did and found.
type Gathering struct {
	store.Merged
	Tasks      Queue // of all the batches; some may now be Late or Lost
	EndedEarly Queue // of the batches that were not gathered before
}

// Gather merges the stores of the batches' tasks that have ended, and marks as
// gathered each batch that has no others. Of a batch that was gathered before, it
// reads the stores that have since come or changed.
func (c Cluster) Gather(ctx context.Context, batches []*Batch, into *store.Store) (*Gathering, error) {
	q, err := c.ReadSettledQueue(ctx, batches)
	if err != nil {
		return nil, err
	}
	g := &Gathering{Tasks: q, EndedEarly: q.EndedEarly()}
	for _, b := range batches {
		if b.Gathered {
			g.Tasks = append(g.Tasks, b.Queue(Forgotten)...)
		}
	}
	for k := range g.Tasks {
		merged, err := g.Tasks[k].gather(ctx, into)
		if err != nil {
			return nil, err
		}
		g.Read += merged.Read
		g.Added += merged.Added
		g.Faults = append(g.Faults, merged.Faults...)
	}
	for _, b := range batches {
		switch {
		case b.Gathered:
			_ = b.saveManifest() // it may be another user's, and is then only read again
		case len(g.Tasks.Of(b).Active()) == 0:
			err = b.markGathered()
		default:
			err = b.saveManifest()
		}
		if err != nil {
			return nil, err
		}
	}
	return g, nil
}

// Reread has the next Gather read all the batch's stores, changed or not.
func (b *Batch) Reread() { b.Merged = nil }

func (s *Status) gather(ctx context.Context, into *store.Store) (merged store.Merged, err error) {
	if !s.State.Ended() {
		return merged, nil
	}
	b := s.Batch
	stamp := s.stamp()
	if b.Gathered && stamp == b.Merged[s.Index] {
		return merged, nil
	}
	if stamp != noStore {
		merged, err = into.Merge(ctx, s.StorePath())
	}
	if err != nil {
		return merged, err
	}
	// A lock can be seen for a while after its task, as can a store that is not whole.
	locked := len(merged.Faults) > 0 && store.InUse(s.StorePath())
	if locked || len(merged.Faults) == 0 && merged.Read < s.made() {
		s.State = Lost
		if !b.Gathered && time.Since(s.firstMissed()) < maxDelay {
			s.State = Late
		}
	}
	if b.Merged == nil {
		b.Merged = map[int]string{}
	}
	if !locked {
		b.Merged[s.Index] = stamp
	}
	return merged, nil
}

// noStore is the stamp of a store that is not there.
const noStore = "none"

// stamp changes when the task's store does.
func (t Task) stamp() string {
	info, err := os.Stat(t.StorePath())
	if errors.Is(err, fs.ErrNotExist) {
		return noStore
	}
	if err != nil {
		return "unreadable"
	}
	return fmt.Sprint(info.Size(), " ", info.ModTime().UnixNano())
}

// firstMissed is when the task's store was first found lacking, which may be now.
func (t Task) firstMissed() time.Time {
	b := t.Batch
	if b.Missed == nil {
		b.Missed = map[int]time.Time{}
	}
	if b.Missed[t.Index].IsZero() {
		b.Missed[t.Index] = time.Now()
	}
	return b.Missed[t.Index]
}

// markGathered removes the large files that only tasks need. Stores and logs stay.
func (b *Batch) markGathered() error {
	b.Gathered = true
	if err := b.saveManifest(); err != nil {
		return err
	}
	for _, name := range []string{programFile, catalogFile, runsFile} {
		_ = os.Remove(b.path(name))
	}
	return nil
}
