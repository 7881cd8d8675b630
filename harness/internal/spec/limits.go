package spec

import (
	"fmt"

	"github.com/mkpbench/mkpbench/internal/lists"
)

// Limits on a YAML file, far above what an experiment needs.
const (
	maxFileBytes     = 512 << 10
	maxDepth         = 32
	maxKeys          = 1000    // of one mapping
	maxNodes         = 200_000 // after aliases are expanded
	maxExpandedBytes = 4 << 20 // of text, after aliases are expanded
	maxNameBytes     = 400     // of a name, or a setting's dotted name
	maxValueBytes    = 4096    // of a setting's value, or a claim's text
)

// Limits on what a spec multiplies out to.
const (
	MaxRuns       = 1_000_000  // of one algorithm on one instance
	maxInstances  = 20_000     // after classes, files and globs are expanded
	maxAlgorithms = 20_000     // after sweeps are expanded
	maxAxes       = 32         // of one sweep
	maxWeight     = 32 << 20   // bytes in the definitions of all those algorithms
	maxPlan       = 10_000_000 // runs in all
	maxTests      = 20_000     // pairs under `report`
	maxChecks     = 100_000    // in all claims, after lists and sweeps are expanded
)

var (
	errLongName          = fmt.Errorf("a setting's name is longer than %d bytes", maxNameBytes)
	errTooManyInstances  = fmt.Errorf("this takes the experiment past the limit of %d instances; split it", maxInstances)
	errTooManyAlgorithms = fmt.Errorf("this takes the experiment past the limit of %d algorithms; split it", maxAlgorithms)
	errTooManyTests      = fmt.Errorf("this takes the report past the limit of %d tests", maxTests)
	errTooManyChecks     = fmt.Errorf("this takes the claims past the limit of %d checks", maxChecks)
)

// affordable sizes up the algorithms before any is resolved, which takes far
// longer. It counts low where it cannot be exact.
func (r *reader) affordable(list, budget *node) bool {
	var count, weight int64
	for _, item := range list.list() {
		sweep := item.get("sweep")
		settings, swept := measureSweep(sweep.get("values"), sweep.get("mode").is("grid"))
		if sweep.get("mode").is("race") { // it checks each value, and is then one algorithm
			count++
		} else {
			count += settings
		}
		weight += settings * (item.weight() - sweep.weight() + swept + budget.weight())
		switch {
		case count > maxAlgorithms:
			r.fail(item, "%v", errTooManyAlgorithms)
		case weight > maxWeight:
			r.fail(item, "written out for each setting, the algorithms pass the limit of %d MiB; split the experiment", maxWeight>>20)
		default:
			continue
		}
		return false
	}
	return r.fitsPlan(list, count)
}

// fitsPlan checks the size of the experiment, if it has so many algorithms.
func (r *reader) fitsPlan(list *node, algorithms int64) bool {
	instances := int64(len(r.spec.Instances))
	runs := int64(r.spec.Runs)
	size := instances * algorithms * runs
	if size > maxPlan {
		r.fail(list, "the experiment has %d runs (instances × algorithms × runs = %d × %d × %d), and the limit is %d; split it",
			size, instances, algorithms, runs, maxPlan)
	}
	return size <= maxPlan
}

// measureSweep returns the fewest settings that a sweep's values can make, and
// the most that one setting can weigh.
func measureSweep(n *node, grid bool) (settings, weight int64) {
	if n == nil {
		return 1, 0
	}
	for _, value := range n.items {
		weight = max(weight, value.weight())
	}
	settings = max(int64(len(n.items)), 1)
	for _, f := range n.fields {
		s, w := measureSweep(f.value, grid)
		weight += f.key.weight() + w
		if grid {
			settings *= s
		} else {
			settings += s - 1 // a value may be the base's own
		}
		settings = min(settings, maxAlgorithms+1)
	}
	return settings, weight
}

// weight is about the bytes that n takes, with all that is under it.
func (n *node) weight() int64 {
	if n == nil {
		return 0
	}
	weight := int64(16+len(n.text)) + lists.Sum(n.items, (*node).weight)
	for _, f := range n.fields {
		weight += f.key.weight() + f.value.weight()
	}
	return weight
}
