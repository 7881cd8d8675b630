package document

import (
	_ "embed"
	"encoding/base64"
	"errors"
	"fmt"
	"html"
	"io"
	"io/fs"
	"strings"
)

var (
	//go:embed page.css
	pageStyle string
	//go:embed sort.js
	sortScript string
)

// The policy makes the browser itself refuse any request that the page might make.
const htmlPage = `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<title>%[1]s</title>
<style>
%[2]s</style>
</head>
<body>
<main>
<h1>%[1]s</h1>
%[3]s%[4]s</main>
<script>
%[5]s</script>
</body>
</html>
`

// HTML writes one self-contained page with sortable tables. images holds a PNG
// for each Figure's File; a missing one is an error.
func HTML(w io.Writer, d *Document, images fs.FS) error {
	page := htmlBody{images: images}
	d.renderWith(&page)
	if page.err != nil {
		return page.err
	}
	_, err := fmt.Fprintf(w, htmlPage, htmlText(d.Title), pageStyle, page.contents(), page.String(), sortScript)
	return err
}

type htmlBody struct {
	strings.Builder
	images   fs.FS
	sections []string
	err      error
}

// contents links to the sections of a page that has enough to get lost in.
func (b *htmlBody) contents() string {
	if len(b.sections) < 4 {
		return ""
	}
	var links strings.Builder
	for i, section := range b.sections {
		fmt.Fprintf(&links, "<a href=\"#section-%d\">%s</a>\n", i+1, htmlText(section))
	}
	return "<nav aria-label=\"Contents\">\n" + links.String() + "</nav>\n"
}

func (b *htmlBody) heading(h Heading) {
	if h.Level == 3 {
		fmt.Fprintf(b, "<h3>%s</h3>\n", htmlText(h.Text))
		return
	}
	b.sections = append(b.sections, h.Text)
	fmt.Fprintf(b, "<h2 id=\"section-%d\">%s</h2>\n", len(b.sections), htmlText(h.Text))
}

func (b *htmlBody) paragraph(p Paragraph) {
	fmt.Fprintf(b, "<p>%s</p>\n", htmlInline(p))
}

func (b *htmlBody) warning(w Warning) {
	fmt.Fprintf(b, "<p class=\"warning\" role=\"note\"><strong>Warning:</strong> %s</p>\n", htmlText(w.Text))
}

func (b *htmlBody) list(l List) {
	b.WriteString("<ul>\n")
	for _, item := range l {
		fmt.Fprintf(b, "<li>%s</li>\n", htmlInline(item))
	}
	b.WriteString("</ul>\n")
}

func (b *htmlBody) code(c Code) {
	fmt.Fprintf(b, "<pre tabindex=\"0\"><code>%s</code></pre>\n", html.EscapeString(strings.Join(c.lines(), "\n")))
}

func (b *htmlBody) figure(f Figure) {
	image, err := fs.ReadFile(b.images, f.File)
	b.err = errors.Join(b.err, err)
	fmt.Fprintf(b, "<figure>\n<img alt=\"%s\" src=\"data:image/png;base64,%s\">\n<figcaption>%s</figcaption>\n</figure>\n",
		htmlText(f.altText()), base64.StdEncoding.EncodeToString(image), htmlText(f.Caption))
}

func htmlText(text string) string {
	return html.EscapeString(printableLine(text))
}

func htmlInline(p Paragraph) string {
	var line strings.Builder
	for _, span := range p.merged() {
		text := htmlText(span.Text)
		if span.Bold {
			text = "<strong>" + text + "</strong>"
		}
		if span.Link != "" {
			text = `<a href="` + relativeURL(span.Link) + `">` + text + "</a>"
		}
		line.WriteString(text)
	}
	return line.String()
}
