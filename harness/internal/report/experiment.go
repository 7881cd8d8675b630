package report

import (
	"slices"

	"github.com/mkpbench/mkpbench/harness/internal/analysis"
	"github.com/mkpbench/mkpbench/harness/internal/race"
	"github.com/mkpbench/mkpbench/harness/internal/spec"
	"github.com/mkpbench/mkpbench/harness/internal/store"
)

// An experiment is the report of a spec's own runs, so it can also show what only
// they have: traces, times, sweeps, claims and published figures.
type experiment struct {
	*builder
	spec *spec.Spec
	runs *store.Store

	races           []*race.Result
	recommendations []analysis.Recommendation               // by sweep
	identical       [][]*analysis.Column                    // see Dataset.Identical
	traced          map[*analysis.Column]*analysis.Progress // once a section has asked for it
}

// Experiment writes the report of a spec from the store. Command is what
// regenerates it.
func Experiment(out string, s *spec.Spec, runs *store.Store, command string) (Synopsis, error) {
	races, err := race.Replay(runs, s)
	if err != nil {
		return Synopsis{}, err
	}
	synopsis := Synopsis{Name: s.Name, Source: s.Source, Title: s.Title, Command: command, Runs: s.Runs}
	b, err := newBuilder(out, synopsis, s.Description, s.Report)
	if err != nil {
		return Synopsis{}, err
	}
	defer b.folder.discard()
	e := &experiment{builder: b, spec: s, runs: runs, races: races, traced: map[*analysis.Column]*analysis.Progress{}}
	log := e.newRunLog()
	if e.Dataset, err = analysis.Gather(s, runs, log.visit); err != nil {
		return Synopsis{}, err
	}
	e.warnAbout(log)
	e.warnOfNoEffect()
	e.summarize(e.firstColumn())
	e.verdicts()
	e.stateReferences()
	e.writeOptionalIndicators()
	e.recommend()
	s.Report.WriteSections(e)
	e.provenance()
	e.timings()
	if slices.Contains(s.Report.Formats, "iohprofiler") {
		e.writeIOHprofiler()
	}
	return e.publish()
}

// firstColumn is the spec's first algorithm, or its base if that is a grid.
func (e *experiment) firstColumn() *analysis.Column {
	sweeps := e.spec.Sweeps
	if len(sweeps) > 0 && sweeps[0].Settings[0].Algorithm == 0 && sweeps[0].Base > 0 {
		return e.Columns[sweeps[0].Base]
	}
	return e.Columns[0]
}
