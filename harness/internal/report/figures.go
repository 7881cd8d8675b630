package report

import (
	"slices"
	"strings"

	"github.com/mkpbench/mkpbench/harness/internal/analysis"
	"github.com/mkpbench/mkpbench/harness/internal/spec"
	"github.com/mkpbench/mkpbench/internal/lists"
	"github.com/mkpbench/mkpbench/plots"
)

// recurring are the presets that several shipped experiments share. Each keeps the
// style of its place here, from report to report.
var recurring = []string{"db-scan-cs", "db-scan-pso", "tf-cs", "tf-pso", "tr-bds", "te-bds", "baaa", "chu-beasley-ga"}

// series gives each column the style that it has in every figure.
func (b *builder) series(columns []*analysis.Column) []plots.Series {
	styles, next := map[*analysis.Column]int{}, 0
	taken := func(name string) bool { return slices.Contains(b.columns, b.Column(name)) }
	for _, c := range b.columns {
		styles[c] = slices.Index(recurring, c.Name)
		if styles[c] >= 0 {
			continue
		}
		for next < len(recurring) && taken(recurring[next]) {
			next++
		}
		styles[c] = next
		next++
	}
	return lists.Map(columns, func(c *analysis.Column) plots.Series { return plots.Series{Name: c.Label(), Style: styles[c]} })
}

// panelGroups are the groups that get a panel each in a figure.
func (b *builder) panelGroups() []string {
	groups := b.shownGroups()
	if groups == nil {
		return []string{spec.AllGroups}
	}
	return groups
}

func panelTitle(group string) string {
	title := groupLabel(group)
	if title == group {
		return title
	}
	return strings.ToUpper(title[:1]) + title[1:]
}

func (b *builder) ViolinSection() {
	opening := "Violins of"
	if b.options.FigureName != "" {
		opening = b.options.FigureName + ". " + opening
	}
	b.distributions("Distribution of gaps", "violin", plots.Violin, opening,
		". A violin is wide where many gaps lie. The dot is the median, and the bar spans the middle half of the gaps.")
}

func (b *builder) BoxSection() {
	b.distributions("Box plots", "box", plots.Box, "Box plots of", ". A box spans the quartiles, and its line is the median. "+
		"A whisker ends at the farthest gap within 1.5 times the box's height, and circles are the gaps beyond.")
}

// distributions draws every run's gap. A column without runs gives one gap an
// instance. The caption says which, between its opening and its close.
func (b *builder) distributions(heading, stem string, draw func(string, []string, []plots.Series, [][][]float64) *plots.Figure, opening, closing string) {
	withRuns := lists.Keep(b.columns, func(c *analysis.Column) bool { return c.MostRuns() > 0 })
	columns := b.columns
	what := "the gap of each instance's " + b.central
	if len(withRuns) > 0 && b.numbers.spread {
		// Means spread less than single runs, so the two must not share a figure.
		columns = withRuns
		what = "the gap of every run"
	}
	groups := b.panelGroups()
	labels := make([]string, len(groups))
	samples := make([][][]float64, len(groups))
	points := 0
	for g, group := range groups {
		labels[g] = panelTitle(group)
		for _, c := range columns {
			var gaps []float64
			for _, row := range b.Rows(group) {
				values := c.Cells[row].Values
				central := c.Cells[row].Get(b.central)
				if len(values) == 0 && central != nil {
					values = []float64{analysis.Float(central)}
				}
				for _, value := range values {
					gaps = append(gaps, b.Gap(row, value))
				}
			}
			samples[g] = append(samples[g], gaps)
			points += len(gaps)
		}
	}
	if points == 0 {
		return
	}
	caption := opening + " " + what + closing
	if len(groups) > 1 {
		caption += " Each group has its own scale."
	}
	b.main.heading(heading)
	b.main.figure(stem, caption, draw(b.gapLabel("Gap"), labels, b.series(columns), samples))
}
