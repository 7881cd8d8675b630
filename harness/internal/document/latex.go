package document

import (
	"fmt"
	"io"
	"regexp"
	"strings"
)

// The default fonts and encoding are the only ones that a minimal TeX Live has
// as outlines; the default bullet is not among them.
const latexPreamble = `\documentclass[a4paper]{article}
\usepackage[margin=2cm]{geometry}
\usepackage{booktabs}
\usepackage{graphicx}
\renewcommand{\labelitemi}{$\bullet$}
\setlength{\parindent}{0pt}
\setlength{\parskip}{6pt plus 2pt}
\raggedbottom
\begin{document}
\raggedright
`

// LaTeX writes a complete article for pdflatex, which needs the geometry,
// booktabs and graphicx packages. Links become their text, and a character that
// the standard fonts lack becomes its code point, as in [U+5E03].
func LaTeX(w io.Writer, d *Document) error {
	var l latex
	l.WriteString(latexPreamble)
	fmt.Fprintf(&l, "\n{\\LARGE\\bfseries\\strut %s\\par}\n", latexText(d.Title, 12))
	d.renderWith(&l)
	l.WriteString("\n\\end{document}\n")
	_, err := io.WriteString(w, l.String())
	return err
}

type latex struct{ strings.Builder }

func (l *latex) heading(h Heading) {
	command := "section"
	if h.Level == 3 {
		command = "subsection"
	}
	fmt.Fprintf(l, "\n\\%s*{%s}\n", command, latexText(h.Text, longestWord))
}

func (l *latex) paragraph(p Paragraph) {
	fmt.Fprintf(l, "\n%s\n", latexInline(p))
}

func (l *latex) warning(w Warning) {
	fmt.Fprintf(l, "\n\\fbox{\\parbox{\\dimexpr\\linewidth-2\\fboxsep-2\\fboxrule}{\\raggedright\\textbf{Warning:} %s}}\n",
		latexText(abridged(w.Text), longestWord))
}

func (l *latex) list(list List) {
	l.WriteString("\n\\begin{itemize}\\setlength{\\itemsep}{0pt}\n")
	for _, item := range list {
		fmt.Fprintf(l, "\\item %s\n", latexInline(item))
	}
	l.WriteString("\\end{itemize}\n")
}

// code avoids verbatim, which its own content could end and which cannot wrap.
func (l *latex) code(c Code) {
	l.WriteString("\n\\begin{quote}\\small\\ttfamily\\setlength{\\parskip}{0pt}\n")
	for _, line := range c.lines() {
		fmt.Fprintf(l, "\\mbox{}%s\\par\n", latexCode(line))
	}
	l.WriteString("\\end{quote}\n")
}

// A file name cannot be escaped in TeX, so only these are passed to it.
var includableFile = regexp.MustCompile(`^[A-Za-z0-9][\w.-]*\.(png|pdf|jpg)$`)

func (l *latex) figure(f Figure) {
	picture := fmt.Sprintf(`\textbf{Figure not included:} %s`, latexText(f.File, longestWord))
	if includableFile.MatchString(f.File) {
		picture = fmt.Sprintf(`\IfFileExists{%[1]s}{\includegraphics[width=\linewidth,height=0.8\textheight,keepaspectratio]{%[1]s}}{%s}`,
			f.File, picture)
	}
	l.unbroken(picture + "\\par\\smallskip\n" + latexCaption(f.Caption))
}

func (l *latex) table(t Table) {
	for i, part := range latexTabulars(t, reportPage) {
		caption := t.Caption
		if i > 0 {
			caption = "(continued)"
		}
		l.unbroken(latexCaption(caption) + "\\smallskip\n" + part)
	}
}

// unbroken keeps content on one page and, unlike a float, in its place in the text.
func (l *latex) unbroken(content string) {
	fmt.Fprintf(l, "\n\\medskip\\begin{minipage}{\\linewidth}\\raggedright\\small\n%s\\end{minipage}\\par\\medskip\n", content)
}

func latexCaption(caption string) string {
	return fmt.Sprintf("%s\\par\n", latexText(abridged(caption), longestWord))
}

func latexInline(p Paragraph) string {
	var line strings.Builder
	for _, span := range p.merged() {
		text := latexText(span.Text, longestWord)
		if span.Bold {
			text = `\textbf{` + text + "}"
		}
		line.WriteString(text)
	}
	return line.String()
}
