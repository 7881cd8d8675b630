package results

import (
	"regexp"
	"strings"
)

var columnGaps = []*regexp.Regexp{regexp.MustCompile(` {2,}`), regexp.MustCompile(` +`)}

// fromAligned rewrites columns that spaces divide with tabs, line for line. Spaces cannot
// show an empty cell, so every row must have as many cells as the first.
func fromAligned(text string, gap *regexp.Regexp) (string, bool) {
	var out strings.Builder
	width := 0
	for line := range strings.Lines(text) {
		if strings.Trim(line, "-=+ \n") != "" {
			cells := gap.Split(strings.TrimSpace(line), -1)
			if len(cells) < 2 || width > 0 && len(cells) != width {
				return "", false
			}
			width = len(cells)
			out.WriteString(strings.Join(cells, "\t"))
		}
		out.WriteByte('\n')
	}
	return out.String(), width > 0
}
