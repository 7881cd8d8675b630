package analysis

import (
	"fmt"
	"math"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/mkpbench/mkpbench/data"
	"github.com/mkpbench/mkpbench/harness/internal/job"
	"github.com/mkpbench/mkpbench/harness/internal/spec"
	"github.com/mkpbench/mkpbench/internal/results"
	"github.com/mkpbench/mkpbench/solver"
)

var nearly = cmpopts.EquateApprox(1e-9, 1e-12)

// constructed has instances whose best-known value is 1000, and a column for each
// function, named a, b and so on.
func constructed(instances, runs int, columns ...func(row, run int) int) *Dataset {
	d := &Dataset{}
	for row := range instances {
		d.Instances = append(d.Instances, NewInstance(fmt.Sprint(row), fmt.Sprint(row%2), big.NewRat(1000, 1), BestKnown))
	}
	for k, value := range columns {
		c := &Column{Name: string(rune('a' + k)), Algorithm: string(rune('a' + k))}
		for row := range instances {
			var values []*big.Rat
			for run := range runs {
				values = append(values, big.NewRat(int64(value(row, run)), 1))
			}
			c.Cells = append(c.Cells, Summarize(values, false))
		}
		d.Add(c)
	}
	return d
}

func parse(t *testing.T, text string) *results.Table {
	t.Helper()
	table, err := results.Parse("test.csv", text, "")
	if err != nil {
		t.Fatal(err)
	}
	return table
}

func TestSummarize(t *testing.T) {
	var values []*big.Rat
	for _, x := range []int64{2, 4, 4, 4, 5, 5, 7, 9} {
		values = append(values, big.NewRat(1e18+x, 1)) // a float64 could not tell these apart
	}
	c := Summarize(values, false)
	got := []string{c.Best.RatString(), c.Avg.RatString(), c.Worst.RatString(), c.Std.FloatString(6)}
	if want := []string{"1000000000000000009", "1000000000000000005", "1000000000000000002", "2.138090"}; !slices.Equal(got, want) {
		t.Errorf("best, avg, worst and std are %v, want %v", got, want)
	}
	if c := Summarize(values[:1], true); c.Std != nil {
		t.Errorf("one run has std %v", c.Std)
	}
	if c := Summarize(values, true); c.Best != values[0] {
		t.Errorf("when minimizing, best is %v", c.Best)
	}
}

