package analysis

import (
	"fmt"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/mkpbench/mkpbench/data"
	"github.com/mkpbench/mkpbench/harness/internal/job"
	"github.com/mkpbench/mkpbench/harness/internal/results"
	"github.com/mkpbench/mkpbench/harness/internal/spec"
	"github.com/mkpbench/mkpbench/solver"
)

var nearly = cmpopts.EquateApprox(1e-9, 1e-12)

// constructed has instances whose best-known value is 1000, and a column for each
// function, named a, b and so on.
func constructed(instances, runs int, columns ...func(row, run int) int) *Dataset {
	d := &Dataset{}
	for row := range instances {
		d.Instances = append(d.Instances, Instance{fmt.Sprint(row), fmt.Sprint(row % 2), big.NewRat(1000, 1), BestKnown})
	}
	for k, value := range columns {
		c := &Column{Name: string(rune('a' + k)), Algorithm: string(rune('a' + k))}
		for row := range instances {
			var values []*big.Rat
			for run := range runs {
				values = append(values, big.NewRat(int64(value(row, run)), 1))
			}
			c.Cells = append(c.Cells, summarize(values, false))
		}
		d.add(c)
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
	c := summarize(values, false)
	got := []string{c.Best.RatString(), c.Avg.RatString(), c.Worst.RatString(), c.Std.FloatString(6)}
	if want := []string{"1000000000000000009", "1000000000000000005", "1000000000000000002", "2.138090"}; !slices.Equal(got, want) {
		t.Errorf("best, avg, worst and std are %v, want %v", got, want)
	}
	if c := summarize(values[:1], true); c.Std != nil {
		t.Errorf("one run has std %v", c.Std)
	}
	if c := summarize(values, true); c.Best != values[0] {
		t.Errorf("when minimizing, best is %v", c.Best)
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
		var got []string
		for _, r := range Recompute(table, printed, nil) {
			if !r.Agrees && r.Statistic == "average" {
				got = append(got, fmt.Sprintf("%s %s %s: %s", r.Group, r.Algorithm, r.Indicator, r.Remark))
			}
		}
		for _, note := range ImpossibleCells(table, false) {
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
	var got []string
	for _, note := range ImpossibleCells(table, false) {
		got = append(got, note.Instance)
	}
	for _, r := range Recompute(table, printed, nil) {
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
		got := []float64{float64(d.valueContrast(ColumnPair{low, high}, "best", "all").Wins), d.Friedman(d.Columns, "avg").MeanRanks[0], d.InstanceTests(low, high)[0].A12, d.MeanGap(low, "avg", []int{0})}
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
	if top := d.Tune(sweep, true).Ranking[0]; top.Setting != 2 || top.Area != 2 {
		t.Errorf("with equal times, the top is %+v", top)
	}
}

func TestProgress(t *testing.T) {
	p := NewProgress(2, 3, 100)
	add := func(number int, trace ...solver.Improvement) {
		p.Add(Run{Number: number, Outcome: &job.Outcome{Result: solver.Result{Trace: trace}}}, func(_ int, value int64) float64 { return float64(100 - value) })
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
