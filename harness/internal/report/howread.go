package report

import (
	"fmt"
	"slices"
	"strings"

	"github.com/mkpbench/mkpbench/harness/internal/results"
)

// HowRead says how a table of results was read, a line for each matter.
func HowRead(t *results.Table, minimize bool) []string {
	var lines []string
	list := func(heading string, names []string, room int) {
		if names != nil {
			lines = append(lines, heading+": "+firstAndLast(names, room)+".")
		}
	}
	list(plural(len(t.Algorithms), "algorithm"), t.Algorithms, maxColumns)
	list(plural(len(t.Instances), "instance"), t.Instances, 4)
	lines = append(lines, figuresRead(t))
	list("Sheets", t.Sheets, maxColumns)
	list("Values", t.Metrics, 4)
	if t.Spreads {
		lines = append(lines, "The second figure in a cell is read as the standard deviation.")
	}
	if t.Reference != "" {
		lines = append(lines, "Best-known values: the column "+t.Reference+".")
	}
	list("Columns left out", t.LeftOutColumns, maxColumns)
	list("Rows left out", t.LeftOutRows, maxColumns)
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
