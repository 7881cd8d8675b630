package results

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/mkpbench/mkpbench/internal/sheet"
)

// finish warns of what is missing or doubtful.
func (p *parser) finish() error {
	p.warnOfLookalikes("instances", p.Instances)
	p.warnOfLookalikes("algorithms", p.Algorithms)
	empty := true
	for a, cells := range p.Cells {
		var hasBest, hasAvg bool
		for i, cell := range cells {
			if cell.Runs == nil && cell.Best.Value == nil && cell.Avg.Value == nil {
				cell, cells[i] = Cell{}, Cell{}
			}
			hasBest = hasBest || cell.Best.Value != nil
			hasAvg = hasAvg || cell.Avg.Value != nil
			empty = empty && cell.Line == 0
		}
		for i, cell := range cells {
			switch {
			case cell.Line == 0:
				at, given := p.seen[rowKey{algorithm: int32(a), instance: int32(i)}]
				if !given {
					at = p.places[i].name
				}
				at.warnMissing(at.line, "value", a, i)
			case hasBest && cell.Best.Value == nil:
				p.origins[a][i].warnMissing(cell.Line, "best", a, i)
			case hasAvg && cell.Avg.Value == nil:
				p.origins[a][i].warnMissing(cell.Line, "avg", a, i)
			}
		}
	}
	if empty {
		return p.errorf(p.sheet.Header.Line, "no values follow the header")
	}
	p.doubtAlgorithms()
	p.doubtInstances()
	p.doubtDirection()
	if p.unlistedWarnings > 0 {
		p.Warnings = append(p.Warnings, fmt.Sprintf("%s: and %d more warnings", p.File, p.unlistedWarnings))
	}
	return nil
}

func (p *parser) warnMissing(line int, what string, algorithm, instance int) {
	p.warnf(line, "no %s for %q on %q", what, p.Algorithms[algorithm], p.Instances[instance])
}

// warnOfLookalikes points out names that are probably one name typed twice.
func (p *parser) warnOfLookalikes(what string, names []string) {
	first := make(map[string]string, len(names))
	for _, name := range names {
		plain := strings.TrimRight(strings.ToLower(norm.NFKC.String(name)), ".")
		if other, found := first[plain]; found {
			p.warnf(0, "%q and %q count as two %s", other, name, what)
		} else {
			first[plain] = name
		}
	}
}

// typical returns a cell's mean, best or first run, or NaN.
func (c Cell) typical() float64 {
	value := cmp.Or(c.Avg.Value, c.Best.Value)
	if len(c.Runs) > 0 {
		value = c.Runs[0]
	}
	if value == nil {
		return math.NaN()
	}
	f, _ := value.Float64()
	return f
}

// doubtAlgorithms points out what was read as an algorithm, though its name or its
// figures are unlike one's. The figures serve in any language.
func (p *parser) doubtAlgorithms() {
	for a, name := range p.Algorithms {
		why := ""
		switch {
		case p.override(name) != noRole, heuristicName.MatchString(name):
		case hasWord(name, suspectWords):
			why = "its name suggests a bound, a size, a time or a gap"
		case !p.long() && isConstant(p.Cells[a]) && !isConstant(p.Cells[(a+1)%len(p.Cells)]) && p.Cells[a][0].typical() != 0:
			why = "it has the same figure on every instance"
		case !p.long() && p.outOfScale(a):
			why = "its figures are of another scale than the others'"
		}
		if why != "" {
			p.warnf(0, "%s is read as an algorithm, but %s: if it is none, add --read %s", sheet.Quote(name), why, sheet.Quote(name+"=ignore"))
		}
	}
}

var suspectWords = words("optimum optimal bks known bound ub lb relaxation size capacity time seconds runtime gap std avg average")

func isConstant(cells []Cell) bool {
	return len(cells) > 3 && !slices.ContainsFunc(cells, func(c Cell) bool { return c.typical() != cells[0].typical() })
}

// outOfScale reports an algorithm that is always ten times off two others that agree.
func (p *parser) outOfScale(a int) bool {
	count := len(p.Algorithms)
	if count < 3 {
		return false
	}
	for i := range p.Instances {
		x, y := p.Cells[(a+1)%count][i].typical(), p.Cells[(a+count-1)%count][i].typical()
		ratio := p.Cells[a][i].typical() / x
		agree := x/y > 0.5 && x/y < 2
		if !agree || ratio > 0.1 && ratio < 10 || math.IsNaN(ratio) {
			return false
		}
	}
	return true
}

// doubtInstances points out a late row that is the mean or the sum of those above.
func (p *parser) doubtInstances() {
	const fewestAbove, lastRows = 4, 5
	for i := max(fewestAbove, len(p.Instances)-lastRows); i < len(p.Instances); i++ {
		name := p.Instances[i]
		differs := func(cells []Cell) bool { return !sumsUp(cells[i], cells[:i]) }
		if p.override(name) == noRole && !slices.ContainsFunc(p.Cells, differs) {
			at := p.places[i].name
			at.warnf(at.line, "%s is read as an instance, but is the mean or the sum of those above it: if it is none, add --read %s",
				sheet.Quote(name), sheet.Quote(name+"=ignore"))
		}
	}
}

func sumsUp(last Cell, above []Cell) bool {
	if last.Runs != nil {
		return false
	}
	sum, varies := 0.0, false
	for _, cell := range above {
		sum += cell.typical()
		varies = varies || cell.typical() != above[0].typical()
	}
	value := last.typical()
	rounding := math.Pow10(-max(last.Avg.Decimals, last.Best.Decimals))/2 + 1e-9*math.Abs(value)
	return varies && (math.Abs(value-sum) <= rounding || math.Abs(value-sum/float64(len(above))) <= rounding)
}

// doubtDirection notes best values that lie below the others, and never above.
func (p *parser) doubtDirection() {
	below, above := 0, 0
	for _, cells := range p.Cells {
		for i, cell := range cells {
			best := cmp.Or(p.BestKnown[i].Value, cell.Best.Value)
			if best == nil {
				continue
			}
			value, _ := best.Float64()
			if value < cell.typical() {
				below++
			} else if value > cell.typical() {
				above++
			}
		}
	}
	if p.LowerHint == "" && below > 1 && above == 0 {
		p.LowerHint = "a column of best values that lie below the others"
	}
}
