package analysis

import (
	"github.com/mkpbench/mkpbench/harness/internal/race"
	"github.com/mkpbench/mkpbench/internal/lists"
)

// SurvivorGaps returns each survivor's mean gap over a finished race's last round.
func SurvivorGaps(r *race.Result) ([]float64, error) {
	start := r.Rounds[len(r.Rounds)-1]
	steps := r.Steps[start:]
	gaps := make([]float64, len(r.Survivors))
	references := map[int]Instance{}
	for k, step := range steps {
		in := r.Instances[step.Instance]
		if _, known := references[step.Instance]; !known {
			reference, err := InstanceOf(in)
			if err != nil {
				return nil, err
			}
			references[step.Instance] = reference
		}
		for place, survivor := range r.Survivors {
			value := Float(in.Value(survivor.RunsFrom(start)[k].Value))
			gaps[place] += references[step.Instance].Gap(value) / float64(len(steps))
		}
	}
	return gaps, nil
}

// RaceCost is an entrant's cost over so many of its first runs.
func RaceCost(e *race.Entrant, runs int) Cost {
	evaluations := lists.Sum(e.Runs[:runs], func(run race.Run) int { return run.Evaluations })
	seconds := lists.Sum(e.Runs[:runs], func(run race.Run) float64 { return run.Seconds })
	return Cost{e.Method.Settings, float64(evaluations) / float64(runs), seconds / float64(runs)}
}

// RaceImbalance compares the budgets of a race's settings. What they spent
// is compared on the first steps only, as those are on the same instances.
func RaceImbalance(r *race.Result) Imbalance {
	var all, opening []Cost
	for _, e := range r.Entrants {
		if e.Fate == race.Failed || len(e.Runs) < race.FirstTest {
			continue
		}
		cost := RaceCost(e, race.FirstTest)
		all = append(all, cost)
		if e.FirstStep == 0 {
			opening = append(opening, cost)
		}
	}
	imbalance := imbalanceOf(opening)
	imbalance.Given = imbalanceOf(all).Given
	return imbalance
}