func TestEveryVerdict(t *testing.T) {
	base := func(_, run int) int { return 900 + run }
	plus := func(shift func(row int) int) func(row, run int) int {
		return func(row, run int) int { return base(row, run) + shift(row) }
	}
	better, worse := plus(func(row int) int { return 1 + row }), plus(func(row int) int { return -1 - row })
	mixed := plus(func(row int) int { return (1 + row) * (1 - row%2*2) })
	oneBadInstance := plus(func(row int) int { return -100 * max(0, 1-row) })
	scattered := func(row, run int) int { return 900 + run*(2+row) }
	for _, c := range []struct {
		name      string
		relation  spec.Relation
		a, b      func(row, run int) int
		tolerance float64
		want      Verdict
	}{
		{"always better", spec.Beats, better, base, 0, Reproduced},
		{"mixed", spec.Beats, mixed, base, 0, NotReproduced},
		{"equal", spec.Beats, base, base, 0, NotReproduced},
		{"five wins and five ties", spec.DoesNotDiffer, plus(func(row int) int { return row % 2 }), base, 0, Inconclusive},
		{"always worse", spec.Beats, worse, base, 0, Contradicted},
		{"mixed", spec.DoesNotDiffer, mixed, base, 0, Reproduced},
		{"always better", spec.DoesNotDiffer, better, base, 0, Contradicted},
		{"narrower", spec.LessDispersed, base, scattered, 0, Reproduced},
		{"as wide", spec.LessDispersed, better, base, 0, NotReproduced},
		{"wider", spec.LessDispersed, scattered, base, 0, Contradicted},
		{"equal", spec.Reaches, base, base, 0, Reproduced},
		{"better", spec.Reaches, better, base, 0, Reproduced},
		{"short by just the tolerance", spec.Reaches, worse, base, 0.55, Reproduced},
		{"short by a little more", spec.Reaches, worse, base, 0.54, NotReproduced},
		{"short on one instance", spec.Reaches, oneBadInstance, base, 0.02, NotReproduced},
		{"always short", spec.Reaches, worse, base, 0.02, Contradicted},
	} {
		check := spec.Check{Pair: spec.Pair{A: "a", B: "b"}, Relation: c.relation, Indicator: "avg", Group: "all", Tolerance: c.tolerance, MinRuns: 5}
		if c.relation == spec.LessDispersed {
			check.Indicator = "std"
		}
		if got := constructed(10, 5, c.a, c.b).Judge(check).Verdict; got != c.want {
			t.Errorf("%s, %s: %s, want %s", c.relation, c.name, got, c.want)
		}
		lacking, inGroup := constructed(10, 5, c.a, c.b), check
		lacking.Columns[1].Cells[3].Lacking, inGroup.Group = 1, "1"
		for reason, f := range map[string]Finding{
			"fewer than 5 runs":          constructed(10, 4, c.a, c.b).Judge(check),
			"fewer than 6 instances":     constructed(10, 5, c.a, c.b).Judge(inGroup),
			"runs failed or are missing": lacking.Judge(check),
		} {
			if f.Verdict != Inconclusive || f.Reason != reason {
				t.Errorf("%s, %s: %s (%s), want inconclusive (%s)", c.relation, c.name, f.Verdict, f.Reason, reason)
			}
		}
	}
	f := constructed(10, 5, better, base).Judge(spec.Check{Pair: spec.Pair{A: "a", B: "b"}, Relation: spec.Beats, Indicator: "best", Group: "all"})
	if diff := cmp.Diff([]float64{10, 2.0 / 1024, 5.5, 0.55}, []float64{float64(f.Wins), f.PExact, f.Shift.Estimate, f.GapAdvantage}, nearly); diff != "" {
		t.Errorf("wins, p, shift and gap:\n%s", diff)
	}
}

func TestAClaimTakesItsWorstVerdict(t *testing.T) {
	order := []Verdict{Reproduced, Inconclusive, NotReproduced, Contradicted}
	for k, want := range order {
		if got := Overall(order[:k+1]); got != want {
			t.Errorf("Overall(%v) = %s", order[:k+1], got)
		}
	}
}

func paperTable(t *testing.T, number int) (*results.Table, []results.Printed) {
	rows, _ := data.Published(fmt.Sprintf("garcia2020/table%d.csv", number))
	figures, _ := data.Published(fmt.Sprintf("garcia2020/table%d-printed.csv", number))
	printed, err := results.ParsePrinted("printed.csv", string(figures))
	if err != nil {
		t.Fatal(err)
	}
	return parse(t, string(rows)), printed
}

func TestPrintedRowsAreJudgedApartFromOurs(t *testing.T) {
	table, _ := paperTable(t, 3)
	same := func(int, int) int { return 1 }
	d := constructed(30, 5, same, same, same)
	for row := range d.Instances {
		d.Instances[row].Name = table.Instances[row]
	}
	d.Columns[0].Algorithm, d.Columns[1].Algorithm = "db-scan-cs", "b-rand3-cs"
	d.AddPublished(table)
	check := spec.Check{Pair: spec.Pair{A: "a", B: "b"}, Relation: spec.Beats, Indicator: "best", Group: "all", MinRuns: 5}
	printed, exists := d.JudgePrinted(check)
	if ours := d.Judge(check); !exists || printed.Verdict != Reproduced || math.Abs(printed.PNormal-3.40e-5) > 1e-7 || ours.Verdict != NotReproduced {
		t.Errorf("printed rows: %s, p = %v; ours: %s", printed.Verdict, printed.PNormal, ours.Verdict)
	}
	for _, other := range []spec.Check{{Pair: spec.Pair{A: "a", B: "c"}, Indicator: "best", Group: "all"}, {Pair: check.Pair, Indicator: "std", Group: "all"}} {
		if _, exists := d.JudgePrinted(other); exists {
			t.Errorf("%v was judged on figures that the paper does not print", other)
		}
	}
}

