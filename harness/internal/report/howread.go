package report

import (
	"fmt"
	"slices"
	"strings"

	"github.com/mkpbench/mkpbench/harness/internal/results"
)

// HowRead says how a table of results was read, a line for each matter.
func HowRead(t *results.Table, minimize bool) []string {
	lines := []string{
		fmt.Sprintf("%s: %s.", plural(len(t.Algorithms), "algorithm"), firstAndLast(t.Algorithms, maxColumns)),
		fmt.Sprintf("%s: %s.", plural(len(t.Instances), "instance"), firstAndLast(t.Instances, 4)),
		figuresRead(t),
	}
	if t.Sheets != nil {
		lines = append(lines, "Sheets: "+firstAndLast(t.Sheets, maxColumns)+".")
	}
	if t.Metrics != nil {
		lines = append(lines, "Values: "+firstAndLast(t.Metrics, 4)+".")
	}
	if t.Spreads {
		lines = append(lines, "The second figure in a cell is read as the standard deviation.")
	}
	if t.Reference != "" {
		lines = append(lines, "Best-known values: the column "+t.Reference+".")
	}
	if t.LeftOutColumns != nil {
		lines = append(lines, "Columns left out: "+firstAndLast(t.LeftOutColumns, maxColumns)+".")
	}
	if t.LeftOutRows != nil {
		lines = append(lines, "Rows left out: "+firstAndLast(t.LeftOutRows, maxColumns)+".")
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
