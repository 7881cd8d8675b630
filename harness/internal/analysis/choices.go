package analysis

import (
	"maps"
	"slices"

	"github.com/mkpbench/mkpbench/internal/lists"
)

// ChoicePeriods is the number of equal parts of a budget in which choices are counted.
const ChoicePeriods = 20

// Choices counts how often each option was taken, in each period of the budget.
type Choices map[string][ChoicePeriods]int

func (c Choices) add(more Choices) {
	for option, counts := range more {
		sums := c[option]
		for period, count := range counts {
			sums[period] += count
		}
		c[option] = sums
	}
}

// Options lists the options that were ever taken, by name.
func (c Choices) Options() []string { return slices.Sorted(maps.Keys(c)) }

// Share is an option's part of the choices in the periods from first up to end. It
// is NaN if there were none.
func (c Choices) Share(option string, first, end int) float64 {
	own := c[option]
	all := 0
	for _, counts := range c {
		all += lists.Total(counts[first:end])
	}
	return float64(lists.Total(own[first:end])) / float64(all)
}
