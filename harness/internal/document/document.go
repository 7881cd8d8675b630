// Package document models a report once and renders it as Markdown, LaTeX, HTML
// or, for a single table, terminal text.
//
// Every string in the model is plain text. Only the renderers know about markup,
// and each escapes everything that it writes, so a name from a user's file can
// never become a tag, a link or a command. Outside a Code block, line breaks and
// tabs become spaces; other control characters are spelled out, as in \x1b.
// Renderers number nothing and add no date: equal documents give equal bytes.
package document

// Document is a titled sequence of blocks.
type Document struct {
	Title  string
	Blocks []Block
}

// Block is a Heading, Paragraph, Warning, List, Code, Figure or Table.
type Block interface {
	renderWith(renderer)
}

// Heading opens a section (Level 2) or a subsection (Level 3).
type Heading struct {
	Level int
	Text  string
}

// Paragraph is running text. Its spans are joined with nothing between them.
type Paragraph []Span

// Span is a stretch of text in one style.
type Span struct {
	Text string
	Bold bool
	// Link is a relative file path with forward slashes, never a URL.
	Link string
}

// Plain makes a paragraph of a text as it stands.
func Plain(text string) Paragraph { return Paragraph{{Text: text}} }

// Headed makes a paragraph that begins in bold.
func Headed(head, rest string) Paragraph { return Paragraph{{Text: head, Bold: true}, {Text: rest}} }

// Warning is a notice that the reader must not miss. Renderers label it.
type Warning struct{ Text string }

// List is a bulleted list.
type List []Paragraph

// Code is preformatted text, which keeps its lines and indentation.
type Code struct{ Text string }

// Figure is an image file beside the document, such as "figure3.png".
type Figure struct{ File, Caption string }

// A renderer has a method for each block, so a format that misses one does not
// compile.
type renderer interface {
	heading(Heading)
	paragraph(Paragraph)
	warning(Warning)
	list(List)
	code(Code)
	figure(Figure)
	table(Table)
}

func (d *Document) renderWith(r renderer) {
	for _, block := range d.Blocks {
		block.renderWith(r)
	}
}

func (p Paragraph) renderWith(r renderer) {
	if len(p.merged()) > 0 {
		r.paragraph(p)
	}
}

func (h Heading) renderWith(r renderer) { r.heading(h) }
func (w Warning) renderWith(r renderer) { r.warning(w) }
func (c Code) renderWith(r renderer)    { r.code(c) }
func (f Figure) renderWith(r renderer)  { r.figure(f) }

func (l List) renderWith(r renderer) {
	if len(l) > 0 {
		r.list(l)
	}
}

func (t Table) renderWith(r renderer) {
	t = t.rectangular()
	if t.Name != "" {
		t.Caption = t.Name + ". " + t.Caption
	}
	if t.SeeAlso != "" {
		t.Caption += " " + t.SeeAlso
	}
	if len(t.Columns) > 0 {
		r.table(t)
	}
}

// merged drops empty spans and joins neighbours of one style, so that markup
// cannot be assembled from pieces that are harmless apart.
func (p Paragraph) merged() Paragraph {
	var spans Paragraph
	for _, span := range p {
		last := len(spans) - 1
		switch {
		case span.Text == "":
		case last >= 0 && spans[last].Bold == span.Bold && spans[last].Link == span.Link:
			spans[last].Text += span.Text
		default:
			spans = append(spans, span)
		}
	}
	return spans
}
