package results

import (
	"regexp"
	"strconv"
	"strings"

	"github.com/mkpbench/mkpbench/internal/sheet"
)

// Tables that were laid out for the eye are rewritten with tabs. Each row stays on
// its line, so that messages keep their line numbers.

var (
	latexGroup = strings.Repeat(`\{(?:[^{}]|`, 5) + `\{[^{}]*\}` + strings.Repeat(`)*\}`, 5)
	latexBegin = regexp.MustCompile(`\\begin\{(?:tabular[x*]\}\s*` + latexGroup + `|tabular\}|longtable\})\s*(?:\[\w\]\s*)?(?:` + latexGroup + `)?`)
	// A token begins or ends a table, ends a row, or is a comment, an escape, plain text or a brace.
	latexToken = regexp.MustCompile(`^(?:` + latexBegin.String() + `|\\end\{(?:tabular[x*]?|longtable)\}|` +
		`\\(?:\\\*?|tabularnewline)(?:\[.{0,30}?\])?|%.*|\\.|[^\\{}%]+|.)`)
	latexRule  = regexp.MustCompile(`\\(hline|(top|mid|bottom)rule|addlinespace|endhead|endfirsthead)\b|\\(cline|cmidrule)(\(\w*\))?\{[^}]*\}`)
	latexSpan  = regexp.MustCompile(`\\multicolumn\{(\d{1,2})\}\{(?:[^{}]|\{[^{}]*\})*\}`)
	latexStyle = regexp.MustCompile(`\\multirow\{[^}]*\}\{[^}]*\}|\\((text|math)(bf|it|rm|sc|tt)|text|makecell|shortstack|emph|underline|bm|bf|bfseries)\b`)
	latexSigns = strings.NewReplacer(`\_`, "_", `\%`, "%", `\#`, "#", `\pm`, "±", `\,`, " ", "~", " ", "{", "", "}", "", "$", "")
)

// fromLaTeX rewrites the rows of a text's tabular environments, if it has any.
func fromLaTeX(text string) (string, bool) {
	if !strings.Contains(text, `\begin{`) || !latexBegin.MatchString(text) {
		return "", false
	}
	var out, row strings.Builder
	tables, braces := 0, 0 // that are open; a cell may hold either, with line breaks of its own
	owed := 0              // line ends that out lacks; below 0 after rows that shared a line
	endRow := func() {
		cells := latexCells(latexRule.ReplaceAllString(row.String(), ""))
		row.Reset()
		if cells != "" {
			out.WriteString(strings.Repeat("\n", max(owed, 0)) + cells + "\n")
			owed = min(owed, 0) - 1
		}
	}
	for text != "" {
		token := latexToken.FindString(text)
		text = text[len(token):]
		owed += strings.Count(token, "\n")
		isBreak := strings.HasPrefix(token, `\\`) || strings.HasPrefix(token, `\tabularnewline`)
		switch {
		case strings.HasPrefix(token, `\begin`):
			tables++
		case tables == 0, token[0] == '%':
		case strings.HasPrefix(token, `\end`):
			tables--
		case isBreak:
			row.WriteByte(' ')
		case token == "{":
			braces++
			row.WriteString(token)
		case token == "}":
			braces--
			row.WriteString(token)
		default:
			row.WriteString(token)
		}
		if tables == 0 || text == "" || isBreak && tables == 1 && braces <= 0 {
			endRow()
		}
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
		cell = strings.Join(strings.Fields(cell), " ")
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
