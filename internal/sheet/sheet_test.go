package sheet

import (
	"encoding/csv"
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

// rows returns the header and each row as its line followed by its cells.
func rows(text string) ([][]string, error) {
	table, found := Find("f", text, func(key string) bool { return key == "name" })
	if !found {
		return nil, nil
	}
	show := func(row Row) []string {
		shown := []string{fmt.Sprint(row.Line)}
		for _, cell := range row.Cells[:row.width()] {
			shown = append(shown, cell.Text)
		}
		return shown
	}
	all := [][]string{show(table.Header)}
	for row, err := range table.Rows() {
		if err != nil {
			return nil, err
		}
		all = append(all, show(row))
	}
	return all, nil
}

func TestRows(t *testing.T) {
	for text, want := range map[string][][]string{
		"name,a\nx,1":                              {{"1", "name", "a"}, {"2", "x", "1"}},
		"name;a, b, c\nx;1,5\n":                    {{"1", "name", "a, b, c"}, {"2", "x", "1,5"}},
		"name\ta\tb\nx\t\t1":                       {{"1", "name", "a", "b"}, {"2", "x", "", "1"}},
		"sep=|\nname|a\nx|1":                       {{"2", "name", "a"}, {"3", "x", "1"}},
		"\"Title\nName,me\n\nname,a,b,\n,,\nx,1,,": {{"4", "name", "a", "b"}, {"6", "x", "1"}},
		" NAME , \"a\" \n\"x\n\"\"y\"\"\",1\nz,2":  {{"1", "NAME", "a"}, {"2", "x\n\"y\"", "1"}, {"4", "z", "2"}},
		"name,a\n\"Big\" box,5\" disk":             {{"1", "name", "a"}, {"2", `"Big" box`, `5" disk`}},
		"name,a\nx,1\n\uFEFFname,a\ny,2":           {{"1", "name", "a"}, {"2", "x", "1"}, {"4", "y", "2"}},
		"title,a\nx,1":                             nil,
	} {
		got, err := rows(text)
		if diff := cmp.Diff(want, got); diff != "" || err != nil {
			t.Errorf("%q: %v\n%s", text, err, diff)
		}
	}
}

func TestFaultyRows(t *testing.T) {
	for body, want := range map[string]string{
		"x,1,5":                         `f:2: "5" stands beyond the last heading`,
		"x,1\n\"y,2\nz,3":               "f:3: a quote opens here",
		"\"x,1\n\"y\",2":                "f:2: a quote opens here",
		strings.Repeat(",", maxColumns): "f:2: more than 16384 columns",
	} {
		if _, err := rows("name,a\n" + body); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%.20q: got %v, want %s", body, err, want)
		}
	}
}

// What encoding/csv writes must come back, apart from padding.
func FuzzAgainstStandardWriter(f *testing.F) {
	f.Add("a \"b\"", "1,5", uint8(0))
	f.Add("x\ny;", " |\t", uint8(1))
	f.Fuzz(func(t *testing.T, a, b string, delimiter uint8) {
		a, b = Trim(a), Trim(b)
		var text strings.Builder
		writer := csv.NewWriter(&text)
		writer.Comma = rune(",;\t|"[delimiter%4])
		if err := writer.WriteAll([][]string{{"name", "a", "b", "c"}, {"x", a, b, "z"}}); err != nil {
			t.Fatal(err)
		}
		if strings.Contains(Key(a)+Key(b), "name") {
			t.Skip("could be a header")
		}
		got, err := rows(text.String())
		if err != nil || len(got) != 2 || !cmp.Equal(got[1], []string{"2", "x", a, b, "z"}) {
			t.Errorf("%q gave %q, %v", &text, got, err)
		}
	})
}
