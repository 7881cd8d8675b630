package report

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"github.com/mkpbench/mkpbench/harness/internal/analysis"
	"github.com/mkpbench/mkpbench/harness/internal/document"
	"github.com/mkpbench/mkpbench/harness/internal/race"
	"github.com/mkpbench/mkpbench/harness/internal/spec"
	"github.com/mkpbench/mkpbench/internal/lists"
	"github.com/mkpbench/mkpbench/plots"
)

// fates are the words for each way to leave a race, or not to.
var fates = []struct{ csv, legend string }{
	race.Survived:  {"survived", "Survived"},
	race.Beaten:    {"worse", "Found worse than the best"},
	race.Outranked: {"outranked", "Ranked last as runs ran short"},
	race.Failed:    {"failed", "A run failed"},
}

// concludeRaces returns the races' winners. Like a sweep's recommendation, it does
// not depend on which sections the report has.
func (e *experiment) concludeRaces() (winners []spec.Algorithm) {
	for _, r := range e.races {
		e.writeRaceFiles(r)
		e.warnAboutRace(r)
		if r.Winner() == nil {
			continue
		}
		winners = append(winners, r.Choice())
		e.advise(fmt.Sprintf("Recommended for %s: %s. It is in %s. %s", r.Name, r.Winner().Name, chosenName, raceCertainty(r)))
		imbalance := analysis.RaceImbalance(r)
		e.warnOfImbalance(r.Name, imbalance, r.Winner().Method, analysis.RaceCost(r.Winner(), len(r.Winner().Runs)).Evaluations)
		e.advise(timeWarnings(r.Name, imbalance)...)
	}
	return winners
}

func (e *experiment) warnAboutRace(r *race.Result) {
	overlap := e.spec.Overlap(r.Race)
	if overlap != "" {
		e.warn("%s", overlap)
	}
	if r.Refused > 0 {
		e.warn("The race of %s passed over %s of values that cannot go together. The first: %v", r.Name, plural(r.Refused, "combination"), r.FirstRefusal)
	}
	e.warnOfRaceFailures(r)
	switch {
	case !r.Finished:
		e.warn("INCOMPLETE: the race of %s has used %s of at most %s runs, and has no winner yet. Running the spec goes on from there.", r.Name, count(r.Spent), count(r.MaxRuns))
	case r.Winner() == nil:
		e.warn("The race of %s has no winner, because each setting that was left had a run that failed.", r.Name)
	}
}

func (e *experiment) warnOfRaceFailures(r *race.Result) {
	var example string
	failed := 0
	for _, entrant := range r.Entrants {
		for k, run := range entrant.Runs {
			if run.Failure == "" {
				continue
			}
			failed++
			step := r.Steps[entrant.FirstStep+k]
			example = cmp.Or(example, fmt.Sprintf("%s %s on %s (seed %d): %s", r.Name, entrant.Name, r.Instances[step.Instance].Name, step.Seed, run.Failure))
		}
	}
	if failed == 0 {
		return
	}
	e.warn("FAILED: %s of the %s runs in the race of %s failed, and their settings were dropped. race-runs.csv lists them, and running the spec again retries them.",
		count(failed), count(r.Spent), r.Name)
	e.main.add(document.Code{Text: example})
	e.synopsis.Failed += failed
	e.synopsis.Failures = append(e.synopsis.Failures, example)
}

func raceCertainty(r *race.Result) string {
	if len(r.Survivors) == 1 {
		return "It is the only survivor."
	}
	return fmt.Sprintf("The runs ended before %s could be told from it.", plural(len(r.Survivors)-1, "other survivor"))
}

// raceSections tells of each race that has a winner.
func (e *experiment) raceSections() {
	for k, r := range e.races {
		if r.Winner() == nil {
			continue
		}
		e.main.heading("The race of " + r.Name)
		e.main.add(document.Headed("Recommended: "+r.Winner().Name, ". "+raceCertainty(r)+e.reportedGap(r)))
		e.main.text("The race tried %s of %s settings in %s, and used %s of at most %s runs. It had %s to tune on, such as %s.",
			count(len(r.Entrants)), grouped(r.Size().String()), plural(len(r.Rounds), "round"), count(r.Spent), count(r.MaxRuns),
			plural(len(r.Instances), "instance"), r.Instances[0].Name)
		e.main.terms(
			"A step", "runs every setting that is still in the race on one more instance and seed.",
			"A setting is dropped", fmt.Sprintf("from step %d of a round, if Friedman's and Conover's tests find it worse than the best. "+
				"When runs run short, those in the last places are dropped too.", race.FirstTest),
			chosenName, "is a spec that runs the winner.")
		e.main.add(e.survivorsTable(r))
		stem := nthStem("race", k, len(e.races))
		e.main.figure(stem, "Who was dropped when. Each setting's line runs from its first step to its last. The file race.csv lists them all.", raceFigure(r))
	}
}

