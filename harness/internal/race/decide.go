package race

import (
	"github.com/mkpbench/mkpbench/harness/internal/job"
	"github.com/mkpbench/mkpbench/harness/internal/spec"
	"github.com/mkpbench/mkpbench/harness/internal/store"
)

// A Maker makes runs and saves them in the store. Reached is how many other runs the
// race has used, the stored ones of these steps included.
type Maker func(jobs []job.Job, reached int) error

// Decide plays one of a spec's races, and puts its winner among the spec's algorithms.
// The maker is given the runs that are missing or failed. If it is nil, the race goes
// only as far as the store allows.
func Decide(s *spec.Spec, race spec.Race, runs *store.Store, maker Maker) (*Result, error) {
	used := 0
	result, err := play(race, s.Seed, func(jobs []job.Job) ([]Run, error) {
		used += len(jobs)
		found, wanted, err := load(runs, jobs)
		if err != nil {
			return nil, err
		}
		if maker != nil && len(wanted) > 0 {
			if err := maker(wanted, used-len(wanted)); err != nil {
				return nil, err
			}
			if found, _, err = load(runs, jobs); err != nil {
				return nil, err
			}
		}
		if len(found) < len(jobs) {
			return nil, errMissing
		}
		return found, nil
	})
	if err != nil {
		return nil, err
	}
	s.Algorithms[race.Algorithm] = result.Choice()
	return result, nil
}

// Replay decides all the specs' races from the store, making no run.
func Replay(runs *store.Store, specs ...*spec.Spec) ([]*Result, error) {
	var results []*Result
	for _, s := range specs {
		for _, race := range s.Races {
			result, err := Decide(s, race, runs, nil)
			if err != nil {
				return nil, err
			}
			results = append(results, result)
		}
	}
	return results, nil
}

// load returns the jobs' stored runs, and the jobs whose run is missing or failed.
func load(runs *store.Store, jobs []job.Job) (found []Run, wanted []job.Job, err error) {
	for _, j := range jobs {
		o, err := runs.LoadOne(j)
		if err != nil {
			return nil, nil, err
		}
		if o != nil {
			found = append(found, Run{o.Value, o.Evaluations, o.Seconds, o.Failure})
		}
		if o == nil || o.Failure != "" {
			wanted = append(wanted, j)
		}
	}
	return found, wanted, nil
}
