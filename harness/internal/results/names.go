package results

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/mkpbench/mkpbench/internal/lists"
	"github.com/mkpbench/mkpbench/internal/sheet"
)

const maxNameBytes = 1000

// collectNames collects the names and shows Numbers every figure. It enforces the
// limits before any memory goes to cells.
func (p *parser) collectNames() error {
	if err := p.dropColumnsOfText(); err != nil {
		return err
	}
	records, warnedOfSplit := 0, false
	err := p.eachRecord(func(r record) error {
		if !warnedOfSplit && p.sheet.MayBeSplit(r.Row) {
			p.warnf(r.Line, "this row has more commas than the header: a number with a comma must be in quotes")
			warnedOfSplit = true
		}
		records++
		p.values += len(p.columns)
		if p.values > maxValues {
			return p.errorf(r.Line, "the values exceed the limit of %d", maxValues)
		}
		p.ignoreUnnamed(r.Row)
		p.observe(p.label(r.Row, bestKnownRole))
		for _, h := range p.columns {
			p.observe(r.At(h.column))
			if _, _, err := p.locate(r, h); err != nil {
				return err
			}
		}
		return nil
	}, func(row sheet.Row, label, what string) {
		p.warnf(row.Line, "%s is left out", what)
		addOnce(&p.LeftOutRows, label)
	})
	if err == nil && records == 0 {
		return p.errorf(p.sheet.Header.Line, "no values follow the header")
	}
	return err
}

func (p *parser) observe(cell sheet.Cell) {
	figure, spread := splitFigure(cell)
	p.numbers.Observe(figure)
	p.numbers.Observe(spread)
}

// dropColumnsOfText keeps the named columns that have a number in some row.
func (p *parser) dropColumnsOfText() error {
	empty := lists.Keep(p.columns, heading.hasName)
	rows := 0
	for row, err := range p.sheet.Rows() {
		if err != nil {
			return err
		}
		rows++
		_, what := p.leftOut(row)
		if what == "" {
			empty = slices.DeleteFunc(empty, func(h heading) bool { return isFigure(row.At(h.column)) })
		}
		if len(empty) == 0 || rows*len(p.columns) > maxValues {
			return nil
		}
	}
	if rows == 0 {
		return nil
	}
	for _, h := range empty {
		p.leaveOutColumn(h.text, "holds no numbers and is ignored")
		p.roles[h.column] = ignoredRole
	}
	p.columns = lists.Keep(p.columns, func(h heading) bool { return p.roles[h.column] != ignoredRole })
	if len(p.columns) == 0 {
		return p.noAlgorithms()
	}
	return nil
}

// locate returns the place in the table of a record's figure, adding names that
// are new. A best-known value has the algorithm -1.
func (p *parser) locate(r record, h heading) (algorithm, instance int, err error) {
	switch {
	case p.transposed():
		r.instance = h.name
	case !p.long():
		r.algorithm = cmp.Or(h.name, p.stem)
	}
	instance, err = p.index(sheet.Cell{Text: r.instance, Line: r.Line}, "instance", &p.Instances, p.Rows)
	if err != nil {
		return 0, 0, err
	}
	if instance == len(p.places) {
		p.places = append(p.places, instancePlaces{name: place{p, r.Line}})
	}
	if r.statistic == bestKnownRole {
		return -1, instance, nil
	}
	algorithm, err = p.index(sheet.Cell{Text: r.algorithm, Line: r.Line}, "algorithm", &p.Algorithms, p.algorithms)
	if len(p.Algorithms)*len(p.Instances) > maxCells {
		err = p.errorf(r.Line, "%d instances by %d algorithms exceed the limit of %d cells", len(p.Instances), len(p.Algorithms), maxCells)
	}
	return algorithm, instance, err
}

// ignoreUnnamed warns once for each column that has content but no heading.
func (p *parser) ignoreUnnamed(row sheet.Row) {
	for column, cell := range row.Cells {
		if cell.Text != "" && p.sheet.Header.At(column).Text == "" && p.roles[column] == noRole {
			p.warnf(p.sheet.Header.Line, "column %d has no heading and is ignored", column+1)
			p.roles[column] = ignoredRole
		}
	}
}

// index returns a name's position in names, adding it if it is new.
func (p *parser) index(cell sheet.Cell, what string, names *[]string, positions map[string]int) (int, error) {
	if position, known := positions[cell.Text]; known && cell.Text[0] != '\'' {
		return position, nil
	}
	name, err := p.name(cell)
	if err != nil {
		return 0, err
	}
	if name == "" {
		return 0, p.errorf(cell.Line, "the %s's name is missing: write it in every row", what)
	}
	position, known := positions[name]
	if !known {
		// A copy, so that the table does not keep the file's text alive.
		name = strings.Clone(name)
		position = len(*names)
		positions[name] = position
		*names = append(*names, name)
	}
	return position, nil
}

// name makes equal what looks equal, and removes the apostrophe with which a
// CSV file keeps a spreadsheet from taking a name for a formula.
func (p *parser) name(cell sheet.Cell) (string, error) {
	name := cell.Text
	if len(name) > maxNameBytes {
		return "", p.errorf(cell.Line, "the name %s is longer than %d bytes", sheet.Quote(name), maxNameBytes)
	}
	if len(name) > 1 && name[0] == '\'' && strings.IndexByte("=+-@", name[1]) >= 0 {
		name = name[1:]
	}
	if strings.ContainsAny(name, "\n\t\u00A0") {
		name = strings.Join(strings.Fields(name), " ")
	}
	if strings.ContainsFunc(name, unicode.IsControl) {
		return "", p.errorf(cell.Line, "the name %s holds a control character", sheet.Quote(name))
	}
	return norm.NFC.String(name), nil
}
