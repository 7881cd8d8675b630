package analysis

import (
	"crypto/sha256"
	"encoding/binary"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/mkpbench/mkpbench/harness/internal/job"
	"github.com/mkpbench/mkpbench/solver"
)

// A course sums up how all the runs of one algorithm went. Equal solutions alone
// would say little, as on an easy instance every algorithm finds the optimum.
type course struct {
	digest [sha256.Size]byte
	// searched says that some run got beyond its first particles, and proved nothing.
	// Otherwise, settings had no chance to show in its solution.
	searched bool
	lacking  bool
}

func (c *course) add(run Run, method *job.Method) {
	if !run.Finished() {
		c.lacking = true
		return
	}
	text := slices.Clone(c.digest[:])
	text = binary.AppendUvarint(text, math.Float64bits(run.Diagnostics.Probability))
	text = binary.AppendVarint(text, int64(run.Evaluations))
	for _, step := range run.Trace {
		text = binary.AppendVarint(text, int64(step.Evaluation))
		text = binary.AppendVarint(text, step.Value)
	}
	for _, item := range run.Items {
		text = binary.AppendVarint(text, int64(item))
	}
	c.digest = sha256.Sum256(text)
	improved := run.evaluationsToBest() > method.Settings.Int("particles")
	c.searched = c.searched || improved && run.Stop != solver.StopOptimal
}

// Identical returns the groups of our algorithms whose settings differ, but whose
// runs all took the same course to the same solutions.
func (d *Dataset) Identical() (groups [][]*Column) {
	alike := map[course][]*Column{}
	for _, c := range d.Columns {
		if c.course.searched && !c.course.lacking {
			alike[c.course] = append(alike[c.course], c)
		}
	}
	for _, c := range d.Columns {
		group := alike[c.course]
		differs := func(other *Column) bool { return configuration(*other.Method) != configuration(*c.Method) }
		if len(group) > 1 && group[0] == c && slices.ContainsFunc(group, differs) {
			groups = append(groups, group)
		}
	}
	return groups
}

// configuration leaves out the budget, as one amount can be given in several units.
func configuration(m job.Method) string {
	m.Settings = maps.Clone(m.Settings)
	maps.DeleteFunc(m.Settings, func(name, _ string) bool { return strings.HasPrefix(name, "budget.") })
	return m.Key()
}

// Unheeded returns our algorithms whose swarm is the user's own, and whose
// binarizer gave nearly every velocity the same probability, as they were one cluster.
func (d *Dataset) Unheeded() (columns []*Column) {
	const (
		spareClusters = 0.05  // more or fewer than one, in a mean over iterations
		fewOutliers   = 0.001 // of all velocities
	)
	isSwarm := func(kind solver.Listing) bool { return kind.Setting == "swarm.kind" }
	for _, c := range d.Columns {
		mean := c.Diagnostics()
		oneCluster := math.Abs(mean.Clusters-1) <= spareClusters && mean.OutlierShare < fewOutliers
		if !oneCluster || len(c.Choices) > 0 { // a learner's mean is over several binarizers
			continue
		}
		if c.Method.Parts[job.Swarm] != nil || slices.ContainsFunc(c.Method.PlugIns(), isSwarm) {
			columns = append(columns, c)
		}
	}
	return columns
}
