package sheet

import (
	"math/big"
	"strconv"
	"strings"
)

// These admit any float64, and keep exact arithmetic on a number cheap.
const (
	maxNumberLength = 400
	maxExponent     = 400
)

// A Number is exactly ±Digits × 10^Exponent, with the digits as written: 1.50
// has Digits "150" and Exponent -2.
type Number struct {
	Negative bool
	Digits   string
	Exponent int
}

// Decimals counts the decimal places as written: 7 for 3.40e-5.
func (n Number) Decimals() int { return max(0, -n.Exponent) }

// Rat returns the number's value.
func (n Number) Rat() *big.Rat {
	value, _ := new(big.Rat).SetString(n.Digits + "e" + strconv.Itoa(n.Exponent))
	if n.Negative {
		value.Neg(value)
	}
	return value
}

// IsNumber reports whether text is a number under either decimal mark.
func IsNumber(text string) bool {
	_, ok := parse(text, point)
	if !ok {
		_, ok = parse(text, comma)
	}
	return ok
}

// A notation has a decimal mark, and groups thousands with the other mark.
type notation struct{ name, decimalMark, groupMark string }

var (
	point = &notation{"point", ".", ","}
	comma = &notation{"comma", ",", "."}
)

func parse(text string, decimal *notation) (n Number, ok bool) {
	if text == "" || len(text) > maxNumberLength {
		return Number{}, false
	}
	if allDigits(text) {
		return Number{Digits: text}, true
	}
	for _, sign := range []string{"+", "-", "−"} {
		if rest, found := strings.CutPrefix(text, sign); found {
			text, n.Negative = rest, sign != "+"
			break
		}
	}
	e := strings.IndexAny(text, "eE")
	if e >= 0 {
		exponent, err := strconv.Atoi(strings.Replace(text[e+1:], "−", "-", 1))
		if err != nil || exponent < -maxExponent || exponent > maxExponent {
			return Number{}, false
		}
		text, n.Exponent = text[:e], exponent
	}
	whole, fraction, marked := strings.Cut(text, decimal.decimalMark)
	// Programs print "12." for 12, but "12," is a list's item.
	if !allDigits(fraction) || marked && fraction == "" && decimal == comma {
		return Number{}, false
	}
	if !allDigits(whole) {
		whole, ok = ungroup(whole, decimal.groupMark)
		if !ok || e >= 0 {
			return Number{}, false
		}
	}
	n.Digits = whole + fraction
	n.Exponent -= len(fraction)
	return n, n.Digits != ""
}

// ungroup removes thousands separators, which must all be alike and stand three
// digits apart.
func ungroup(whole, groupMark string) (digits string, ok bool) {
	lead := countDigits(whole)
	if lead == 0 || lead > 3 || whole[0] == '0' {
		return "", false
	}
	for _, separator := range []string{groupMark, " ", "\u00A0", "\u202F", "\u2009", "'", "’"} {
		groups, found := strings.CutPrefix(whole[lead:], separator)
		if !found {
			continue
		}
		for group := range strings.SplitSeq(groups, separator) {
			if len(group) != 3 || !allDigits(group) {
				return "", false
			}
		}
		return strings.ReplaceAll(whole, separator, ""), true
	}
	return "", false
}

func allDigits(text string) bool { return countDigits(text) == len(text) }

// countDigits counts the digits with which text starts.
func countDigits(text string) int {
	for i := range len(text) {
		if text[i] < '0' || text[i] > '9' {
			return i
		}
	}
	return len(text)
}
