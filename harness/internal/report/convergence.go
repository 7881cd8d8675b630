package report

import (
	"fmt"
	"slices"
	"strings"

	"github.com/mkpbench/mkpbench/harness/internal/analysis"
	"github.com/mkpbench/mkpbench/harness/internal/spec"
	"github.com/mkpbench/mkpbench/internal/lists"
	"github.com/mkpbench/mkpbench/plots"
)

// tracedColumns are those shown that have runs of ours.
func (e *experiment) tracedColumns() []*analysis.Column {
	return lists.Keep(e.columns, func(c *analysis.Column) bool {
		return slices.ContainsFunc(c.Cells, func(cell analysis.Cell) bool { return cell.Longest > 0 })
	})
}

// progress reads a column's traces on all instances, once.
func (e *experiment) progress(c *analysis.Column) *analysis.Progress {
	if e.traced[c] == nil {
		e.traced[c] = e.progressOn(c, e.Rows(spec.AllGroups))
	}
	return e.traced[c]
}

func (e *experiment) progressOn(c *analysis.Column, rows []int) *analysis.Progress {
	longest := 1
	for _, row := range rows {
		longest = max(longest, c.Cells[row].Longest)
	}
	curve := analysis.NewProgress(len(rows), min(e.spec.Runs, maxCurves), longest)
	for _, row := range rows {
		for _, run := range e.finishedRuns(c, row, maxCurves) {
			curve.Add(run, e.gapOfValue)
		}
	}
	return curve
}

// finishedRuns reads those of the first runs that finished, with their traces. An
// error is left with the folder.
func (e *experiment) finishedRuns(c *analysis.Column, row, first int) []analysis.Run {
	runs, err := analysis.StoredRuns(e.spec, e.runs, row, slices.Index(e.Columns, c))
	e.folder.fail(err)
	return lists.Keep(lists.AtMost(runs, first), analysis.Run.Finished)
}

func (e *experiment) gapOfValue(row int, value int64) float64 {
	return e.Gap(row, analysis.Float(e.spec.Instances[row].Value(value)))
}

// maxCurves bounds the runs on each instance that the convergence figures use.
const maxCurves = 1000

func (e *experiment) sampleNote() string {
	if e.spec.Runs > maxCurves {
		return " The first " + plural(maxCurves, "run") + " on each instance are used."
	}
	return ""
}

func (e *experiment) ConvergenceSection() {
	traced := e.tracedColumns()
	var columns []*analysis.Column
	var evaluations [][]float64
	var bands []plots.Band
	for _, c := range traced {
		points, low, median, high := e.progress(c).Quartiles()
		if points != nil {
			columns = append(columns, c)
			evaluations = append(evaluations, points)
			bands = append(bands, plots.Band{Low: low, Median: median, High: high})
		}
	}
	chosen := len(e.options.ConvergenceOn) > 0 && len(traced) > 0
	if columns != nil || chosen {
		e.main.heading("Convergence")
	}
	key := " Lines are medians over the runs, and bands span the quartiles." + e.sampleNote()
	if columns != nil {
		e.main.figure("convergence", "The gap of the best solution so far, averaged over instances."+key,
			plots.Convergence(e.gapLabel("Mean gap"), evaluations, e.series(columns), bands))
	}
	if chosen {
		e.main.figure("convergence-instances", "The gap of the best solution so far, on single instances."+key,
			plots.ConvergencePanels(e.gapLabel("Gap"), e.series(traced), e.instancePanels(traced)))
	}
}

func (e *experiment) instancePanels(columns []*analysis.Column) (panels []plots.CurvePanel) {
	for _, name := range e.options.ConvergenceOn {
		row := slices.IndexFunc(e.Instances, func(in analysis.Instance) bool { return in.Name == name })
		panel := plots.CurvePanel{Title: name}
		for _, c := range columns {
			evaluations, low, median, high := e.progressOn(c, []int{row}).Quartiles()
			panel.X = append(panel.X, evaluations)
			panel.Bands = append(panel.Bands, plots.Band{Low: low, Median: median, High: high})
		}
		panels = append(panels, panel)
	}
	return panels
}

func (e *experiment) ECDFSection() {
	traced := e.tracedColumns()
	if len(traced) == 0 {
		return
	}
	var evaluations, shares [][]float64
	for _, c := range traced {
		evaluations = append(evaluations, e.progress(c).Evaluations)
		shares = append(shares, e.progress(c).Shares())
	}
	targets := strings.ReplaceAll(strings.Trim(fmt.Sprint(analysis.Targets), "[]"), " ", ", ")
	e.main.heading("Run lengths")
	e.main.figure("ecdf", "The share of targets that the runs reach within so many evaluations. Higher is better. Each run's targets are gaps of "+targets+"%."+e.sampleNote(),
		plots.ECDF("Share of targets reached", evaluations, e.series(traced), shares))
}
