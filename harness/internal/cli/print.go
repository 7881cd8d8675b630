package cli

import (
	"fmt"
	"io"
	"strings"
	"unicode"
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
