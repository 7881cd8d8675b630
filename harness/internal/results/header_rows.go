package results

import (
	"cmp"
	"slices"
	"strings"

	"github.com/mkpbench/mkpbench/internal/lists"
	"github.com/mkpbench/mkpbench/internal/sheet"
)

// findHeader takes the text for LaTeX, for CSV, or else for columns between spaces.
func (p *parser) findHeader() error {
	if tabbed, ok := fromLaTeX(p.text); ok {
		p.warnOfCommands(tabbed)
		return p.findHeaderIn(tabbed)
	}
	err := p.findHeaderIn(p.text)
	if err == nil {
		return nil
	}
	for _, gap := range columnGaps {
		if tabbed, ok := fromAligned(p.text, gap); ok {
			return p.findHeaderIn(tabbed)
		}
	}
	return err
}

// findHeaderIn settles the delimiter and the header, and keeps the rows below as a sample.
func (p *parser) findHeaderIn(text string) error {
	var top []*sheet.Sheet
	at, bestRank := 0, 0
	for _, sheets := range sheet.Tops(p.file, text) {
		for k, s := range sheets {
			rank := headerRank(sheets, k)
			if rank > bestRank || rank > 0 && rank == bestRank && s.Header.Filled() > top[at].Header.Filled() {
				top, at, bestRank = sheets, k, rank
			}
		}
	}
	if top == nil {
		return p.noHeader()
	}
	header := top[at].Header
	p.title = top[:at]
	switch {
	case at > 0 && needsRowAbove(header) && spansColumns(top[at-1].Header, header):
		p.title = top[:at-1]
		header = joinHeaders(top[at-1].Header, header)
	case at+1 < len(top) && continuesHeader(header, top[at+1].Header):
		at++
		header = joinHeaders(header, top[at].Header)
	}
	if at+1 < len(top) && namesIndex(top[at+1].Header) && !heads(instanceRole, header.At(0).Text) {
		at++
		header.Cells[0].Text = top[at].Header.At(0).Text
	}
	p.sheet = top[at]
	p.sheet.Header = header
	for _, s := range top[at+1:] {
		if !isSummary(s.Header.At(0).Text) && s.Header.Filled() > 1 && hasFigure(s.Header) {
			p.sample = append(p.sample, s.Header)
		}
	}
	return nil
}

// warnOfFiguresInTitle points out what may be a table whose header was not recognised.
func (p *parser) warnOfFiguresInTitle() {
	k := slices.IndexFunc(p.title, func(s *sheet.Sheet) bool { return isData(s.Header) })
	if k >= 0 {
		p.warnf(p.title[k].Header.Line, "this row has figures, but all that is above the header on line %d is left out", p.sheet.Header.Line)
	}
}

func (p *parser) noHeader() error {
	if strings.TrimSpace(p.text) == "" {
		return p.errorf(0, "the file is empty")
	}
	return p.errorf(0, `no header: expected the columns "instance", "algorithm" and "value", or "instance" and a column for each algorithm`)
}

// headerRank says how surely a row is the header: by a heading that we know, or
// else by standing above the first figures.
func headerRank(top []*sheet.Sheet, k int) int {
	row := top[k].Header
	if row.Filled() < 2 {
		return 0
	}
	isSure := func(cell sheet.Cell) bool { return slices.Contains(headings[instanceRole], key(cell.Text)) }
	if slices.ContainsFunc(row.Cells, isSure) {
		return 3
	}
	if k+1 == len(top) || k > 0 && isData(top[k-1].Header) && isData(row) {
		return 0
	}
	next := top[k+1].Header
	switch {
	case columnHeaded(instanceRole, row) >= 0, columnHeaded(algorithmRole, row) >= 0:
		return 2
	case hasFigure(row) && row.At(0).Text != "", !hasFigure(next) && !namesIndex(next):
		return 0
	}
	return 1
}

func isData(row sheet.Row) bool { return row.Filled() > 2 && hasFigure(row) }

// columnHeaded returns the first column whose heading suits a role, or -1.
func columnHeaded(r role, row sheet.Row) int {
	return slices.IndexFunc(row.Cells, func(cell sheet.Cell) bool { return heads(r, cell.Text) })
}

// needsRowAbove reports headings that repeat, or are statistics of nothing.
func needsRowAbove(row sheet.Row) bool {
	if columnHeaded(algorithmRole, row) >= 0 {
		return false
	}
	return firstRepeated(row) >= 0 || countStatistics(row) > 1
}

// spansColumns tells a row of merged headings from a title.
func spansColumns(above, header sheet.Row) bool {
	names := sheet.Row{Cells: above.Cells[1:]}.Filled()
	return names > 1 || names == 1 && firstRepeated(header) < 0
}

func countStatistics(row sheet.Row) int {
	return lists.Count(row.Cells, func(cell sheet.Cell) bool {
		h := describe(cell.Text)
		return h.name == "" && h.statistic != valueRole
	})
}

// firstRepeated returns the first column whose heading comes again, or -1.
func firstRepeated(row sheet.Row) int {
	counts := map[string]int{}
	for _, cell := range row.Cells {
		counts[cell.Text]++
	}
	return slices.IndexFunc(row.Cells, func(cell sheet.Cell) bool { return cell.Text != "" && counts[cell.Text] > 1 })
}

// continuesHeader reports a row that divides the merged cells above it.
func continuesHeader(header, next sheet.Row) bool {
	if hasFigure(next) {
		corner := max(0, columnHeaded(instanceRole, header))
		return next.At(corner).Text == "" && firstRepeated(next) >= 0 && next.Filled() > header.Filled()
	}
	return countStatistics(next) > 1 || firstRepeated(next) >= 0 && (next.Filled() > header.Filled() || firstRepeated(header) >= 0)
}

// namesIndex reports the row in which pandas writes the name of the index.
func namesIndex(row sheet.Row) bool {
	return row.Filled() == 1 && heads(instanceRole, row.At(0).Text)
}

// joinHeaders makes one header of two. An upper heading spans the blanks to its right.
func joinHeaders(upper, lower sheet.Row) sheet.Row {
	// A heading that is centred over its columns starts after the first of them.
	start, shift := firstRepeated(lower), 0
	for start >= 0 && start+shift < len(upper.Cells) && upper.At(start+shift).Text == "" {
		shift++
	}
	joined := sheet.Row{Line: lower.Line, Cells: make([]sheet.Cell, max(len(upper.Cells), len(lower.Cells)))}
	spanning := ""
	for column := range joined.Cells {
		above, below := upper.At(column).Text, lower.At(column).Text
		if column >= start {
			above = upper.At(column + shift).Text
		}
		if strings.HasPrefix(above, "Unnamed: ") {
			above = ""
		}
		spanning = cmp.Or(above, spanning)
		text := strings.TrimSpace(spanning + " " + below)
		switch {
		case below == "" || below == above:
			text, spanning = above, ""
		case column == 0, heads(instanceRole, below), bestKnownHeading.MatchString(key(below)) && above == "":
			text, spanning = below, ""
		case heads(instanceRole, spanning) && above == "":
			text = below
		case sheet.IsNumber(below):
			text = spanning + " run " + below
		}
		joined.Cells[column] = sheet.Cell{Text: text, Line: lower.Line}
	}
	return joined
}
