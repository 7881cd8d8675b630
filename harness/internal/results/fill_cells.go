package results

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/mkpbench/mkpbench/internal/sheet"
)

// A rowKey is what no two rows may share.
type rowKey struct {
	algorithm, instance int32
	statistic           int32
	run, seed           string
}

// A place is a line of one of the files.
type place struct {
	*parser
	line int
}

func (p *parser) where(at place) string {
	if at.parser == p {
		return fmt.Sprintf("line %d", at.line)
	}
	return fmt.Sprintf("line %d of %s", at.line, at.file)
}

func (p *parser) readRows() error {
	return p.eachRecord(func(r record) error {
		for _, h := range p.columns {
			if err := p.readFigure(r, h); err != nil {
				return err
			}
		}
		return nil
	}, func(sheet.Row, string, string) {})
}

func (p *parser) readFigure(r record, h heading) error {
	algorithm, instance, err := p.locate(r, h)
	if err != nil {
		return err
	}
	if algorithm < 0 {
		return p.readBestKnown(r.At(h.column), instance)
	}
	// A row with a column for each algorithm is unique if its first figure is.
	if h.column == p.columns[0].column || len(p.parsers) > 1 {
		if err := p.checkUnique(r, algorithm, instance); err != nil {
			return err
		}
	}
	if err := p.readBestKnown(p.label(r.Row, bestKnownRole), instance); err != nil {
		return err
	}
	if err := p.readGroup(p.label(r.Row, groupRole), instance); err != nil {
		return err
	}
	statistic := cmp.Or(r.statistic, h.statistic)
	if p.hasRunLabels() && r.statistic == noRole {
		statistic = oneRunRole
	}
	return p.readValue(r.At(h.column), statistic, algorithm, instance)
}

func (p *parser) checkUnique(r record, algorithm, instance int) error {
	key := rowKey{int32(algorithm), int32(instance), int32(r.statistic), p.label(r.Row, runRole).Text, p.label(r.Row, seedRole).Text}
	here := place{p, r.Line}
	first, doubled := p.seen[key]
	if !doubled || first == here {
		p.seen[key] = here
		return nil
	}
	what := sheet.Quote(p.Instances[instance])
	if p.has(algorithmRole) || first.parser != p {
		what = sheet.Quote(p.Algorithms[algorithm]) + " on " + what
	}
	if p.hasRunLabels() {
		return p.errorf(r.Line, "this run of %s is also on %s: remove one, or number the runs apart", what, p.where(first))
	}
	return p.errorf(r.Line, `%s is also on %s: remove one, or add a column "run" if these are separate runs; `+
		`if a column tells them apart, give its role with --read`, what, p.where(first))
}

func (p *parser) number(cell sheet.Cell) (Number, error) {
	if isMissing(cell.Text) {
		return Number{}, nil
	}
	return parseNumber(p.numbers, cell)
}

func parseNumber(numbers *sheet.Numbers, cell sheet.Cell) (Number, error) {
	number, err := numbers.Parse(cell)
	if err != nil {
		return Number{}, err
	}
	return Number{number.Rat(), number.Decimals()}, nil
}

func (p *parser) readBestKnown(cell sheet.Cell, instance int) error {
	cell, _ = splitFigure(cell)
	number, err := p.number(cell)
	earlier := p.BestKnown[instance]
	switch {
	case err != nil || number.Value == nil:
		return err
	case earlier.Value == nil:
		p.BestKnown[instance] = number
		p.places[instance].bestKnown = place{p, cell.Line}
	case earlier.Value.Cmp(number.Value) != 0:
		return p.errorf(cell.Line, "the best known value of %s is %s here and %s on %s", sheet.Quote(p.Instances[instance]),
			number.Value.FloatString(number.Decimals), earlier.Value.FloatString(earlier.Decimals), p.where(p.places[instance].bestKnown))
	}
	return nil
}

func (p *parser) readGroup(cell sheet.Cell, instance int) error {
	group, err := p.name(cell)
	earlier := p.Groups[instance]
	switch {
	case err != nil || group == "":
		return err
	case earlier == "":
		p.Groups[instance] = strings.Clone(group)
		p.places[instance].group = place{p, cell.Line}
	case earlier != group:
		return p.errorf(cell.Line, "%s is in group %s here and %s on %s",
			sheet.Quote(p.Instances[instance]), sheet.Quote(group), sheet.Quote(earlier), p.where(p.places[instance].group))
	}
	return nil
}

func (p *parser) readValue(from sheet.Cell, statistic role, algorithm, instance int) error {
	figure, spread := splitFigure(from)
	number, err := p.number(figure)
	if err != nil {
		return err
	}
	if number.Value == nil {
		if statistic == oneRunRole {
			p.warnMissing(from.Line, "value in this run", algorithm, instance)
		}
		return nil
	}
	cell := &p.Cells[algorithm][instance]
	if cell.Line == 0 {
		cell.Line = from.Line
		p.origins[algorithm][instance] = p
	}
	if statistic == oneRunRole {
		cell.Runs = append(cell.Runs, number.Value)
	} else if cell.statistic(statistic).Value != nil && statistic != stdRole {
		return p.errorf(from.Line, "%s on %s has this figure twice", sheet.Quote(p.Algorithms[algorithm]), sheet.Quote(p.Instances[instance]))
	} else {
		*cell.statistic(statistic) = number
	}
	if cell.Runs != nil && (cell.Avg.Value != nil || cell.Best.Value != nil) {
		return p.errorf(from.Line, "%s on %s has both runs and a summary: keep one", sheet.Quote(p.Algorithms[algorithm]), sheet.Quote(p.Instances[instance]))
	}
	if spread.Text != "" && (statistic == valueRole || statistic == avgRole) && cell.Std.Value == nil {
		p.Spreads = true
		cell.Std, err = p.number(spread)
	}
	return err
}

func (c *Cell) statistic(r role) *Number {
	switch r {
	case bestRole:
		return &c.Best
	case worstRole:
		return &c.Worst
	case stdRole:
		return &c.Std
	}
	return &c.Avg
}
