package report

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/mkpbench/mkpbench/harness/internal/analysis"
	"github.com/mkpbench/mkpbench/harness/internal/document"
	"github.com/mkpbench/mkpbench/harness/internal/english"
	"github.com/mkpbench/mkpbench/harness/internal/spec"
	"github.com/mkpbench/mkpbench/internal/lists"
)

const chosenName = "chosen.yaml"

const (
	rankedRows      = 30 // of a table that ranks a sweep's settings
	namedContenders = 5  // in running text
	listedValues    = 8  // of a parameter, in one cell or sentence
)

// recommend picks a setting from each sweep. The warnings, the terminal's table
// and chosen.yaml do not depend on which sections the report has.
func (e *experiment) recommend() {
	chosen := e.concludeRaces()
	for _, sweep := range e.spec.Sweeps {
		r := e.Recommend(sweep)
		e.recommendations = append(e.recommendations, r)
		if len(r.Ranking) == 0 {
			e.warn("No setting of %s is recommended, because none has all its runs.", sweep.Name)
			continue
		}
		unranked := len(sweep.Settings) - len(r.Ranking)
		if unranked > 0 {
			e.warn("The recommendation for %s leaves out %s of its %s settings, for lack of runs.", sweep.Name, count(unranked), count(len(sweep.Settings)))
		}
		best := r.Ranking[0]
		chosen = append(chosen, e.spec.Algorithms[sweep.Settings[best.Index].Algorithm])
		imbalance := r.Imbalance()
		e.warnOfImbalance(sweep.Name, imbalance, best.Column.Method, best.Column.MeanEvaluations())
		noChoice := e.noChoice(r)
		if noChoice != "" {
			e.advise(noChoice)
			continue
		}
		e.advise(fmt.Sprintf("Recommended: %s, with a mean gap of %s%%. It is in %s. %s",
			best.Column.Label(), gap(best.Gap), chosenName, e.certainty(r)))
		e.advise(timeWarnings(sweep.Name, imbalance)...)
	}
	e.writeChosen(chosen)
}

// writeChosen writes the spec that runs the recommended algorithms, if there are any.
func (e *experiment) writeChosen(algorithms []spec.Algorithm) {
	if len(algorithms) == 0 {
		return
	}
	text, err := e.spec.Chosen(algorithms)
	if err != nil { // such as a folder whose name is not Unicode; the rest of the report is sound
		e.warn("There is no %s, because the settings cannot be written as YAML: %v.", chosenName, err)
		return
	}
	e.folder.write(chosenName, func(w io.Writer) error {
		_, err := w.Write(text)
		return err
	})
}

// TuningSection is the section on sweeps: races, our recommendations, and then the paper's rule.
func (e *experiment) TuningSection() {
	e.raceSections()
	if slices.ContainsFunc(e.recommendations, func(r analysis.Recommendation) bool { return len(r.Ranking) > 0 }) {
		e.main.heading("Recommended settings")
		e.main.terms(
			"The recommended setting", "has the lowest mean gap, and "+chosenName+" is a spec that runs it. "+
				"It was picked for being best here, so expect it to do a little worse on other instances.",
			"Clearly worse", "means that the signed-rank test of the gaps tells a setting from the best. "+
				"Any setting could have come first, so Holm's correction allows for every pair of settings.",
			"The time", "that each setting took is in timings.md.")
	}
	for k, r := range e.recommendations {
		if len(r.Ranking) == 0 {
			continue
		}
		if len(e.recommendations) > 1 {
			e.main.add(document.Heading{Level: 3, Text: r.Sweep.Name})
		}
		noChoice := e.noChoice(r)
		if noChoice != "" {
			e.main.text("%s", noChoice)
			continue
		}
		e.main.add(e.advice(r), e.standingsTable(r))
		e.effects(r, k)
	}
	if len(e.spec.Sweeps) == 0 {
		return
	}
	e.radars(&e.main, "radar", e.options.Seconds)
	if e.options.Seconds {
		e.warn("The radar's time is in seconds, so this report depends on the machine and its load.")
	}
}

// nthStem names the kth of so many figures of a kind.
func nthStem(stem string, k, of int) string {
	if of == 1 {
		return stem
	}
	return fmt.Sprintf("%s-%d", stem, k+1)
}

func (e *experiment) advice(r analysis.Recommendation) document.Paragraph {
	best := r.Ranking[0]
	text := fmt.Sprintf(", with a mean gap of %s%%. %s", gap(best.Gap), e.certainty(r))
	if base, ranked := r.Standing(r.Sweep.Base); ranked && base.Index != best.Index {
		text += fmt.Sprintf(" The base has a mean gap of %s%%, %s.", gap(base.Gap), againstRecommended(base))
	}
	if !r.Sweep.Grid && len(r.Sweep.Parameters) > 1 {
		text += " This sweep changes one parameter at a time, so no combination of changes was run, and none is recommended."
	}
	return document.Headed("Recommended: "+best.Column.Label(), text)
}

func againstRecommended(s analysis.Standing) string {
	if s.Worse {
		return "which is clearly worse than the recommended setting's"
	}
	return "which cannot be told from the recommended setting's"
}

// certainty says which settings cannot be told from the best.
func (e *experiment) certainty(r analysis.Recommendation) string {
	contenders := r.Contenders()
	others := len(r.Ranking) - 1
	switch {
	case others == 0:
		return "There is no other setting to compare it with."
	case len(e.Instances) < r.InstancesNeeded:
		return fmt.Sprintf("There are too few instances to tell any setting from the best: for %s settings that takes at least %d, and there %s %d.",
			count(len(r.Ranking)), r.InstancesNeeded, english.Agree(len(e.Instances), "is", "are"), len(e.Instances))
	case len(contenders) == 0:
		return "Every other setting is clearly worse."
	case len(contenders) == others && others > 1:
		return fmt.Sprintf("The other %s settings cannot be told from the best, by a test that allows for every pair of them.", count(others))
	}
	names := lists.Map(contenders, func(s analysis.Standing) string { return settingName(r.Sweep, s.Index) })
	return fmt.Sprintf("Of the %s, %s cannot be told from the best: %s.",
		plural(others, "other setting"), count(len(contenders)), joinSome(names, namedContenders, "; "))
}

// settingName leaves out the sweep's name, unless nothing else is left.
func settingName(sweep spec.Sweep, setting int) string {
	return cmp.Or(strings.TrimSpace(sweep.Settings[setting].Suffix), sweep.Name)
}

func (e *experiment) standingsTable(r analysis.Recommendation) document.Table {
	t := document.NewTable("The settings of "+r.Sweep.Name+" by mean gap, each tested against the best.",
		"#Rank", "Setting", "#Mean gap (%)", "#Evaluations", "#p Holm", "Against the best")
	if len(r.Ranking) > rankedRows {
		t.Caption += fmt.Sprintf(" The first %d of %s are shown.", rankedRows, count(len(r.Ranking)))
		t.SeeAlso = "summary.csv has the values of all."
	}
	for place, s := range r.Ranking {
		name := settingName(r.Sweep, s.Index)
		if s.Index == r.Sweep.Base {
			name += " (base)"
		} else if place >= rankedRows {
			continue
		}
		row := t.Add(count(place+1), name, gap(s.Gap), decimals(s.Column.MeanEvaluations(), 0), pValue(s.PHolm), standingReading(s))
		if place == 0 {
			row[1].Bold = true
			row[5].Text = "recommended"
		}
	}
	return t
}

func standingReading(s analysis.Standing) string {
	if s.Worse {
		return "clearly worse"
	}
	return "cannot be told apart"
}
