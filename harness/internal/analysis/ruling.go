package analysis

import (
	"cmp"
	"slices"

	"github.com/mkpbench/mkpbench/internal/lists"
)

// MinStability is the share of resamples that must repeat a verdict for it to be stated.
const MinStability = 0.9

// A Ruling is a verdict with the grounds for trusting it. Reports keep it as JSON.
type Ruling struct {
	// Leaning is the verdict on the runs as they are.
	Leaning Verdict `json:"leaning"`
	// Shares has the share of resamples that gave each verdict, if there were any.
	Shares map[Verdict]float64 `json:"shares,omitempty"`
	// Lack says what the data lack, if Leaning is Inconclusive.
	Lack string `json:"lack,omitempty"`
	// RunsToSettle is about how many runs on each instance would remove the doubt,
	// or 0. If EvenMore is set, so many were tried in simulation and did not.
	RunsToSettle int  `json:"runs_to_settle,omitempty"`
	EvenMore     bool `json:"even_more,omitempty"`
}

// Stability is the share of resamples that repeat Leaning, if there were any.
func (r Ruling) Stability() (share float64, estimated bool) {
	return r.Shares[r.Leaning], r.Shares != nil
}

// Verdict is the one to state: Leaning, unless another seed may well change it.
func (r Ruling) Verdict() Verdict {
	if share, estimated := r.Stability(); estimated && share < MinStability {
		return Inconclusive
	}
	return r.Leaning
}

// A ClaimRuling is the ruling on a claim, with what it takes to join it to another.
type ClaimRuling struct {
	Ruling
	Held   int `json:"held"`
	Checks int `json:"checks"`
	// Tested counts the checks that had the data, and LeastP is the smallest of
	// their uncorrected p-values against the claim.
	Tested int     `json:"tested"`
	LeastP float64 `json:"least_p"`
}

// Join rules on a claim whose checks lie in two experiments. It takes their runs
// to be independent, and corrects a contradiction for all the checks.
func Join(a, b ClaimRuling) ClaimRuling {
	if worse(a.Leaning, b.Leaning) != a.Leaning {
		a, b = b, a // a's reasons are those of the worse verdict
	}
	joined := a
	joined.Held += b.Held
	joined.Checks += b.Checks
	joined.Tested += b.Tested
	joined.LeastP = min(a.LeastP, b.LeastP)
	if joined.Leaning == Contradicted && !significant(joined.LeastP*float64(joined.Tested)) {
		joined.Leaning = NotReproduced
	}
	if b.RunsToSettle > a.RunsToSettle {
		joined.RunsToSettle, joined.EvenMore = b.RunsToSettle, b.EvenMore
	}
	if joined.Leaning == Inconclusive || a.Shares == nil && b.Shares == nil {
		joined.Shares = nil
		return joined
	}
	joined.Shares = map[Verdict]float64{}
	for _, x := range Verdicts {
		for _, y := range Verdicts {
			joined.Shares[worse(x, y)] += float64(a.chance(x) * b.chance(y))
		}
	}
	return joined
}

func (r Ruling) chance(v Verdict) float64 {
	if r.Shares == nil && v == r.Leaning {
		return 1
	}
	return r.Shares[v]
}

// Rival is the most frequent verdict in the resamples, other than Leaning.
func (r Ruling) Rival() Verdict {
	others := lists.Without(Verdicts, r.Leaning)
	return slices.MaxFunc(others, func(a, b Verdict) int { return cmp.Compare(r.Shares[a], r.Shares[b]) })
}
