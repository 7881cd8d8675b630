package analysis

import (
	"cmp"
	"math"
	"slices"

	"github.com/mkpbench/mkpbench/harness/internal/spec"
	"github.com/mkpbench/mkpbench/internal/lists"
)

// A Recommendation ranks the settings of a sweep by the quality of their solutions.
type Recommendation struct {
	Sweep spec.Sweep
	// Ranking has the settings that have all their runs, from the lowest mean gap.
	// The runs that a setting lacks may be its worst, so it cannot be ranked.
	Ranking []Standing
	// InstancesNeeded is the fewest with which a setting could be told from the best.
	InstancesNeeded int
}

// A Standing sets a column against the one with the lowest mean gap.
type Standing struct {
	Index  int // of the setting in its sweep, or of the level in its factor
	Column *Column
	Gap    float64
	PHolm  float64 // NaN for the best itself
	Worse  bool    // significantly so
}

// Recommend ranks a sweep.
func (d *Dataset) Recommend(sweep spec.Sweep) Recommendation {
	r := Recommendation{Sweep: sweep}
	rows := d.Rows(spec.AllGroups)
	for k, setting := range sweep.Settings {
		column := d.Columns[setting.Algorithm]
		_, lacking := column.Runs()
		if lacking == 0 {
			r.Ranking = append(r.Ranking, Standing{Index: k, Column: column, Gap: d.MeanGap(column, "avg", rows)})
		}
	}
	// Of equals, the cheapest comes first, and then the nearest to the base.
	slices.SortStableFunc(r.Ranking, func(a, b Standing) int {
		if a.Gap != b.Gap {
			return cmp.Compare(a.Gap, b.Gap)
		}
		return cmp.Or(cmp.Compare(a.Column.MeanEvaluations(), b.Column.MeanEvaluations()), len(sweep.Changes(a.Index))-len(sweep.Changes(b.Index)))
	})
	family := pairsOf(len(r.Ranking))
	d.testAgainstFirst(r.Ranking, family)
	r.InstancesNeeded = instancesNeeded(family)
	return r
}

// Contenders returns the settings after the best that are not clearly worse.
func (r Recommendation) Contenders() []Standing {
	return lists.Keep(r.Ranking[1:], func(s Standing) bool { return !s.Worse })
}

// Standing returns a setting's standing, if it is ranked.
func (r Recommendation) Standing(setting int) (Standing, bool) {
	k := slices.IndexFunc(r.Ranking, func(s Standing) bool { return s.Index == setting })
	if k < 0 {
		return Standing{}, false
	}
	return r.Ranking[k], true
}

// maxFullyTested is the most columns of which every pair is tested.
const maxFullyTested = 20

// testAgainstFirst tests the first of a ranking against each of the others.
//
// The first was picked after the fact, and any column could have been, so the
// family is every pair that could have been tested. Those of its pairs that are
// not tested here count as not significant, which errs on the safe side.
func (d *Dataset) testAgainstFirst(ranking []Standing, family int) {
	if len(ranking) == 0 {
		return
	}
	leaders := 1
	if len(ranking) <= maxFullyTested {
		leaders = len(ranking)
	}
	pairs := pairsLedBy(leaders, lists.Map(ranking, func(s Standing) *Column { return s.Column }))
	notTested := float64(family - len(pairs))
	ranking[0].PHolm = math.NaN()
	for k, c := range testFamily(pairs, d.contrast, "avg", spec.AllGroups)[:len(ranking)-1] {
		c.PHolm = min(1, c.PHolm+float64(notTested*c.P()))
		ranking[k+1].PHolm = c.PHolm
		ranking[k+1].Worse = c.Winner() == c.A
	}
}

func pairsOf(n int) int { return n * (n - 1) / 2 }

// instancesNeeded is the fewest on which a clean sweep of wins is significant in
// a family of so many tests.
func instancesNeeded(family int) int {
	n := 1
	for !significant(math.Ldexp(float64(family), 1-n)) {
		n++
	}
	return n
}
