package results

import (
	"regexp"
	"strconv"
	"strings"

	"github.com/mkpbench/mkpbench/internal/sheet"
)

// Tables that were laid out for the eye are rewritten with tabs, line for line,
// so that messages keep their line numbers.

var (
	latexComment = regexp.MustCompile(`(^|[^\\])%.*`)
	latexBegin   = regexp.MustCompile(`\\begin\{(tabular[x*]?|longtable)\}.*`)
	latexEnd     = regexp.MustCompile(`\\end\{(tabular[x*]?|longtable)\}.*`)
	latexRule    = regexp.MustCompile(`\\(hline|(top|mid|bottom)rule|addlinespace|endhead|endfirsthead)\b|\\(cline|cmidrule)(\(\w*\))?\{[^}]*\}`)
	latexRowEnd  = regexp.MustCompile(`\\\\(\[[^\]]*\])?`)
	latexSpan    = regexp.MustCompile(`\\multicolumn\{(\d{1,2})\}\{(?:[^{}]|\{[^{}]*\})*\}`)
	latexStyle   = regexp.MustCompile(`\\multirow\{[^}]*\}\{[^}]*\}|\\((text|math)(bf|it|rm|sc|tt)|text|emph|underline|bm|bf|bfseries)\b`)
	latexSigns   = strings.NewReplacer(`\_`, "_", `\%`, "%", `\#`, "#", `\pm`, "±", `\,`, " ", "~", " ", "{", "", "}", "", "$", "", "\t", " ")
)

// fromLaTeX rewrites the rows of a text's tabular environments, if it has any.
func fromLaTeX(text string) (string, bool) {
	if !strings.Contains(text, `\begin{`) || !latexBegin.MatchString(text) {
		return "", false
	}
	var out, row strings.Builder
	inside := false
	for line := range strings.Lines(text) {
		source := latexComment.ReplaceAllString(strings.TrimSuffix(line, "\n"), "$1")
		endsTable := latexEnd.MatchString(source)
		source = latexEnd.ReplaceAllString(source, "")
		if inside {
			source = latexRule.ReplaceAllString(source, "")
			row.WriteString(" " + latexRowEnd.ReplaceAllString(source, " "))
			if latexRowEnd.MatchString(source) || endsTable {
				out.WriteString(latexCells(row.String()))
				row.Reset()
			}
		}
		inside = (inside || latexBegin.MatchString(source)) && !endsTable
		out.WriteByte('\n')
	}
	return out.String(), true
}

func latexCells(row string) string {
	const ampersand = "\x00" // no decoded text has it
	var cells []string
	for cell := range strings.SplitSeq(strings.ReplaceAll(row, `\&`, ampersand), "&") {
		blanks := 0
		span := latexSpan.FindStringSubmatch(cell)
		if span != nil {
			columns, _ := strconv.Atoi(span[1])
			blanks = max(0, columns-1)
			cell = strings.Replace(cell, span[0], "", 1)
		}
		cell = latexSigns.Replace(latexStyle.ReplaceAllString(cell, ""))
		cells = append(cells, sheet.Trim(strings.ReplaceAll(cell, ampersand, "&"))+strings.Repeat("\t", blanks))
	}
	return strings.Join(cells, "\t")
}

var columnGaps = []*regexp.Regexp{regexp.MustCompile(` {2,}`), regexp.MustCompile(` +`)}

// fromAligned rewrites columns that spaces divide. Spaces cannot show an empty
// cell, so every row must have as many cells as the first.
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