func TestAuditOfThePaper(t *testing.T) {
	// Each of these is plain from adding up the printed rows.
	for number, want := range map[int][]string{
		3: nil,
		4: {
			"0 k-means-pso best: it matches the column of k-means-cs", "0 k-means-cs best: it matches the column of k-means-pso",
			"1 k-means-pso best: it matches the column of k-means-cs", "1 k-means-cs best: it matches the column of k-means-pso",
			"2 best_known : ", "2 db-scan-cs best: ",
			"2 k-means-pso best: it matches the column of k-means-cs", "2 k-means-cs best: it matches the column of k-means-pso",
			"all db-scan-cs best: ",
			"all k-means-pso best: it matches the column of k-means-cs", "all k-means-cs best: it matches the column of k-means-pso",
		},
		5: {"all db-scan-pso avg: ", "all db-scan-pso std: "},
		6: {"all te-bds avg: ", "cb.10.500/18 te-bds: avg 211038.2 is better than best 210735"},
	} {
		table, printed := paperTable(t, number)
		audit := NewAudit(table, printed, nil, false)
		var got []string
		for _, r := range audit.Recomputed {
			if !r.Agrees && r.Statistic == "average" {
				got = append(got, fmt.Sprintf("%s %s %s: %s", r.Group, r.Algorithm, r.Indicator, r.Remark))
			}
		}
		for _, note := range audit.Cells {
			got = append(got, note.Instance+" "+note.Algorithm+": "+note.Note)
		}
		if diff := cmp.Diff(want, got); diff != "" {
			t.Errorf("Table %d:\n%s", number, diff)
		}
	}
}

func TestAuditOfAConstructedTable(t *testing.T) {
	table := parse(t, `instance,best_known,algorithm,best,avg,worst,std
sound,100,x,100,99.5,99,0.7
rounded,100,x,99,99.4,,
over,100,x,101,99.0,,
upside-down,100,x,99,97.0,98,
no-spread,100,x,99,97.0,,0
all-equal,100,x,99,99.0,,4.5
`)
	var printed []results.Printed
	for _, row := range []string{"x,,avg,98.5,rounded", "x,,avg,98.4,truncated", "x,,avg,98.6,wrong", "y,,avg,98.5,absent"} {
		figure, err := results.ParsePrinted("printed.csv", "statistic,group,algorithm,against,indicator,value,note\naverage,all,"+row)
		if err != nil {
			t.Fatal(err)
		}
		printed = append(printed, figure...)
	}
	audit := NewAudit(table, printed, nil, false)
	var got []string
	for _, note := range audit.Cells {
		got = append(got, note.Instance)
	}
	for _, r := range audit.Recomputed {
		if !r.Agrees {
			got = append(got, r.Note)
		}
	}
	if want := "over upside-down no-spread all-equal wrong absent"; strings.Join(got, " ") != want {
		t.Errorf("the audit lists %v, want %s", got, want)
	}
}

func TestMinimizingReversesEveryTest(t *testing.T) {
	text := "instance,algorithm,run,value\n"
	for row := range 7 {
		for run := range 3 {
			text += fmt.Sprintf("i%d,low,%d,%d\ni%[1]d,high,%[2]d,%[4]d\n", row, run, 10+run, 20+row+run)
		}
	}
	for minimize, want := range map[bool][]float64{true: {7, 1, 1, 10}, false: {0, 2, 0, 50}} {
		d := FromTable(parse(t, text), minimize)
		low, high := d.Columns[0], d.Columns[1]
		got := []float64{float64(d.Compare(low, high, "best", "all").Wins), d.Friedman(d.Columns, "avg").MeanRanks[0], d.InstanceTests(low, high)[0].A12, d.MeanGap(low, "avg", []int{0})}
		if diff := cmp.Diff(want, got, nearly); diff != "" {
			t.Errorf("minimize %v: wins, rank, A12 and gap:\n%s", minimize, diff)
		}
	}
}

