package report

import (
	"cmp"
	"fmt"
	"math"
	"math/big"
	"strconv"
	"strings"

	"github.com/mkpbench/mkpbench/harness/internal/analysis"
	"github.com/mkpbench/mkpbench/harness/internal/document"
	"github.com/mkpbench/mkpbench/harness/internal/english"
	"github.com/mkpbench/mkpbench/harness/internal/spec"
	"github.com/mkpbench/mkpbench/harness/internal/stats"
)

// absent stands where there is no figure.
const absent = "–"

const maxPlaces = 6

// A numberFormat prints a dataset's values with the decimals that they need.
type numberFormat struct {
	places        int  // of a single run's value
	averagePlaces int  // of the averages that came without their runs
	spread        bool // some cell is over several runs, so its mean needs one more
}

func newNumberFormat(d *analysis.Dataset) numberFormat {
	var f numberFormat
	for _, c := range d.Columns {
		for row := range c.Cells {
			cell := &c.Cells[row]
			value := cmp.Or(cell.Best, cell.Avg)
			f.spread = f.spread || cell.Best != nil && len(cell.Values) != 1
			if cell.Avg != nil && cell.Values == nil {
				f.averagePlaces = max(f.averagePlaces, placesOf(cell.Avg))
			}
			if value != nil && !value.IsInt() {
				f.places = max(f.places, placesOf(value))
			}
		}
	}
	return f
}

func placesOf(x *big.Rat) int {
	if places, exact := x.FloatPrec(); exact {
		return min(places, maxPlaces)
	}
	return maxPlaces
}

// cell prints an indicator's value on one instance.
func (f numberFormat) cell(x *big.Rat, indicator string) string {
	switch {
	case indicator == "std":
		return f.fixed(x, 2)
	case (indicator == "avg" || indicator == "median") && f.spread:
		return f.fixed(x, max(1, f.averagePlaces-f.places))
	}
	return f.fixed(x, 0)
}

// fixed prints a value with so many more decimals than a single run has.
func (f numberFormat) fixed(x *big.Rat, more int) string {
	if x == nil {
		return absent
	}
	size := math.Abs(analysis.Float(x))
	if size > 0 && size < 1e-3 && f.places == maxPlaces || size >= 1e20 {
		return scientific(analysis.Float(x), 3)
	}
	return grouped(x.FloatString(f.places + more))
}

// grouped puts separators between the thousands, and a true minus sign.
func grouped(number string) string {
	digits, negative := strings.CutPrefix(number, "-")
	whole, fraction, _ := strings.Cut(digits, ".")
	for k := len(whole) - 3; k > 0; k -= 3 {
		whole = whole[:k] + "," + whole[k:]
	}
	if fraction != "" {
		whole += "." + fraction
	}
	if negative && strings.Trim(whole, "0.") != "" {
		return "−" + whole
	}
	return whole
}

func scientific(x float64, places int) string {
	if x < 0 {
		return "−" + scientific(-x, places)
	}
	return strconv.FormatFloat(x, 'e', places, 64)
}

func withSign(number string) string {
	if strings.HasPrefix(number, "−") || strings.Trim(number, "0.") == "" || number == absent {
		return number
	}
	return "+" + number
}

func decimals(x float64, places int) string {
	if math.IsNaN(x) {
		return absent
	}
	return grouped(strconv.FormatFloat(x, 'f', places, 64))
}

// gap prints a gap with four decimals, or with an exponent if it is tiny or huge.
func gap(x float64) string {
	if x > 0 && x < 5e-5 || math.Abs(x) >= 1e9 {
		return scientific(x, 1)
	}
	return decimals(x, 4)
}

func signedGap(x float64) string {
	if x < 0 && x > -5e-5 {
		return "−" + gap(-x)
	}
	return withSign(gap(x))
}

// gapInterval prints a difference of gaps, with its bounds if it has them.
func gapInterval(lead stats.Interval) string {
	if math.IsNaN(lead.Low) {
		return signedGap(lead.Estimate)
	}
	return fmt.Sprintf("%s [%s, %s]", signedGap(lead.Estimate), signedGap(lead.Low), signedGap(lead.High))
}

// Below tinyP, a p-value is only a bound.
const (
	tinyP      = 1e-300
	belowTinyP = "< 1e-300"
)

// pEquation states a p-value in running text.
func pEquation(p float64) string {
	if p < tinyP {
		return "p " + belowTinyP
	}
	return "p = " + strconv.FormatFloat(p, 'g', 5, 64)
}

func pValue(p float64) string {
	switch {
	case math.IsNaN(p):
		return absent
	case p < tinyP:
		return belowTinyP
	case p < 0.001:
		return strconv.FormatFloat(p, 'e', 2, 64)
	case p < 0.1:
		return strconv.FormatFloat(p, 'f', 4, 64)
	}
	return strconv.FormatFloat(p, 'f', 2, 64)
}

func count(n int) string { return grouped(strconv.Itoa(n)) }

func plural(n int, noun string) string { return count(n) + " " + english.Agree(n, noun, noun+"s") }

// groupLabel names a group in running text and on axes.
func groupLabel(group string) string {
	if _, err := strconv.Atoi(group); err == nil {
		return "group " + group
	}
	if group == spec.AllGroups {
		return "all instances"
	}
	return group
}

// truncate cuts a table to maxRows, and says so in its caption, and where the rest is.
func truncate(t document.Table, seeAlso string) document.Table {
	if len(t.Rows) > maxRows {
		t.Caption += fmt.Sprintf(" These are the first %d of %s rows.", maxRows, count(len(t.Rows)))
		t.SeeAlso = cmp.Or(seeAlso, t.SeeAlso)
		t.Rows = t.Rows[:maxRows]
	}
	return t
}

// threeDigits prints at least three significant digits, and no exponent.
func threeDigits(x float64) string {
	switch {
	case math.IsNaN(x) || math.IsInf(x, 0):
		return absent
	case x == 0:
		return "0"
	}
	return decimals(x, max(0, 2-int(math.Floor(math.Log10(x)))))
}
