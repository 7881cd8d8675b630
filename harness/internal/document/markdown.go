package document

import (
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/mkpbench/mkpbench/internal/lists"
	twrenderer "github.com/olekukonko/tablewriter/renderer"
)

// Markdown writes the document as GitHub-flavoured Markdown.
func Markdown(w io.Writer, d *Document) error {
	var m markdown
	if d.Title != "" {
		m.heading(Heading{1, d.Title})
	}
	d.renderWith(&m)
	if m.err != nil {
		return m.err
	}
	_, err := io.WriteString(w, strings.Join(m.blocks, "\n\n")+"\n")
	return err
}

type markdown struct {
	blocks []string
	err    error
}

func (m *markdown) add(block string) {
	if block != "" {
		m.blocks = append(m.blocks, block)
	}
}

func (m *markdown) heading(h Heading) {
	text := markdownSpan(Span{Text: h.Text})
	if rest, closed := strings.CutSuffix(text, "#"); closed {
		text = rest + `\#`
	}
	m.add(strings.Repeat("#", h.Level) + " " + text)
}

func (m *markdown) paragraph(p Paragraph) {
	m.add(markdownLine(p))
}

func (m *markdown) warning(w Warning) {
	m.add("> **Warning:** " + markdownSpan(Span{Text: w.Text}))
}

func (m *markdown) list(l List) {
	lines := lists.Map(l, func(item Paragraph) string { return "- " + markdownLine(item) })
	m.add(strings.Join(lines, "\n"))
}

func (m *markdown) code(c Code) {
	text := strings.Join(c.lines(), "\n")
	fence := "```"
	for strings.Contains(text, fence) {
		fence += "`"
	}
	m.add(fence + "\n" + text + "\n" + fence)
}

func (m *markdown) figure(f Figure) {
	m.add("![" + escapeMarkdown(f.altText(), true) + "](" + relativeURL(f.File) + ")")
	m.paragraph(Plain(f.Caption))
}

func (m *markdown) records(records []Record) {
	var lines []string
	for _, record := range records {
		lines = append(lines, "- "+markdownLine(record.paragraph()))
		for _, detail := range record.Details {
			lines = append(lines, "  - "+markdownLine(Plain(detail)))
		}
	}
	m.add(strings.Join(lines, "\n"))
}

func (m *markdown) table(t Table) {
	if t.Records != nil {
		m.records(t.Records)
		return
	}
	m.paragraph(Plain(t.Caption))
	if len(t.Rows) > 0 && len(t.Footer) > 0 {
		// Markdown has no rule inside a table; an empty row stands in for one.
		t.Rows = append(t.Rows, make([]Cell, len(t.Columns)))
	}
	var rows [][]string
	for _, row := range slices.Insert(t.allRows(), 0, t.header()) {
		rows = append(rows, lists.Map(row, markdownSpan))
	}
	text, err := alignedTable(t.Columns, rows, twrenderer.NewMarkdown())
	m.err = errors.Join(m.err, err)
	m.add(strings.TrimRight(text, "\n"))
}
