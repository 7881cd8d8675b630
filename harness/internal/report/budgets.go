package report

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/mkpbench/mkpbench/harness/internal/analysis"
	"github.com/mkpbench/mkpbench/harness/internal/job"
	"github.com/mkpbench/mkpbench/internal/lists"
)

// warnOfImbalance says when the settings of a sweep or a race did not compete on
// equal terms. The evaluations are those that the recommended method spent.
func (e *experiment) warnOfImbalance(name string, imbalance analysis.Imbalance, recommended *job.Method, evaluations float64) {
	var facts []string
	for _, limit := range imbalance.Given {
		values := lists.Map(limit.Values, func(value string) string { return cmp.Or(value, "none") })
		facts = append(facts, fmt.Sprintf("Their limits on %s are %s.", limit.Unit, firstAndLast(values, listedValues)))
	}
	spent := imbalance.Evaluations
	if spent != nil {
		facts = append(facts, fmt.Sprintf("They spent from %s to %s evaluations a run, a ratio of %s, and the recommended one spent %s.",
			decimals(spent.Least, 0), decimals(spent.Most, 0), decimals(spent.Ratio(), 1), decimals(evaluations, 0)))
		if recommended.Command != nil {
			facts = append(facts, "Where a program does not count its evaluations, each solution that it prints counts as one.")
		}
	}
	if facts != nil {
		e.warn("The settings of %s have different budgets, so a lower gap may come from more work alone. %s To compare them at equal cost, give all the same budget of evaluations or of time.",
			name, strings.Join(facts, " "))
	}
}

// timeWarnings depend on the clock. There are none if the settings took about as long.
func timeWarnings(name string, imbalance analysis.Imbalance) []string {
	spent := imbalance.Seconds
	if spent == nil {
		return nil
	}
	return []string{fmt.Sprintf("The settings of %s took different times: from %s to %s seconds a run, a ratio of %s.",
		name, threeDigits(spent.Least), threeDigits(spent.Most), decimals(spent.Ratio(), 1))}
}
