package report

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/mkpbench/mkpbench/harness/internal/analysis"
	"github.com/mkpbench/mkpbench/harness/internal/document"
	"github.com/mkpbench/mkpbench/harness/internal/spec"
	"github.com/mkpbench/mkpbench/internal/lists"
	"github.com/mkpbench/mkpbench/plots"
)

// What a page has room for.
const (
	effectRows     = 48 // shared among the factors
	heatMapRows    = 32
	heatMapColumns = 14
)

// effects shows what each parameter of the spec's kth sweep does to the gap.
func (e *experiment) effects(r analysis.Recommendation, k int) {
	factors := e.Factors(r)
	if len(factors) == 0 {
		if len(r.Ranking) < len(r.Sweep.Settings) {
			e.main.text("The effects of the parameters are not shown, because some settings lack runs.")
		}
		return
	}
	what := "The mean gap at each value of each parameter, with the others at their base values."
	if r.Sweep.Grid {
		what = "The mean gap at each value of each parameter, averaged over the rest of the grid."
	}
	room := max(effectRows/len(factors), 3)
	if slices.ContainsFunc(factors, func(f analysis.Factor) bool { return len(f.Levels) > room }) {
		what += fmt.Sprintf(" Of a parameter with more than %d values, the best and an even sample of the others are shown.", room)
	}
	t := document.NewTable(what+" A parameter's effect is the distance from its best value to its worst, in points of gap. Holm's correction allows for every pair of values of every parameter.",
		"Parameter", "#Effect", "Value", "#Mean gap (%)", "#p Holm", "Against its best value")
	var drawn []plots.Factor
	for _, f := range factors {
		factor := plots.Factor{Name: r.Sweep.Parameters[f.Parameter].Short}
		for _, s := range shownLevels(f, room) {
			name := levelName(r.Sweep, f, s.Index)
			row := t.Add(factor.Name, gap(f.Effect()), name, gap(s.Gap), pValue(s.PHolm), standingReading(s))
			if s.Index == f.Ranking[0].Index {
				row[2].Bold = true
				row[5].Text = "best"
			}
			factor.Levels = append(factor.Levels, plots.Level{Name: name, Value: s.Gap, Hollow: s.Worse})
		}
		drawn = append(drawn, factor)
	}
	e.main.add(t)
	caption := what + " Lower is better. A hollow dot is clearly worse than the parameter's best value."
	e.main.figure(nthStem("effects", k, len(e.spec.Sweeps)), caption, plots.Effects("Mean gap (%)", drawn))
	if r.Sweep.Grid && len(factors) > 1 {
		e.heatMap(r, factors, nthStem("heat-map", k, len(e.spec.Sweeps)))
	}
}

// heatMap crosses the first two factors, which have the largest effects.
func (e *experiment) heatMap(r analysis.Recommendation, factors []analysis.Factor, stem string) {
	down, across := factors[0], factors[1]
	if len(across.Levels) > max(len(down.Levels), heatMapColumns) {
		down, across = across, down
	}
	rows := shownLevels(down, heatMapRows)
	columns := shownLevels(across, heatMapColumns)
	all := r.Interaction(down, across)
	gaps := make([][]float64, len(rows))
	for i, row := range rows {
		for _, column := range columns {
			gaps[i] = append(gaps[i], all[row.Index][column.Index])
		}
	}
	side := func(f analysis.Factor, levels []analysis.Standing) plots.Side {
		labels := lists.Map(levels, func(s analysis.Standing) string { return levelName(r.Sweep, f, s.Index) })
		return plots.Side{Name: r.Sweep.Parameters[f.Parameter].Short, Labels: labels}
	}
	caption := "The mean gap (%) at each pair of values."
	if len(factors) > 2 {
		caption = "The mean gap (%) at each pair of values of the two parameters with the largest effects, averaged over the others."
	}
	if len(rows) < len(down.Levels) || len(columns) < len(across.Levels) {
		caption += " There is room for only a sample of the values."
	}
	e.main.figure(stem, caption+" Lighter is better, and the lowest gap is framed.", plots.HeatMap(side(down, rows), side(across, columns), gaps))
}

// shownLevels returns a factor's levels in their own order: all of them if there
// is room, or else the best and some at even steps from the first to the last.
func shownLevels(f analysis.Factor, room int) []analysis.Standing {
	levels := slices.SortedFunc(slices.Values(f.Ranking), func(a, b analysis.Standing) int { return cmp.Compare(a.Index, b.Index) })
	if len(levels) <= room {
		return levels
	}
	shown := map[int]bool{f.Ranking[0].Index: true}
	for step := range room - 1 {
		shown[step*(len(levels)-1)/(room-2)] = true
	}
	return slices.DeleteFunc(levels, func(s analysis.Standing) bool { return !shown[s.Index] })
}

func levelName(sweep spec.Sweep, f analysis.Factor, level int) string {
	name := cmp.Or(f.Levels[level], "unset")
	if f.Levels[level] == sweep.Parameters[f.Parameter].Base {
		name += " (base)"
	}
	return name
}
