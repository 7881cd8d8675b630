// Package race finds the best setting of a grid without running all of it, by
// F-race (Birattari et al. 2002) in rounds, as irace does.
//
// A race keeps no state of its own. Its course follows from the spec and the values
// of its runs, so it is always played from the start: stored runs cost nothing, and
// at the first that is missing it either makes runs or stops. That is how it resumes,
// repeats exactly and is reported.
package race

import "github.com/mkpbench/mkpbench/harness/internal/spec"

// A Result is the course of a race, as far as there are runs.
type Result struct {
	spec.Race
	Entrants []*Entrant // in the order in which they were drawn
	Steps    []Step
	Rounds   []int // the first step of each
	Spent    int   // runs, failed ones too
	Finished bool
	// Survivors are those still in the race, from the best mean rank in the last round.
	Survivors []*Entrant
	// Refused counts the combinations that were drawn and are no valid setting.
	Refused      int
	FirstRefusal error
}

// A Step is one run of every living setting, on one instance with one seed.
type Step struct {
	Instance int // in the race's instances
	Seed     uint32
}

// An Entrant is a setting that took part.
type Entrant struct {
	spec.Algorithm
	Base      bool  // it changes nothing
	FirstStep int   // from 0
	Runs      []Run // one for each step from its first
	Fate      Fate
	MeanRank  float64 // among the survivors, if it is one

	choice []int // for each parameter, the place of its value
}

// A Run is what a race keeps of a stored run.
type Run struct {
	Value       int64
	Evaluations int
	Seconds     float64
	Failure     string
}

// A Fate says whether an entrant left the race, and why.
type Fate int

// The fates.
const (
	Survived  Fate = iota
	Beaten         // the tests found it worse than the best
	Outranked      // it was among the last when runs ran short
	Failed         // one of its runs failed
)

// EndStep is the step after the entrant's last.
func (e *Entrant) EndStep() int { return e.FirstStep + len(e.Runs) }

// RunsFrom returns the entrant's runs from a step on.
func (e *Entrant) RunsFrom(step int) []Run { return e.Runs[step-e.FirstStep:] }

// Winner is nil if the race is not finished, or every setting failed.
func (r *Result) Winner() *Entrant {
	if !r.Finished || len(r.Survivors) == 0 {
		return nil
	}
	return r.Survivors[0]
}

// Choice is the algorithm that the race stands for in its spec.
func (r *Result) Choice() spec.Algorithm {
	winner := r.Winner()
	if winner == nil {
		return r.Undecided()
	}
	algorithm := winner.Algorithm
	algorithm.Name = r.Name
	return algorithm
}
