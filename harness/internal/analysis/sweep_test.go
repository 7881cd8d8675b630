package analysis

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/mkpbench/mkpbench/harness/internal/job"
	"github.com/mkpbench/mkpbench/harness/internal/spec"
	"github.com/mkpbench/mkpbench/harness/internal/stats"
	"github.com/mkpbench/mkpbench/solver"
)

// gridOf returns a grid without a base, whose parameters take the values 0, 1 and so on.
func gridOf(sizes ...int) spec.Sweep {
	sweep := spec.Sweep{Grid: true, Base: -1, Settings: []spec.Setting{{}}}
	for _, size := range sizes {
		var parameter spec.SweptParameter
		for v := range size {
			parameter.Values = append(parameter.Values, fmt.Sprint(v))
		}
		var settings []spec.Setting
		for _, s := range sweep.Settings {
			for _, value := range parameter.Values {
				values := append(append([]string{}, s.Values...), value)
				settings = append(settings, spec.Setting{Algorithm: len(settings), Values: values})
			}
		}
		sweep.Parameters = append(sweep.Parameters, parameter)
		sweep.Settings = settings
	}
	return sweep
}

// constantColumns have one value each, on every instance.
func constantColumns(instances int, values ...int) *Dataset {
	var columns []func(row, run int) int
	for _, value := range values {
		columns = append(columns, func(int, int) int { return value })
	}
	return constructed(instances, 1, columns...)
}

func TestRecommendGoesByGap(t *testing.T) {
	d := constructed(8, 1,
		func(int, int) int { return 970 },
		func(row, _ int) int { return 987 + 4*(row%2) },
		func(int, int) int { return 990 })
	r := d.Recommend(gridOf(3))
	var got []string
	for _, s := range r.Ranking {
		got = append(got, fmt.Sprintf("%d %.1f %v", s.Index, s.Gap, s.Worse))
	}
	if diff := cmp.Diff([]string{"2 1.0 false", "1 1.1 false", "0 3.0 true"}, got); diff != "" {
		t.Error(diff)
	}
	// Eight wins of eight give p = 2/256, and there are three pairs.
	if p := r.Ranking[2].PHolm; p != 6.0/256 || r.InstancesNeeded != 7 {
		t.Errorf("p is %v, and %d instances are needed", p, r.InstancesNeeded)
	}
}

func TestRecommendCorrectsForPairsThatItDoesNotTest(t *testing.T) {
	values := make([]int, 25)
	for k := range values {
		values[k] = 1000 - k
	}
	// With 300 pairs, 2/2¹³ is not significant and 2/2¹⁴ is.
	for instances, contenders := range map[int]int{13: 24, 14: 0} {
		r := constantColumns(instances, values...).Recommend(gridOf(25))
		if got := len(r.Contenders()); got != contenders || r.InstancesNeeded != 14 {
			t.Errorf("%d instances leave %d contenders, and %d are needed", instances, got, r.InstancesNeeded)
		}
	}
}

func TestEqualSettingsAreSeldomToldFromTheBest(t *testing.T) {
	const trials, settings = 300, 8
	random := rand.New(rand.NewPCG(1, 1))
	columns := make([]func(row, run int) int, settings)
	for k := range columns {
		columns[k] = func(int, int) int { return 900 + random.IntN(100) }
	}
	wrong := 0
	for range trials {
		if len(constructed(20, 1, columns...).Recommend(gridOf(settings)).Contenders()) < settings-1 {
			wrong++
		}
	}
	if wrong > stats.Alpha*trials {
		t.Errorf("%d of %d sweeps call an equal setting worse", wrong, trials)
	}
}

func TestRecommendPassesOverMissingRunsAndPrefersTheCheaper(t *testing.T) {
	d := constantColumns(1, 1000, 990, 990)
	d.Columns[0].Cells[0].Lacking = 1
	d.Columns[1].Cells[0].Evaluations = 200
	d.Columns[2].Cells[0].Evaluations = 100
	r := d.Recommend(gridOf(3))
	if len(r.Ranking) != 2 || r.Ranking[0].Index != 2 || d.Factors(r) != nil {
		t.Errorf("got %+v", r.Ranking)
	}
}

