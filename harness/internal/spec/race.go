package spec

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/mkpbench/mkpbench/harness/internal/job"
	"github.com/mkpbench/mkpbench/internal/lists"
)

// minRaceRuns takes two settings to their first test.
const minRaceRuns = 10

// A Race is a sweep that stands for one algorithm: the best setting of its grid,
// which only runs can tell. The grid is never written out, so it may be of any size.
type Race struct {
	Name       string
	Algorithm  int // in Spec.Algorithms, where it is Undecided until a winner takes its place
	BaseLabel  string
	MaxRuns    int
	Instances  []Instance       // to tune on, no two with the same content
	Parameters []SweptParameter // numbers are in rising order

	grid *expansion
}

// Size is the number of settings in the grid.
func (r Race) Size() *big.Int {
	size := big.NewInt(1)
	for _, p := range r.Parameters {
		size.Mul(size, big.NewInt(int64(len(p.Values))))
	}
	return size
}

// FitsIn reports whether the grid has at most so many settings.
func (r Race) FitsIn(places int) bool { return r.Size().Cmp(big.NewInt(int64(places))) <= 0 }

// Setting returns the algorithm that takes value choice[k] of parameter k, named
// for those values. Values that are valid alone may still be refused together.
func (r Race) Setting(choice []int) (Algorithm, error) {
	r.grid.errors = nil
	r.grid.failures = 0
	algorithm, ok := r.grid.resolveChoice(choice)
	if !ok {
		return Algorithm{}, r.grid.err()
	}
	names := make([]string, len(choice))
	for k, p := range r.Parameters {
		names[k] = p.Short + "=" + p.Values[choice[k]]
	}
	algorithm.Name = strings.Join(names, " ")
	return algorithm, nil
}

// Numeric reports whether all the values are numbers, so that some are nearer than others.
func (p SweptParameter) Numeric() bool {
	return !slices.ContainsFunc(p.Values, func(value string) bool {
		_, err := sweptNumber(value)
		return err != nil
	})
}

func sweptNumber(value string) (float64, error) {
	return strconv.ParseFloat(strings.TrimSuffix(value, "%"), 64)
}

// Overlap warns if a race tunes on instances on which its winner is reported.
// Otherwise it is empty.
func (s *Spec) Overlap(r Race) string {
	tuning := map[job.Digest]string{}
	for _, in := range r.Instances {
		tuning[in.Digest] = in.Name
	}
	shared := lists.Keep(s.Instances, func(in Instance) bool { return tuning[in.Digest] != "" })
	if len(shared) == 0 {
		return ""
	}
	example := shared[0].Name
	twin := tuning[shared[0].Digest]
	if twin != example {
		example += ", which has the same numbers as " + twin
	}
	return fmt.Sprintf("The race of %s tunes on %d of the %d instances on which its winner is reported, such as %s. "+
		"The winner looks better there than it is. Give the sweep other instances under tune_on.", r.Name, len(shared), len(s.Instances), example)
}

// readRace returns the algorithm that holds the winner's place.
func (e *expansion) readRace(n *node) []Algorithm {
	before := e.failures
	race := Race{
		Name: e.base.Name, Algorithm: len(e.spec.Algorithms), Instances: e.spec.Instances, grid: e,
		BaseLabel: cmp.Or(e.name(n.get("base_label"), "base_label"), "base"),
	}
	if e.base.entry.get("name") == nil { // the preset's name stays with the preset's own values
		race.Name += "-tuned"
	}
	if e.required(n, "max_runs") != nil {
		race.MaxRuns = e.integer(n, "max_runs", minRaceRuns, minRaceRuns, MaxRuns)
	}
	if n.get("tune_on") != nil {
		race.Instances = e.readInstances(e.required(n, "tune_on"))
		e.spec.Notices = append(e.spec.Notices, InstanceNotices(race.Instances)...)
	}
	race.Instances = lists.DistinctBy(race.Instances, func(in Instance) job.Digest { return in.Digest })
	if e.nameParameters() {
		e.resolveValues()
		e.refuseRepeats()
	}
	if e.failures > before {
		return nil
	}
	e.sortNumbers()
	race.Parameters = e.sweep.Parameters
	if race.FitsIn(1) {
		e.fail(n.get("values"), "a race needs at least two settings; list more values")
		return nil
	}
	e.spec.Races = append(e.spec.Races, race)
	overlap := e.spec.Overlap(race)
	if overlap != "" {
		e.spec.Notices = append(e.spec.Notices, n.errorf("%s", overlap).Error())
	}
	return []Algorithm{race.Undecided()}
}

// Undecided is the race's algorithm while it has no winner. No store has runs of it.
func (r Race) Undecided() Algorithm {
	return Algorithm{Name: r.Name, Undecided: true, Method: &job.Method{Revision: "undecided"}}
}

// resolveValues checks each value beside the first values of the other parameters.
func (e *expansion) resolveValues() {
	for k, parameter := range e.sweep.Parameters {
		choice := make([]int, len(e.axes))
		for choice[k] = range parameter.Values {
			if e.gaveUp() {
				return
			}
			if algorithm, ok := e.resolveChoice(choice); ok {
				parameter.Values[choice[k]] = algorithm.Method.Settings[parameter.Name]
			}
		}
	}
}

// sortNumbers makes values that are near each other neighbours in their list.
func (e *expansion) sortNumbers() {
	for k, parameter := range e.sweep.Parameters {
		if !parameter.Numeric() {
			continue
		}
		order := lists.Ranked(parameter.Values, func(a, b string) int {
			x, _ := sweptNumber(a)
			y, _ := sweptNumber(b)
			return cmp.Compare(x, y)
		})
		e.sweep.Parameters[k].Values = lists.Pick(parameter.Values, order)
		e.axes[k].values = lists.Pick(e.axes[k].values, order)
	}
}
