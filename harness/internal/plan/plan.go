// Package plan works out which runs some specs need and the store lacks.
package plan

import (
	"fmt"
	"math/rand/v2"

	"github.com/mkpbench/mkpbench/harness/internal/job"
	"github.com/mkpbench/mkpbench/harness/internal/spec"
	"github.com/mkpbench/mkpbench/harness/internal/store"
)

// A Plan is the work that is left.
type Plan struct {
	// Missing holds each run once, however many specs ask for it. It is shuffled,
	// so that any part of it costs about the same.
	Missing  []job.Job
	Distinct int   // runs that the specs need, stored or not
	Stored   []int // for each spec, how many of its runs are stored
}

// A use is a spec that has some method.
type use struct {
	spec   int
	method *job.Method
}

// New compares the specs with the store. It takes one method at a time, so that
// its memory is little more than the missing runs.
func New(specs []*spec.Spec, runs *store.Store) (*Plan, error) {
	var keys []string
	uses, seeds := map[string][]use{}, make([][][]uint32, len(specs))
	for k, s := range specs {
		for _, algorithm := range s.Algorithms {
			key := algorithm.Method.Key()
			if uses[key] == nil {
				keys = append(keys, key)
			}
			uses[key] = append(uses[key], use{k, algorithm.Method})
		}
		for _, instance := range s.Instances {
			seeds[k] = append(seeds[k], instance.Seeds(s.Seed, s.Runs))
		}
	}
	p := &Plan{Stored: make([]int, len(specs))}
	for _, key := range keys {
		finished, err := runs.Finished(uses[key][0].method)
		if err != nil {
			return nil, err
		}
		seen := map[store.Key]bool{}
		for _, u := range uses[key] {
			for k, instance := range specs[u.spec].Instances {
				for _, seed := range seeds[u.spec][k] {
					run := store.Key{Digest: instance.Digest, Seed: seed}
					if finished[run] {
						p.Stored[u.spec]++
					} else if !seen[run] {
						p.Missing = append(p.Missing, job.Job{Problem: instance.Problem, Method: u.method, Seed: seed})
					}
					seen[run] = true
				}
			}
		}
		p.Distinct += len(seen)
	}
	rand.New(rand.NewPCG(1, 1)).Shuffle(len(p.Missing), func(a, b int) { p.Missing[a], p.Missing[b] = p.Missing[b], p.Missing[a] })
	return p, nil
}

func (p *Plan) String() string {
	return fmt.Sprintf("%d runs: %d stored, %d to compute", p.Distinct, p.Distinct-len(p.Missing), len(p.Missing))
}
