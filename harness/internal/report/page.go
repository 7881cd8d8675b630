package report

import (
	"fmt"
	"slices"

	"github.com/mkpbench/mkpbench/harness/internal/document"
	"github.com/mkpbench/mkpbench/plots"
)

// A page is a document with its figures.
type page struct {
	document.Document
	figures        []namedFigure
	figureWarnings []string
}

type namedFigure struct {
	stem string
	*plots.Figure
}

func (p *page) add(blocks ...document.Block) { p.Blocks = append(p.Blocks, blocks...) }
func (p *page) heading(text string)          { p.add(document.Heading{Level: 2, Text: text}) }

func (p *page) text(format string, args ...any) { p.add(document.Plain(fmt.Sprintf(format, args...))) }

func (p *page) warnings(texts ...string) {
	for _, text := range texts {
		p.add(document.Warning{Text: text})
	}
}

// terms adds a list that explains words, given as pairs of a word and the rest of its sentence.
func (p *page) terms(pairs ...string) {
	var list document.List
	for pair := range slices.Chunk(pairs, 2) {
		list = append(list, document.Headed(pair[0], " "+pair[1]))
	}
	p.add(list)
}

func (p *page) figure(stem, caption string, figure *plots.Figure) {
	p.figures = append(p.figures, namedFigure{stem, figure})
	p.add(document.Figure{File: stem + ".png", Caption: caption})
	for _, text := range figure.Warnings() {
		if !slices.Contains(p.figureWarnings, text) {
			p.figureWarnings = append(p.figureWarnings, text)
			p.warnings(text)
		}
	}
}
