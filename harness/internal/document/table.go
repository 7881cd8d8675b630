package document

import (
	"slices"
	"strings"

	"github.com/mkpbench/mkpbench/internal/lists"
)

// Table is a grid of cells. Short rows are filled with empty cells.
type Table struct {
	// Name, such as "Table 3", goes before the caption, except where LaTeX numbers the table.
	Name    string
	Caption string
	// SeeAlso points to the report's other files. It follows the caption, except in a
	// table for a paper, whose readers do not have them.
	SeeAlso string
	Columns []Column
	Rows    [][]Cell
	// Footer holds averages and p-values. A report rules it off, and never sorts it.
	Footer [][]Cell
	// Records, if there are any, say the same in words. They take the place of the
	// grid on screens, which may be narrow; only LaTeX keeps the grid.
	Records []Record
}

// NewTable returns a table with no rows. Its headers are as for AddColumns.
func NewTable(caption string, headers ...string) Table {
	t := Table{Caption: caption}
	t.AddColumns("", headers...)
	return t
}

// AddColumns adds columns in one group. A # before a header makes its column numeric.
func (t *Table) AddColumns(group string, headers ...string) {
	for _, header := range headers {
		name, numeric := strings.CutPrefix(header, "#")
		t.Columns = append(t.Columns, Column{group, name, numeric})
	}
}

// Add adds a row, and returns its cells for the caller to style.
func (t *Table) Add(texts ...string) []Cell {
	t.Rows = append(t.Rows, Cells(texts...))
	return t.Rows[len(t.Rows)-1]
}

// Cells makes a plain cell of each text.
func Cells(texts ...string) []Cell {
	return lists.Map(texts, func(text string) Cell { return Cell{Text: text} })
}

// A Record is a row of a table, in words.
type Record struct {
	Head, Text string
	Details    []string
}

func (r Record) paragraph() Paragraph { return Headed(r.Head, " "+r.Text) }

func (t Table) rowsAsRecords() (records []Record) {
	for _, row := range t.allRows() {
		record := Record{Head: t.Columns[0].fullName() + ": " + row[0].Text}
		for i, cell := range row {
			if i > 0 && cell.Text != "" {
				record.Details = append(record.Details, t.Columns[i].fullName()+": "+cell.Text)
			}
		}
		records = append(records, record)
	}
	return records
}

// Column describes one column of a table.
type Column struct {
	// Group heads all neighbouring columns that share it. Markdown and the
	// terminal put it before each of their names instead.
	Group string
	Name  string
	// Numeric columns are aligned right, and sort by value in HTML.
	Numeric bool
}

// Cell is one entry of a table.
type Cell = Span

func (c Column) fullName() string {
	return strings.TrimSpace(c.Group + " " + c.Name)
}

func (t Table) header() []Cell { return Cells(lists.Map(t.Columns, Column.fullName)...) }

func (t Table) allRows() [][]Cell {
	return slices.Concat(t.Rows, t.Footer)
}

// rectangular pads the rows and the columns to one length, so no cell is lost.
func (t Table) rectangular() Table {
	width := len(t.Columns)
	for _, row := range t.allRows() {
		width = max(width, len(row))
	}
	t.Columns = padded(t.Columns, width)
	pad := func(row []Cell) []Cell { return padded(row, width) }
	t.Rows = lists.Map(t.Rows, pad)
	t.Footer = lists.Map(t.Footer, pad)
	return t
}

func padded[T any](list []T, length int) []T {
	return append(slices.Clip(list), make([]T, length-len(list))...)
}

// A columnGroup is the run of columns [first, end) under one spanning header.
type columnGroup struct {
	name       string
	first, end int
}

// groups covers all columns; one without a Group makes a nameless run of its own.
func (t Table) groups() []columnGroup {
	var groups []columnGroup
	for i, column := range t.Columns {
		if i > 0 && column.Group != "" && column.Group == t.Columns[i-1].Group {
			groups[len(groups)-1].end++
		} else {
			groups = append(groups, columnGroup{column.Group, i, i + 1})
		}
	}
	return groups
}

func (t Table) hasGroups() bool {
	return slices.ContainsFunc(t.Columns, func(c Column) bool { return c.Group != "" })
}
