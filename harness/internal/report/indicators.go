package report

import (
	"math/big"
	"slices"
	"strings"

	"github.com/mkpbench/mkpbench/harness/internal/analysis"
)

// An indicator says how a table of instances shows one figure of a cell.
type indicator struct {
	header  string
	meaning string // for the caption, if the header does not say it
	isValue bool   // so it has a gap
	ranked  bool   // so the best of a row is bold
	// format is nil for a figure in the units of a value. Mean says that x is over several instances.
	format func(x float64, mean bool) string
}

func asGap(x float64, _ bool) string { return gap(x) }

var indicators = map[string]indicator{
	"best":   {header: "best", isValue: true, ranked: true},
	"avg":    {header: "avg", isValue: true, ranked: true},
	"worst":  {header: "worst", isValue: true, ranked: true},
	"median": {header: "median", isValue: true, ranked: true},
	"std":    {header: "std"},
	"rpd_best": {
		header: "RPD best", ranked: true, format: asGap,
		meaning: "RPD best is the relative percentage deviation of the best run, 100·(reference − best)/reference.",
	},
	"rpd_avg": {
		header: "RPD avg", ranked: true, format: asGap,
		meaning: "RPD avg is the relative percentage deviation of the mean, 100·(reference − avg)/reference.",
	},
	"hits": {
		header: "hits", ranked: true,
		meaning: "Hits are the runs that reached the best-known value.",
		format: func(x float64, mean bool) string {
			if mean {
				return decimals(x, 2)
			}
			return decimals(x, 0)
		},
	},
	"evaluations_to_best": {
		header:  "evals to best",
		meaning: "Evals to best is the mean number of evaluations until a run found its own best.",
		format:  func(x float64, _ bool) string { return decimals(x, 0) },
	},
	"seconds_to_best": {
		header:  "s to best",
		meaning: "The column s to best is the mean time in seconds until a run found its own best.",
		format:  func(x float64, _ bool) string { return threeDigits(x) },
	},
}

// figureText prints an indicator on one instance, or its mean over several.
func (b *builder) figureText(x *big.Rat, name string, mean bool) string {
	format := indicators[name].format
	switch {
	case format != nil:
		return format(analysis.Float(x), mean)
	case mean:
		return b.numbers.fixed(x, 2)
	}
	return b.numbers.cell(x, name)
}

// meanings explains those of the slots' indicators that need it, for a caption.
func meanings(slots []slot) string {
	var text string
	for _, s := range slots {
		meaning := indicators[s.indicator].meaning
		if !strings.Contains(text, meaning) {
			text += " " + meaning
		}
	}
	return text
}

// writeOptionalIndicators leaves summary.csv as programs know it.
func (e *experiment) writeOptionalIndicators() {
	names := e.options.OptionalIndicators()
	if len(names) == 0 {
		return
	}
	if slices.Contains(names, "seconds_to_best") {
		e.warn("The time to best is in seconds, so this report depends on the machine and its load.")
	}
	e.writeIndicators("indicators.csv", names...)
}
