package analysis

import (
	"maps"
	"slices"
)

// ChoicePeriods is the number of equal parts of a budget in which choices are counted.
const ChoicePeriods = 20

// Choices counts how often each option was taken, in each period of the budget.
type Choices map[string][ChoicePeriods]int

func (c *Choices) add(more Choices) {
	for option, counts := range more {
		if *c == nil {
			*c = Choices{}
		}
		sums := (*c)[option]
		for period, count := range counts {
			sums[period] += count
		}
		(*c)[option] = sums
	}
}

// Options lists the options that were ever taken, by name.
func (c Choices) Options() []string { return slices.Sorted(maps.Keys(c)) }

// Share is an option's part of the choices in the periods from first up to end. It
// is NaN if there were none.
func (c Choices) Share(option string, first, end int) float64 {
	var own, all int
	for name, counts := range c {
		for _, count := range counts[first:end] {
			all += count
			if name == option {
				own += count
			}
		}
	}
	return float64(own) / float64(all)
}
