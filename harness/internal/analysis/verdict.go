package analysis

import (
	"math"
	"slices"

	"github.com/mkpbench/mkpbench/harness/internal/spec"
	"github.com/mkpbench/mkpbench/harness/internal/stats"
	"github.com/mkpbench/mkpbench/internal/lists"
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

// Verdicts lists them from the best to the worst.
var Verdicts = []Verdict{Reproduced, Inconclusive, NotReproduced, Contradicted}

func worse(a, b Verdict) Verdict {
	return Verdicts[max(slices.Index(Verdicts, a), slices.Index(Verdicts, b))]
}

// evidence is what one set of leads says of one check.
type evidence struct {
	lacking bool    // the data cannot settle the check
	holds   bool    // the lead is shown to lie in the claimed range
	pFor    float64 // against its lying outside
	pAway   float64 // against its lying inside, or within the margin of zero
}

var noEvidence = evidence{lacking: true, pFor: untested, pAway: untested}

// hair widens a closed range, so that a lead on its end counts as inside.
const hair = 1e-9

// weigh tests the leads against each end of a range. MaxExact is the most
// instances for which the test is exact.
func weigh(check spec.Check, leads []float64, maxExact int) evidence {
	above := func(bound float64) float64 { return pBeyond(leads, bound, +1, maxExact) }
	below := func(bound float64) float64 { return pBeyond(leads, bound, -1, maxExact) }
	claimed := check.Claimed()
	low, high := claimed.Low, claimed.High
	if !claimed.Open {
		low, high = low-hair, high+hair
	}
	e := evidence{
		pFor:  max(above(low), below(high)),
		pAway: min(below(min(low, -check.Margin-hair)), above(max(high, check.Margin+hair))),
	}
	// Ranks overlook a few large leads among many ties, which a claim of nearness must not.
	meanInside := low <= stats.Mean(leads) && stats.Mean(leads) <= high
	e.holds = significant(e.pFor) && (claimed.Open || meanInside)
	return e
}

// pBeyond is the two-sided p of the leads less the bound, if they lie on the
// given side of it, and otherwise 1.
func pBeyond(leads []float64, bound, side float64, maxExact int) float64 {
	if math.IsInf(bound, -int(side)) {
		return 0
	}
	if math.IsInf(bound, int(side)) {
		return 1
	}
	shifted := lists.Map(leads, func(lead float64) float64 { return side * (lead - bound) })
	test := stats.SignedRankOfFloats(shifted, maxExact)
	if test.Effect <= 0 {
		return 1
	}
	return test.P()
}

// decide gives the verdicts on a claim's checks, and on the claim. Any one check
// can contradict it, so those tests are corrected for their number. It holds only
// if all of them do, so the tests for it need no correction.
func decide(checks []evidence) (verdicts []Verdict, claim Verdict) {
	claim = Reproduced
	for k, p := range correctedAway(checks) {
		verdict := NotReproduced
		switch {
		case checks[k].lacking:
			verdict = Inconclusive
		case checks[k].holds:
			verdict = Reproduced
		case significant(p):
			verdict = Contradicted
		}
		verdicts = append(verdicts, verdict)
		claim = worse(claim, verdict)
	}
	return verdicts, claim
}

func correctedAway(checks []evidence) []float64 {
	ps := lists.Map(checks, func(e evidence) float64 { return e.pAway })
	return stats.Holm(ps)
}
