package stats

import (
	"cmp"
	"math"
	"slices"

	"github.com/mkpbench/mkpbench/internal/lists"
)

// Holm adjusts a family of p-values by Holm's step-down method and returns them
// in the order given. A NaN stays NaN and does not count towards the family.
func Holm(p []float64) []float64 {
	order := lists.Keep(lists.Ranked(p, cmp.Compare), func(i int) bool { return !math.IsNaN(p[i]) })
	adjusted := slices.Clone(p)
	var highest float64
	for step, i := range order {
		highest = max(highest, float64(len(order)-step)*p[i])
		adjusted[i] = min(1, highest)
	}
	return adjusted
}
