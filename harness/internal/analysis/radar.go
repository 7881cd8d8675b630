package analysis

import (
	"cmp"
	"math"
	"slices"

	"github.com/mkpbench/mkpbench/harness/internal/spec"
	"github.com/mkpbench/mkpbench/internal/lists"
)

// MeasureNames are the radar's axes, in the order that they are drawn.
var MeasureNames = [4]string{"bSolution", "wSolution", "aSolution", "nTime"}

// A Score is one setting's place in its sweep.
type Score struct {
	Setting  int        // in the sweep
	Measures [4]float64 // Equations 9–12, averaged over the instances
	Time     float64    // mean time to the best solution
	Area     float64    // of the polygon of Measures
	Radii    [4]float64 // Measures, each rescaled from its axis to 0..1
}

// A Tuning scores the settings of a sweep by the rule of García et al. The rule
// mostly rewards stopping early, so a Recommendation does not use it.
type Tuning struct {
	Sweep     spec.Sweep
	Ranking   []Score    // largest area first
	Low, High [4]float64 // the ends of the axes, as they are drawn
}

// Tune scores a sweep. It returns nil if a setting has no run on some instance.
func (d *Dataset) Tune(sweep spec.Sweep, seconds bool) *Tuning {
	time := func(c *Cell) float64 {
		if seconds {
			return c.SecondsToBest
		}
		return c.EvaluationsToBest
	}
	t := &Tuning{Sweep: sweep}
	rows := d.Rows(spec.AllGroups)
	for k, setting := range sweep.Settings {
		column := d.Columns[setting.Algorithm]
		score := Score{Setting: k, Time: column.meanOf(time)}
		for m, indicator := range []string{"best", "worst", "avg"} {
			score.Measures[m] = 1 - d.MeanGap(column, indicator, rows)/100
		}
		if math.IsNaN(score.Measures[0]) {
			return nil
		}
		t.Ranking = append(t.Ranking, score)
	}
	t.rank()
	return t
}

func (t *Tuning) rank() {
	quickest, slowest := t.span(func(s Score) float64 { return s.Time })
	for k := range t.Ranking {
		s := &t.Ranking[k]
		s.Measures[3] = position(s.Time, slowest, quickest)
		s.Area = Area(s.Measures)
	}
	t.High[3] = 1
	for m := range 3 {
		// The axis starts below the worst value, or its polygon would have no area.
		low, high := t.span(func(s Score) float64 { return s.Measures[m] })
		t.Low[m], t.High[m] = low-(high-low)/2, high
	}
	for k := range t.Ranking {
		for m, measure := range t.Ranking[k].Measures {
			t.Ranking[k].Radii[m] = position(measure, t.Low[m], t.High[m])
		}
	}
	// Of equals, the nearest to the base comes first: nothing speaks for leaving it.
	slices.SortStableFunc(t.Ranking, func(a, b Score) int {
		return cmp.Or(cmp.Compare(b.Area, a.Area), len(t.Sweep.Changes(a.Setting))-len(t.Sweep.Changes(b.Setting)))
	})
}

func (t *Tuning) span(measure func(Score) float64) (low, high float64) {
	values := lists.Map(t.Ranking, measure)
	return slices.Min(values), slices.Max(values)
}

// position is 0 at worst and 1 at best. If those are the same, it is 1.
func position(x, worst, best float64) float64 {
	if worst == best {
		return 1
	}
	return (x - worst) / (best - worst)
}

// Rivals returns the part of the ranking from which a parameter's value is
// chosen: a whole grid, or else the settings that change no other parameter.
func (t *Tuning) Rivals(parameter int) []Score {
	return lists.Keep(t.Ranking, func(s Score) bool { return t.Sweep.Shows(s.Setting, parameter) })
}

// Area is that of the polygon with these radii on four axes at right angles.
func Area(radii [4]float64) float64 { return (radii[0] + radii[2]) * (radii[1] + radii[3]) / 2 }
