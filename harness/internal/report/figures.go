package report

import (
	"fmt"
	"slices"
	"strings"

	"github.com/mkpbench/mkpbench/harness/internal/analysis"
	"github.com/mkpbench/mkpbench/harness/internal/spec"
	"github.com/mkpbench/mkpbench/plots"
)

// maxTraces bounds the runs of one algorithm behind the convergence figures.
const maxTraces = 10_000

// series gives each column the style of its place among those shown, so that it
// looks the same in every figure.
func (b *builder) series(columns []*analysis.Column) []plots.Series {
	series := make([]plots.Series, len(columns))
	for k, c := range columns {
		series[k] = plots.Series{Name: c.Label(), Style: slices.Index(b.columns, c)}
	}
	return series
}

// violin draws every run's gap. A column without runs gives one gap an instance.
func (b *builder) violin() {
	hasRuns := func(c *analysis.Column) bool { finished, _ := c.Runs(); return finished > 0 }
	columns, what := slices.Clone(b.columns), "the gap of each instance's "+b.central()
	if slices.ContainsFunc(columns, hasRuns) && b.numbers.spread {
		// Means spread less than single runs, so the two must not share a figure.
		columns, what = slices.DeleteFunc(columns, func(c *analysis.Column) bool { return !hasRuns(c) }), "the gap of every run"
	}
	groups := b.shownGroups()
	if groups == nil {
		groups = []string{spec.AllGroups}
	}
	labels, samples, points := make([]string, len(groups)), make([][][]float64, len(groups)), 0
	for g, group := range groups {
		if labels[g] = groupLabel(group); labels[g] != group {
			labels[g] = strings.ToUpper(labels[g][:1]) + labels[g][1:]
		}
		for _, c := range columns {
			var gaps []float64
			for _, row := range b.Rows(group) {
				values := c.Cells[row].Values
				if central := c.Cells[row].Get(b.central()); len(values) == 0 && central != nil {
					values = []float64{analysis.Float(central)}
				}
				for _, value := range values {
					gaps = append(gaps, b.Gap(row, value))
				}
			}
			samples[g], points = append(samples[g], gaps), points+len(gaps)
		}
	}
	if points == 0 {
		return
	}
	caption := "Violins of " + what + ", clipped to the data. The dot is the median and the bar spans the quartiles."
	if len(groups) > 1 {
		caption += " Each group has its own scale."
	}
	b.main.heading("Distribution of gaps")
	b.main.figure("violin", numbered(b.spec.Report.FigureName, caption), plots.Violin(b.gapLabel("Gap"), labels, b.series(columns), samples))
}

// A progress holds the traces of the columns that have them.
type progress struct {
	columns []*analysis.Column
	curves  []*analysis.Progress
	sample  string // says which runs, if not all
}

func (b *builder) progress() (p progress, err error) {
	if b.runs == nil || !b.spec.Report.Has("convergence") && !b.spec.Report.Has("ecdf") {
		return p, nil
	}
	each := max(1, maxTraces/len(b.Instances))
	if each < b.spec.Runs {
		p.sample = fmt.Sprintf(" The first %s on each instance are used.", plural(each, "run"))
	}
	for _, c := range b.columns {
		var sample []analysis.Run
		longest := 1
		for row := 0; row < len(b.Instances) && !c.Published; row++ {
			runs, err := analysis.StoredRuns(b.spec, b.runs, row, slices.Index(b.Columns, c))
			if err != nil {
				return p, err
			}
			for _, run := range runs[:min(each, len(runs))] {
				if run.Finished() {
					run.Items = nil // the traces are all that is needed
					sample, longest = append(sample, run), max(longest, run.Evaluations)
				}
			}
		}
		if len(sample) == 0 {
			continue
		}
		curve := analysis.NewProgress(longest)
		for _, run := range sample {
			curve.Add(run, func(value int64) float64 {
				return b.Gap(run.Row, analysis.Float(b.spec.Instances[run.Row].Value(value)))
			})
		}
		p.columns, p.curves = append(p.columns, c), append(p.curves, curve)
	}
	return p, nil
}

func (b *builder) convergence(p progress) {
	if len(p.curves) == 0 {
		return
	}
	evaluations, bands := make([][]float64, len(p.curves)), make([]plots.Band, len(p.curves))
	for k, curve := range p.curves {
		evaluations[k], bands[k].Low, bands[k].Median, bands[k].High = curve.Quartiles()
	}
	b.main.heading("Convergence")
	b.main.figure("convergence", "The gap of the best solution so far: median and quartile band over all runs and instances."+p.sample,
		plots.Convergence(b.gapLabel("Gap"), evaluations, b.series(p.columns), bands))
}

func (b *builder) ecdf(p progress) {
	if len(p.curves) == 0 {
		return
	}
	evaluations, shares := make([][]float64, len(p.curves)), make([][]float64, len(p.curves))
	for k, curve := range p.curves {
		evaluations[k], shares[k] = curve.Evaluations, curve.Shares()
	}
	targets := strings.ReplaceAll(strings.Trim(fmt.Sprint(analysis.Targets), "[]"), " ", ", ")
	b.main.heading("Run lengths")
	b.main.figure("ecdf", "The share of pairs of a run and a target that is reached within so many evaluations. The targets are gaps of "+targets+"%."+p.sample,
		plots.ECDF("Share of targets reached", evaluations, b.series(p.columns), shares))
}
