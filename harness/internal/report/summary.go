package report

import (
	"slices"

	"github.com/mkpbench/mkpbench/harness/internal/analysis"
	"github.com/mkpbench/mkpbench/harness/internal/document"
	"github.com/mkpbench/mkpbench/internal/lists"
)

const (
	maxGroups     = 9 // shown side by side
	synopsisLines = 10
)

func (b *builder) shownGroups() []string {
	groups := b.Groups()
	if len(groups) <= maxGroups {
		return groups
	}
	return nil
}

// listed returns our own columns for a table with a row for each: in the spec's
// order if they fit, or else from the best.
func (b *builder) listed(room int) []*analysis.Column {
	own := b.own()
	if len(own) <= room {
		return own
	}
	return b.byMeanGap(own)
}

func runCount(c *analysis.Column) string {
	finished, lacking := c.Runs()
	switch {
	case lacking > 0:
		return count(finished) + " of " + count(finished+lacking)
	case finished > 0:
		return count(finished)
	}
	return absent
}

func (b *builder) SummarySection() {
	t := document.NewTable("Mean gaps by algorithm. A gap is how far a value falls short of the instance's reference value, in percent. It is averaged over runs and then over instances. Lower is better.",
		"Algorithm", "#Runs", "#Evaluations", "#"+b.gapLabel("Mean gap"), "#"+b.gapLabel("Gap of best"))
	if b.Minimize || b.Absolute {
		t.Caption = "Mean gaps by algorithm. A gap is the distance from the reference, averaged over runs and then over instances. Lower is better."
	}
	for _, group := range b.shownGroups() {
		t.AddColumns("Mean gap", "#"+groupLabel(group))
	}
	published := lists.Keep(b.columns, func(c *analysis.Column) bool { return c.Published })
	for _, c := range append(b.listed(2*maxRows), published...) {
		row := []string{c.Label(), runCount(c), absent, b.meanGap(c, b.central, b.common), b.meanGap(c, "best", b.common)}
		evaluations := c.MeanEvaluations()
		if evaluations > 0 {
			row[2] = decimals(evaluations, 0)
		}
		for _, group := range b.shownGroups() {
			row = append(row, b.meanGap(c, b.central, b.commonIn(group)))
		}
		t.Add(row...)
	}
	if len(b.own()) > 2*maxRows {
		t = truncate(t, "summary.csv has every algorithm.")
	}
	b.main.heading("Summary")
	b.main.add(withoutEmptyColumns(t))
}

func withoutEmptyColumns(t document.Table) document.Table {
	for k := len(t.Columns) - 1; k > 0; k-- {
		if !slices.ContainsFunc(t.Rows, func(row []document.Cell) bool { return row[k].Text != absent }) {
			t.Columns = slices.Delete(t.Columns, k, k+1)
			for r := range t.Rows {
				t.Rows[r] = slices.Delete(t.Rows[r], k, k+1)
			}
		}
	}
	return t
}

// addSynopsisLines keeps the few lines that the terminal and the index show.
func (b *builder) addSynopsisLines() {
	columns := b.listed(synopsisLines)
	b.synopsis.Algorithms = len(columns)
	if len(columns) > synopsisLines {
		columns = columns[:1]
	}
	for _, c := range columns {
		line := Line{Algorithm: c.Label(), Runs: runCount(c), Gap: b.meanGap(c, b.central, b.common), PublishedGap: absent}
		twin := b.PublishedTwin(c)
		if twin != nil {
			line.PublishedGap = b.meanGap(twin, b.central, b.common)
		}
		b.synopsis.Lines = append(b.synopsis.Lines, line)
	}
}
