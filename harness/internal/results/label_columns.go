package results

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/mkpbench/mkpbench/internal/lists"
	"github.com/mkpbench/mkpbench/internal/sheet"
)

func (p *parser) has(r role) bool { return len(p.labels[r]) > 0 }

// transposed says that the headings are instances.
func (p *parser) transposed() bool { return !p.has(instanceRole) && p.fileInstance == "" }

// label returns a row's cell in a role. Several columns make one name.
func (p *parser) label(row sheet.Row, r role) sheet.Cell {
	if !p.has(r) {
		return sheet.Cell{Line: row.Line}
	}
	cell := row.At(p.labels[r][0])
	for _, column := range p.labels[r][1:] {
		cell.Text = strings.TrimSpace(cell.Text + " " + row.At(column).Text)
	}
	return cell
}

func (p *parser) assign(column int, r role) {
	p.roles[column] = r
	p.labels[r] = append(p.labels[r], column)
}

// free returns the first column without a role that passes a test, or -1.
func (p *parser) free(test func(column int, heading string) bool) int {
	for column, heading := range p.sheet.Header.Cells {
		if p.roles[column] == noRole && test(column, heading.Text) {
			return column
		}
	}
	return -1
}

// every reports whether the sample has cells in a column, and all pass a test.
func (p *parser) every(column int, test func(sheet.Cell) bool) bool {
	seen := false
	for _, row := range p.sample {
		cell := row.At(column)
		if isMissing(cell.Text) {
			continue
		}
		if !test(cell) {
			return false
		}
		seen = true
	}
	return seen
}

func (p *parser) holdsText(column int) bool {
	return p.every(column, func(cell sheet.Cell) bool { return !isFigure(cell) })
}

// findLabels finds the columns that say what a row is about: by the user's word,
// then by their headings, then by their cells.
func (p *parser) findLabels() error {
	p.roles = make([]role, len(p.sheet.Header.Cells))
	p.applyOverrides()
	for _, r := range []role{instanceRole, algorithmRole, runRole, seedRole, groupRole, bestKnownRole} {
		if err := p.findByHeading(r); err != nil {
			return err
		}
	}
	for r := instanceRole; r <= bestKnownRole; r++ {
		p.guess(r, func(column int, heading string) bool { return p.suits(r, column, heading) })
	}
	p.guess(metricRole, func(column int, _ string) bool { return p.holdsStatistics(column) })
	if p.has(instanceRole) {
		return nil
	}
	named := p.has(algorithmRole)
	if named && p.free(func(_ int, heading string) bool { return isResultHeading(heading) }) < 0 {
		return nil
	}
	if named && p.headingsLookLikeInstances(p.labels[algorithmRole][0]) {
		return nil
	}
	p.guess(instanceRole, func(column int, _ string) bool { return p.holdsText(column) })
	p.guess(instanceRole, func(column int, heading string) bool {
		return column == 0 && (heading == "" && !named || slices.Contains(factWords, key(heading)))
	})
	switch {
	case !p.has(instanceRole) && named && p.stem != "":
		p.fileInstance = p.stem
	case !p.has(instanceRole):
		return p.noHeader()
	case !named && p.headingsLookLikeInstances(p.labels[instanceRole][0]):
		p.labels[algorithmRole], p.labels[instanceRole] = p.labels[instanceRole], nil
	}
	return nil
}

func isResultHeading(text string) bool {
	h := describe(text)
	return text != "" && h.name == "" && h.kind == resultKind && (h.metric != "" || h.statistic != avgRole)
}

func (p *parser) applyOverrides() {
	for column, heading := range p.sheet.Header.Cells {
		r := p.override(heading.Text)
		if r == noRole {
			r = p.override("column " + strconv.Itoa(column+1))
		}
		// Figures under "LP" are that algorithm's results, not the names of algorithms.
		if r == algorithmRole && column > 0 && p.every(column, isFigure) {
			r = valueRole
		}
		if r != noRole {
			p.assign(column, r)
		}
	}
}

