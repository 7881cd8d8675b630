package results

import (
	"regexp"
	"strconv"
	"strings"

	"github.com/mkpbench/mkpbench/internal/sheet"
)

// latexOption is an argument in brackets, as in \toprule[1pt], or none.
const latexOption = `(?:\s*\[[^\]\n]{0,30}\])?`

// latexGroup is an argument in braces. A pattern cannot count, so it stops at six deep.
var latexGroup = `\s*` + strings.Repeat(`\{(?:[^{}]|`, 5) + `\{[^{}]*\}` + strings.Repeat(`)*\}`, 5)

var (
	latexBegin = regexp.MustCompile(`\\begin\{(?:tabular[x*]\}(?:\\\w+|` + latexGroup + `)|tabular\}|longtable\})` + latexOption + `(?:` + latexGroup + `)?`)
	// A token begins or ends a table, breaks a line, or is a comment, an escape, plain text or a brace.
	latexToken = regexp.MustCompile(`^(?:` + latexBegin.String() + `|\\end\{(?:tabular[x*]?|longtable)\}|` +
		`\\(?:\\\*?|tabularnewline)(?: *\[[-.\d][^\]\n]{0,30}[a-z]\])?|%.*|\\.|[^\\{}%]+|.)`)
	// latexLayout matches the commands whose arguments are no part of a cell's text.
	latexLayout = regexp.MustCompile(`\\(?:hline|hdashline|(?:top|mid|bottom)rule|addlinespace|end(?:first)?head|end(?:last)?foot|` +
		`makecell|shortstack|thead)\b` + latexOption +
		`|\\(?:cline|cdashline|cmidrule|hhline|noalign|(?:row|cell|text)?color|label|caption)` + latexOption + `(?:\([^()]*\))?` + latexGroup +
		`|\\multirow` + latexOption + latexGroup + `(?:\*|` + latexGroup + `)|\\specialrule(?:` + latexGroup + `){3}`)
	latexSpan    = regexp.MustCompile(`\\multicolumn\{(\d{1,2})\}` + latexGroup)
	latexStyle   = regexp.MustCompile(`\\((text|math)(bf|it|rm|sc|tt)|text|emph|underline|bm|bf|bfseries)\b`)
	latexSigns   = strings.NewReplacer(`\_`, "_", `\%`, "%", `\#`, "#", `\pm`, "±", `\,`, " ", "~", " ", "{", "", "}", "", "$", "")
	latexCommand = regexp.MustCompile(`\\[A-Za-z]+`)
	// With only a space between them, 101 above 250 would read as 101 250.
	stackedNumbers = regexp.MustCompile(`(\d)\s*` + breakInCell + `\s*(\d)`)
)

// No decoded text has a NUL, so these stand for nothing else.
const (
	breakInCell = "\x00/"
	ampersand   = "\x00+"
)

// fromLaTeX rewrites the rows of a text's tabular environments with tabs, if it has any.
// Each stays on the line where it ends, so that messages keep their line numbers.
func fromLaTeX(text string) (string, bool) {
	if !strings.Contains(text, `\begin{`) || !latexBegin.MatchString(text) {
		return "", false
	}
	var r latexReader
	for text != "" {
		token := latexToken.FindString(text)
		text = text[len(token):]
		r.out.WriteString(strings.Repeat("\n", strings.Count(token, "\n")))
		r.read(token, text)
	}
	r.endRow()
	return strings.ReplaceAll(r.out.String(), sheet.RowEnd+"\n", "\n"), true
}

type latexReader struct {
	out, row        strings.Builder
	inTable, inCell bool
	braces          int // that are open in the row
}

func (r *latexReader) read(token, rest string) {
	begins := strings.HasPrefix(token, `\begin`)
	ends := strings.HasPrefix(token, `\end`)
	breaks := strings.HasPrefix(token, `\\`) || strings.HasPrefix(token, `\tabularnewline`)
	switch {
	case begins && r.inTable && hasOneColumn(rest):
		r.inCell = true
	case begins: // any table around this one only places it on the page
		r.row.Reset()
		r.inTable = true
		r.braces = 0
	case !r.inTable, token[0] == '%':
	case ends && r.inCell:
		r.inCell = false
	case breaks && (r.inCell || r.braces > 0):
		r.row.WriteString(breakInCell)
	case ends, breaks:
		r.endRow()
		r.inTable = breaks
	case token == "{":
		r.braces++
		r.row.WriteString(token)
	case token == "}":
		r.braces--
		r.row.WriteString(token)
	default:
		r.row.WriteString(token)
	}
}

// hasOneColumn recognises the start of a table that only breaks a cell into lines.
func hasOneColumn(text string) bool {
	const longest = 1000
	content, _, ends := strings.Cut(text[:min(len(text), longest)], `\end{`)
	return ends && !strings.Contains(strings.ReplaceAll(content, `\&`, ""), "&")
}

func (r *latexReader) endRow() {
	r.out.WriteString(latexCells(latexLayout.ReplaceAllString(r.row.String(), "")) + sheet.RowEnd)
	r.row.Reset()
}

func latexCells(row string) string {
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
		cell = stackedNumbers.ReplaceAllString(cell, "$1 / $2")
		cell = strings.Join(strings.Fields(strings.ReplaceAll(cell, breakInCell, " ")), " ")
		cells = append(cells, sheet.Trim(strings.ReplaceAll(cell, ampersand, "&"))+strings.Repeat("\t", blanks))
	}
	return strings.Join(cells, "\t")
}

// warnOfCommands points out the first command that fromLaTeX has left in a cell.
func (p *parser) warnOfCommands(tabbed string) {
	at := latexCommand.FindStringIndex(tabbed)
	if at != nil {
		line := 1 + strings.Count(tabbed[:at[0]], "\n")
		p.warnf(line, "the command %.40s is read as text: remove it if it is no part of a name", tabbed[at[0]:at[1]])
	}
}
