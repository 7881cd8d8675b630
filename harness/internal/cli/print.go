package cli

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode"

	"github.com/mkpbench/mkpbench/harness/internal/document"
)

// printable keeps a solver's or a file's text from steering the terminal.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) && r != '\n' && r != '\t' {
			return '\ufffd'
		}
		return r
	}, text)
}

// printLines prints texts that quote a solver or a file, each on a line.
func printLines(w io.Writer, lines ...string) {
	for _, line := range lines {
		fmt.Fprintln(w, printable(line))
	}
}

// textTable has the columns that header lists, with commas. Numeric gives the
// places of those that hold numbers.
func textTable(header string, rows [][]string, numeric ...int) document.Table {
	var t document.Table
	for k, name := range strings.Split(header, ",") {
		t.Columns = append(t.Columns, document.Column{Name: name, Numeric: slices.Contains(numeric, k)})
	}
	for _, texts := range rows {
		row := make([]document.Cell, len(texts))
		for k, text := range texts {
			row[k].Text = text
		}
		t.Rows = append(t.Rows, row)
	}
	return t
}
