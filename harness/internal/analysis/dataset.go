// Package analysis turns runs into findings: summaries, tests, verdicts, the
// radar's measures and the audit of a published table.
//
// Everything works on a Dataset, whether its figures come from the store, a paper
// or another tool's CSV. Values stay exact fractions until they are ranked, so
// rounding never makes or breaks a tie.
package analysis

import (
	"math"
	"math/big"
	"slices"

	"github.com/mkpbench/mkpbench/harness/internal/job"
	"github.com/mkpbench/mkpbench/harness/internal/spec"
	"github.com/mkpbench/mkpbench/harness/internal/stats"
	"github.com/mkpbench/mkpbench/internal/lists"
	"github.com/mkpbench/mkpbench/solver"
)

// A Dataset is a table of results, by column and instance.
type Dataset struct {
	Instances []Instance
	Columns   []*Column
	Minimize  bool
	// Absolute says that gaps are differences, because a reference is zero or near it.
	Absolute bool

	byName map[string]*Column
}

// An Instance is a row of a Dataset.
type Instance struct {
	Name, Group string
	Reference   *big.Rat // what gaps are measured against
	Source      Source
}

// A Source says what an instance's reference is.
type Source int

// The sources of a reference.
const (
	BestKnown Source = iota
	LPBound
	BestFound // by any column
)

// Gap is how far a value lies below the reference, in percent.
func (in Instance) Gap(value float64) float64 {
	reference := Float(in.Reference)
	if value == reference {
		return 0
	}
	return 100 * (reference - value) / math.Abs(reference)
}

// A Column is one algorithm's results.
type Column struct {
	Name           string
	Algorithm      string // Name, less the mark of a published column
	Published      bool
	Reconstruction bool
	Cells          []Cell // by instance

	// The rest are of our own runs.
	Method  *job.Method
	Choices Choices // empty if they made none
	course  course
}

// Label is the name with whatever a reader must know of the column's origin.
func (c *Column) Label() string { return Label(c.Name, c.Reconstruction) }

// Label is an algorithm's name, marked if it is a reconstruction.
func Label(name string, reconstruction bool) string {
	if reconstruction {
		return name + " (reconstruction)"
	}
	return name
}

// A Cell is one algorithm's results on one instance. Any part may be absent.
type Cell struct {
	Best, Avg, Worst, Std *big.Rat
	Values                []float64 // of the runs that finished
	Lacking               int       // runs that failed or are missing

	Longest int // the most evaluations that a run spent

	// The rest are means over our own runs.
	Evaluations, EvaluationsToBest, Seconds, SecondsToBest float64
	diagnostics                                            solver.Diagnostics

	optional map[string]*big.Rat // by indicator, if the spec asks for any
}

// Get returns best, avg, worst, std or an optional indicator, or nil.
func (c *Cell) Get(indicator string) *big.Rat {
	switch indicator {
	case "best":
		return c.Best
	case "avg":
		return c.Avg
	case "worst":
		return c.Worst
	case "std":
		return c.Std
	}
	return c.optional[indicator]
}

// summarize returns the cell of some runs' values. Std is the sample deviation.
func summarize(values []*big.Rat, minimize bool) Cell {
	var c Cell
	if len(values) == 0 {
		return c
	}
	c.Best = slices.MaxFunc(values, (*big.Rat).Cmp)
	c.Worst = slices.MinFunc(values, (*big.Rat).Cmp)
	c.Avg = Mean(values)
	if minimize {
		c.Best, c.Worst = c.Worst, c.Best
	}
	var squares, square big.Rat
	c.Values = make([]float64, len(values))
	for k, value := range values {
		c.Values[k] = Float(value)
		squares.Add(&squares, square.Mul(value, value))
	}
	n := int64(len(values))
	if n > 1 {
		squares.Sub(&squares, square.Mul(square.Mul(c.Avg, c.Avg), big.NewRat(n, 1)))
		c.Std = new(big.Rat).SetFloat64(math.Sqrt(Float(&squares) / float64(n-1)))
	}
	return c
}

// Mean returns the exact mean, or nil if there are no values or one is nil.
func Mean(values []*big.Rat) *big.Rat {
	if len(values) == 0 || slices.Contains(values, nil) {
		return nil
	}
	sum := new(big.Rat)
	for _, value := range values {
		sum.Add(sum, value)
	}
	return sum.Quo(sum, big.NewRat(int64(len(values)), 1))
}

// Float returns the nearest float64, or NaN for nil.
func Float(x *big.Rat) float64 {
	if x == nil {
		return math.NaN()
	}
	return stats.Nearest(x)
}

func (d *Dataset) add(c *Column) {
	if d.byName == nil {
		d.byName = map[string]*Column{}
	}
	d.Columns = append(d.Columns, c)
	d.byName[c.Name] = c
}

