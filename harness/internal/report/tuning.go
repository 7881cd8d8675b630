package report

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/mkpbench/mkpbench/harness/internal/analysis"
	"github.com/mkpbench/mkpbench/harness/internal/spec"
	"github.com/mkpbench/mkpbench/internal/document"
	"github.com/mkpbench/mkpbench/plots"
)

// radarSeries is the most settings that one radar shows.
const radarSeries = 6

// tuning reports each sweep. Seconds differ from machine to machine, so unless
// the spec asks for them, that version goes into files of its own.
func (b *builder) tuning() {
	if len(b.spec.Sweeps) == 0 {
		return
	}
	b.sweeps(&b.main, "radar", b.spec.Report.Seconds)
	if b.spec.Report.Seconds {
		b.warn("The radar's time is in seconds, so this report depends on the machine and its load.")
		return
	}
	timed := page{Document: document.Document{Title: b.spec.Title + ", with time in seconds"}}
	timed.text("This version depends on the machine and its load.")
	b.sweeps(&timed, "timings-radar", true)
	b.folder.render(&timed, "timings", nil)
}

func (b *builder) sweeps(p *page, stem string, seconds bool) {
	unit := "evaluations"
	if seconds {
		unit = "seconds"
	}
	p.heading("Parameter setting")
	p.text("bSolution, wSolution and aSolution are 1 − gap for the best, worst and average of %s, averaged over instances (Equations 9–11 of García et al. 2020). "+
		"nTime (Equation 12) rescales the mean time to the best solution, here in %s: 1 for the quickest setting of the sweep, and 0 for the slowest. "+
		"Settings are ranked by the area that these four raw measures enclose. The first three lie close to 1, so that area mostly rewards finding the best "+
		"solution early. The plots stretch each axis over the range printed on it; the area as drawn is listed too, but ranks nothing.", plural(b.spec.Runs, "run"), unit)
	for k, sweep := range b.spec.Sweeps {
		name := stem
		if len(b.spec.Sweeps) > 1 {
			name = fmt.Sprintf("%s-%d", stem, k+1)
			p.add(document.Heading{Level: 3, Text: sweep.Name})
		}
		t := b.Tune(sweep, seconds)
		if t == nil {
			p.add(document.Warning{Text: "The sweep of " + sweep.Name + " is not ranked, because a setting has no finished run on some instance."})
			continue
		}
		panels := []plots.RadarPanel{radar(t, t.Ranking, "", func(s spec.Setting) string { return cmp.Or(strings.TrimSpace(s.Suffix), sweep.Name) })}
		caption := "The settings with the largest areas. Each axis runs outward over the range printed on it."
		if !sweep.Grid {
			panels, caption = nil, "One radar for each parameter, with the others at their base values. All have the same axes, which run outward over the ranges printed on them."
			for k, parameter := range sweep.Parameters {
				panels = append(panels, radar(t, t.Rivals(k), parameter.Short, func(s spec.Setting) string { return cmp.Or(s.Values[k], "unset") }))
			}
		}
		choices := b.choices(t)
		if p.add(choices); p == &b.main {
			b.digest.Tables = append(b.digest.Tables, document.Table{Caption: cmp.Or(b.spec.Report.TableName, b.spec.Name) + ": " + sweep.Name, Columns: choices.Columns, Rows: choices.Rows})
		}
		p.figure(name, caption, plots.Radars(panels))
		p.add(b.rankingTable(t, unit))
	}
}

// radar draws the top of a ranking, and the base wherever it is ranked.
func radar(t *analysis.Tuning, ranking []analysis.Score, title string, label func(spec.Setting) string) plots.RadarPanel {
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
		series := plots.Series{Name: label(t.Sweep.Settings[score.Setting])}
		if score.Setting == t.Sweep.Base {
			series.Name += " (base)"
		} else {
			style++
			series.Style = style
		}
		panel.Series, panel.Radii = append(panel.Series, series), append(panel.Radii, score.Radii[:])
	}
	return panel
}

