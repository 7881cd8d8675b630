package solver

import (
	"iter"

	"github.com/mkpbench/mkpbench/solver/internal/kernel"
)

// A task is a solution in mid-repair.
type task struct {
	*solution
	candidates Bits // for adding: a list that only shrinks, as slack does
	ranking    kernel.Ranking
	absolute   []int64
	item       int // the next to add or drop
}

// A batch is the tasks that still have steps to take. It lists them by number,
// since writing pointers is slow while the garbage collector runs.
type batch struct {
	tasks   []task
	numbers []int
	count   int
}

func newBatch(table *kernel.Table, size int) batch {
	b := batch{tasks: make([]task, size), numbers: make([]int, size)}
	for k := range b.tasks {
		b.tasks[k] = task{candidates: table.NewSet(), ranking: table.NewRanking(), absolute: table.NewSlack(nil)}
	}
	return b
}

func (b *batch) begin(solutions []*solution) {
	for k, s := range solutions {
		b.tasks[k].solution, b.numbers[k] = s, k
	}
	b.count = len(solutions)
}

func (b *batch) all() iter.Seq[*task] {
	return func(yield func(*task) bool) {
		for _, k := range b.numbers[:b.count] {
			if !yield(&b.tasks[k]) {
				return
			}
		}
	}
}

// keep removes the other tasks, and reports whether any is left. This form
// compiles without a branch.
func (b *batch) keep(wanted func(*task) bool) bool {
	kept := 0
	for _, k := range b.numbers[:b.count] {
		b.numbers[kept] = k
		step := 0
		if wanted(&b.tasks[k]) {
			step = 1
		}
		kept += step
	}
	b.count = kept
	return kept > 0
}
