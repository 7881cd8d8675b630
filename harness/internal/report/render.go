package report

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"golang.org/x/sync/errgroup"

	"github.com/mkpbench/mkpbench/harness/internal/document"
)

// render writes a page in Markdown with PNG figures, and in the other formats.
func (f *folder) render(p *page, stem string, formats []string) {
	f.draw(p.figures, formats)
	f.write(stem+".md", func(w io.Writer) error { return document.Markdown(w, &p.Document) })
	if slices.Contains(formats, "html") {
		f.write(stem+".html", func(w io.Writer) error { return document.HTML(w, &p.Document, os.DirFS(f.staging)) })
	}
	if slices.Contains(formats, "latex") {
		f.write(stem+".tex", func(w io.Writer) error { return document.LaTeX(w, &p.Document) })
		f.writeLaTeXTables(p)
	}
}

func (f *folder) draw(figures []namedFigure, formats []string) {
	var group errgroup.Group
	group.SetLimit(runtime.GOMAXPROCS(0))
	for _, figure := range figures {
		group.Go(func() error {
			for _, format := range []string{"png", "svg", "pdf"} {
				if format == "png" || slices.Contains(formats, format) {
					f.write(figure.stem+"."+format, func(w io.Writer) error { return figure.Write(w, format) })
				}
			}
			return nil
		})
	}
	f.fail(group.Wait())
}

// writeLaTeXTables names each table's file and label for its section, so that a
// paper's \input and \ref outlast other changes to the report.
func (f *folder) writeLaTeXTables(p *page) {
	section, counts := "", map[string]int{}
	for _, block := range p.Blocks {
		switch block := block.(type) {
		case document.Heading:
			if block.Level == 2 {
				section = strings.ToLower(pathName(block.Text))
			}
		case document.Table:
			counts[section]++
			stem := fmt.Sprintf("%s-%d", section, counts[section])
			label := []string{filepath.Base(f.dir), stem}
			f.write("tables/"+stem+".tex", func(w io.Writer) error { return document.LaTeXTable(w, block, label...) })
		}
	}
}
