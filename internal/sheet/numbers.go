package sheet

import (
	"cmp"
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/mkpbench/mkpbench/internal/textfile"
)

const decimalAdvice = "set `decimal: point` or `decimal: comma` in a spec, or --decimal on the command line"

// Numbers reads one file's numbers. Whether 1,234 is above a thousand depends
// on the file's other numbers: Observe them all, then Parse.
type Numbers struct {
	file    string
	setting *notation // nil to go by the evidence
	// The first cells that make sense with only that decimal mark.
	pointWitness, commaWitness Cell
}

// NewNumbers takes the user's decimal setting: "point", "comma", or "" to go by
// the evidence.
func NewNumbers(file, decimal string) (*Numbers, error) {
	setting, ok := map[string]*notation{"": nil, "point": point, "comma": comma}[decimal]
	if !ok {
		return nil, textfile.Errorf(file, 0, "unknown decimal mark %q: use point or comma", decimal)
	}
	return &Numbers{file: file, setting: setting}, nil
}

// Observe takes note of how a cell is written, and reports whether it is a number.
func (n *Numbers) Observe(cell Cell) bool {
	if allDigits(cell.Text) {
		return cell.Text != "" && len(cell.Text) <= maxNumberLength
	}
	_, withPoint := parse(cell.Text, point)
	_, withComma := parse(cell.Text, comma)
	switch {
	case withPoint && (!withComma || cell.Plain && strings.Contains(cell.Text, ".")):
		n.pointWitness = cmp.Or(n.pointWitness, cell)
	case withComma && !withPoint:
		n.commaWitness = cmp.Or(n.commaWitness, cell)
	}
	return withPoint || withComma
}

// Parse reads a cell, or says why it cannot.
func (n *Numbers) Parse(cell Cell) (Number, error) {
	decimal := n.notation()
	if decimal == nil {
		return n.parseUndecided(cell)
	}
	number, ok := parse(cell.Text, decimal)
	if ok {
		return number, nil
	}
	if IsNumber(cell.Text) {
		return Number{}, n.errorf(cell, "is not a number with a decimal %s", decimal.name)
	}
	return Number{}, n.NotNumber(cell)
}

// notation is nil where there is evidence for neither mark or for both.
func (n *Numbers) notation() *notation {
	switch {
	case n.setting != nil:
		return n.setting
	case n.pointWitness.Text != "" && n.commaWitness.Text == "":
		return point
	case n.commaWitness.Text != "" && n.pointWitness.Text == "":
		return comma
	}
	return nil
}

func (n *Numbers) parseUndecided(cell Cell) (Number, error) {
	if n.pointWitness.Text != "" {
		return Number{}, n.errorf(n.commaWitness, "implies a decimal comma, but %s on line %d a decimal point: write them alike, or %s",
			Quote(n.pointWitness.Text), n.pointWitness.Line, decimalAdvice)
	}
	withPoint, fitsPoint := parse(cell.Text, point)
	withComma, fitsComma := parse(cell.Text, comma)
	switch {
	case !fitsPoint && !fitsComma:
		return Number{}, n.NotNumber(cell)
	case !fitsPoint: // only a cell that was not observed can fit just one
		return withComma, nil
	case fitsComma && withComma != withPoint:
		return Number{}, n.errorf(cell, "is %s with a decimal point and %s with a decimal comma: %s",
			withPoint.Rat().FloatString(withPoint.Decimals()), withComma.Rat().FloatString(withComma.Decimals()), decimalAdvice)
	}
	return withPoint, nil
}

// NotNumber returns the error for a cell that should have been a number.
func (n *Numbers) NotNumber(cell Cell) error {
	mantissa, exponent, _ := strings.Cut(strings.ToLower(cell.Text[:min(len(cell.Text), maxNumberLength)]), "e")
	exponent = strings.TrimLeft(exponent, "+-")
	switch {
	case !utf8.ValidString(cell.Text):
		return n.errorf(cell, "is not a number, nor UTF-8: save the file as UTF-8")
	case len(cell.Text) > maxNumberLength:
		return n.errorf(cell, "is not a number of at most %d characters", maxNumberLength)
	case IsNumber(mantissa) && len(exponent) >= 3 && allDigits(exponent):
		return n.errorf(cell, "is out of range: exponents run from -%d to %d", maxExponent, maxExponent)
	}
	return n.errorf(cell, "is not a number")
}

func (n *Numbers) errorf(cell Cell, format string, args ...any) error {
	return textfile.Errorf(n.file, cell.Line, "%s %s", Quote(cell.Text), fmt.Sprintf(format, args...))
}
