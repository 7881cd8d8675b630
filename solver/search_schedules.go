package solver

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/mkpbench/mkpbench/internal/lists"
	"github.com/mkpbench/mkpbench/internal/schedule"
)

var particleCount = Integer(1, 10000)

var errNotSchedulable = errors.New("it cannot follow a schedule; only `particles` in the paper's search, a binarizer's numeric settings, " +
	"and the parameters of a swarm or binarizer that has a `command` can. A swarm in Go can read Population.Progress instead")

// scheduleRevision is the part of a run's revision that covers schedules. It is
// empty without one, so a change to them leaves other stored runs valid.
func scheduleRevision(params []Param, s Settings) string {
	for _, param := range params {
		if !schedule.Looks(cmp.Or(s[param.Name], param.Default)) {
			continue
		}
		text, err := param.resolve(s)
		if err == nil && schedule.Is(text, plainParser(param.Name, s)) {
			return " " + schedule.Revision
		}
	}
	return ""
}

// plainParser returns the Parser of one value of a setting that may follow a
// schedule, or nil for any other setting.
func plainParser(name string, s Settings) Parser {
	if cmp.Or(s["solver"], solvers.chooser.Default) != solvers.chooser.Default {
		return nil
	}
	if name == "particles" {
		return particleCount
	}
	for _, param := range binarizers.kinds[cmp.Or(s[binarizers.chooser.Name], binarizers.chooser.Default)].Params {
		if binarizers.prefix+param.Name == name {
			return param.Parse
		}
	}
	return nil
}

// stagesOf returns resolved settings as they stand in each stage of a run. If none
// follows a schedule, there is one stage.
func stagesOf(s Settings) ([]Settings, error) {
	var scheduled []string
	for name, text := range s {
		if schedule.Looks(text) && schedule.Is(text, plainParser(name, s)) {
			scheduled = append(scheduled, name)
		}
	}
	if scheduled == nil {
		return []Settings{s}, nil
	}
	slices.Sort(scheduled)
	stages := make([]Settings, schedule.LastStage+1)
	for stage := range stages {
		stages[stage] = maps.Clone(s)
	}
	for _, name := range scheduled {
		values, err := schedule.Parse(s[name], plainParser(name, s))
		if err != nil {
			return nil, &SettingError{name, err}
		}
		for stage, settings := range stages {
			settings[name], err = values.At(stage)
			if err != nil {
				return nil, atStage(stage, name, err)
			}
		}
	}
	// The settings must also agree with each other throughout.
	for stage, settings := range stages {
		_, err := binarizers.make(settings)
		if wrong, ok := errors.AsType[*SettingError](err); ok {
			return nil, atStage(stage, scheduled[max(slices.Index(scheduled, wrong.Name), 0)], wrong)
		} else if err != nil {
			return nil, atStage(stage, scheduled[0], err)
		}
	}
	return stages, nil
}

func atStage(stage int, name string, err error) error {
	if wrong, ok := errors.AsType[*SettingError](err); ok && wrong.Name == name {
		err = wrong.Err
	}
	return &SettingError{name, fmt.Errorf("at %d%% of the run, %w", stage, err)}
}

// checkSupplied refuses a swarm or a binarizer that SolveWith was given, if a
// schedule would have to make it afresh.
func (s *swarmSearch) checkSupplied(part any) error {
	_, adjustable := part.(Adjustable)
	if part != nil && !adjustable && len(s.stages) > 1 {
		return fmt.Errorf("%T must be Adjustable to serve in a run with a schedule", part)
	}
	return nil
}

// followSchedules brings the settings to the stage that the run has reached. It
// reports whether a particle that joined is a new best.
func (s *swarmSearch) followSchedules() (improved bool, err error) {
	if len(s.stages) == 1 {
		return false, nil
	}
	stage := schedule.StageAt(s.population.Run.Progress())
	if stage == s.stage {
		return false, nil
	}
	before, now := s.stages[s.stage], s.stages[stage]
	s.stage = stage
	if maps.Equal(before, now) {
		return false, nil
	}
	if before["particles"] == now["particles"] {
		return false, adjust(binarizers, &s.binarizer, now, nil)
	}
	former, improved := s.resize(now.Int("particles"))
	if _, adjustable := s.swarm.(Adjustable); !adjustable {
		clear(s.population.Velocities) // as a new swarm expects
	}
	return improved, errors.Join(
		adjust(swarms, &s.swarm, now, former),
		adjust(binarizers, &s.binarizer, now, former),
		adjust(transitions, &s.transition, now, former),
	)
}

// adjust tells a part of the search of a change, or else makes it afresh.
func adjust[T any](role registry[T], part *T, s Settings, former []int) (err error) {
	if adjustable, ok := any(*part).(Adjustable); ok {
		return adjustable.Adjust(s.under(role.prefix), former)
	}
	*part, err = role.make(s)
	return err
}

// resize drops the particles with the lowest values, or builds and evaluates new
// ones. It returns each particle's former number, as Adjust takes it.
func (s *swarmSearch) resize(size int) (former []int, improved bool) {
	p := &s.population
	byValue := lists.Ranked(p.Values, func(a, b int64) int { return cmp.Compare(b, a) })
	former = lists.AtMost(byValue, size)
	kept := len(former)
	slices.Sort(former)
	for k, from := range former {
		if k == from {
			continue
		}
		s.particles[k].CopyFrom(s.particles[from])
		s.ownBests[k].CopyFrom(s.ownBests[from])
		p.Values[k] = p.Values[from]
		p.OwnBestValues[k] = p.OwnBestValues[from]
		copy(p.Velocities[k*p.Items:][:p.Items], p.Velocities[from*p.Items:])
	}
	s.setSize(size)
	clear(p.Velocities[kept*p.Items:])
	for k := kept; k < size; k++ {
		former = append(former, -1)
		p.OwnBestValues[k] = -1 // so that it forgets the place's last holder
	}
	s.knapsack.Build(s.particles[kept:]...)
	return former, s.evaluateFrom(kept)
}

// setSize shows the first so many of the particles that were allocated.
func (s *swarmSearch) setSize(size int) {
	p := &s.population
	s.particles = s.particles[:size]
	s.ownBests = s.ownBests[:size]
	p.Positions = p.Positions[:size]
	p.OwnBests = p.OwnBests[:size]
	p.Values = p.Values[:size]
	p.OwnBestValues = p.OwnBestValues[:size]
	p.Velocities = p.Velocities[:size*p.Items]
}
