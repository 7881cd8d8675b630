package report

import (
	"fmt"
	"slices"

	"github.com/mkpbench/mkpbench/harness/internal/document"
	"github.com/mkpbench/mkpbench/harness/internal/stats"
	"github.com/mkpbench/mkpbench/internal/lists"
	"github.com/mkpbench/mkpbench/plots"
)

// maxForestRows is about what fits a printed page.
const maxForestRows = 36

// forest draws the lead in each check. If some checks have a published lead, it
// draws just those, with that lead beside ours.
func (p *page) forest(claims []Claim) {
	series := []plots.Series{{Name: "Our runs"}}
	caption := "How far the first algorithm of each check is ahead. Each line is a 95% interval."
	drawn := func(c Check) bool { return c.Ours.Lead != nil }
	if slices.ContainsFunc(claims, func(c Claim) bool { return slices.ContainsFunc(c.Checks, Check.comparable) }) {
		series = append(series, plots.Series{Name: "Published rows", Style: 1})
		caption = "How far the first algorithm of each check is ahead, in our runs and in the published rows. Each line is a 95% interval."
		drawn = Check.comparable
	}
	var groups []plots.ForestGroup
	rows := 0
	for _, claim := range claims {
		group := plots.ForestGroup{Title: fmt.Sprintf("Claim %s: %s", claim.ID, claim.Ours.Verdict()), Margin: claim.Margin}
		group.Rows = lists.Map(lists.Keep(claim.Checks, drawn), Check.forestRow)
		if len(group.Rows) > 0 {
			groups = append(groups, group)
			rows += len(group.Rows)
		}
	}
	if rows > 0 && rows <= maxForestRows {
		caption += " Differences in the shaded band are within the claim's margin."
		p.figure("forest", caption, plots.Forest("Lead of the first algorithm (points of gap)", series, groups))
	}
}

func (c Check) forestRow() plots.ForestRow {
	row := plots.ForestRow{Name: c.Ours.Statement, Effects: []plots.Effect{*c.Ours.Lead}}
	if c.comparable() {
		row.Effects = append(row.Effects, *c.Printed.Lead)
	}
	return row
}

const leadMeaning = "is how much lower the first algorithm's gap is. " +
	"The typical lead is the Hodges–Lehmann estimate, a kind of median that a few odd instances cannot sway."

// checks adds the evidence: on our runs, and then on the printed rows.
func (p *page) checks(claims []Claim) {
	// With the claim in the check's column, a phone has room for the verdict beside it.
	evidence := []string{"Claim: check", "Verdict", "#W/T/L", "#Mean lead", "#Typical lead [95%]", "#p for", "#p against"}
	ours := document.NewTable("The checks of each claim.", append(evidence, "#Stability")...)
	printed := document.NewTable("The same checks on the published rows alone, where the paper has the figures.",
		append(evidence, "Our interval")...)
	for _, claim := range claims {
		for _, c := range claim.Checks {
			ours.Add(c.Ours.row(claim.ID, c.Ours.Stability)...)
			if c.Printed != nil {
				printed.Add(c.Printed.row(claim.ID, c.exclusion())...)
			}
		}
	}
	if printed.Rows != nil {
		ours.Caption = "The checks, on our runs."
	}
	p.add(withoutEmptyColumns(ours))
	if printed.Rows != nil {
		p.add(printed)
	}
	p.terms(
		"W/T/L", "counts the instances that the first algorithm wins, ties and loses.",
		"A lead", leadMeaning,
		"p for", "is below 0.05 if the signed-rank test on gaps shows the check to be right.",
		"p against", "is below 0.05 if that test shows the check to be wrong by more than the margin. "+
			"Holm's correction raises it, since one of several checks could seem wrong by chance.")
}

func (c Check) exclusion() string {
	switch {
	case !c.comparable():
		return absent
	case c.Excluded:
		return "excludes it"
	}
	return "includes it"
}

func (f Finding) row(claim, last string) []string {
	lead := absent
	if f.Lead != nil {
		lead = gapInterval(stats.Interval(*f.Lead))
	}
	return []string{claim + ": " + f.Statement, f.Verdict, f.Tally, f.MeanLead, lead, f.PFor, f.PAway, last}
}
