package slurm

import (
	"fmt"
	"slices"
	"strings"

	"github.com/mkpbench/mkpbench/internal/lists"
)

// A State is a task's state, in Slurm's words where it has them.
type State string

// The states that are told apart here.
const (
	Pending    State = "PENDING"
	Completing State = "COMPLETING"
	Completed  State = "COMPLETED"
	// Forgotten is a task that Slurm no longer lists, as is usual a few minutes
	// after it ends.
	Forgotten State = "ENDED"
	// Unknown is a task that Slurm does not list, and that may yet run.
	Unknown State = "UNKNOWN"
	// Writing is a task that Slurm does not list, and whose store is in use.
	Writing State = "STILL WRITING"
	// Late is a task that has ended, and whose runs this host cannot see yet.
	Late State = "AWAITING ITS STORE"
	// Lost is a task that was Late for too long.
	Lost State = "WITHOUT ITS STORE"
)

// finalStates lists the ends, so that a state that is unknown here counts as a
// task that may still write.
var finalStates = []State{
	Forgotten, Lost, Completed, "BOOT_FAIL", "CANCELLED", "DEADLINE", "FAILED", "NODE_FAIL", "OUT_OF_MEMORY", "PREEMPTED", "TIMEOUT",
}

// Ended reports whether nothing more is expected of the task.
func (s State) Ended() bool { return slices.Contains(finalStates, s) }

// A Status is a task as Slurm saw it.
type Status struct {
	Task
	State  State
	Reason string // why it is pending
}

// A Queue is every task of some batches, at one moment.
type Queue []Status

// Queue returns the batch's tasks, all in one state.
func (b *Batch) Queue(state State) Queue {
	q := make(Queue, b.Tasks)
	for index := range q {
		q[index] = Status{Task: Task{b, index}, State: state}
	}
	return q
}

// Ungathered returns the batches that may have runs that the store lacks.
func Ungathered(batches []*Batch) []*Batch {
	return lists.Keep(batches, func(b *Batch) bool { return !b.Gathered })
}

// Active returns the tasks that have not ended.
func (q Queue) Active() Queue { return lists.Keep(q, func(s Status) bool { return !s.State.Ended() }) }

// In returns the tasks that are in one of the states.
func (q Queue) In(states ...State) Queue {
	return lists.Keep(q, func(s Status) bool { return slices.Contains(states, s.State) })
}

// Of returns one batch's tasks.
func (q Queue) Of(b *Batch) Queue { return lists.Keep(q, func(s Status) bool { return s.Batch == b }) }

// EndedEarly returns the tasks that ended with runs left.
func (q Queue) EndedEarly() Queue {
	return lists.Keep(q, func(s Status) bool { return s.State.Ended() && s.State != Completed && s.Done() < s.Size() })
}

// Batches returns the batches that the tasks belong to.
func (q Queue) Batches() []*Batch {
	return lists.Distinct(lists.Map(q, func(s Status) *Batch { return s.Batch }))
}

// Progress counts the tasks' runs.
func (q Queue) Progress() (done, total int) {
	return lists.Sum(q, Status.made), lists.Sum(q, Status.Size)
}

// made is how many runs the task is known to have stored.
func (s Status) made() int {
	if s.State == Completed {
		return s.Size() // without a read from the shared disk
	}
	return s.Done()
}

// String counts the tasks in each state: "2 running, 5 pending (Priority)".
func (q Queue) String() string {
	var labels []string
	counts := map[string]int{}
	for _, s := range q {
		label := strings.ToLower(string(s.State))
		if s.State == Pending && s.Reason != "None" {
			label += " (" + s.Reason + ")"
		}
		counts[label]++
		labels = append(labels, label)
	}
	counted := func(label string) string { return fmt.Sprint(counts[label], " ", label) }
	return strings.Join(lists.Map(lists.Distinct(labels), counted), ", ")
}
