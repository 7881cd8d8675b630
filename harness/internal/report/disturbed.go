package report

import (
	"fmt"
	"maps"
	"slices"

	"github.com/mkpbench/mkpbench/harness/internal/analysis"
	"github.com/mkpbench/mkpbench/harness/internal/job"
	"github.com/mkpbench/mkpbench/harness/internal/spec"
	"github.com/mkpbench/mkpbench/internal/budget"
	"github.com/mkpbench/mkpbench/solver"
)

// shownAlgorithms is how many algorithms a warning about timing names.
const shownAlgorithms = 10

// flaggedRuns has, for each flag, the algorithm of every run that got it.
type flaggedRuns map[string][]int

// timingFlags says whether a finished run overran a budget in seconds, or did not get all of it.
func timingFlags(run analysis.Run) (flags []string) {
	if run.Stop == solver.StopLate {
		flags = append(flags, string(run.Stop))
	}
	if run.Disturbance != job.Undisturbed {
		flags = append(flags, string(run.Disturbance))
	}
	return flags
}

// runsByAlgorithm gives "3 runs (cbc: 2, greedy: 1)", from the algorithm of each run.
func (e *experiment) runsByAlgorithm(runs []int) string {
	counts := map[int]int{}
	for _, algorithm := range runs {
		counts[algorithm]++
	}
	var parts []string
	for _, k := range slices.Sorted(maps.Keys(counts)) {
		parts = append(parts, e.Columns[k].Name+": "+count(counts[k]))
	}
	return fmt.Sprintf("%s (%s)", plural(len(runs), "run"), joinSome(parts, shownAlgorithms, ", "))
}

func (e *experiment) warnAboutTiming(flagged flaggedRuns) {
	if !slices.ContainsFunc(e.spec.Algorithms, func(a spec.Algorithm) bool { return a.Method.Timed() }) {
		return
	}
	late := flagged[string(solver.StopLate)]
	suspended := flagged[string(job.Suspended)]
	starved := flagged[string(job.Starved)]
	e.warn("A budget is in seconds, so these results depend on the machine and its load, and cannot be repeated exactly. "+
		"A solution counts if it arrives within the budget and a grace of %s.", budget.Grace)
	if len(late) > 0 {
		e.warn("LATE: in %s, solutions arrived after the budget and its grace, and do not count. "+
			"The result of such a run is the best solution that it had in time. timings-flagged.csv lists them.", e.runsByAlgorithm(late))
	}
	const remedy = "Such a run had less than its budget, and is in the averages all the same. timings-flagged.csv lists them. " +
		"To make them again, give `mkpbench verify --discard` and run the spec"
	if len(suspended) > 0 {
		e.warn("SUSPENDED: %s stood still for a time, even when made again. %s.", e.runsByAlgorithm(suspended), remedy)
	}
	if len(starved) > 0 {
		e.warn("STARVED: %s waited for a CPU for over a fifth of the budget. %s with fewer --jobs, or on an idle machine.", e.runsByAlgorithm(starved), remedy)
	}
}
