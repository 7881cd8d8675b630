package report

import (
	"github.com/mkpbench/mkpbench/harness/internal/analysis"
	"github.com/mkpbench/mkpbench/plots"
)

// SecondsSection keeps every time inside its figure, so that the report's text
// does not depend on the clock.
func (e *experiment) SecondsSection() {
	columns := e.tracedColumns()
	shared := 0
	var panels []plots.CurvePanel
	for _, group := range e.panelGroups() {
		rows := analysis.Shared(e.Rows(group), "avg", columns...)
		if len(rows) == 0 {
			continue
		}
		shared += len(rows)
		panel := plots.CurvePanel{Title: panelTitle(group)}
		for _, c := range columns {
			var runs []analysis.Run
			for _, row := range rows {
				runs = append(runs, e.finishedRuns(c, row, maxCurves)...)
			}
			timeline := analysis.NewTimeline(runs, e.gapOfValue)
			panel.X = append(panel.X, timeline.Seconds)
			panel.Bands = append(panel.Bands, plots.Band{Median: timeline.Gaps})
		}
		panels = append(panels, panel)
	}
	if len(columns) == 0 || len(panels) == 0 {
		return
	}
	caption := "The mean gap of the best solution so far, against the mean time that the runs took to make as many evaluations."
	if shared < len(e.Instances) {
		caption += " Only the instances on which every algorithm has runs are used."
	}
	e.main.heading("Gap over time")
	e.main.figure("seconds", caption+e.sampleNote(), plots.Timelines(e.gapLabel("Mean gap"), e.series(columns), panels))
	e.main.terms(
		"The marker", "that ends a curve is measured. It shows the mean time and gap of a whole run.",
		"The times before it", "are estimates, as a run is timed only at its best solution and at its end. "+
			"They assume a set-up time, found from those two points, and a steady rate of evaluations after it.",
		"All times", "depend on the machine and its load.")
}
