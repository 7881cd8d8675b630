package analysis

import (
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/stat"
)

const (
	// resamples estimates a stability of 0.9 with a standard error of 0.015.
	resamples = 400
	// minRunsToResample is the fewest runs that show how much runs vary.
	minRunsToResample = 5
)

// resample returns the leads that a contrast might have had at other seeds, by
// resample and instance. It draws each instance's runs with replacement, or the
// instances themselves if the runs are too few. The draws depend only on the
// instance, so all checks and both columns get the same, as they share seeds.
func (d *Dataset) resample(c Contrast) [][]float64 {
	resampled := make([][]float64, resamples)
	for r := range resampled {
		resampled[r] = make([]float64, len(c.rows))
	}
	runs := math.MaxInt
	for _, column := range []*Column{c.A, c.B} {
		for _, row := range c.rows {
			if !column.Published {
				runs = min(runs, len(column.Cells[row].Values))
			}
		}
	}
	for i, row := range c.rows {
		random := rand.New(rand.NewPCG(1, uint64(row)))
		var next func() float64
		switch {
		case c.A.Published && c.B.Published:
			next = func() float64 { return c.Leads[i] }
		case runs < minRunsToResample:
			next = func() float64 { return c.Leads[random.IntN(len(c.Leads))] }
		default:
			next = d.leadOfDrawnRuns(c, row, runs, random)
		}
		for r := range resampled {
			resampled[r][i] = next()
		}
	}
	return resampled
}

// leadOfDrawnRuns returns a function that draws an instance's runs afresh.
func (d *Dataset) leadOfDrawnRuns(c Contrast, row, runs int, random *rand.Rand) func() float64 {
	drawn := make([]int, runs)
	a := d.figureOfDrawnRuns(c.A, row, c.Indicator, drawn)
	b := d.figureOfDrawnRuns(c.B, row, c.Indicator, drawn)
	points := Float(d.pointsPerUnit(row))
	if d.lowerIsBetter(c.Indicator) {
		points = -points
	}
	return func() float64 {
		for k := range drawn {
			drawn[k] = random.IntN(runs)
		}
		lead := (a() - b()) * points
		if math.Abs(lead) < hair/1000 { // equal sums, added in another order
			return 0
		}
		return lead
	}
}

// figureOfDrawnRuns returns a function that gives an indicator of the runs then in
// drawn. A published figure stays as it is.
func (d *Dataset) figureOfDrawnRuns(c *Column, row int, indicator string, drawn []int) func() float64 {
	cell := &c.Cells[row]
	if c.Published {
		figure := Float(cell.Get(indicator))
		return func() float64 { return figure }
	}
	values := make([]float64, len(drawn))
	return func() float64 {
		for k, run := range drawn {
			values[k] = cell.Values[run]
		}
		switch {
		case indicator == "avg":
			return stat.Mean(values, nil)
		case indicator == "std":
			return stat.StdDev(values, nil)
		case (indicator == "best") == d.Minimize:
			return slices.Min(values)
		}
		return slices.Max(values)
	}
}
