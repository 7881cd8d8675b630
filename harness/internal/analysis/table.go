package analysis

import (
	"cmp"
	"math"
	"math/big"

	"github.com/mkpbench/mkpbench/harness/internal/results"
	"github.com/mkpbench/mkpbench/harness/internal/spec"
	"github.com/mkpbench/mkpbench/internal/lists"
)

// FromTable makes a Dataset of results that were produced elsewhere. Where the
// table has no best-known value, the reference is the best value in the row.
func FromTable(t *results.Table, minimize bool) *Dataset {
	d := &Dataset{Minimize: minimize}
	for k, name := range t.Algorithms {
		c := &Column{Name: name, Algorithm: name}
		c.Cells = lists.Map(t.Cells[k], func(cell results.Cell) Cell { return tableCell(cell, minimize) })
		most := c.MostRuns()
		for row := range c.Cells {
			c.Cells[row].Lacking = most - len(c.Cells[row].Values)
		}
		d.add(c)
	}
	for row, group := range spec.DefaultGroups(t.Instances) {
		reference, source := t.BestKnown[row].Value, BestKnown
		if reference == nil {
			reference, source = d.bestInRow(row), BestFound
		}
		if t.Groups[row] != spec.AllGroups {
			group = cmp.Or(t.Groups[row], group)
		}
		d.Instances = append(d.Instances, Instance{t.Instances[row], group, reference, source})
		for _, c := range d.Columns {
			cell := &c.Cells[row]
			d.Absolute = d.Absolute || defiesPercent(cell.Best, reference) || defiesPercent(cell.Avg, reference) || defiesPercent(cell.Worst, reference)
		}
	}
	return d
}

// defiesPercent reports a value whose reference is zero or as good as zero. A gap
// in percent would then measure the reference's last digits, not the value.
func defiesPercent(value, reference *big.Rat) bool {
	const factor, noise = 100, 1e-8
	if value == nil || value.Cmp(reference) == 0 {
		return false
	}
	size := math.Abs(Float(reference))
	return size < noise || math.Abs(Float(value)) > factor*size
}

func (d *Dataset) bestInRow(row int) (best *big.Rat) {
	for _, c := range d.Columns {
		value := cmp.Or(c.Cells[row].Best, c.Cells[row].Avg, c.Cells[row].Worst)
		if value != nil && (best == nil || d.Advantage("best", value, best).Sign() > 0) {
			best = value
		}
	}
	return best
}

func tableCell(cell results.Cell, minimize bool) Cell {
	if len(cell.Runs) > 0 {
		return summarize(cell.Runs, minimize)
	}
	return Cell{Best: cell.Best.Value, Avg: cell.Avg.Value, Worst: cell.Worst.Value, Std: cell.Std.Value}
}

// addPublished adds a paper's columns, for the instances that d has.
func (d *Dataset) addPublished(t *results.Table) {
	for k, name := range t.Algorithms {
		c := &Column{Name: spec.PublishedName(name), Algorithm: name, Published: true, Cells: make([]Cell, len(d.Instances))}
		for own, in := range d.Instances {
			if row, found := t.Rows[in.Name]; found {
				c.Cells[own] = tableCell(t.Cells[k][row], false)
				c.Cells[own].addOptional(in, t.Cells[k][row].Runs)
			}
		}
		d.add(c)
	}
}
