package report

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/mkpbench/mkpbench/harness/internal/analysis"
	"github.com/mkpbench/mkpbench/harness/internal/spec"
	"github.com/mkpbench/mkpbench/internal/lists"
	"github.com/mkpbench/mkpbench/plots"
)

// A Claim is a judged claim, with all that a page needs to show it.
type Claim struct {
	ID      string                `json:"id"`
	Text    string                `json:"text"`
	Margin  float64               `json:"margin"`
	Ours    analysis.ClaimRuling  `json:"ours"`
	Printed *analysis.ClaimRuling `json:"printed,omitempty"`
	Caveats []string              `json:"caveats,omitempty"`
	Checks  []Check               `json:"checks"`
}

// A Check is one comparison, on our runs and on the printed rows.
type Check struct {
	Ours    Finding  `json:"ours"`
	Printed *Finding `json:"printed,omitempty"`
	// Excluded says that our interval leaves out the published estimate.
	Excluded bool `json:"excluded,omitempty"`
}

// A Finding is a verdict and its evidence, as it is printed.
type Finding struct {
	Statement string        `json:"statement"`
	Verdict   string        `json:"verdict"`
	Stability string        `json:"stability"`
	Tally     string        `json:"tally"`
	Lead      *plots.Effect `json:"lead,omitempty"`
	MeanLead  string        `json:"mean_lead"`
	PFor      string        `json:"p_for"`
	PAway     string        `json:"p_against"`
}

func (e *experiment) judge(claim spec.Claim) Claim {
	ours := e.Judge(claim)
	printed := e.JudgePrinted(claim)
	judged := Claim{ID: claim.ID, Text: claim.Text, Ours: ours.ClaimRuling}
	if printed.Checks > 0 {
		judged.Printed = &printed.ClaimRuling
	}
	if ours.Unopposable {
		judged.Caveats = []string{"The instances are too few for any results to contradict " + plural(ours.Tested, "check") + "."}
	}
	twins := printed.Findings // in the same order as ours
	for _, f := range ours.Findings {
		judged.Margin = f.Check.Margin
		judged.Caveats = append(judged.Caveats, e.extremeCaveat(f))
		check := Check{Ours: e.finding(f)}
		if len(twins) > 0 && twins[0].Check == f.Check {
			check.Printed = new(e.finding(twins[0]))
			check.Excluded = f.Excludes(twins[0])
			twins = twins[1:]
		}
		judged.Checks = append(judged.Checks, check)
	}
	judged.Caveats = lists.Distinct(lists.Without(judged.Caveats, ""))
	return judged
}

// extremeCaveat flags a published best or worst that may be of more or fewer runs than ours.
func (e *experiment) extremeCaveat(f analysis.Finding) string {
	column := f.Extreme()
	if column == nil {
		return ""
	}
	theirs := max(e.spec.Published.Runs, column.MostRuns())
	switch theirs {
	case e.spec.Runs:
		return ""
	case 0:
		return fmt.Sprintf("It uses a published %s of an unknown number of runs, against ours of %s.", f.Check.Indicator, count(e.spec.Runs))
	}
	return fmt.Sprintf("It uses a published %s of %s, against ours of %s.", f.Check.Indicator, plural(theirs, "run"), count(e.spec.Runs))
}

func (e *experiment) finding(f analysis.Finding) Finding {
	shown := Finding{
		Statement: e.statement(f), Verdict: string(f.Verdict()), Stability: stability(f.Ruling),
		Tally: absent, MeanLead: absent, PFor: pValue(f.PFor), PAway: pValue(f.PAway),
	}
	if f.Lack != "" {
		shown.Verdict += ": " + f.Lack
	}
	if f.Contrast.N == 0 {
		return shown
	}
	shown.Tally = tally(f.Contrast)
	shown.MeanLead = signedGap(f.Contrast.MeanLead())
	lead := f.Contrast.Lead()
	if !math.IsNaN(lead.Low) {
		shown.Lead = new(plots.Effect(lead))
	}
	return shown
}

func (e *experiment) statement(f analysis.Finding) string {
	check, c := f.Check, f.Contrast
	parts := []string{check.Indicator}
	if class, shared := e.sharedClass(); shared {
		parts = append(parts, class)
	}
	if check.Group != spec.AllGroups {
		parts = append(parts, groupLabel(check.Group))
	}
	rows := len(e.Rows(check.Group))
	if c.N < rows {
		parts = append(parts, fmt.Sprintf("on %d of %d instances", c.N, rows))
	}
	claimed := check.Claimed()
	if !claimed.Open {
		parts = append(parts, fmt.Sprintf("within %v", math.Abs(claimed.Low)))
	}
	return fmt.Sprintf("%s %s %s: %s", c.A.Label(), check.Relation.Verb, c.B.Label(), strings.Join(parts, ", "))
}

// sharedClass returns the class or file that all the instances come from.
func (e *experiment) sharedClass() (string, bool) {
	class, _, _ := strings.Cut(e.Instances[0].Name, "/")
	return class, !slices.ContainsFunc(e.Instances, func(in analysis.Instance) bool { return !strings.HasPrefix(in.Name, class+"/") })
}

// MergeClaims joins claims that have the same id and text, so that one claim can
// span several experiments.
func MergeClaims(synopses []Synopsis) []Claim {
	var claims []Claim
	places := map[[2]string]int{}
	for _, s := range synopses {
		for _, claim := range s.Claims {
			key := [2]string{claim.ID, claim.Text}
			if k, seen := places[key]; seen {
				claims[k].join(claim)
				continue
			}
			places[key] = len(claims)
			claims = append(claims, claim)
		}
	}
	return claims
}

func (c *Claim) join(other Claim) {
	c.Ours = analysis.Join(c.Ours, other.Ours)
	if c.Printed == nil {
		c.Printed = other.Printed
	} else if other.Printed != nil {
		c.Printed = new(analysis.Join(*c.Printed, *other.Printed))
	}
	c.Checks = slices.Concat(c.Checks, other.Checks)
	c.Caveats = lists.Distinct(slices.Concat(c.Caveats, other.Caveats))
}
