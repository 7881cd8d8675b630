package report

import (
	"slices"

	"github.com/mkpbench/mkpbench/harness/internal/analysis"
	"github.com/mkpbench/mkpbench/harness/internal/english"
	"github.com/mkpbench/mkpbench/internal/lists"
)

// warnOfNoEffect says where a comparison did not test what it seems to.
func (e *experiment) warnOfNoEffect() {
	const shownGroups = 3
	e.identical = e.Identical()
	for _, group := range lists.AtMost(e.identical, shownGroups) {
		e.warn("IDENTICAL: %s differ in their settings, but gave identical solutions in every run. "+
			"What differs between them had no effect here.", someLabels(group))
	}
	more := len(e.identical) - shownGroups
	if more > 0 {
		e.warn("IDENTICAL: the same holds within %s of algorithms.", plural(more, "more group"))
	}
	unheeded := e.Unheeded()
	if len(unheeded) > 0 {
		e.warn("NO EFFECT: the velocities of %s formed about one cluster, with next to no outliers. "+
			"So nearly every bit got the same probability, and %s next to no effect. "+
			"db-scan tells speeds apart only across a gap wider than binarizer.epsilon: scale the velocities up, lower epsilon, "+
			"or take another binarizer, such as k-means or transfer. Compare with a fixed probability, such as b-rand1-cs, which uses no swarm.",
			someLabels(unheeded), english.Agree(len(unheeded), "its swarm had", "their swarms had"))
	}
}

// someLabels gives "a, b and c", and cuts a long list short.
func someLabels(columns []*analysis.Column) string {
	labels := lists.Map(lists.AtMost(columns, namedContenders), (*analysis.Column).Label)
	if len(columns) > len(labels) {
		labels = append(labels, count(len(columns)-len(labels))+" more")
	}
	return joinWithAnd(labels)
}

// noChoice returns what to say in place of a recommendation if all the settings of a
// sweep are identical, or else "".
func (e *experiment) noChoice(r analysis.Recommendation) string {
	for _, group := range e.identical {
		outside := func(s analysis.Standing) bool { return !slices.Contains(group, s.Column) }
		if len(r.Ranking) > 1 && !slices.ContainsFunc(r.Ranking, outside) {
			return "No setting of " + r.Sweep.Name + " is recommended, because all gave identical solutions. " +
				chosenName + " has " + r.Ranking[0].Column.Label() + ", which is as good as any."
		}
	}
	return ""
}