func TestParametersWithoutEffectKeepTheirBaseValues(t *testing.T) {
	d := constantColumns(1, 1000, 1000, 990, 990)
	sweep := gridOf(2, 2)
	sweep.Parameters[0].Base = "1"
	sweep.Parameters[1].Base = "1"
	r := d.Recommend(sweep)
	if setting, level := r.Ranking[0].Index, d.Factors(r)[1].Ranking[0].Index; setting != 1 || level != 1 {
		t.Errorf("the best setting is %d, and the best level of the idle parameter %d", setting, level)
	}
}

func TestFactorsOfAGrid(t *testing.T) {
	// The gap is 0.1·x + 2·y + 1·z + 0.4·y·z.
	d := constantColumns(8, 1000, 990, 980, 966, 999, 989, 979, 965)
	r := d.Recommend(gridOf(2, 2, 2))
	factors := d.Factors(r)
	var got []float64
	for _, f := range factors {
		got = append(got, float64(f.Parameter), f.Effect())
	}
	if diff := cmp.Diff([]float64{1, 2.2, 2, 1.2, 0, 0.1}, got, nearly); diff != "" {
		t.Error(diff)
	}
	if diff := cmp.Diff([][]float64{{0.05, 1.05}, {2.05, 3.45}}, r.Interaction(factors[0], factors[1]), nearly); diff != "" {
		t.Error(diff)
	}
}

func TestFactorsOneAtATimeIncludeTheBase(t *testing.T) {
	d := constantColumns(1, 990, 980, 995, 960)
	sweep := spec.Sweep{
		Parameters: []spec.SweptParameter{{Base: "30", Values: []string{"5", "100"}}, {Base: "a", Values: []string{"a", "b"}}},
		Settings: []spec.Setting{
			{Algorithm: 0, Values: []string{"30", "a"}}, {Algorithm: 1, Values: []string{"5", "a"}},
			{Algorithm: 2, Values: []string{"100", "a"}}, {Algorithm: 3, Values: []string{"30", "b"}},
		},
	}
	var got []string
	for _, f := range d.Factors(d.Recommend(sweep)) {
		for _, s := range f.Ranking {
			got = append(got, fmt.Sprintf("%s at %d: %.1f", f.Levels[s.Index], s.Index, s.Gap))
		}
	}
	if diff := cmp.Diff([]string{"a at 0: 1.0", "b at 1: 4.0", "100 at 2: 0.5", "30 at 1: 1.0", "5 at 0: 2.0"}, got); diff != "" {
		t.Error(diff)
	}
}

func TestImbalance(t *testing.T) {
	for _, c := range []struct {
		what                 string
		unit                 string
		limits               [2]string
		evaluations, seconds [2]float64
		want                 Imbalance
	}{
		{"equal", "evaluations", [2]string{"100", "100"}, [2]float64{98, 100}, [2]float64{1, 1.2}, Imbalance{}},
		{"more particles", "iterations", [2]string{"9", "9"}, [2]float64{50, 300}, [2]float64{1, 1}, Imbalance{Evaluations: &Spending{50, 300}}},
		{"slower", "evaluations", [2]string{"100", "100"}, [2]float64{100, 100}, [2]float64{4, 1}, Imbalance{Seconds: &Spending{1, 4}}},
		{"too quick to time", "evaluations", [2]string{"100", "100"}, [2]float64{100, 100}, [2]float64{4e-4, 1e-4}, Imbalance{}},
		{"quicker in equal time", "seconds", [2]string{"1", "1"}, [2]float64{50, 300}, [2]float64{1, 1}, Imbalance{}},
		{"more time", "seconds", [2]string{"1", "1.2"}, [2]float64{50, 60}, [2]float64{1, 1.2}, Imbalance{Given: []Limit{{"seconds", []string{"1", "1.2"}}}}},
	} {
		d := constantColumns(1, 990, 1000)
		for k, column := range d.Columns {
			column.Cells[0].Evaluations = c.evaluations[k]
			column.Cells[0].Seconds = c.seconds[k]
			column.Method = &job.Method{Settings: solver.Settings{"budget." + c.unit: c.limits[k]}}
		}
		if diff := cmp.Diff(c.want, d.Recommend(gridOf(2)).Imbalance()); diff != "" {
			t.Errorf("%s:\n%s", c.what, diff)
		}
	}
}
