package analysis

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/mkpbench/mkpbench/harness/internal/spec"
	"github.com/mkpbench/mkpbench/internal/lists"
)

// A Factor is a swept parameter, with the mean gap at each of its values. In a
// grid, that is the mean over all the settings that have the value. One at a
// time, it is that of the one setting that changes nothing else.
type Factor struct {
	Parameter int        // in the sweep
	Levels    []string   // its values
	Ranking   []Standing // of the levels, from the lowest mean gap
}

// Effect is the distance from the best level to the worst, in points of gap.
func (f Factor) Effect() float64 { return f.Ranking[len(f.Ranking)-1].Gap - f.Ranking[0].Gap }

// Factors returns the parameters that take several values, from the largest
// effect. It returns none unless every setting is ranked, as the levels would
// then be means over different things.
func (d *Dataset) Factors(r Recommendation) []Factor {
	sweep := r.Sweep
	if len(r.Ranking) < len(sweep.Settings) {
		return nil
	}
	var factors []Factor
	family := 0
	for p := range sweep.Parameters {
		f := d.factor(sweep, p)
		if len(f.Levels) > 1 {
			factors = append(factors, f)
			family += pairsOf(len(f.Levels))
		}
	}
	for _, f := range factors {
		d.testAgainstFirst(f.Ranking, family)
	}
	slices.SortStableFunc(factors, func(a, b Factor) int { return cmp.Compare(b.Effect(), a.Effect()) })
	return factors
}

func (d *Dataset) factor(sweep spec.Sweep, parameter int) Factor {
	members := map[string][]*Column{}
	for k, setting := range sweep.Settings {
		if sweep.Shows(k, parameter) {
			level := setting.Values[parameter]
			members[level] = append(members[level], d.Columns[setting.Algorithm])
		}
	}
	f := Factor{Parameter: parameter, Levels: sweep.Levels(parameter)}
	rows := d.Rows(spec.AllGroups)
	for k, level := range f.Levels {
		column := meanColumn(members[level])
		f.Ranking = append(f.Ranking, Standing{Index: k, Column: column, Gap: d.MeanGap(column, "avg", rows)})
	}
	// Of equals, the base's value is the best.
	base := slices.Index(f.Levels, sweep.Parameters[parameter].Base)
	if base > 0 {
		f.Ranking[0], f.Ranking[base] = f.Ranking[base], f.Ranking[0]
	}
	slices.SortStableFunc(f.Ranking, func(a, b Standing) int { return cmp.Compare(a.Gap, b.Gap) })
	return f
}

// meanColumn averages the columns' avg on each instance.
func meanColumn(columns []*Column) *Column {
	mean := &Column{Cells: make([]Cell, len(columns[0].Cells))}
	for row := range mean.Cells {
		sum := lists.Sum(columns, func(c *Column) float64 { return Float(c.Cells[row].Avg) })
		mean.Cells[row].Avg = new(big.Rat).SetFloat64(sum / float64(len(columns)))
	}
	return mean
}

// Interaction returns the mean gap of a grid at each level of a and each of b,
// over the values of its other parameters.
func (r Recommendation) Interaction(a, b Factor) [][]float64 {
	sums := map[[2]string]float64{}
	for _, s := range r.Ranking {
		values := r.Sweep.Settings[s.Index].Values
		sums[[2]string{values[a.Parameter], values[b.Parameter]}] += s.Gap
	}
	each := float64(len(r.Ranking)) / float64(len(sums))
	gaps := make([][]float64, len(a.Levels))
	for i, x := range a.Levels {
		for _, y := range b.Levels {
			gaps[i] = append(gaps[i], sums[[2]string{x, y}]/each)
		}
	}
	return gaps
}
