package race

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/mkpbench/mkpbench/harness/internal/spec"
	"github.com/mkpbench/mkpbench/internal/lists"
)

// drawsPerPlace bounds the search for settings that are new and valid.
const drawsPerPlace = 100

// A sampler draws settings from the grid, each at most once.
type sampler struct {
	*Result
	random *rand.Rand
	drawn  map[string]bool
}

// draw returns up to count new entrants: the base first, if the grid has it. It takes
// all that are left if it can, and else draws near the survivors, or anywhere at first.
func (s *sampler) draw(count int) []*Entrant {
	var entrants []*Entrant
	enter := func(choice []int) bool {
		e := s.entrant(choice)
		if e != nil {
			entrants = append(entrants, e)
		}
		return e != nil
	}
	base := s.base()
	if !slices.Contains(base, -1) {
		enter(base)
	}
	if s.FitsIn(len(s.drawn) + count - len(entrants)) {
		for _, choice := range spec.Combinations(s.Parameters) {
			enter(choice)
		}
		return entrants
	}
	var choice []int
	for draws := 0; len(entrants) < count && draws < drawsPerPlace*count; draws++ {
		choice = s.next(choice)
		if enter(choice) {
			choice = nil
		}
	}
	return entrants
}

// next draws a setting. It goes on from one that was of no use, if there is one, so
// that the search widens as a survivor's neighbours run out.
func (s *sampler) next(useless []int) []int {
	switch {
	case len(s.Survivors) == 0:
		return s.anywhere()
	case useless != nil:
		return s.near(useless)
	}
	// The better of two picks favours the better survivors.
	parent := min(s.random.IntN(len(s.Survivors)), s.random.IntN(len(s.Survivors)))
	return s.near(s.Survivors[parent].choice)
}

// entrant is nil for a setting that was drawn before, or is not valid.
func (s *sampler) entrant(choice []int) *Entrant {
	key := fmt.Sprint(choice)
	if s.drawn[key] {
		return nil
	}
	s.drawn[key] = true
	algorithm, err := s.Setting(choice)
	if err != nil {
		if s.Refused == 0 {
			s.FirstRefusal = err
		}
		s.Refused++
		return nil
	}
	return &Entrant{Algorithm: algorithm, Base: slices.Equal(choice, s.base()), FirstStep: len(s.Steps), choice: choice}
}

// base has -1 for a parameter whose values lack the base's.
func (s *sampler) base() []int {
	return lists.Map(s.Parameters, func(p spec.SweptParameter) int { return slices.Index(p.Values, p.Base) })
}

func (s *sampler) anywhere() []int {
	return lists.Map(s.Parameters, func(p spec.SweptParameter) int { return s.random.IntN(len(p.Values)) })
}

// near draws about half of a setting's values again. A number moves only so far along
// its list, and less far in each round.
func (s *sampler) near(parent []int) []int {
	choice := slices.Clone(parent)
	for k, p := range s.Parameters {
		if s.random.IntN(2) == 0 {
			continue
		}
		reach := len(p.Values)
		if p.Numeric() {
			reach = max(len(p.Values)>>(len(s.Rounds)+1), 1)
		}
		low := max(choice[k]-reach, 0)
		high := min(choice[k]+reach, len(p.Values)-1)
		choice[k] = low + s.random.IntN(high-low+1)
	}
	return choice
}
