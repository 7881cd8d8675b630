package analysis

import (
	"fmt"
	"math/big"
	"slices"
	"strconv"

	"github.com/mkpbench/mkpbench/harness/internal/spec"
	"github.com/mkpbench/mkpbench/internal/stats"
)

// A Verdict says whether a check, or a claim, holds. docs/statistics.md has the rules.
type Verdict string

// The verdicts.
const (
	Reproduced    Verdict = "reproduced"
	Inconclusive  Verdict = "inconclusive"
	NotReproduced Verdict = "not reproduced"
	Contradicted  Verdict = "contradicted"
)

// Overall is the verdict on a claim: the worst of those on its checks.
func Overall(verdicts []Verdict) Verdict {
	for _, worst := range []Verdict{Contradicted, NotReproduced, Inconclusive} {
		if slices.Contains(verdicts, worst) {
			return worst
		}
	}
	return Reproduced
}

// A Finding is a check's verdict with its evidence.
type Finding struct {
	Comparison
	Verdict      Verdict
	Reason       string // why it is inconclusive
	Shift        stats.Interval
	GapAdvantage float64 // A's mean advantage, in points of gap
}

// Judge evaluates a check on the columns that it names.
func (d *Dataset) Judge(check spec.Check) Finding {
	return d.judge(check, d.Column(check.A), d.Column(check.B))
}

// JudgePrinted evaluates a check on the published columns of the same algorithms.
// It returns false if the paper does not have the figures.
func (d *Dataset) JudgePrinted(check spec.Check) (Finding, bool) {
	a, b := d.PublishedTwin(d.Column(check.A)), d.PublishedTwin(d.Column(check.B))
	if a == nil || b == nil || a == b || d.Column(check.A).Reconstruction || d.Column(check.B).Reconstruction {
		return Finding{}, false
	}
	f := d.judge(check, a, b)
	return f, f.N > 0
}

func (d *Dataset) judge(check spec.Check, a, b *Column) Finding {
	f := Finding{Comparison: d.Compare(a, b, check.Indicator, check.Group)}
	advantages := d.gapAdvantages(f.Comparison)
	f.Shift, f.GapAdvantage = d.Shift(f.Comparison), Float(Mean(advantages))
	significant := f.P() < Alpha
	switch f.Reason = d.doubt(check, f.Comparison); {
	case f.Reason != "":
		f.Verdict = Inconclusive
	case check.Relation == spec.Reaches:
		f.Verdict = reaches(advantages, check.Tolerance)
	case check.Relation == spec.DoesNotDiffer && significant:
		f.Verdict = Contradicted
	case check.Relation == spec.DoesNotDiffer:
		f.Verdict = Reproduced
	case !significant:
		f.Verdict = NotReproduced
	case f.Effect > 0:
		f.Verdict = Reproduced
	default:
		f.Verdict = Contradicted
	}
	return f
}

// reaches judges A's advantages with the tolerance added to each.
func reaches(advantages []*big.Rat, tolerance float64) Verdict {
	allowance, _ := new(big.Rat).SetString(strconv.FormatFloat(tolerance, 'f', -1, 64)) // as it was typed
	for _, advantage := range advantages {
		advantage.Add(advantage, allowance)
	}
	if Mean(advantages).Sign() >= 0 {
		return Reproduced
	}
	if test := stats.SignedRank(advantages); test.P() < Alpha && test.Effect < 0 {
		return Contradicted
	}
	return NotReproduced
}

// doubt says why the data cannot settle a check, or "".
func (d *Dataset) doubt(check spec.Check, c Comparison) string {
	for _, column := range []*Column{c.A, c.B} {
		for _, row := range d.Rows(check.Group) {
			cell := &column.Cells[row]
			if cell.Lacking > 0 {
				return "runs failed or are missing"
			}
			if !column.Published && len(cell.Values) < check.MinRuns {
				return fmt.Sprintf("fewer than %d runs", check.MinRuns)
			}
		}
	}
	switch {
	case len(d.Rows(check.Group)) < MinInstances:
		return fmt.Sprintf("fewer than %d instances", MinInstances)
	case c.N < MinInstances:
		return fmt.Sprintf("fewer than %d instances have both figures", MinInstances)
	case check.Relation != spec.Reaches && c.Wins+c.Losses < MinInstances && c.Ties < MinInstances:
		// Many ties are evidence of no difference; a few just leave the test powerless.
		return fmt.Sprintf("fewer than %d instances differ", MinInstances)
	}
	return ""
}