// reportedGap is empty if the winner lacks results.
func (e *experiment) reportedGap(r *race.Result) string {
	column := e.Columns[r.Algorithm]
	_, lacking := column.Runs()
	if lacking > 0 {
		return ""
	}
	return fmt.Sprintf(" This report calls it %s, and its mean gap on the spec's %s is %s%%.",
		r.Name, plural(len(e.Instances), "instance"), gap(e.MeanGap(column, "avg", e.Rows(spec.AllGroups))))
}

func (e *experiment) survivorsTable(r *race.Result) document.Table {
	gaps, err := analysis.SurvivorGaps(r)
	e.folder.fail(err)
	t := document.NewTable(fmt.Sprintf("The survivors, on the %s of the last round. These gaps are on the tuning instances, where the survivors look better than they are.",
		plural(len(r.Steps)-r.Rounds[len(r.Rounds)-1], "step")),
		"Setting", "#Mean rank", "#Mean gap (%)", "#Evaluations")
	for k, meanGap := range gaps {
		s := r.Survivors[k]
		row := t.Add(entrantLabel(r, s), decimals(s.MeanRank, 2), gap(meanGap), decimals(analysis.RaceCost(s, len(s.Runs)).Evaluations, 0))
		row[0].Bold = k == 0
	}
	return t
}

func entrantLabel(r *race.Result, e *race.Entrant) string {
	if e.Base {
		return e.Name + " (" + r.BaseLabel + ")"
	}
	return e.Name
}

// byEndurance lists the survivors, and then the others from the last to be dropped.
func byEndurance(r *race.Result) []*race.Entrant {
	dropped := lists.Keep(r.Entrants, func(e *race.Entrant) bool { return e.Fate != race.Survived })
	slices.SortStableFunc(dropped, func(a, b *race.Entrant) int {
		return cmp.Or(b.EndStep()-a.EndStep(), cmp.Compare(a.MeanRank, b.MeanRank))
	})
	return slices.Concat(r.Survivors, dropped)
}

// raceFigure names the settings that lasted longest, and the base.
func raceFigure(r *race.Result) *plots.Figure {
	const mostNamed, namedOfMany = 30, 15
	var named, others []plots.Lane
	for place, e := range byEndurance(r) {
		lane := plots.Lane{Name: entrantLabel(r, e), From: e.FirstStep, To: e.EndStep(), Fate: plots.Series{Name: fates[e.Fate].legend, Style: int(e.Fate)}}
		if len(r.Entrants) <= mostNamed || place < namedOfMany || e.Base {
			named = append(named, lane)
		} else {
			others = append(others, lane)
		}
	}
	return plots.Race(named, plural(len(others), "other setting"), others)
}

// writeRaceFiles lists every setting's fate, and every tuning run.
func (e *experiment) writeRaceFiles(r *race.Result) {
	settings := e.folder.csv("race.csv", "algorithm,setting,first_step,last_step,fate")
	runs := e.folder.csv("race-runs.csv", "algorithm,setting,step,instance,seed,value,evaluations,failure")
	for _, entrant := range byEndurance(r) {
		if len(entrant.Runs) > 0 {
			settings.row(r.Name, entrant.Name, entrant.FirstStep+1, entrant.EndStep(), fates[entrant.Fate].csv)
		}
		for k, run := range entrant.Runs {
			step := r.Steps[entrant.FirstStep+k]
			in := r.Instances[step.Instance]
			var value, evaluations string
			if run.Failure == "" {
				value = exact(in.Value(run.Value))
				evaluations = strconv.Itoa(run.Evaluations)
			}
			runs.row(r.Name, entrant.Name, entrant.FirstStep+k+1, in.Name, step.Seed, value, evaluations, run.Failure)
		}
	}
}
