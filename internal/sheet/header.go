package sheet

import (
	"slices"
	"strings"
)

// The header is sought this far into the file.
const (
	maxTitleLines = 100
	maxTitleBytes = 4 << 20
)

// delimiters returns the one that Excel's line "sep=;" names, or else the usual ones.
func delimiters(text string) []byte {
	if named, ok := strings.CutPrefix(strings.TrimPrefix(text, `"`), "sep="); ok && named != "" {
		return []byte{named[0]}
	}
	return []byte(",;\t|")
}

// Find looks near the top of the text for a row of two or more cells in which
// the Key of some cell satisfies isHeading. The fullest such row, under any
// delimiter, is the header, and what stands above it is a title.
func Find(file, text string, isHeading func(key string) bool) (sheet *Sheet, found bool) {
	top := text[:min(len(text), maxTitleBytes)]
	holdsHeading := func(cell Cell) bool { return isHeading(Key(cell.Text)) }
	mostFilled, offset, line := 1, 0, 0
	for content := range strings.Lines(top) {
		line++
		if line > maxTitleLines {
			break
		}
		for _, delimiter := range delimiters(top) {
			c := cursor{file: file, rest: top[offset:], line: line, delimiter: delimiter}
			row, err := c.next(nil)
			if err == nil && row.Filled() > mostFilled && slices.ContainsFunc(row.Cells, holdsHeading) {
				c.rest = text[len(top)-len(c.rest):]
				title := cursor{file: file, rest: top[:offset], line: 1, delimiter: delimiter}
				sheet, mostFilled = &Sheet{Header: row, title: title, body: c}, row.Filled()
			}
		}
		offset += len(content)
	}
	return sheet, sheet != nil
}

// Tops serves a reader whose header Find cannot describe. Under each delimiter it
// returns the first rows that are not blank, each as the header of a Sheet.
func Tops(file, text string) [][]*Sheet {
	top := text[:min(len(text), maxTitleBytes)]
	var tops [][]*Sheet
	for _, delimiter := range delimiters(top) {
		var sheets []*Sheet
		c := cursor{file: file, rest: top, line: 1, delimiter: delimiter}
		for c.rest != "" && c.line <= maxTitleLines {
			start := c
			row, err := c.next(nil)
			if err != nil { // as in a title with a stray quote
				_, c.rest, _ = strings.Cut(start.rest, "\n")
				c.line = start.line + 1
			} else if !row.isDecoration() {
				body := c
				body.rest = text[len(top)-len(c.rest):]
				sheets = append(sheets, &Sheet{Header: row, body: body})
			}
		}
		tops = append(tops, sheets)
	}
	return tops
}
