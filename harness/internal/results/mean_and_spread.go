package results

import (
	"regexp"
	"slices"
	"strings"

	"github.com/mkpbench/mkpbench/internal/sheet"
)

// spreadPattern matches "12.3 ± 0.4" and "12.3 (0.4)".
var spreadPattern = regexp.MustCompile(`^(.+?)(?:\(\s*±?([^()]+)\)|(?:±|\+/?-|\$?\\pm\$?)(.+?))$`)

// significanceMark matches the +, − or ≈ that papers put after a figure.
var significanceMark = regexp.MustCompile(`\s*(\([+=≈~−-]\)|[+=≈~−-])$`)

// splitFigure takes a cell's figure from its deviation, if it has one, and from
// its marks. A cell that it cannot read comes back whole.
func splitFigure(cell sheet.Cell) (figure, spread sheet.Cell) {
	const longest = 1000
	figure, spread = cell, sheet.Cell{Line: cell.Line, Plain: cell.Plain}
	if len(cell.Text) > longest || !strings.ContainsAny(cell.Text, `(±+-−=≈\*†‡%$`) || sheet.IsNumber(cell.Text) {
		return figure, spread
	}
	first, second := unmarked(significanceMark.ReplaceAllString(cell.Text, "")), ""
	parts := spreadPattern.FindStringSubmatch(first)
	if parts != nil {
		first, second = unmarked(parts[1]), unmarked(parts[2]+parts[3])
	}
	if sheet.IsNumber(first) && (parts == nil || sheet.IsNumber(second)) {
		figure.Text, spread.Text = first, second
	}
	return figure, spread
}

func unmarked(text string) string { return strings.Trim(text, "*†‡%$ \u00A0\u202F\u2009") }

func isFigure(cell sheet.Cell) bool {
	figure, _ := splitFigure(cell)
	return sheet.IsNumber(figure.Text)
}

func hasFigure(row sheet.Row) bool { return slices.ContainsFunc(row.Cells, isFigure) }
