package report

import (
	"fmt"
	"slices"
	"strings"

	"github.com/mkpbench/mkpbench/harness/internal/analysis"
	"github.com/mkpbench/mkpbench/harness/internal/results"
)

// HowRead says how a table of results was read, a line for each matter.
func HowRead(t *results.Table, minimize bool) []string {
	lines := []string{
		fmt.Sprintf("%s: %s.", plural(len(t.Algorithms), "algorithm"), firstOf(t.Algorithms, maxColumns)),
		fmt.Sprintf("%s: %s.", plural(len(t.Instances), "instance"), firstOf(t.Instances, 4)),
		figuresRead(t),
	}
	if t.Sheets != nil {
		lines = append(lines, "Sheets: "+firstOf(t.Sheets, maxColumns)+".")
	}
	if t.Metrics != nil {
		lines = append(lines, "Values: "+firstOf(t.Metrics, 4)+".")
	}
	if t.Spreads {
		lines = append(lines, "The second figure in a cell is read as the standard deviation.")
	}
	if t.Reference != "" {
		lines = append(lines, "Best-known values: the column "+t.Reference+".")
	}
	if t.LeftOutColumns != nil {
		lines = append(lines, "Columns left out: "+firstOf(t.LeftOutColumns, maxColumns)+".")
	}
	if t.LeftOutRows != nil {
		lines = append(lines, "Rows left out: "+firstOf(t.LeftOutRows, maxColumns)+".")
	}
	if minimize {
		return append(lines, "Lower values are better.")
	}
	return append(lines, "Higher values are better.")
}

func figuresRead(t *results.Table) string {
	var runs []int
	var has [4]bool
	for _, cells := range t.Cells {
		for _, cell := range cells {
			if cell.Runs != nil {
				runs = append(runs, len(cell.Runs))
			}
			for k, figure := range []results.Number{cell.Best, cell.Avg, cell.Worst, cell.Std} {
				has[k] = has[k] || figure.Value != nil
			}
		}
	}
	var given []string
	for k, name := range []string{"best", "avg", "worst", "std"} {
		if has[k] {
			given = append(given, name)
		}
	}
	switch {
	case runs == nil:
		return "No single runs: each result is read as " + strings.Join(given, ", ") + "."
	case slices.Min(runs) < slices.Max(runs):
		return fmt.Sprintf("%d to %s of an algorithm on an instance.", slices.Min(runs), plural(slices.Max(runs), "run"))
	}
	return plural(runs[0], "run") + " of an algorithm on an instance."
}

// stateFindings says who is better than whom, on the page and in the terminal.
func (b *builder) stateFindings() {
	columns := b.byMeanGap(having(b.wanted, b.central))
	if len(columns) < 2 || len(columns) > maxColumns {
		return
	}
	test := b.EveryPair(columns, b.pairs, b.central)
	var wins, open []string
	for i, c := range columns {
		var beaten, level, untestable []string
		for j, other := range columns {
			switch {
			case i == j:
			case test(i, j).Winner() == c:
				beaten = append(beaten, other.Label())
			case j < i || test(i, j).Winner() != nil:
			case test(i, j).Powerless:
				untestable = append(untestable, other.Label())
			default:
				level = append(level, other.Label())
			}
		}
		wins = appendSentence(wins, "%s is better than %s.", c, beaten)
		open = appendSentence(open, "%s does not differ clearly from %s.", c, level)
		open = appendSentence(open, "Too few instances differ to tell %s from %s.", c, untestable)
	}
	b.digest.Advice = slices.Concat(wins, open)
	b.main.text("By the signed-rank tests of the gaps on %s, with Holm's correction: %s", b.central, strings.Join(b.digest.Advice, " "))
}

func appendSentence(sentences []string, format string, subject *analysis.Column, others []string) []string {
	if others == nil {
		return sentences
	}
	return append(sentences, fmt.Sprintf(format, subject.Label(), joinWithAnd(others)))
}
