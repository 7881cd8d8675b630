package report

import (
	"maps"

	"github.com/mkpbench/mkpbench/harness/internal/analysis"
	"github.com/mkpbench/mkpbench/harness/internal/document"
	"github.com/mkpbench/mkpbench/internal/lists"
	"github.com/mkpbench/mkpbench/plots"
)

// mostChoosers bounds the algorithms whose choices the document shows.
const mostChoosers = 6

// choices shows what the algorithms that choose during a run chose, if there are any.
func (e *experiment) choices() {
	columns := lists.Keep(e.Columns, func(c *analysis.Column) bool { return len(c.Choices) > 0 })
	if len(columns) == 0 {
		return
	}
	e.writeChoicesCSV(columns)
	caption := "Each option's share (%) of the choices in each quarter of the budget, over all runs and instances."
	if len(columns) > mostChoosers {
		columns = e.byMeanGap(columns)[:mostChoosers]
		caption += " These are the " + plural(mostChoosers, "algorithm") + " with the lowest mean gaps."
	}
	e.main.heading("What was chosen during the runs")
	e.main.figure("choices", "Each option's share of the choices in each twentieth of the budget, over all runs and instances.", choicesFigure(columns))
	e.main.add(choicesTable(caption, columns))
}

func choicesTable(caption string, columns []*analysis.Column) document.Table {
	const quarter = analysis.ChoicePeriods / 4
	t := document.NewTable(caption, "Algorithm", "Option", "#0–25%", "#25–50%", "#50–75%", "#75–100%", "#Whole run")
	t.SeeAlso = "choices.csv has each twentieth, for every algorithm."
	for _, c := range columns {
		for _, option := range c.Choices.Options() {
			row := []string{c.Label(), option}
			for first := 0; first < analysis.ChoicePeriods; first += quarter {
				row = append(row, decimals(100*c.Choices.Share(option, first, first+quarter), 1))
			}
			row = append(row, decimals(100*c.Choices.Share(option, 0, analysis.ChoicePeriods), 1))
			t.Add(row...)
		}
	}
	return t
}

func choicesFigure(columns []*analysis.Column) *plots.Figure {
	every := analysis.Choices{}
	for _, c := range columns {
		maps.Copy(every, c.Choices)
	}
	var series []plots.Series
	for k, option := range every.Options() {
		series = append(series, plots.Series{Name: option, Style: k})
	}
	titles := make([]string, len(columns))
	shares := make([][][]float64, len(columns))
	for k, c := range columns {
		titles[k] = c.Label()
		shares[k] = make([][]float64, len(series))
		for s, option := range series {
			if _, taken := c.Choices[option.Name]; !taken {
				continue
			}
			for period := range analysis.ChoicePeriods {
				shares[k][s] = append(shares[k][s], 100*c.Choices.Share(option.Name, period, period+1))
			}
		}
	}
	return plots.Shares("Share of choices (%)", titles, series, shares)
}

func (e *experiment) writeChoicesCSV(columns []*analysis.Column) {
	const width = 100 / analysis.ChoicePeriods
	file := e.folder.csv("choices.csv", "algorithm,option,from_percent,to_percent,count,share")
	for _, c := range columns {
		for _, option := range c.Choices.Options() {
			for period, count := range c.Choices[option] {
				file.row(c.Name, option, period*width, (period+1)*width, count, c.Choices.Share(option, period, period+1))
			}
		}
	}
}
