package slurm

import (
	"fmt"
	"os"
	"strconv"
	"sync"
	"sync/atomic"
	"time"
)

// publishEvery keeps a thousand tasks from loading the shared disk.
const publishEvery = 2 * time.Second

// Publish keeps a count of the task's runs in a small file, so that nobody need open
// its store to learn it. Stop writes the last count. The count is only ever shown,
// so errors are ignored.
func (t Task) Publish(done *atomic.Int64) (stop func()) {
	var published int64
	stopping := make(chan struct{})
	var writer sync.WaitGroup
	writer.Go(func() {
		for last := false; !last; {
			select {
			case <-stopping:
				last = true
			case <-time.After(publishEvery):
			}
			latest := done.Load()
			if latest != published && replaceFile(t.path(".done"), fmt.Append(nil, latest)) == nil {
				published = latest
			}
		}
	})
	return func() {
		close(stopping)
		writer.Wait()
	}
}

// Done is the count that the task last published.
func (t Task) Done() int {
	text, _ := os.ReadFile(t.path(".done"))
	runs, _ := strconv.Atoi(string(text))
	return min(runs, t.Size())
}
