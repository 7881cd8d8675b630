package race

import (
	"cmp"
	"errors"
	"math/big"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/mkpbench/mkpbench/harness/internal/job"
	"github.com/mkpbench/mkpbench/harness/internal/spec"
	"github.com/mkpbench/mkpbench/harness/internal/stats"
)

const (
	// FirstTest is the number of steps in a round before any setting is tested.
	FirstTest = 5
	// runsPerPlace lets a round spend half its runs after the first test.
	runsPerPlace = 2 * FirstTest
	// finalists are never dropped for lack of runs.
	finalists = 5
	// A round of so many steps is tested after every second, then every third, and so
	// on. Else ranking would cost the square of its length.
	longRound = 50
)

// A source returns the jobs' runs in their order, or errMissing.
type source func([]job.Job) ([]Run, error)

var errMissing = errors.New("a run is missing")

// A contest is a race under way.
type contest struct {
	*Result
	seed    int
	order   []int // of the instances, in every pass over them
	sampler *sampler
	source  source
}

// play takes a race as far as the source has runs.
func play(race spec.Race, seed int, source source) (*Result, error) {
	random := rand.New(rand.NewPCG(uint64(seed), 0))
	c := &contest{Result: &Result{Race: race}, seed: seed, order: random.Perm(len(race.Instances)), source: source}
	c.sampler = &sampler{Result: c.Result, random: random, drawn: map[string]bool{}}
	for left := c.plannedRounds(); left > 0; left-- {
		share := (c.MaxRuns - c.Spent) / left
		c.admit(max(share/runsPerPlace, 2))
		if c.FitsIn(len(c.sampler.drawn)) { // there is nobody to save runs for
			share = c.MaxRuns - c.Spent
			left = 1
		}
		err := c.round(c.Spent + share)
		if errors.Is(err, errMissing) {
			return c.Result, nil
		}
		if err != nil {
			return nil, err
		}
		if len(c.Survivors) == 0 {
			break
		}
	}
	c.Finished = true
	return c.Result, nil
}

// plannedRounds is 1 if every setting has a place. Otherwise more parameters get
// more rounds, as long as each round has places enough to learn from.
func (c *contest) plannedRounds() int {
	const fewestPlaces, ampleRound = 3, 10
	places := c.MaxRuns / runsPerPlace
	if places < 2*fewestPlaces || c.FitsIn(places) {
		return 1
	}
	return min(max(places/ampleRound, 2), 1+bits.Len(uint(len(c.Parameters))))
}

// admit fills a round's places. At least half are for new settings.
func (c *contest) admit(places int) {
	c.keep(places/2, Outranked)
	newcomers := c.sampler.draw(places - len(c.Survivors))
	c.Entrants = append(c.Entrants, newcomers...)
	c.Survivors = append(c.Survivors, newcomers...)
}

// round races the survivors until one is left, or another step would take the runs
// spent past the limit. Earlier rounds' runs do not count, as their survivors were
// picked for them.
func (c *contest) round(limit int) error {
	start := len(c.Steps)
	c.Rounds = append(c.Rounds, start)
	for len(c.Survivors) > 0 {
		done := len(c.Steps) - start
		steps := min(1+done/longRound, (limit-c.Spent)/len(c.Survivors))
		if steps == 0 || done > 0 && len(c.Survivors) == 1 {
			break
		}
		if err := c.advance(steps); err != nil {
			return err
		}
		if done+steps < FirstTest {
			continue
		}
		c.dropBeaten(c.rank(start))
		// Each survivor must be able to have as many runs again as it has had.
		c.keep(max((limit-c.Spent)/(done+steps), finalists), Outranked)
	}
	c.rank(start)
	return nil
}

// advance runs every survivor for some more steps, and drops those that fail.
func (c *contest) advance(count int) error {
	steps := make([]Step, count)
	var jobs []job.Job
	for k := range steps {
		steps[k] = c.step(len(c.Steps) + k)
		for _, e := range c.Survivors {
			jobs = append(jobs, job.Job{Problem: c.Instances[steps[k].Instance].Problem, Method: e.Method, Seed: steps[k].Seed})
		}
	}
	runs, err := c.source(jobs)
	if err != nil {
		return err
	}
	c.Steps = append(c.Steps, steps...)
	c.Spent += len(runs)
	for k, run := range runs {
		e := c.Survivors[k%len(c.Survivors)]
		e.Runs = append(e.Runs, run)
		if run.Failure != "" {
			e.Fate = Failed
		}
	}
	c.Survivors = slices.DeleteFunc(c.Survivors, func(e *Entrant) bool { return e.Fate == Failed })
	return nil
}

// step has the seed of a spec's run 1 in the first pass over the instances, of run 2
// in the second, and so on, so that a race and a grid share their runs.
func (c *contest) step(number int) Step {
	instance := c.order[number%len(c.order)]
	return Step{instance, c.Instances[instance].Seed(c.seed, number/len(c.order))}
}

// rank sorts the survivors from the best, on the steps from start on. Of equals, the
// cheapest comes first. If that ties too they keep their order, which begins with the base.
func (c *contest) rank(start int) stats.FriedmanResult {
	blocks := make([][]*big.Rat, len(c.Steps)-start)
	evaluations := map[*Entrant]int{}
	for _, e := range c.Survivors {
		for k, run := range e.RunsFrom(start) {
			blocks[k] = append(blocks[k], new(big.Rat).SetInt64(run.Value))
			evaluations[e] += run.Evaluations
		}
	}
	test := stats.Friedman(blocks)
	for k, rank := range test.MeanRanks {
		c.Survivors[k].MeanRank = rank
	}
	slices.SortStableFunc(c.Survivors, func(a, b *Entrant) int {
		return cmp.Or(cmp.Compare(a.MeanRank, b.MeanRank), cmp.Compare(evaluations[a], evaluations[b]))
	})
	return test
}

// dropBeaten drops the ranked survivors that are worse than the best.
func (c *contest) dropBeaten(test stats.FriedmanResult) {
	if !test.Significant() {
		return
	}
	worstAllowed := c.Survivors[0].MeanRank + test.ConoverDifference()
	first := slices.IndexFunc(c.Survivors, func(e *Entrant) bool { return e.MeanRank > worstAllowed })
	if first >= 0 {
		c.keep(first, Beaten)
	}
}

// keep drops all but the first survivors.
func (c *contest) keep(count int, fate Fate) {
	count = min(count, len(c.Survivors))
	for _, e := range c.Survivors[count:] {
		e.Fate = fate
	}
	c.Survivors = c.Survivors[:count]
}
