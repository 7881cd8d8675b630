package report

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/mkpbench/mkpbench/harness/internal/analysis"
	"github.com/mkpbench/mkpbench/harness/internal/document"
	"github.com/mkpbench/mkpbench/internal/lists"
)

const verdictsName = "verdicts.csv"

func (e *experiment) verdicts() {
	if e.spec.Claims == nil {
		return
	}
	claims := lists.Map(e.spec.Claims, e.judge)
	e.synopsis.Claims = claims
	e.folder.writeVerdicts(claims)
	e.main.heading("Verdicts")
	e.main.forest(claims)
	e.main.claims(claims)
	e.main.checks(claims)
}

// claims adds the verdicts, and says how to read them.
func (p *page) claims(claims []Claim) {
	t := ClaimsTable(claims)
	t.Caption = "The verdict on each claim."
	p.add(t)
	p.text("The words have these meanings:")
	p.terms(
		"A gap", "is how far a solution falls short of the best-known value, in percent. A difference of two gaps is counted in points.",
		"A check", "is one comparison that a claim implies. Its best is the best of the runs on an instance, and its avg is their average.",
		"Reproduced", "means that every check of the claim holds.",
		"Not reproduced", "means that some check was not shown to hold.",
		"Contradicted", "means that some check is clearly wrong, and by more than the claim's margin. The margin is the smallest difference that matters.",
		"Stability", fmt.Sprintf("estimates how often other runs would give the same verdict, by resampling ours. Below %.0f%%, the verdict reads inconclusive.", 100*analysis.MinStability))
}

// ClaimsTable has the verdict on each claim, as a row and as a record.
func ClaimsTable(claims []Claim) document.Table {
	t := document.NewTable("", "Claim", "Statement", "Verdict", "#Stability", "On the published figures alone", "Note")
	for _, claim := range claims {
		note := cmp.Or(strings.Join(claim.notes(), " "), absent)
		row := t.Add(claim.ID, claim.Text, verdictText(&claim.Ours), stability(claim.Ours.Ruling), verdictText(claim.Printed), note)
		row[2].Bold = true
		if claim.Printed != nil {
			t.Columns[2].Name = "On our runs"
		}
		t.Records = append(t.Records, claim.record())
	}
	return withoutEmptyColumns(t)
}

func (c Claim) record() document.Record {
	var facts []string
	if share, estimated := c.Ours.Stability(); estimated {
		facts = append(facts, "Stability: "+percent(share)+".")
	}
	if c.Printed != nil {
		facts = append(facts, "On the published figures alone: "+verdictText(c.Printed)+".")
	}
	record := document.Record{Head: "Claim " + c.ID + ": " + verdictText(&c.Ours) + ".", Text: c.Text}
	if facts != nil {
		record.Details = []string{strings.Join(facts, " ")}
	}
	record.Details = append(record.Details, c.notes()...)
	return record
}

// verdictText words the verdict on a claim, with how many of its checks hold.
func verdictText(r *analysis.ClaimRuling) string {
	if r == nil {
		return absent
	}
	if r.Verdict() == analysis.Inconclusive || r.Checks == 1 {
		return string(r.Verdict())
	}
	return fmt.Sprintf("%s (%d of %d hold)", r.Verdict(), r.Held, r.Checks)
}

// stability rounds down, so that no share below the threshold prints as reaching it.
func stability(r analysis.Ruling) string {
	share, estimated := r.Stability()
	if !estimated {
		return absent
	}
	return percent(share)
}

func percent(share float64) string { return fmt.Sprintf("%.0f%%", math.Floor(100*share+1e-6)) }

// notes are the sentences that a reader of the verdict must not miss.
func (c Claim) notes() []string {
	notes := slices.Concat([]string{doubt(c.Ours.Ruling), c.besidePublished()}, c.Caveats)
	return lists.Without(notes, "")
}

// doubt says why a verdict is inconclusive, and what would settle it.
func doubt(r analysis.Ruling) string {
	if r.Verdict() != analysis.Inconclusive {
		return ""
	}
	if r.Leaning == analysis.Inconclusive {
		return "It cannot be judged: " + r.Lack + "."
	}
	text := fmt.Sprintf("These runs give \"%s\", but %s of resamples give \"%s\".", r.Leaning, percent(r.Shares[r.Rival()]), r.Rival())
	switch {
	case r.EvenMore:
		return text + " Even " + plural(r.RunsToSettle, "run") + " may not settle it; more instances would help."
	case r.RunsToSettle > 0:
		return text + " About " + plural(r.RunsToSettle, "run") + " would settle it."
	}
	return text + " More runs would settle it."
}

// besidePublished says how our effects compare with those in the printed rows.
func (c Claim) besidePublished() string {
	checks := lists.Keep(c.Checks, Check.comparable)
	if checks == nil {
		return ""
	}
	ours := lists.Map(checks, func(check Check) float64 { return check.Ours.Lead.Estimate })
	theirs := lists.Map(checks, func(check Check) float64 { return check.Printed.Lead.Estimate })
	excluded := lists.Count(checks, func(check Check) bool { return check.Excluded })
	return fmt.Sprintf("Our 95%% interval excludes the published lead in %d of %s. Our leads are %s points of gap, and the published ones are %s.",
		excluded, plural(len(ours), "check"), leadRange(ours), leadRange(theirs))
}

func (c Check) comparable() bool {
	return c.Ours.Lead != nil && c.Printed != nil && c.Printed.Lead != nil
}

func leadRange(values []float64) string {
	low := withSign(decimals(slices.Min(values), 3))
	high := withSign(decimals(slices.Max(values), 3))
	if low == high {
		return low
	}
	return low + " to " + high
}

func (f *folder) writeVerdicts(claims []Claim) {
	for _, claim := range claims {
		var stable, runs, printed string
		if share, estimated := claim.Ours.Stability(); estimated {
			stable = strconv.FormatFloat(share, 'f', 4, 64)
		}
		if claim.Ours.Verdict() == analysis.Inconclusive && claim.Ours.RunsToSettle > 0 && !claim.Ours.EvenMore {
			runs = strconv.Itoa(claim.Ours.RunsToSettle)
		}
		if claim.Printed != nil {
			printed = string(claim.Printed.Verdict())
		}
		file := f.csv(verdictsName, "claim,verdict,held,checks,stability,margin,runs_to_settle,printed_verdict,text,note")
		file.row(claim.ID, claim.Ours.Verdict(), claim.Ours.Held, claim.Ours.Checks,
			stable, claim.Margin, runs, printed, claim.Text, strings.Join(claim.notes(), " "))
	}
}
