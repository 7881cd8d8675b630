package sheet

import (
	"fmt"
	"strings"
	"unicode"

	"github.com/mkpbench/mkpbench/internal/textfile"
)

// RowEnd ends a row within a line. No decoded text has it, so it is for a reader
// that rewrites another format.
const RowEnd = "\r"

// A cursor cuts records from text. Unlike encoding/csv it copies nothing, bounds
// a record's size, allows padding around quotes and tells which cells had them.
type cursor struct {
	file      string
	rest      string
	line      int
	delimiter byte
}

func (c *cursor) skipBlankLines() {
	rest := strings.TrimLeft(c.rest, "\n")
	c.line += len(c.rest) - len(rest)
	c.rest = rest
}

// next appends one record's cells to cells.
func (c *cursor) next(cells []Cell) (Row, error) {
	row := Row{Line: c.line, Cells: cells}
	for len(row.Cells) < maxColumns {
		cell, err := c.cell()
		if err != nil {
			return Row{}, err
		}
		row.Cells = append(row.Cells, cell)
		if c.rest == "" {
			return row, nil
		}
		end := c.rest[0]
		c.rest = c.rest[1:]
		if end == '\n' {
			c.line++
		}
		if end != c.delimiter {
			return row, nil
		}
	}
	return Row{}, textfile.Errorf(c.file, row.Line, "more than %d columns", maxColumns)
}

// cell reads up to the next delimiter or line end.
func (c *cursor) cell() (Cell, error) {
	end := c.fieldEnd(c.rest)
	cell := Cell{Text: Trim(c.rest[:end]), Line: c.line, Plain: c.delimiter == ','}
	if strings.HasPrefix(cell.Text, `"`) {
		_, opened, _ := strings.Cut(c.rest, `"`)
		content, after, closed := cutAtClosingQuote(opened)
		padding := c.fieldEnd(after)
		if closed && Trim(after[:padding]) == "" {
			cell.Text = Trim(strings.ReplaceAll(content, `""`, `"`))
			cell.Plain = false
			c.rest = after[padding:]
			c.line += strings.Count(content, "\n")
			return cell, nil
		}
		if !closed || strings.Contains(content, "\n") {
			return Cell{}, textfile.Errorf(c.file, c.line, "a quote opens here and is not closed")
		}
		// As in `"Big" box`, the quotes are part of the text.
	}
	c.rest = c.rest[end:]
	return cell, nil
}

func (c *cursor) fieldEnd(text string) int {
	for i := range len(text) {
		if text[i] == c.delimiter || text[i] == '\n' || text[i] == RowEnd[0] {
			return i
		}
	}
	return len(text)
}

func cutAtClosingQuote(text string) (content, after string, closed bool) {
	for end := 0; ; end += 2 {
		quote := strings.IndexByte(text[end:], '"')
		if quote < 0 {
			return "", "", false
		}
		end += quote
		if !strings.HasPrefix(text[end:], `""`) {
			return text[:end], text[end+1:], true
		}
	}
}

// Trim removes spaces and invisible marks from both ends of a cell.
func Trim(text string) string {
	visible := func(b byte) bool { return '!' <= b && b <= '~' }
	if text == "" || visible(text[0]) && visible(text[len(text)-1]) {
		return text
	}
	return strings.TrimFunc(text, isPadding)
}

func isPadding(r rune) bool {
	return unicode.IsSpace(r) || r == '\uFEFF' || r == '\u200B' || r == '\u200E' || r == '\u200F'
}

// Quote shows a cell in a message, shortened if need be.
func Quote(text string) string {
	const longest = 60
	if len(text) > longest {
		text = strings.ToValidUTF8(text[:longest], "") + "…"
	}
	return fmt.Sprintf("%q", text)
}