// choices is the layout of the paper's Tables 1 and 2.
func (b *builder) choices(t *analysis.Tuning) document.Table {
	table := document.Table{
		Caption: numbered(b.spec.Report.TableName, "Our choice has the largest radar area; the last columns give the value with the highest aSolution instead. "+
			"Each is compared with the base, or with the runner-up if it is the base, on avg and on time to best. The tests are exact signed-rank tests over "+
			"instances, Holm-corrected over the whole sweep, and the smaller p is shown."),
		Columns: headers("Parameter", "Range", "#"+t.Sweep.BaseLabel, "#Our choice", "More than noise?", "#Lowest gap", "More than noise?"),
	}
	for k, parameter := range t.Sweep.Parameters {
		byArea := t.Rivals(k)
		byGap := slices.SortedStableFunc(slices.Values(byArea), func(x, y analysis.Score) int { return cmp.Compare(y.Measures[2], x.Measures[2]) })
		row := slices.Concat(cells(parameter.Short, strings.Join(parameter.Values, ", "), cmp.Or(parameter.Base, absent)), choice(t, k, byArea), choice(t, k, byGap))
		table.Rows = append(table.Rows, row)
	}
	if t.Sweep.Grid {
		table.Caption += " In a grid these are the values of one setting, and the tests are of that setting as a whole."
	}
	return table
}

// choice gives a parameter's value in the top setting, and whether that setting
// differs from the base. If it is the base, the runner-up is tested instead.
func choice(t *analysis.Tuning, parameter int, ranking []analysis.Score) []document.Cell {
	top := ranking[0].Setting
	value := cmp.Or(t.Sweep.Settings[top].Values[parameter], absent)
	if t.Sweep.Base < 0 || len(ranking) == 1 {
		return cells(value, "nothing to compare with")
	}
	if t.Powerless {
		return cells(value, "too few instances to tell")
	}
	d := t.AgainstBase[top]
	if top == t.Sweep.Base {
		d = t.AgainstBase[ranking[1].Setting]
		d.QualityEffect, d.TimeEffect = -d.QualityEffect, -d.TimeEffect
	}
	var findings []string
	note := func(p, effect float64, better, worse string) {
		if p < analysis.Alpha && effect > 0 {
			findings = append(findings, better)
		} else if p < analysis.Alpha {
			findings = append(findings, worse)
		}
	}
	note(d.QualityP, d.QualityEffect, "better", "worse")
	note(d.TimeP, d.TimeEffect, "sooner", "later")
	answer := "no"
	if findings != nil {
		answer = "yes: " + strings.Join(findings, ", ")
	}
	return cells(value, answer+" (p = "+pValue(min(d.QualityP, d.TimeP))+")")
}

func (b *builder) rankingTable(t *analysis.Tuning, unit string) document.Table {
	ranking := t.Ranking
	table := document.Table{
		Caption: "All " + plural(len(ranking), "setting") + ", by area. The base is in bold.",
		Columns: headers("#Rank", "Setting", "#bSolution", "#wSolution", "#aSolution", "#nTime", "#Time to best ("+unit+")", "#Area", "#Area as drawn"),
	}
	const top = 30
	if len(ranking) > top {
		table.Caption += fmt.Sprintf(" The first %d are shown; summary.csv has the values of all.", top)
	}
	places := 0
	if unit == "seconds" {
		places = 4
	}
	for place, s := range ranking {
		if isBase := s.Setting == t.Sweep.Base; isBase || place < top {
			column := b.Columns[t.Sweep.Settings[s.Setting].Algorithm]
			row := cells(count(place+1), column.Label()+lackMark(column, b.Rows(spec.AllGroups)), decimals(s.Measures[0], 6), decimals(s.Measures[1], 6), decimals(s.Measures[2], 6),
				decimals(s.Measures[3], 3), decimals(s.Time, places), decimals(s.Area, 4), decimals(analysis.Area(s.Radii), 2))
			row[1].Bold = isBase
			table.Rows = append(table.Rows, row)
		}
	}
	return table
}
