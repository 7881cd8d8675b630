package sheet

import (
	"math/big"
	"strings"
	"testing"
)

// readFirst reads the first of a file's cells, which stand one to a line.
func readFirst(t *testing.T, decimal string, plain bool, cells ...string) (Number, error) {
	t.Helper()
	numbers, err := NewNumbers("f", decimal)
	if err != nil {
		t.Fatal(err)
	}
	for k, text := range cells {
		numbers.Observe(Cell{text, k + 1, plain})
	}
	return numbers.Parse(Cell{cells[0], 1, plain})
}

func TestNumbers(t *testing.T) {
	for _, c := range []struct {
		cells, decimal string
		plain          bool
		want           string
	}{
		{cells: "120,029.9", want: "120029.9"},
		{cells: "120.029,9", want: "120029.9"},
		{cells: "120 029,90", want: "120029.90"},
		{cells: "1\u202F120\u202F029", want: "1120029"},
		{cells: "120'029.9", want: "120029.9"},
		{cells: "1.234.567", want: "1234567"},
		{cells: "0,123", want: "0.123"},
		{cells: "1234,567", want: "1234.567"},
		{cells: "−.5", want: "-0.5"},
		{cells: "+12.", want: "12"},
		{cells: "3.40e-5", want: "0.0000340"},
		{cells: "1,234E+05", want: "123400"},
		{cells: "1,234|2.5", want: "1234"},
		{cells: "1,234|2,5", want: "1.234"},
		{cells: "1.234|text, 2.5|2,5", want: "1234"},
		{cells: "1,234", decimal: "comma", want: "1.234"},
		{cells: "1,234", decimal: "point", want: "1234"},
		{cells: "1.234", plain: true, want: "1.234"},
	} {
		got, err := readFirst(t, c.decimal, c.plain, strings.Split(c.cells, "|")...)
		if err != nil || got.Rat().FloatString(got.Decimals()) != c.want {
			t.Errorf("%+v: got %+v, %v", c, got, err)
		}
	}
}

func TestNumbersThatWereNotObserved(t *testing.T) {
	numbers := &Numbers{file: "f"}
	for _, text := range []string{"12.5", "12,5"} {
		got, err := numbers.Parse(Cell{Text: text})
		if err != nil || got != (Number{Digits: "125", Exponent: -1}) {
			t.Errorf("%s: got %+v, %v", text, got, err)
		}
	}
	if got, err := numbers.Parse(Cell{Text: "1,234"}); err == nil {
		t.Errorf("1,234 was taken for %+v", got)
	}
}

func TestDoubtfulNumbers(t *testing.T) {
	for cells, want := range map[string]string{
		"1,234|7|2,500": `f:1: "1,234" is 1234 with a decimal point and 1.234 with a decimal comma: set`,
		"1.234":         "--decimal",
		"7|1.5|2,5":     `f:3: "2,5" implies a decimal comma, but "1.5" on line 2`,
		"1e401":         "out of range",
	} {
		if _, err := readFirst(t, "", false, strings.Split(cells, "|")...); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", cells, err, want)
		}
	}
	for _, text := range []string{
		"", ".", "-", "e5", "1e", "--1", "1,", "1,2,3", "12 34", "1,234 567.8", "1.5.", "0x10", "1_000", "1/2", "inf", "5%",
		"2024-09-17", "17.09.2024", strings.Repeat("9", maxNumberLength+1),
	} {
		if IsNumber(text) {
			t.Errorf("%q passed as a number", text)
		}
	}
}

func FuzzNumberAgainstRat(f *testing.F) {
	for _, text := range []string{"0", "-1.50", "+.5e-3", "007", "1,234.5", "1 234"} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		got, ok := parse(text, point)
		if !ok {
			return
		}
		bare := strings.Map(func(r rune) rune {
			if strings.ContainsRune(", '’\u00A0\u202F\u2009", r) {
				return -1
			}
			return r
		}, strings.ReplaceAll(text, "−", "-"))
		if want, ok := new(big.Rat).SetString(bare); !ok || want.Cmp(got.Rat()) != 0 {
			t.Errorf("%q is %v, want %v", text, got.Rat(), want)
		}
	})
}
