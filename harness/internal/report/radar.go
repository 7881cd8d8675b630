package report

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/mkpbench/mkpbench/harness/internal/analysis"
	"github.com/mkpbench/mkpbench/harness/internal/document"
	"github.com/mkpbench/mkpbench/harness/internal/spec"
	"github.com/mkpbench/mkpbench/plots"
)

// radarSeries is the most settings that one radar shows.
const radarSeries = 6

// radars shows how the paper would choose from each sweep.
func (e *experiment) radars(p *page, stem string, seconds bool) {
	unit := "evaluations"
	if seconds {
		unit = "seconds"
	}
	p.heading("Parameter setting")
	p.add(document.Headed("This section follows the paper's rule, which is not a recommendation.",
		" García et al. (2020) choose the setting whose four measures enclose the largest area on a radar. Three of the measures lie close to 1, "+
			"so the area mostly rewards a run that stops improving early, even at a worse solution."))
	p.terms(
		"bSolution, wSolution and aSolution", fmt.Sprintf("are 1 − gap for the best, the worst and the average of %s (their Equations 9–11). "+
			"Each is averaged over the instances.", plural(e.spec.Runs, "run")),
		"nTime", "is 1 for the setting that finds its best solution soonest, and 0 for the slowest (Equation 12). Time is counted here in "+unit+".",
		"The area as drawn", "differs from the true area, because the plots stretch each axis. It is listed too, but decides nothing.")
	for k, r := range e.recommendations {
		if len(e.recommendations) > 1 {
			p.add(document.Heading{Level: 3, Text: r.Sweep.Name})
		}
		t := e.Tune(r.Sweep, seconds)
		if t == nil {
			p.warnings("The sweep of " + r.Sweep.Name + " has no radar, because a setting has no finished run on some instance.")
			continue
		}
		if s, ranked := r.Standing(t.Ranking[0].Setting); ranked && s.Index != r.Ranking[0].Index {
			p.text("The largest area is that of %s. Its mean gap is %s%%, %s %s%%.", s.Column.Label(), gap(s.Gap), againstRecommended(s), gap(r.Ranking[0].Gap))
		}
		choices := e.choicesByArea(t, r)
		p.add(choices)
		name := e.options.TableName
		if name != "" && p == &e.main { // it mirrors a paper's table
			choices.Caption = name + ": " + r.Sweep.Name
			e.synopsis.Tables = append(e.synopsis.Tables, choices)
		}
		caption, panels := radarPanels(t)
		p.figure(nthStem(stem, k, len(e.spec.Sweeps)), caption, plots.Radars(panels))
		p.add(e.areaTable(t, unit))
	}
}

func radarPanels(t *analysis.Tuning) (caption string, panels []plots.RadarPanel) {
	sweep := t.Sweep
	if sweep.Grid {
		panels = append(panels, radar(t, t.Ranking, "", func(setting int) string { return settingName(sweep, setting) }))
		return "The settings with the largest areas. Each axis runs outward over the range printed on it.", panels
	}
	for k, parameter := range sweep.Parameters {
		value := func(setting int) string { return cmp.Or(sweep.Settings[setting].Values[k], "unset") }
		panels = append(panels, radar(t, t.Rivals(k), parameter.Short, value))
	}
	return "Each radar varies one parameter, with the others at their base values. All have the same axes, and the range of each axis is printed on it.", panels
}

// radar draws the top of a ranking, and the base wherever it is ranked.
func radar(t *analysis.Tuning, ranking []analysis.Score, title string, label func(setting int) string) plots.RadarPanel {
	panel := plots.RadarPanel{Title: title}
	for m, name := range analysis.MeasureNames {
		panel.Axes = append(panel.Axes, plots.Axis{Name: name, Min: t.Low[m], Max: t.High[m]})
	}
	var drawn []analysis.Score
	for place, score := range ranking {
		if score.Setting == t.Sweep.Base || place < radarSeries-1 || len(ranking) <= radarSeries {
			drawn = append(drawn, score)
		}
	}
	slices.SortFunc(drawn, func(a, b analysis.Score) int { return a.Setting - b.Setting })
	style := 0
	for _, score := range drawn {
		series := plots.Series{Name: label(score.Setting)}
		if score.Setting == t.Sweep.Base {
			series.Name += " (base)"
		} else {
			style++
			series.Style = style
		}
		panel.Series = append(panel.Series, series)
		panel.Radii = append(panel.Radii, score.Radii[:])
	}
	return panel
}

// choicesByArea is the layout of the paper's Tables 1 and 2.
func (e *experiment) choicesByArea(t *analysis.Tuning, r analysis.Recommendation) document.Table {
	table := document.NewTable("The paper's rule takes the value with the largest radar area. The last column is the recommended setting, which has the lowest mean gap.",
		"Parameter", "Range", "#"+t.Sweep.BaseLabel, "#Paper's rule (area)", "#Recommended")
	table.Name = e.options.TableName
	for k, parameter := range t.Sweep.Parameters {
		value := func(setting int) string { return cmp.Or(t.Sweep.Settings[setting].Values[k], absent) }
		recommended := absent
		if len(r.Ranking) > 0 {
			recommended = value(r.Ranking[0].Index)
		}
		table.Add(parameter.Short, firstAndLast(parameter.Values, listedValues), cmp.Or(parameter.Base, absent), value(t.Rivals(k)[0].Setting), recommended)
	}
	return table
}

func (e *experiment) areaTable(t *analysis.Tuning, unit string) document.Table {
	ranking := t.Ranking
	table := document.NewTable("All "+plural(len(ranking), "setting")+", by the paper's rule of area. The base is in bold.",
		"#Rank", "Setting", "#bSolution", "#wSolution", "#aSolution", "#nTime", "#Time to best ("+unit+")", "#Area", "#Area as drawn")
	if len(ranking) > rankedRows {
		table.Caption += fmt.Sprintf(" The first %d are shown.", rankedRows)
		table.SeeAlso = "summary.csv has the values of all."
	}
	places := 0
	if unit == "seconds" {
		places = 4
	}
	for place, s := range ranking {
		isBase := s.Setting == t.Sweep.Base
		if isBase || place < rankedRows {
			column := e.Columns[t.Sweep.Settings[s.Setting].Algorithm]
			row := table.Add(count(place+1), column.Label()+lackMark(column, e.Rows(spec.AllGroups)), decimals(s.Measures[0], 6), decimals(s.Measures[1], 6), decimals(s.Measures[2], 6),
				decimals(s.Measures[3], 3), decimals(s.Time, places), decimals(s.Area, 4), decimals(analysis.Area(s.Radii), 2))
			row[1].Bold = isBase
		}
	}
	return table
}
