package analysis

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"github.com/mkpbench/mkpbench/internal/lists"
)

// maxExactResampled is the most instances for which a resample gets the exact
// test. Beyond it that is slow, and the normal approximation is close.
const maxExactResampled = 50

// estimateStability judges the claim again on each resample of the runs.
func (d *Dataset) estimateStability(j *Judgement) {
	runs := j.ownRuns()
	if runs == 0 {
		return // no seed changes published figures
	}
	checks, claim := d.repeat(j.Findings, 1)
	for k, f := range j.Findings {
		if f.Lack == "" {
			j.Findings[k].Shares = sharesOf(lists.Map(checks, func(verdicts []Verdict) Verdict { return verdicts[k] }))
		}
	}
	j.Shares = sharesOf(claim)
	if j.Leaning != Inconclusive && j.Verdict() == Inconclusive {
		j.RunsToSettle, j.EvenMore = d.runsToSettle(j.Findings, runs)
	}
}

// ownRuns is the most runs of ours on an instance, in the checks that were tested.
func (j *Judgement) ownRuns() (most int) {
	for _, f := range j.Findings {
		for _, c := range []*Column{f.Contrast.A, f.Contrast.B} {
			if f.Lack == "" && !c.Published {
				most = max(most, c.MostRuns())
			}
		}
	}
	return most
}

// repeat returns the verdicts in each resample, on each check and on the
// claim. A factor above 1 simulates so many times the runs.
func (d *Dataset) repeat(findings []Finding, factor int) (checks [][]Verdict, claim []Verdict) {
	weighed := make([][]evidence, resamples)
	for r := range weighed {
		weighed[r] = slices.Repeat([]evidence{noEvidence}, len(findings))
	}
	for k, f := range findings {
		if f.Lack != "" {
			continue
		}
		resampled := d.resample(f.Contrast)
		if factor > 1 {
			withMoreRuns(factor, resampled, f.Contrast.Leads)
		}
		for r, leads := range resampled {
			weighed[r][k] = weigh(f.Check, leads, maxExactResampled)
		}
	}
	for _, resample := range weighed {
		verdicts, overall := decide(resample)
		checks = append(checks, verdicts)
		claim = append(claim, overall)
	}
	return checks, claim
}

func sharesOf(verdicts []Verdict) map[Verdict]float64 {
	shares := map[Verdict]float64{}
	for _, verdict := range verdicts {
		shares[verdict]++
	}
	for verdict := range shares {
		shares[verdict] /= float64(len(verdicts))
	}
	return shares
}

// runFactors are the multiples of the present runs that runsToSettle tries.
var runFactors = []int{2, 3, 5, 10, 20, 50}

// runsToSettle finds about how many runs would give some verdict that is stable.
func (d *Dataset) runsToSettle(findings []Finding, runs int) (needed int, evenMore bool) {
	if runs < minRunsToResample {
		return 2 * minRunsToResample, false // too few to measure the noise; this many would
	}
	for _, factor := range runFactors {
		needed = runs * factor
		_, verdicts := d.repeat(findings, factor)
		for _, share := range sharesOf(verdicts) {
			if share >= MinStability {
				return needed, false
			}
		}
	}
	return needed, true
}

// withMoreRuns turns resampled leads into what they would be with factor times
// the runs. The observed leads differ between instances partly by noise, which
// more runs would remove, so they are first drawn toward their mean by that part.
// A later resample has noise twice: from its runs, and from resampling them.
func withMoreRuns(factor int, resampled [][]float64, observed []float64) {
	centres := make([]float64, len(observed))
	noises := make([]float64, len(observed))
	for i := range observed {
		column := lists.Map(resampled, func(leads []float64) float64 { return leads[i] })
		centres[i], noises[i] = stat.MeanVariance(column, nil)
	}
	var kept float64
	spread := stat.Variance(observed, nil)
	if spread > stat.Mean(noises, nil) {
		kept = math.Sqrt(1 - stat.Mean(noises, nil)/spread)
	}
	overall := stat.Mean(observed, nil)
	scale := math.Sqrt(2 / float64(factor))
	for _, leads := range resampled {
		for i := range leads {
			leads[i] = overall + float64(kept*(observed[i]-overall)) + float64(scale*(leads[i]-centres[i]))
		}
	}
}
