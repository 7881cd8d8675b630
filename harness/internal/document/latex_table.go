package document

import (
	"fmt"
	"io"
	"regexp"
	"strings"

	"github.com/mkpbench/mkpbench/internal/lists"
)

// LaTeXTable writes a table float to \input into a paper that loads booktabs and
// graphicx. A table too long or wide for a page continues in further floats
// under the same number. Its label is "tab" and the given parts, joined by colons.
// If the paper has defined \mkpcaption, the table uses that up as its caption.
func LaTeXTable(w io.Writer, t Table, label ...string) error {
	const floatsInQueue = 8 // LaTeX holds only so many that await a page, and the paper has its own
	var file strings.Builder
	file.WriteString("% Needs \\usepackage{booktabs,graphicx}.\n")
	file.WriteString("% For a caption of your own, put \\newcommand{\\mkpcaption}{...} before the \\input.\n")
	t = t.rectangular()
	float := "table"
	if totalWidth(columnWidths(t, journalPage)) > journalColumn {
		float = "table*" // which spans the page of a paper in two columns
	}
	parts := latexTabulars(t, journalPage)
	for i, part := range parts {
		caption := fmt.Sprintf(replaceableCaption, latexText(abridged(t.Caption), longestWord), latexLabel(label))
		if i > 0 {
			caption = "{\\small\\tablename~\\thetable\\ (continued)\\par}\\smallskip\n"
		}
		fmt.Fprintf(&file, "\\begin{%[1]s}[htbp]\\centering\n%[2]s\\small\n%[3]s\\end{%[1]s}\n", float, caption, part)
		if len(parts) > floatsInQueue && (i%floatsInQueue == floatsInQueue-1 || i == len(parts)-1) {
			file.WriteString("\\clearpage\n")
		}
	}
	_, err := io.WriteString(w, file.String())
	return err
}

// replaceableCaption undefines the macro, so that the next table has its own caption.
const replaceableCaption = `\ifdefined\mkpcaption\expandafter\caption\expandafter{\mkpcaption}\else
\caption{%s}\fi\label{%s}
\global\let\mkpcaption\mkpundefined\smallskip
`

var unsafeInLabel = regexp.MustCompile(`[^A-Za-z0-9._-]`)

// latexLabel writes an unsafe character as + and its bytes, so that different
// names keep different labels.
func latexLabel(parts []string) string {
	label := "tab"
	for _, part := range parts {
		label += ":" + unsafeInLabel.ReplaceAllStringFunc(part, func(unsafe string) string { return fmt.Sprintf("+%X", unsafe) })
	}
	return label
}

// latexTabulars returns the table as boxes that each fit a page.
func latexTabulars(t Table, size pageSize) []string {
	if len(t.Columns) == 0 {
		return nil
	}
	var parts []string
	widths := columnWidths(t, size)
	captionLines := min(2+int(latexWidth(t.Caption)/(0.8*size.line)), size.lines/2)
	for _, columns := range columnPanels(t, widths, size) {
		shrinkage := max(1, totalWidth(lists.Pick(widths, columns))/size.line)
		for _, page := range pages(t, widths, columns, int(shrinkage*ems(size.lines-captionLines))) {
			above := 2
			if parts == nil {
				above = captionLines + 1
			}
			parts = append(parts, tabular(page, lists.Pick(widths, columns))+fmt.Sprintf(shrinkToFit, above))
		}
	}
	return parts
}

// shrinkToFit leaves room for so many lines of caption.
const shrinkToFit = `\ifdim\wd0>\linewidth\sbox0{\resizebox{\linewidth}{!}{\usebox0}}\fi
\dimen0=\dimexpr\textheight-\baselineskip*%d*6/5\relax
\ifdim\ht0>\dimen0 \sbox0{\resizebox{!}{\dimen0}{\usebox0}}\fi
\usebox0\par
`

func tabular(t Table, widths []ems) string {
	var text strings.Builder
	writeRow := func(row []Cell, anchor string) {
		cells := make([]string, len(row))
		for i, cell := range row {
			cells[i] = latexCell(cell, widths[i], anchor, t.Columns[i].alignment())
		}
		text.WriteString(latexRow(cells))
	}
	alignments := strings.Join(lists.Map(t.Columns, Column.alignment), "")
	fmt.Fprintf(&text, "\\setlength{\\tabcolsep}{4pt}\n\\sbox0{\\begin{tabular}[b]{%s}\n\\toprule\n", alignments)
	if t.hasGroups() {
		text.WriteString(latexGroups(t, widths))
	}
	writeRow(lists.Map(t.Columns, func(c Column) Cell { return Cell{Text: c.Name} }), "b")
	for _, rows := range [][][]Cell{t.Rows, t.Footer} {
		if len(rows) > 0 {
			text.WriteString("\\midrule\n")
		}
		for _, row := range rows {
			writeRow(row, "t")
		}
	}
	return text.String() + "\\bottomrule\n\\end{tabular}}\n"
}

func latexGroups(t Table, widths []ems) string {
	var cells []string
	var rules strings.Builder
	for _, group := range t.groups() {
		if group.name == "" {
			cells = append(cells, "")
			continue
		}
		name := latexCell(Cell{Text: group.name}, totalWidth(widths[group.first:group.end])-columnPadding, "b", "c")
		cells = append(cells, fmt.Sprintf(`\multicolumn{%d}{c}{%s}`, group.end-group.first, name))
		fmt.Fprintf(&rules, `\cmidrule(lr){%d-%d}`, group.first+1, group.end)
	}
	return latexRow(cells) + rules.String() + "\n"
}

func (c Column) alignment() string {
	if c.Numeric {
		return "r"
	}
	return "l"
}

// justifications align the lines of a cell that wraps.
var justifications = map[string]string{"l": `\raggedright`, "c": `\centering`, "r": `\raggedleft`}

// latexCell wraps a cell that is wider than its column in a box, aligned with
// its neighbours at the top ("t") or bottom ("b").
func latexCell(c Cell, width ems, anchor, alignment string) string {
	const rounding = 0.01
	wraps := c.latexWidth() > width+rounding
	limit := reportPage.line
	if wraps {
		limit = width
	}
	if c.Bold {
		limit /= boldStretch
	}
	text := latexText(abridged(c.Text), limit)
	if c.Bold {
		text = `\textbf{` + text + "}"
	}
	if wraps {
		return fmt.Sprintf(`\parbox[%s]{%.1fem}{%s\strut %s\strut}`, anchor, width, justifications[alignment], text)
	}
	return text
}

func latexRow(cells []string) string {
	return strings.Join(cells, " & ") + " \\\\\n"
}
