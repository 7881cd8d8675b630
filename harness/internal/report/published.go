package report

import (
	"slices"

	"github.com/mkpbench/mkpbench/harness/internal/analysis"
	"github.com/mkpbench/mkpbench/harness/internal/document"
	"github.com/mkpbench/mkpbench/harness/internal/spec"
)

// PublishedSection sets our figures beside the printed ones of the same algorithms.
func (e *experiment) PublishedSection() {
	all := e.Rows(spec.AllGroups)
	t := document.NewTable("", "Algorithm", "#Instances")
	t.AddColumns("Mean gap (%)", "#ours", "#published", "#difference")
	t.AddColumns("Gap of best (%)", "#ours", "#published", "#difference")
	var pairs [][]slot
	for _, c := range e.own() {
		twin := e.PublishedTwin(c)
		if twin == nil {
			continue
		}
		var gaps []string
		most := 0
		for _, indicator := range []string{"avg", "best"} {
			rows := analysis.Shared(all, indicator, c, twin)
			difference := withSign(decimals(e.MeanGap(c, indicator, rows)-e.MeanGap(twin, indicator, rows), 4))
			gaps = append(gaps, e.meanGap(c, indicator, rows), e.meanGap(twin, indicator, rows), difference)
			most = max(most, len(rows))
		}
		t.Add(append([]string{c.Label(), count(most)}, gaps...)...)
		pairs = append(pairs, e.slots(c, twin))
	}
	if len(pairs) == 0 {
		return
	}
	t.Caption = "Our runs and the figures published in " + e.spec.Published.Source + ", on the instances that both have. A negative difference means that ours are better."
	detail := e.instanceTable(pairs...)
	detail.Caption = "Ours beside the published figures, by instance. The better of each pair is in bold." + meanings(slices.Concat(pairs...))
	e.main.heading("Beside the published figures")
	e.main.add(withoutEmptyColumns(t), detail)
}
