package report

import (
	"fmt"
	"slices"

	"github.com/mkpbench/mkpbench/harness/internal/analysis"
	"github.com/mkpbench/mkpbench/harness/internal/document"
	"github.com/mkpbench/mkpbench/harness/internal/spec"
	"github.com/mkpbench/mkpbench/internal/lists"
)

func tally(c analysis.Contrast) string { return fmt.Sprintf("%d/%d/%d", c.Wins, c.Ties, c.Losses) }

// shown reports whether a pair has a place in the document, not just in the CSV.
func (b *builder) shown(pair analysis.ColumnPair) bool {
	return len(b.pairs) <= maxRows/2 || slices.Contains(b.columns, pair.A) && slices.Contains(b.columns, pair.B)
}

// testGaps tests the report's pairs in every group, writes gap-tests.csv, and
// keeps the tests over all instances for the document.
func (b *builder) testGaps() {
	file := b.folder.csv("gap-tests.csv", "a,b,indicator,group,n,wins,ties,losses,mean_lead,p,p_holm,effect,better")
	for _, c := range b.GapTests(b.pairs) {
		if c.Group == spec.AllGroups && b.shown(c.ColumnPair) {
			b.contrasts = append(b.contrasts, c)
		}
		better := ""
		if c.Winner() != nil {
			better = c.Winner().Name
		}
		file.row(c.A.Name, c.B.Name, c.Indicator, c.Group, c.N, c.Wins, c.Ties, c.Losses,
			c.MeanLead(), c.P(), c.PHolm, c.Effect, better)
	}
}

func (b *builder) TestsSection() {
	if b.contrasts == nil {
		return
	}
	t := document.NewTable("Two-sided Wilcoxon signed-rank tests of the gaps, over instances.",
		"First", "Second", "On", "#W/T/L", "#Mean lead", "#Typical lead [95%]", "#Effect", "#p", "#p Holm", "Reading")
	t.SeeAlso = "The file gap-tests.csv has them for each group too."
	powerless := lists.Count(b.contrasts, func(c analysis.Contrast) bool { return c.Powerless })
	for _, c := range b.contrasts {
		row := t.Add(c.A.Label(), c.B.Label(), c.Indicator, tally(c), signedGap(c.MeanLead()), gapInterval(c.Lead()),
			withSign(decimals(c.Effect, 2)), pValue(c.P()), pValue(c.PHolm), reading(c))
		const pHolmColumn = 8
		row[pHolmColumn].Bold = c.Winner() != nil
	}
	b.main.heading("Tests between algorithms")
	b.main.text("Each test asks whether the first algorithm tends to be better or worse than the second, across instances.")
	if powerless > 0 {
		b.main.warnings(fmt.Sprintf("%s cannot reach significance, whatever the results: that takes %d instances on which the two algorithms differ, and more if there are several pairs.",
			plural(powerless, "test"), analysis.MinInstances))
	}
	b.main.add(truncate(t, "The file gap-tests.csv has all, and has them for each group too."))
	b.main.terms(
		"W/T/L", "counts the instances that the first algorithm wins, ties and loses.",
		"A lead", leadMeaning,
		"The effect", "is the rank-biserial correlation. It is +1 if the first algorithm always wins, and −1 if it always loses.",
		"p", "is the chance of so clear a lead if the two algorithms were equally good. p Holm is corrected for testing several pairs.",
		"The reading", "names a winner if p Holm is below 0.05. \"No clear difference\" does not prove that the two are equal.")
}

func reading(c analysis.Contrast) string {
	switch {
	case c.Powerless:
		return "too few differences"
	case c.Winner() != nil:
		return c.Winner().Label() + " is better"
	}
	return "no clear difference"
}
