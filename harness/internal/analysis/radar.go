package analysis

import (
	"cmp"
	"math"
	"math/big"
	"slices"

	"github.com/mkpbench/mkpbench/harness/internal/spec"
	"github.com/mkpbench/mkpbench/internal/stats"
)

// MeasureNames are the radar's axes, in the order that they are drawn.
var MeasureNames = [4]string{"bSolution", "wSolution", "aSolution", "nTime"}

// A Score is one setting's place among some that are compared.
type Score struct {
	Setting  int        // in the sweep
	Measures [4]float64 // Equations 9–12, averaged over the instances
	Time     float64    // mean time to the best solution
	Area     float64    // of the polygon of Measures
	Radii    [4]float64 // Measures, each rescaled from its range to 0..1
}

// A Tuning scores the settings of a sweep.
type Tuning struct {
	Sweep  spec.Sweep
	scores []Score
	// AgainstBase tests each setting against the sweep's base, if it has one.
	AgainstBase []Difference
}

// A Difference compares a setting with the base, over instances. Positive effects
// favour the setting. The p-values are Holm-corrected over the whole sweep.
type Difference struct{ QualityP, QualityEffect, TimeP, TimeEffect float64 }

// Tune scores a sweep. It returns nil if a setting has no run on some instance.
func (d *Dataset) Tune(sweep spec.Sweep, seconds bool) *Tuning {
	time := func(c *Cell) float64 {
		if seconds {
			return c.SecondsToBest
		}
		return c.EvaluationsToBest
	}
	t, rows := &Tuning{Sweep: sweep}, d.Rows(spec.AllGroups)
	for k, setting := range sweep.Settings {
		column := d.Columns[setting.Algorithm]
		score := Score{Setting: k, Time: column.MeanOf(time)}
		for m, indicator := range []string{"best", "worst", "avg"} {
			score.Measures[m] = 1 - d.MeanGap(column, indicator, rows)/100
		}
		if math.IsNaN(score.Measures[0]) {
			return nil
		}
		t.scores = append(t.scores, score)
	}
	if sweep.Base >= 0 {
		t.testAgainstBase(d, time)
	}
	return t
}

func (t *Tuning) testAgainstBase(d *Dataset, time func(*Cell) float64) {
	base := d.Columns[t.Sweep.Settings[t.Sweep.Base].Algorithm]
	var qualityPs, timePs []float64
	for k, setting := range t.Sweep.Settings {
		column := d.Columns[setting.Algorithm]
		savings := make([]*big.Rat, len(d.Instances))
		for row := range savings {
			savings[row] = new(big.Rat).SetFloat64(time(&base.Cells[row]) - time(&column.Cells[row]))
		}
		quality, speed := d.Compare(column, base, "avg", spec.AllGroups), stats.SignedRank(savings)
		t.AgainstBase = append(t.AgainstBase, Difference{QualityEffect: quality.Effect, TimeEffect: speed.Effect})
		if qualityPs, timePs = append(qualityPs, quality.P()), append(timePs, speed.P()); k == t.Sweep.Base {
			qualityPs[k], timePs[k] = math.NaN(), math.NaN() // no test, so not one to correct for
		}
	}
	qualityPs, timePs = stats.Holm(qualityPs), stats.Holm(timePs)
	for k := range t.AgainstBase {
		t.AgainstBase[k].QualityP, t.AgainstBase[k].TimeP = qualityPs[k], timePs[k]
	}
}

// Rank compares the settings that keep returns true for, largest area first.
// nTime and the radii are relative to those settings.
func (t *Tuning) Rank(keep func(setting int) bool) []Score {
	scores := slices.DeleteFunc(slices.Clone(t.scores), func(s Score) bool { return !keep(s.Setting) })
	for k, speed := range rescale(scores, func(s Score) float64 { return -s.Time }) {
		scores[k].Measures[3] = speed
		scores[k].Area = Area(scores[k].Measures)
	}
	for m := range MeasureNames {
		for k, radius := range rescale(scores, func(s Score) float64 { return s.Measures[m] }) {
			scores[k].Radii[m] = radius
		}
	}
	// Of equals, the base comes first: nothing speaks for leaving it.
	away := func(s Score) int { return min(max(s.Setting-t.Sweep.Base, t.Sweep.Base-s.Setting), 1) }
	slices.SortStableFunc(scores, func(a, b Score) int { return cmp.Or(cmp.Compare(b.Area, a.Area), away(a)-away(b)) })
	return scores
}

// RankParameter compares the settings that differ from the base in no other parameter.
func (t *Tuning) RankParameter(parameter int) []Score {
	return t.Rank(func(setting int) bool {
		for p, value := range t.Sweep.Settings[setting].Values {
			if p != parameter && value != t.Sweep.Parameters[p].Base {
				return false
			}
		}
		return true
	})
}

// Range returns the lowest and highest value of a measure.
func Range(scores []Score, measure func(Score) float64) (low, high float64) {
	low, high = math.Inf(1), math.Inf(-1)
	for _, s := range scores {
		low, high = min(low, measure(s)), max(high, measure(s))
	}
	return low, high
}

// rescale maps a measure from its range onto 0..1; if all are equal, onto 1.
func rescale(scores []Score, measure func(Score) float64) []float64 {
	low, high := Range(scores, measure)
	scaled := slices.Repeat([]float64{1}, len(scores))
	for k := 0; k < len(scores) && high > low; k++ {
		scaled[k] = (measure(scores[k]) - low) / (high - low)
	}
	return scaled
}

// Area is that of the polygon with these radii on four axes at right angles.
func Area(radii [4]float64) float64 { return (radii[0] + radii[2]) * (radii[1] + radii[3]) / 2 }