func (p *parser) findByHeading(r role) error {
	header := p.sheet.Header
	for _, keys := range [][]string{headings[r][:1], headings[r][1:]} {
		if p.has(r) {
			return nil
		}
		matches := func(_ int, heading string) bool { return slices.Contains(keys, key(heading)) }
		p.guess(r, matches)
		second := p.free(matches)
		if second >= 0 {
			return p.doubled(p.labels[r][0], second, "keep one, or leave one out with --read "+sheet.Quote(header.At(second).Text+"=ignore"))
		}
	}
	return nil
}

func (p *parser) doubled(first, second int, advice string) error {
	header := p.sheet.Header
	if header.At(first).Text == header.At(second).Text {
		return p.errorf(header.Line, "columns %d and %d are both headed %s", first+1, second+1, sheet.Quote(header.At(first).Text))
	}
	return p.errorf(header.Line, "columns %d and %d, %s and %s, mean the same: %s",
		first+1, second+1, sheet.Quote(header.At(first).Text), sheet.Quote(header.At(second).Text), advice)
}

// guess gives a role that no column has to the first that passes a test.
func (p *parser) guess(r role, test func(column int, heading string) bool) {
	if p.has(r) {
		return
	}
	column := p.free(test)
	if column >= 0 {
		p.assign(column, r)
	}
}

func (p *parser) suits(r role, column int, heading string) bool {
	switch r {
	case instanceRole:
		return isSynonym(r, heading) && (column == 0 || p.holdsText(column))
	case algorithmRole, metricRole:
		sure := surelyAlgorithms.MatchString(key(heading))
		return isSynonym(r, heading) && p.holdsText(column) && (sure || p.repeatsRows(column))
	case runRole, seedRole:
		return isSynonym(r, heading) && !strings.HasSuffix(key(heading), "s") && p.repeatsRows(column)
	case bestKnownRole:
		isFlag := p.every(column, func(cell sheet.Cell) bool { return cell.Text == "0" || cell.Text == "1" })
		isZero := p.every(column, func(cell sheet.Cell) bool { return cell.Text == "0" })
		return bestKnownHeading.MatchString(key(heading)) && p.every(column, isFigure) && (isZero || !isFlag)
	}
	return isSynonym(r, heading)
}

// repeatsRows reports whether a column may be needed to tell rows apart: the other
// labels repeat, or the results stand under a heading such as "value".
func (p *parser) repeatsRows(column int) bool {
	seen := map[[2]string]bool{}
	for _, row := range p.sample {
		labels := [2]string{p.label(row, instanceRole).Text, p.label(row, algorithmRole).Text}
		if seen[labels] || labels[0] == "" {
			return true
		}
		seen[labels] = true
	}
	return p.free(func(other int, heading string) bool { return other != column && isResultHeading(heading) }) >= 0
}

// holdsStatistics reports a column of words such as mean, std and time.
func (p *parser) holdsStatistics(column int) bool {
	return p.every(column, func(cell sheet.Cell) bool {
		h := describe(cell.Text)
		return h.name == "" && h.kind != factKind && h.statistic != oneRunRole
	}) && p.repeatsRows(column)
}

// headingsLookLikeInstances reports many numbered headings over few unnumbered rows.
func (p *parser) headingsLookLikeInstances(labels int) bool {
	numbered := func(cell sheet.Cell) bool { return strings.ContainsFunc(cell.Text, unicode.IsDigit) }
	mayBeInstance := func(cell sheet.Cell) bool { return numbered(cell) && !runPattern.MatchString(cell.Text) }
	columns := lists.Count(p.sheet.Header.Cells, mayBeInstance)
	rows := lists.Count(p.sample, func(row sheet.Row) bool { return numbered(row.At(labels)) })
	return 2*columns > p.sheet.Header.Filled() && 2*rows <= len(p.sample) && (columns > len(p.sample) || p.has(algorithmRole))
}
