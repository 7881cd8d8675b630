package report

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/mkpbench/mkpbench/harness/internal/analysis"
	"github.com/mkpbench/mkpbench/harness/internal/document"
	"github.com/mkpbench/mkpbench/internal/lists"
)

func (e *experiment) AuditSection() {
	published := e.spec.Published
	if published == nil {
		return
	}
	recomputed := analysis.Recompute(published.Table, published.Printed, e.Instances)
	differences := document.NewTable("Printed figures that the printed rows do not give, by rounding or by truncation. p is recomputed by the normal approximation.",
		"Figure", "Column", "Group", "#Printed", "#From the rows", "Remark")
	var notes []string
	for _, r := range recomputed {
		if r.Note != "" {
			notes = append(notes, "On its printed "+r.Statistic+" figures: "+r.Note+".")
		}
		if !r.Agrees {
			differences.Add(differenceRow(r)...)
		}
	}
	e.main.heading("Audit of the published table")
	e.main.text("This checks %s against itself; our runs play no part. A difference may come from a misprint, or from figures that had more digits than were printed.", published.Source)
	total := len(recomputed)
	if total > 0 {
		e.main.text("%d of its %d printed averages and p-values follow from its rows.", total-len(differences.Rows), total)
	}
	if len(differences.Rows) > 0 {
		e.main.add(withoutEmptyColumns(differences))
	}
	for _, note := range lists.Distinct(notes) {
		e.main.text("%s", note)
	}
	impossible := document.NewTable("Cells that cannot be as they are printed.", "Instance", "Algorithm", "Why")
	for _, note := range analysis.ImpossibleCells(published.Table, false) {
		impossible.Add(note.Instance, note.Algorithm, note.Note)
	}
	if len(impossible.Rows) > 0 {
		e.main.add(impossible)
	} else {
		e.main.text("No cell is inconsistent with the rest of its row.")
	}
	e.main.warnings(published.Table.Warnings...)
}

func differenceRow(r analysis.Recomputed) []string {
	places := max(r.Value.Decimals, 0)
	column := r.Algorithm
	printed := grouped(r.Value.Value.FloatString(places))
	fromRows := decimals(r.FromRows, places+1)
	if r.Statistic == "p" {
		column += " v " + r.Against
		fromRows = strconv.FormatFloat(r.FromRows, 'g', 4, 64)
		digits := len(strings.TrimLeft(printed, "0."))
		if places > 4 && digits > 0 {
			printed = strconv.FormatFloat(analysis.Float(r.Value.Value), 'e', digits-1, 64)
		}
	}
	if r.Indicator != "" {
		column += ", " + r.Indicator
	}
	return []string{r.Statistic, column, r.Group, printed, fromRows, cmp.Or(r.Remark, absent)}
}
