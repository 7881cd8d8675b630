package report

import (
	"github.com/mkpbench/mkpbench/harness/internal/analysis"
	"github.com/mkpbench/mkpbench/harness/internal/document"
)

// timings writes the page of all that depends on the clock, which stays out of
// the report so that the same spec gives the same bytes.
func (e *experiment) timings() {
	p := &page{Document: document.Document{Title: e.spec.Title + ": timings"}}
	p.text("These figures depend on the machine and its load. Each run was timed when it was made, so runs from the store may come from another day or machine.")
	p.heading("Time of a run")
	for _, r := range e.recommendations {
		p.warnings(timeWarnings(r.Sweep.Name, r.Imbalance())...)
	}
	for _, r := range e.races {
		p.warnings(timeWarnings(r.Name, analysis.RaceImbalance(r))...)
	}
	p.add(e.timesTable())
	if len(e.spec.Sweeps) > 0 && e.options.Has("tuning") && !e.options.Seconds {
		e.radars(p, "timings-radar", true)
	}
	e.folder.render(p, "timings", nil)
}

func (e *experiment) timesTable() document.Table {
	first := e.Columns[0]
	t := document.NewTable("The mean time of a run, and its ratio to that of "+first.Label()+".",
		"Algorithm", "#Runs", "#Evaluations", "#Seconds a run", "#Ratio to the first")
	for _, c := range e.listed(2 * maxRows) {
		ratio := c.MeanSeconds() / first.MeanSeconds()
		t.Add(c.Label(), runCount(c), decimals(c.MeanEvaluations(), 0), threeDigits(c.MeanSeconds()), threeDigits(ratio))
	}
	if len(t.Rows) > 2*maxRows {
		t = truncate(t, "timings.csv has every run.")
		t.Caption += " They have the lowest mean gaps."
	}
	return t
}
