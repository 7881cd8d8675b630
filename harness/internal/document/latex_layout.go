package document

import (
	"math"
	"slices"

	"github.com/mkpbench/mkpbench/internal/lists"
)

// Go only estimates sizes, to decide where to wrap and split a table. TeX then
// measures each part and shrinks one that is still too large.
const (
	journalColumn  ems = 28
	columnPadding  ems = 0.9
	narrowestProse ems = 12
	widestNumber   ems = 16 // with its interval, which stays on one line
	narrowestName  ems = 6
	boldStretch        = 1.15
)

// A pageSize is the room for a table, in \small.
type pageSize struct {
	line   ems
	widest ems // which shrinks to 5 or 6 pt; a wider table is split
	lines  int // for the rows and the caption, unless the table is shrunk
}

var (
	reportPage  = pageSize{line: 52, widest: 80, lines: 48} // A4 with narrow margins
	journalPage = pageSize{line: 42, widest: 70, lines: 44} // that of the article class
)

func (c Cell) latexWidth() ems {
	width := latexWidth(abridged(c.Text))
	if c.Bold {
		return boldStretch * width
	}
	return width
}

// columnWidths gives each column its natural width if all then fit on the line.
// Otherwise headers wrap first, and then the widest cells.
func columnWidths(t Table, size pageSize) []ems {
	body := make([]ems, len(t.Columns))
	natural := make([]ems, len(t.Columns))
	for _, row := range t.allRows() {
		for i, cell := range row {
			body[i] = max(body[i], cell.latexWidth())
		}
	}
	for i, column := range t.Columns {
		natural[i] = max(body[i], latexWidth(column.Name))
	}
	for _, group := range t.groups() {
		share := (latexWidth(group.name)+columnPadding)/ems(group.end-group.first) - columnPadding
		for i := group.first; i < group.end; i++ {
			natural[i] = max(natural[i], share)
		}
	}

	widths := slices.Clone(natural)
	for limit := size.line; limit >= narrowestName && totalWidth(widths) > size.line; limit-- {
		for i := range widths {
			widths[i] = max(body[i], min(natural[i], limit))
		}
	}
	for limit := size.line; limit >= narrowestProse && totalWidth(widths) > size.line; limit-- {
		for i := range widths {
			if !t.Columns[i].Numeric || widths[i] > widestNumber {
				widths[i] = min(widths[i], limit)
			}
		}
	}
	return widths
}

func totalWidth(widths []ems) ems {
	return lists.Sum(widths, func(width ems) ems { return width + columnPadding })
}

// keyColumns returns the columns that name a row: the first, and the words that follow it.
func keyColumns(t Table, widths []ems, size pageSize) []int {
	keys := []int{0}
	for i := 1; i < len(t.Columns)-1 && !t.Columns[i].Numeric && totalWidth(widths[:i+1]) < size.widest/2; i++ {
		keys = append(keys, i)
	}
	return keys
}

// columnPanels splits a table that is too wide into lists of column numbers of
// about equal width. Each starts with the columns that name the rows.
func columnPanels(t Table, widths []ems, size pageSize) [][]int {
	keys := keyColumns(t, widths, size)
	room := size.widest - totalWidth(widths[:len(keys)])
	rest := totalWidth(widths[len(keys):])
	if rest <= room {
		return fillPanels(t, widths, keys, size.widest, size.widest)
	}
	fewest := len(fillPanels(t, widths, keys, room, room))
	return fillPanels(t, widths, keys, room, rest/ems(fewest))
}

// fillPanels begins a new panel near the target width, and before the room is used up.
func fillPanels(t Table, widths []ems, keys []int, room, target ems) [][]int {
	panels := [][]int{keys}
	var used ems
	for _, group := range t.groups() {
		for i := max(group.first, len(keys)); i < group.end; i++ {
			full := used+totalWidth(widths[i:i+1]) > room
			if i == group.first {
				// Breaking early keeps a group's columns together.
				groupWidth := totalWidth(widths[i:group.end])
				full = used+groupWidth > room || used+groupWidth/2 > target
			}
			if full && used > 0 {
				panels = append(panels, keys)
				used = 0
			}
			panels[len(panels)-1] = append(panels[len(panels)-1], i)
			used += totalWidth(widths[i : i+1])
		}
	}
	return panels
}

// pages splits the given columns of a table into tables that each fit a page.
func pages(t Table, widths []ems, columns []int, linesPerPart int) []Table {
	empty := Table{Columns: lists.Pick(t.Columns, columns)}
	parts := []Table{empty}
	used := 0
	for i, row := range t.allRows() {
		lines := 1
		for _, column := range columns {
			width := row[column].latexWidth()
			if width > widths[column] {
				lines = max(lines, int(math.Ceil(float64(width/widths[column]))))
			}
		}
		used += lines
		if used > linesPerPart && used > lines {
			parts = append(parts, empty)
			used = lines
		}
		part := &parts[len(parts)-1]
		if i < len(t.Rows) {
			part.Rows = append(part.Rows, lists.Pick(row, columns))
		} else {
			part.Footer = append(part.Footer, lists.Pick(row, columns))
		}
	}
	return parts
}
