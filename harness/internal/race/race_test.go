package race

import (
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/mkpbench/mkpbench/harness/internal/job"
	"github.com/mkpbench/mkpbench/harness/internal/spec"
	"github.com/mkpbench/mkpbench/harness/internal/store"
	"github.com/mkpbench/mkpbench/solver"
)

// raceOf returns a spec whose one algorithm is a race over the values.
func raceOf(t *testing.T, maxRuns int, values string) *spec.Spec {
	t.Helper()
	path := filepath.Join(t.TempDir(), "race.yaml")
	text := fmt.Sprintf("instances: [random.2.10.1/0-6]\nalgorithms:\n- preset: db-scan-cs\n  sweep: {mode: race, max_runs: %d, values: {%s}}\n", maxRuns, values)
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
	s, err := spec.Load(path, 0)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

// upTo lists the numbers from 5 to last.
func upTo(last int) string {
	var numbers []string
	for n := 5; n <= last; n++ {
		numbers = append(numbers, fmt.Sprint(n))
	}
	return "[" + strings.Join(numbers, ", ") + "]"
}

// simulate plays a race in which a run's value is its setting's merit plus standard
// normal noise. It checks what must hold of every race.
func simulate(t *testing.T, race spec.Race, seed int, merit func(solver.Settings) float64) *Result {
	t.Helper()
	noise := rand.New(rand.NewPCG(uint64(seed), 7))
	asked := map[job.Job]bool{}
	result, err := play(race, seed, func(jobs []job.Job) (runs []Run, _ error) {
		for _, j := range jobs {
			if asked[j] {
				t.Fatalf("a run is asked for twice: %v", j)
			}
			asked[j] = true
			value := merit(j.Method.Settings) + noise.NormFloat64()
			if math.IsNaN(value) {
				runs = append(runs, Run{Failure: "crashed"})
			} else {
				runs = append(runs, Run{Value: int64(1e6 * value)})
			}
		}
		return runs, nil
	})
	if err != nil {
		t.Fatal(err)
	}
	if !result.Finished || result.Spent != len(asked) || result.Spent > race.MaxRuns {
		t.Fatalf("finished %v, with %d runs asked for and %d counted, of %d", result.Finished, len(asked), result.Spent, race.MaxRuns)
	}
	names := map[string]bool{}
	for _, e := range result.Entrants {
		if names[e.Name] || (e.Fate == Survived) != slices.Contains(result.Survivors, e) {
			t.Fatalf("%s entered twice, or has the wrong fate %d", e.Name, e.Fate)
		}
		names[e.Name] = true
	}
	return result
}

// SciPy's Friedman test gives these values p = 0.041. The rank sums are 6, 12, 15 and
// 17, and Conover's test tells sums apart from 6.66 on.
func TestFirstTestDropsThoseThatConoverFindsWorse(t *testing.T) {
	table := [][]int64{{50, 48, 47, 40}, {61, 62, 55, 58}, {33, 30, 31, 29}, {70, 66, 69, 67}, {45, 44, 41, 42}}
	result, err := play(raceOf(t, 100, "particles: [5, 6, 7, 8]").Races[0], 1, func([]job.Job) (runs []Run, _ error) {
		if len(table) == 0 {
			return nil, errMissing
		}
		for _, value := range table[0] {
			runs = append(runs, Run{Value: value})
		}
		table = table[1:]
		return runs, nil
	})
	if err != nil || result.Finished || result.Winner() != nil {
		t.Fatalf("a race that lacks runs gives %+v, %v", result, err)
	}
	for k, want := range []Fate{Survived, Survived, Beaten, Beaten} {
		e := result.Entrants[k]
		if e.Fate != want || e.EndStep() != FirstTest {
			t.Errorf("%s has fate %d after %d steps, want %d after five", e.Name, e.Fate, e.EndStep(), want)
		}
	}
}

func TestPlainlyBestSettingWins(t *testing.T) {
	const races = 100
	race := raceOf(t, 600, "particles: "+upTo(24)).Races[0]
	wins := 0
	spent := 0
	for seed := range races {
		result := simulate(t, race, seed, func(s solver.Settings) float64 {
			if s["particles"] == "17" {
				return 1.5
			}
			return 0
		})
		spent += result.Spent
		if result.Winner().Name == "particles=17" {
			wins++
		}
	}
	t.Log(wins, spent/races)
	if wins < 97 || spent > races*race.MaxRuns*3/4 {
		t.Errorf("the best won %d of %d races, in %d runs each", wins, races, spent/races)
	}
}

// The grid has a million settings. Of 200 drawn at random, as many as the race has
// places, the nearest to the peak would lie about 9 away even without noise.
func TestLaterRoundsCloseInOnThePeak(t *testing.T) {
	const races = 8
	race := raceOf(t, 2000, "particles: "+upTo(104)+", perturbation.stagnation: "+upTo(104)+", budget.iterations: "+upTo(104)).Races[0]
	distance := func(s solver.Settings) float64 {
		return math.Hypot(s.Float("particles")-80, math.Hypot(s.Float("perturbation.stagnation")-20, s.Float("budget.iterations")-55))
	}
	var total float64
	for seed := range races {
		result := simulate(t, race, seed, func(s solver.Settings) float64 { return -distance(s) / 3 })
		total += distance(result.Winner().Method.Settings)
	}
	t.Log(total / races)
	if total/races > 6 {
		t.Errorf("the winners lie %.1f from the peak", total/races)
	}
}

func TestEveryBudgetGivesAWinnerWithinIt(t *testing.T) {
	for _, last := range []int{6, 11, 17, 60} {
		race := raceOf(t, 10, "particles: "+upTo(last)).Races[0]
		for race.MaxRuns = 10; race.MaxRuns < 700; race.MaxRuns += 1 + race.MaxRuns/5 {
			result := simulate(t, race, race.MaxRuns, func(s solver.Settings) float64 { return s.Float("particles") / 4 })
			size := last - 4
			if result.Winner() == nil || len(result.Survivors) > finalists || race.MaxRuns >= runsPerPlace*size && len(result.Entrants) != size {
				t.Errorf("%d settings in %d runs: %d entered and %d survived", size, race.MaxRuns, len(result.Entrants), len(result.Survivors))
			}
			if slices.ContainsFunc(result.Entrants, func(e *Entrant) bool { return len(e.Runs) < FirstTest }) {
				t.Errorf("%d settings in %d runs: one had too few runs to be tested", size, race.MaxRuns)
			}
		}
	}
}

func TestSettingThatFailsIsDroppedAtOnce(t *testing.T) {
	race := raceOf(t, 100, "particles: [5, 6, 7]").Races[0]
	result := simulate(t, race, 1, func(s solver.Settings) float64 { return math.Sqrt(s.Float("particles")-6) - 100 })
	first := result.Entrants[0]
	if first.Fate != Failed || len(first.Runs) != 1 || result.Winner() == nil {
		t.Errorf("the failing setting is %+v, and the winner %v", first, result.Winner())
	}
	result = simulate(t, race, 1, func(solver.Settings) float64 { return math.NaN() })
	if result.Winner() != nil || result.Spent != 3 || !result.Choice().Undecided {
		t.Errorf("where all fail, %d runs give the winner %v", result.Spent, result.Winner())
	}
}

// saver stores made-up runs, and is interrupted after so many.
func saver(runs *store.Store, allowed int, made *int) Maker {
	return func(jobs []job.Job, _ int) error {
		var records []job.Record
		for _, j := range jobs[:min(len(jobs), allowed-*made)] {
			particles := j.Method.Settings.Float("particles")
			value := int64(particles) + rand.New(rand.NewPCG(uint64(j.Seed), uint64(particles))).Int64N(20)
			records = append(records, job.Record{Job: j, Outcome: job.Outcome{Result: solver.Result{Value: value}}})
		}
		*made += len(records)
		err := runs.Save(store.Origin{}, records)
		if err == nil && len(records) < len(jobs) {
			return os.ErrDeadlineExceeded
		}
		return err
	}
}

func TestInterruptedRaceResumesOnTheSameCourse(t *testing.T) {
	course := func(interruptions ...int) (lines []string) {
		s := raceOf(t, 120, "particles: "+upTo(40))
		runs, err := store.Open(filepath.Join(t.TempDir(), store.FileName))
		if err != nil {
			t.Fatal(err)
		}
		defer runs.Close()
		made := 0
		for _, allowed := range interruptions {
			if _, err := Decide(s, s.Races[0], runs, saver(runs, allowed, &made)); err == nil || !s.Algorithms[0].Undecided {
				t.Fatalf("the race ended within %d runs", allowed)
			}
		}
		if _, err := Decide(s, s.Races[0], runs, saver(runs, math.MaxInt, &made)); err != nil {
			t.Fatal(err)
		}
		results, err := Replay(runs, s)
		if err != nil || results[0].Spent != made || s.Algorithms[0].Method != results[0].Winner().Method {
			t.Fatalf("after %d runs, the store gives %+v, %v", made, results, err)
		}
		for _, e := range results[0].Entrants {
			lines = append(lines, fmt.Sprint(e.Name, e.FirstStep, e.Runs, e.Fate))
		}
		return lines
	}
	whole, resumed := course(), course(1, 33, 64)
	if !slices.Equal(whole, resumed) {
		t.Errorf("uninterrupted:\n%v\nresumed:\n%v", whole, resumed)
	}
}
