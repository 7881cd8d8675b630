package report

import (
	"fmt"
	"slices"
	"strings"

	"github.com/mkpbench/mkpbench/harness/internal/analysis"
	"github.com/mkpbench/mkpbench/harness/internal/spec"
	"github.com/mkpbench/mkpbench/internal/document"
)

// A Claim is a claim with the findings on its checks.
type Claim struct {
	ID     string  `json:"id"`
	Text   string  `json:"text"`
	Checks []Check `json:"checks"`
}

// A Check is one comparison, on our runs and on the printed rows.
type Check struct {
	Ours    Finding  `json:"ours"`
	Printed *Finding `json:"printed,omitempty"`
}

// A Finding is a verdict and its evidence, as it is printed.
type Finding struct {
	Statement  string           `json:"statement"`
	Verdict    analysis.Verdict `json:"verdict"`
	Reason     string           `json:"reason,omitempty"`
	Tally      string           `json:"tally"`
	Difference string           `json:"difference"`
	Gap        string           `json:"gap"`
	P          string           `json:"p"`
}

func (b *builder) verdicts() {
	for _, claim := range b.spec.Claims {
		judged := Claim{ID: claim.ID, Text: claim.Text}
		for _, check := range claim.Checks {
			c := Check{Ours: b.finding(check, b.Judge(check))}
			if printed, exists := b.JudgePrinted(check); exists {
				c.Printed = new(b.finding(check, printed))
			}
			judged.Checks = append(judged.Checks, c)
		}
		b.digest.Claims = append(b.digest.Claims, judged)
	}
	if claims := b.digest.Claims; claims != nil {
		b.main.heading("Verdicts")
		b.main.add(ClaimsTable(claims))
		b.main.checks(claims)
	}
}

func (b *builder) finding(c spec.Check, f analysis.Finding) Finding {
	if f.N == 0 {
		return Finding{b.statement(c, f), f.Verdict, f.Reason, absent, absent, absent, absent}
	}
	return Finding{b.statement(c, f), f.Verdict, f.Reason, tally(f.Comparison), b.interval(f.Shift), withSign(decimals(f.GapAdvantage, 4)), pValue(f.P())}
}

func (b *builder) statement(c spec.Check, f analysis.Finding) string {
	verb, where := strings.ReplaceAll(string(c.Relation), "_", " "), ""
	if c.Relation == spec.LessDispersed {
		verb = "is " + verb
	}
	if class, shared := b.sharedClass(); shared {
		where = ", " + class
	}
	if c.Group != spec.AllGroups {
		where += ", " + groupLabel(c.Group)
	}
	if rows := len(b.Rows(c.Group)); f.N < rows {
		where += fmt.Sprintf(", on %d of %d instances", f.N, rows)
	}
	if c.Relation == spec.Reaches {
		where += fmt.Sprintf(", within %v", c.Tolerance)
	}
	return fmt.Sprintf("%s %s %s: %s%s", f.A.Label(), verb, f.B.Label(), c.Indicator, where)
}

// sharedClass returns the class or file that all the instances come from.
func (b *builder) sharedClass() (string, bool) {
	class, _, _ := strings.Cut(b.Instances[0].Name, "/")
	return class, !slices.ContainsFunc(b.Instances, func(in analysis.Instance) bool { return !strings.HasPrefix(in.Name, class+"/") })
}

// overall words the verdict on several checks, with how many of them hold.
func overall(verdicts []analysis.Verdict) string {
	if len(verdicts) == 0 {
		return absent
	}
	verdict := analysis.Overall(verdicts)
	if verdict == analysis.Inconclusive || len(verdicts) == 1 {
		return string(verdict)
	}
	holding := len(slices.DeleteFunc(slices.Clone(verdicts), func(v analysis.Verdict) bool { return v != analysis.Reproduced }))
	return fmt.Sprintf("%s (%d of %d hold)", verdict, holding, len(verdicts))
}

func (c Claim) verdicts() (ours, printed []analysis.Verdict) {
	for _, check := range c.Checks {
		if ours = append(ours, check.Ours.Verdict); check.Printed != nil {
			printed = append(printed, check.Printed.Verdict)
		}
	}
	return ours, printed
}

// ClaimsTable has a row for each claim.
func ClaimsTable(claims []Claim) document.Table {
	t := document.Table{
		Caption: "A claim is reproduced if all its checks hold, and contradicted if the data significantly oppose one. Not reproduced means that the evidence is lacking.",
		Columns: headers("Claim", "Statement", "On our runs", "On the printed rows"),
	}
	for _, claim := range claims {
		ours, printed := claim.verdicts()
		row := cells(claim.ID, claim.Text, overall(ours), overall(printed))
		row[2].Bold = true
		t.Rows = append(t.Rows, row)
	}
	return withoutEmptyColumns(t)
}

// checks adds the evidence: on our runs, and then on the printed rows.
func (p *page) checks(claims []Claim) {
	columns := func() []document.Column {
		return headers("Claim", "Check", "Verdict", "#W/T/L", "#Advantage [95%]", "#In gap", "#p")
	}
	ours := document.Table{
		Caption: "The checks, on our runs. W/T/L counts the instances that the first algorithm wins, ties and loses. Its advantage is given in profit " +
			"(Hodges–Lehmann, over the instances that differ) and in points of mean gap. p is from the exact two-sided signed-rank test, uncorrected. " +
			"Whether one column reaches another is decided by the gap.",
		Columns: columns(),
	}
	printed := document.Table{Caption: "The same checks on the published rows alone, where the paper has the figures.", Columns: columns()}
	for _, claim := range claims {
		for _, c := range claim.Checks {
			if ours.Rows = append(ours.Rows, c.Ours.row(claim.ID)); c.Printed != nil {
				printed.Rows = append(printed.Rows, c.Printed.row(claim.ID))
			}
		}
	}
	if p.add(ours); printed.Rows != nil {
		p.add(printed)
	}
}

func (f Finding) row(claim string) []document.Cell {
	verdict := string(f.Verdict)
	if f.Reason != "" {
		verdict += ": " + f.Reason
	}
	return cells(claim, f.Statement, verdict, f.Tally, f.Difference, f.Gap, f.P)
}
