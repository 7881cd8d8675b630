package analysis

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/mkpbench/mkpbench/internal/lists"
	"github.com/mkpbench/mkpbench/solver"
)

// Spending counts as unequal from these ratios on. The clock is the noisier.
const (
	unequalEvaluations = 1.1
	unequalSeconds     = 1.5
)

// shortestTimed is the fewest seconds a run that the clock is trusted with.
const shortestTimed = 0.01

// A Limit is one limit of a budget, and the values that settings give it.
type Limit struct {
	Unit   string   // iterations, evaluations or seconds
	Values []string // rising; "" where a setting has no such limit
}

// A Spending is the range of what a sweep's settings spent on a mean run.
type Spending struct{ Least, Most float64 }

// Ratio is how many times the least the most is.
func (s Spending) Ratio() float64 { return s.Most / s.Least }

// An Imbalance is how the budgets of a sweep's settings differ.
type Imbalance struct {
	Given []Limit // those that differ
	// These are nil where the settings spent about the same. Seconds depends on the clock.
	Evaluations, Seconds *Spending
}

// A Cost is what one setting was given, and what it spent on a mean run.
type Cost struct {
	Settings             solver.Settings
	Evaluations, Seconds float64
}

// Imbalance compares what the ranked settings were given, and what they spent.
func (r Recommendation) Imbalance() Imbalance {
	return imbalanceOf(lists.Map(r.Ranking, func(s Standing) Cost {
		return Cost{s.Column.Method.Settings, s.Column.MeanEvaluations(), s.Column.MeanSeconds()}
	}))
}

func imbalanceOf(costs []Cost) Imbalance {
	var imbalance Imbalance
	if len(costs) < 2 {
		return imbalance
	}
	var limited []string
	for _, unit := range []string{"iterations", "evaluations", "seconds"} {
		given := lists.Distinct(lists.Map(costs, func(c Cost) string { return c.Settings["budget."+unit] }))
		if len(given) > 1 {
			slices.SortFunc(given, compareLimits)
			imbalance.Given = append(imbalance.Given, Limit{unit, given})
		}
		if len(given) > 1 || given[0] != "" {
			limited = append(limited, unit)
		}
	}
	// Where time is the only limit, more evaluations in that time are a merit.
	if !slices.Equal(limited, []string{"seconds"}) {
		imbalance.Evaluations = spending(costs, func(c Cost) float64 { return c.Evaluations }, unequalEvaluations)
	}
	times := spending(costs, func(c Cost) float64 { return c.Seconds }, unequalSeconds)
	if times != nil && times.Most >= shortestTimed {
		imbalance.Seconds = times
	}
	return imbalance
}

// compareLimits orders limits by size, after the lack of one.
func compareLimits(a, b string) int {
	x, _ := strconv.ParseFloat(a, 64)
	y, _ := strconv.ParseFloat(b, 64)
	return cmp.Or(cmp.Compare(x, y), cmp.Compare(a, b))
}

// spending returns the range of a cost, or nil if its ratio is under the given one.
func spending(costs []Cost, measure func(Cost) float64, unequal float64) *Spending {
	amounts := lists.Map(costs, measure)
	s := Spending{slices.Min(amounts), slices.Max(amounts)}
	if s.Least <= 0 || s.Ratio() < unequal {
		return nil
	}
	return &s
}
