package analysis

import (
	"fmt"
	"slices"

	"github.com/mkpbench/mkpbench/harness/internal/spec"
	"github.com/mkpbench/mkpbench/harness/internal/stats"
	"github.com/mkpbench/mkpbench/internal/lists"
)

// A Judgement is the ruling on a claim, with the findings on its checks.
type Judgement struct {
	ClaimRuling
	Findings []Finding
	// Unopposable says that the instances are too few for any results to
	// contradict a claim of so many checks.
	Unopposable bool
}

// A Finding is the ruling on a check, with its evidence.
type Finding struct {
	Ruling
	Check    spec.Check
	Contrast Contrast
	// PFor is small if the check holds. PAway is small if it is contradicted, and
	// is corrected for the claim's checks.
	PFor, PAway float64
}

// Judge rules on a claim, on the columns that it names.
func (d *Dataset) Judge(claim spec.Claim) Judgement {
	findings := make([]Finding, len(claim.Checks))
	for k, check := range claim.Checks {
		findings[k] = d.newFinding(check, ColumnPair{d.Column(check.A), d.Column(check.B)})
	}
	return d.judge(findings)
}

// JudgePrinted rules on a claim by the published columns of the same algorithms,
// leaving out the checks for which the paper has no figures.
func (d *Dataset) JudgePrinted(claim spec.Claim) Judgement {
	var findings []Finding
	for _, check := range claim.Checks {
		a, b := d.Column(check.A), d.Column(check.B)
		twins := ColumnPair{d.PublishedTwin(a), d.PublishedTwin(b)}
		if twins.A != nil && twins.B != nil && twins.A != twins.B && !a.Reconstruction && !b.Reconstruction {
			findings = append(findings, d.newFinding(check, twins))
		}
	}
	return d.judge(lists.Keep(findings, func(f Finding) bool { return f.Contrast.N > 0 }))
}

func (d *Dataset) newFinding(check spec.Check, pair ColumnPair) Finding {
	f := Finding{Check: check, Contrast: d.contrast(pair, check.Indicator, check.Group)}
	f.Lack, f.RunsToSettle = d.lack(check, f.Contrast)
	return f
}

func (d *Dataset) judge(findings []Finding) Judgement {
	j := Judgement{Findings: findings, ClaimRuling: ClaimRuling{Checks: len(findings), LeastP: 1}}
	observed := make([]evidence, len(findings))
	mostInstances := 0
	for k, f := range findings {
		observed[k] = noEvidence
		if f.Lack == "" {
			observed[k] = weigh(f.Check, f.Contrast.Leads, stats.MaxExactPairs)
			j.Tested++
			j.LeastP = min(j.LeastP, observed[k].pAway)
			mostInstances = max(mostInstances, f.Contrast.N)
		}
	}
	verdicts, overall := decide(observed)
	j.Leaning = overall
	for k, p := range correctedAway(observed) {
		findings[k].Leaning = verdicts[k]
		findings[k].PFor, findings[k].PAway = observed[k].pFor, p
	}
	j.Unopposable = overall == NotReproduced && mostInstances < instancesNeeded(j.Tested)

	d.estimateStability(&j)
	if overall == Inconclusive {
		first := findings[slices.Index(verdicts, Inconclusive)]
		j.Ruling = first.Ruling
	}
	j.Held = lists.Count(findings, func(f Finding) bool { return f.Verdict() == Reproduced })
	return j
}

// lack says why the data cannot settle a check, or "", and how many runs would
// if that is the cause.
func (d *Dataset) lack(check spec.Check, c Contrast) (reason string, runs int) {
	rows := d.Rows(check.Group)
	for _, column := range []*Column{c.A, c.B} {
		for _, row := range rows {
			cell := &column.Cells[row]
			if cell.Lacking > 0 {
				return "runs failed or are missing", 0
			}
			if !column.Published && len(cell.Values) < check.MinRuns {
				return fmt.Sprintf("fewer than %d runs", check.MinRuns), check.MinRuns
			}
		}
	}
	switch {
	case len(rows) < MinInstances:
		return fmt.Sprintf("fewer than %d instances", MinInstances), 0
	case c.N < MinInstances:
		return fmt.Sprintf("fewer than %d instances have both figures", MinInstances), 0
	case check.Claimed().Open && c.Wins+c.Losses < MinInstances && c.Ties < MinInstances:
		// Many ties are evidence of no lead; a few just leave the test powerless.
		return fmt.Sprintf("fewer than %d instances differ", MinInstances), 0
	}
	return "", 0
}

// Excludes reports whether the finding's interval leaves out another's estimate.
func (f Finding) Excludes(other Finding) bool {
	ours, theirs := f.Contrast.Lead(), other.Contrast.Lead().Estimate
	return theirs < ours.Low || theirs > ours.High
}

// Extreme returns the published column, if any, whose best or worst the finding
// uses. Such a figure depends on the number of runs behind it.
func (f Finding) Extreme() *Column {
	if f.Check.Indicator != "best" && f.Check.Indicator != "worst" {
		return nil
	}
	for _, c := range []*Column{f.Contrast.A, f.Contrast.B} {
		if c.Published {
			return c
		}
	}
	return nil
}