// Column returns the column of that name, or nil.
func (d *Dataset) Column(name string) *Column { return d.byName[name] }

// PublishedTwin returns the published column of c's algorithm, or nil.
func (d *Dataset) PublishedTwin(c *Column) *Column {
	twin := d.Column(spec.PublishedName(c.Algorithm))
	if twin != nil && twin.Published {
		return twin
	}
	return nil
}

// Groups lists the groups in order of appearance, or nothing if there is only one.
func (d *Dataset) Groups() []string {
	groups := lists.Distinct(lists.Map(d.Instances, func(in Instance) string { return in.Group }))
	if len(groups) < 2 {
		return nil
	}
	return groups
}

// Rows returns the instances in a group.
func (d *Dataset) Rows(group string) []int {
	inGroup := func(row int) bool { return group == spec.AllGroups || d.Instances[row].Group == group }
	return lists.Keep(lists.Places(len(d.Instances)), inGroup)
}

// Gap is how far a value falls short of the instance's reference, in percent.
func (d *Dataset) Gap(row int, value float64) float64 {
	in := &d.Instances[row]
	gap := in.Gap(value)
	if d.Absolute {
		gap = Float(in.Reference) - value
	}
	if d.Minimize && gap != 0 {
		return -gap
	}
	return gap
}

// MeanGap averages an indicator's gap over the rows. It is NaN if a row lacks the
// indicator, since a mean over other instances cannot be compared.
func (d *Dataset) MeanGap(c *Column, indicator string, rows []int) float64 {
	sum := lists.Sum(rows, func(row int) float64 { return d.Gap(row, Float(c.Cells[row].Get(indicator))) })
	return sum / float64(len(rows))
}

// Average is an indicator's mean over the rows, or nil if a row lacks it.
func (c *Column) Average(indicator string, rows []int) *big.Rat {
	values := lists.Map(rows, func(row int) *big.Rat { return c.Cells[row].Get(indicator) })
	return Mean(values)
}

// Has reports whether any cell has the indicator.
func (c *Column) Has(indicator string) bool {
	return slices.ContainsFunc(c.Cells, func(cell Cell) bool { return cell.Get(indicator) != nil })
}

// meanOf averages a measure over the cells that have runs.
func (c *Column) meanOf(measure func(*Cell) float64) float64 {
	var sum, count float64
	for row := range c.Cells {
		cell := &c.Cells[row]
		if len(cell.Values) > 0 {
			sum += measure(cell)
			count++
		}
	}
	return sum / count
}

// MeanEvaluations is what a run spent on average, or NaN if there is no run.
func (c *Column) MeanEvaluations() float64 {
	return c.meanOf(func(cell *Cell) float64 { return cell.Evaluations })
}

// MeanSeconds is what a run took on average, or NaN if there is no run.
func (c *Column) MeanSeconds() float64 {
	return c.meanOf(func(cell *Cell) float64 { return cell.Seconds })
}

// Diagnostics averages those of the column's runs.
func (c *Column) Diagnostics() solver.Diagnostics {
	return solver.Diagnostics{
		Clusters:     c.meanOf(func(cell *Cell) float64 { return cell.diagnostics.Clusters }),
		OutlierShare: c.meanOf(func(cell *Cell) float64 { return cell.diagnostics.OutlierShare }),
		Probability:  c.meanOf(func(cell *Cell) float64 { return cell.diagnostics.Probability }),
	}
}

// Runs counts the runs that finished, and those that failed or are missing.
func (c *Column) Runs() (finished, lacking int) {
	for row := range c.Cells {
		finished += len(c.Cells[row].Values)
		lacking += c.Cells[row].Lacking
	}
	return finished, lacking
}

// MostRuns is the largest number of finished runs on one instance.
func (c *Column) MostRuns() (most int) {
	for row := range c.Cells {
		most = max(most, len(c.Cells[row].Values))
	}
	return most
}

// Shared returns those of the rows on which every column has the indicator.
func Shared(rows []int, indicator string, columns ...*Column) []int {
	return lists.Keep(rows, func(row int) bool {
		return !slices.ContainsFunc(columns, func(c *Column) bool { return c.Cells[row].Get(indicator) == nil })
	})
}

func (d *Dataset) lowerIsBetter(indicator string) bool {
	return d.Minimize || indicator == "std" || indicator == "rpd_best" || indicator == "rpd_avg"
}

// Advantage is how much better a is than b.
func (d *Dataset) Advantage(indicator string, a, b *big.Rat) *big.Rat {
	if d.lowerIsBetter(indicator) {
		a, b = b, a
	}
	return new(big.Rat).Sub(a, b)
}
