// Package sheet reads CSV as spreadsheets save it, and its numbers exactly.
//
// The caller says what its header looks like; finding that row settles both the
// delimiter and where the title ends. Rows are cut from the text on demand, so
// a reader can pass over them twice: first to let Numbers see how the file
// writes decimals, then to read them.
package sheet

import (
	"iter"
	"slices"
	"strings"
	"unicode"

	"github.com/mkpbench/mkpbench/internal/lists"
	"github.com/mkpbench/mkpbench/internal/textfile"
)

const maxColumns = 16384 // as in Excel

// A Cell is a field without its quotes and padding.
type Cell struct {
	Text string
	Line int
	// Plain says that a point in Text is a decimal point, even in 1.234.
	Plain bool
}

// A Row is a record that is not blank.
type Row struct {
	Line  int
	Cells []Cell
}

// At returns the cell in a column, or an empty one if the row has no such column.
func (r Row) At(column int) Cell {
	if column < 0 || column >= len(r.Cells) {
		return Cell{Line: r.Line}
	}
	return r.Cells[column]
}

// Filled counts the cells that are not empty.
func (r Row) Filled() int {
	return lists.Count(r.Cells, func(cell Cell) bool { return cell.Text != "" })
}

// width counts the cells up to the last one that is not empty.
func (r Row) width() int {
	width := len(r.Cells)
	for width > 0 && r.Cells[width-1].Text == "" {
		width--
	}
	return width
}

// isDecoration recognises blank rows, and Markdown's rules and code fences.
func (r Row) isDecoration() bool {
	for _, cell := range r.Cells {
		isRule := strings.Contains(cell.Text, "---") && strings.Trim(cell.Text, "-:") == ""
		if cell.Text != "" && !isRule && !strings.HasPrefix(cell.Text, "```") {
			return false
		}
	}
	return true
}

// A Sheet is a table whose header has been found.
type Sheet struct {
	Header Row
	title  cursor
	body   cursor
}

// Rows yields the rows below the header, and ends after an error. It leaves out
// blank rows, and repeats of the header such as joined files have. A row's
// cells are valid until the next row.
func (s *Sheet) Rows() iter.Seq2[Row, error] { return s.rows(s.Header.width()) }

// WideRows is Rows for a reader that expects cells beyond the last heading.
func (s *Sheet) WideRows() iter.Seq2[Row, error] { return s.rows(maxColumns) }

// Title returns the rows above a header that Find found, up to any that is malformed.
func (s *Sheet) Title() []Row {
	var rows []Row
	for c := s.title; c.rest != ""; {
		row, err := c.next(nil)
		if err != nil {
			break
		}
		rows = append(rows, row)
	}
	return rows
}

// Delimiter returns what separates the cells.
func (s *Sheet) Delimiter() string { return string(rune(s.body.delimiter)) }

func (s *Sheet) rows(width int) iter.Seq2[Row, error] {
	return func(yield func(Row, error) bool) {
		c := s.body
		var row Row
		for c.skipBlankLines(); c.rest != ""; c.skipBlankLines() {
			var err error
			row, err = c.next(row.Cells[:0])
			if err == nil && row.width() > width {
				err = textfile.Errorf(c.file, row.Line, "%s stands beyond the last heading: name its column, or quote a cell that holds %q",
					Quote(row.At(row.width()-1).Text), c.delimiter)
			}
			if err == nil && (row.isDecoration() || s.repeatsHeader(row)) {
				continue
			}
			if !yield(row, err) || err != nil {
				return
			}
		}
	}
}

func (s *Sheet) repeatsHeader(row Row) bool {
	for column, heading := range s.Header.Cells {
		if row.At(column).Text != heading.Text {
			return false
		}
	}
	return true
}

// MayHoldUnits reports a row without a number directly below the header.
func (s *Sheet) MayHoldUnits(row Row) bool {
	return row.Line == s.body.line && !slices.ContainsFunc(row.Cells, func(cell Cell) bool { return IsNumber(cell.Text) })
}

// MayBeSplit reports a row with more commas than the header. The surplus cells
// are empty, but an unquoted 1,5 may have pushed the others to the right.
func (s *Sheet) MayBeSplit(row Row) bool {
	return s.body.delimiter == ',' && len(row.Cells) > len(s.Header.Cells)
}

// Key reduces a heading or label to what identifies it: "Best_Known (EUR)"
// becomes "bestknown". Text too long to be a keyword is returned as it is.
func Key(text string) string {
	const longestKeyword = 80
	if len(text) > longestKeyword {
		return text
	}
	unit := strings.IndexAny(text, "([")
	if unit > 0 {
		text = text[:unit]
	}
	return strings.Map(func(r rune) rune {
		if isPadding(r) || strings.ContainsRune("_-.:", r) {
			return -1
		}
		return unicode.ToLower(r)
	}, text)
}