func TestRadar(t *testing.T) {
	d := constructed(8, 3, func(_, run int) int { return 990 + run }, func(_, run int) int { return 980 + 5*run }, func(int, int) int { return 1000 })
	sweep := spec.Sweep{
		Parameters: []spec.SweptParameter{{Base: "1"}, {Base: "1"}},
		Settings:   []spec.Setting{{Algorithm: 0, Values: []string{"1", "1"}}, {Algorithm: 1, Values: []string{"2", "1"}}, {Algorithm: 2, Values: []string{"1", "2"}}},
	}
	for k, c := range d.Columns {
		for row := range c.Cells {
			c.Cells[row].EvaluationsToBest, c.Cells[row].SecondsToBest = []float64{200, 100, 500}[k], 0.5
		}
	}
	tuning := d.Tune(sweep, false)
	want := []Score{
		{Setting: 1, Measures: [4]float64{0.99, 0.98, 0.985, 1}, Time: 100, Area: (0.99*0.98 + 0.98*0.985 + 0.985*1 + 1*0.99) / 2},
		{Setting: 0, Measures: [4]float64{0.992, 0.99, 0.991, 0.75}, Time: 200, Area: (0.992*0.99 + 0.99*0.991 + 0.991*0.75 + 0.75*0.992) / 2},
		{Setting: 2, Measures: [4]float64{1, 1, 1, 0}, Time: 500, Area: 1},
	}
	if diff := cmp.Diff(want, tuning.Ranking, nearly, cmpopts.IgnoreFields(Score{}, "Radii")); diff != "" {
		t.Errorf("ranking:\n%s", diff)
	}
	if rivals := tuning.Rivals(1); len(rivals) != 2 || rivals[0].Setting != 0 || rivals[1].Setting != 2 {
		t.Errorf("the second parameter is chosen among %v", rivals)
	}
	// Eight of eight instances give p = 2/256, and there are two tests to correct for.
	if diff := cmp.Diff(Difference{4.0 / 256, -1, 4.0 / 256, 1}, tuning.AgainstBase[1], nearly); diff != "" {
		t.Errorf("against the base:\n%s", diff)
	}
	if top := d.Tune(sweep, true).Ranking[0]; top.Setting != 2 || top.Area != 2 {
		t.Errorf("with equal times, the top is %+v", top)
	}
}

func TestProgress(t *testing.T) {
	p := NewProgress(2, 3, 100)
	add := func(number int, trace ...solver.Improvement) {
		p.Add(Run{Number: number, Outcome: &job.Outcome{Result: solver.Result{Trace: trace}}}, func(value int64) float64 { return float64(100 - value) })
	}
	step := func(evaluation int, value int64) solver.Improvement {
		return solver.Improvement{Evaluation: evaluation, Value: value}
	}
	add(1, step(1, 90), step(100, 100))
	add(1, step(10, 80))
	add(2, step(1, 70), step(50, 96))
	add(2, step(1, 92))
	add(3, step(1, 0)) // its other instance failed
	evaluations, low, median, high := p.Quartiles()
	last, shares := len(evaluations)-1, p.Shares()
	got := []float64{evaluations[0], median[0], evaluations[last], low[last], median[last], high[last], shares[0], shares[len(shares)-1]}
	if diff := cmp.Diff([]float64{10, 17, 100, 7, 8, 9, 0, 11.0 / 50}, got, nearly); diff != "" {
		t.Error(diff)
	}
}
