package document

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"
	"unicode"
	"unicode/utf8"

	"github.com/google/go-cmp/cmp"
)

func TestGoldenFiles(t *testing.T) {
	_, body, _ := strings.Cut(renderHTML(t, usualDocument()), "<main>\n")
	body, _, _ = strings.Cut(body, "</main>")
	// The image's bytes are the PNG encoder's, which may change with Go.
	before, image, _ := strings.Cut(body, "base64,")
	_, after, _ := strings.Cut(image, `"`)

	for name, got := range map[string]string{
		"usual.md":   render(t, Markdown, usualDocument()),
		"usual.tex":  render(t, LaTeX, usualDocument()),
		"usual.html": before + `base64,"` + after,
		"table.tex":  render(t, labelledTable, resultsTable()),
		"table.txt":  render(t, Terminal, resultsTable()),
	} {
		if *update {
			writeFile(t, "testdata", name, got)
		}
		want, err := os.ReadFile(filepath.Join("testdata", name))
		if err != nil {
			t.Fatal(err)
		}
		if diff := cmp.Diff(string(want), got); diff != "" {
			t.Errorf("%s (-want +got; -update rewrites it):\n%s", name, diff)
		}
	}
}

func TestNoFormatPassesControlCharacters(t *testing.T) {
	name := "a\x00b\x1b[31mc\rd\u009be\u202ef\xff"
	table := Table{Caption: name, Columns: []Column{{name, name, false}}, Rows: [][]Cell{cells(name)}}
	for format, text := range map[string]string{
		"Markdown": render(t, Markdown, awkwardDocument()),
		"LaTeX":    render(t, LaTeX, awkwardDocument()),
		"HTML":     renderHTML(t, awkwardDocument()),
		"terminal": render(t, Terminal, table),
	} {
		isControl := func(r rune) bool { return r != '\n' && unicode.In(r, unicode.Cc, unicode.Bidi_Control) }
		if strings.ContainsFunc(text, isControl) || !utf8.ValidString(text) || !strings.Contains(text, "x1b") {
			t.Errorf("%s does not spell out its control characters", format)
		}
	}
}

func TestUnevenTablesLoseNoCell(t *testing.T) {
	for _, table := range []Table{
		{Columns: []Column{{Name: "kept"}}},
		{Rows: [][]Cell{nil, cells("", "kept")}},
		{Columns: []Column{{Name: "a"}}, Footer: [][]Cell{cells("b", "kept")}},
	} {
		d := &Document{Blocks: []Block{Table{}, table}}
		for _, text := range []string{
			render(t, Markdown, d), render(t, LaTeX, d), renderHTML(t, d), render(t, Terminal, table), render(t, labelledTable, table),
		} {
			if !strings.Contains(text, "kept") {
				t.Errorf("%+v lost a cell:\n%s", table, text)
			}
		}
	}
}

func TestLinksStayRelative(t *testing.T) {
	for path, want := range map[string]string{
		"../table3/report.md": "../table3/report.md",
		"javascript:alert(1)": "javascript%3Aalert%281%29",
		"//example.invalid/x": "example.invalid/x",
		`\\host "a+b"#?`:      "%5C%5Chost%20%22a%2Bb%22%23%3F",
	} {
		if got := relativeURL(path); got != want {
			t.Errorf("relativeURL(%q) = %q, want %q", path, got, want)
		}
	}
}

func TestCSVText(t *testing.T) {
	for _, text := range []string{"=1+1", "+1", "-x", "@sum", "\tx", "\rx"} {
		if got := CSVText(text); got != "'"+text {
			t.Errorf("CSVText(%q) = %q, want a leading apostrophe", text, got)
		}
	}
	for _, text := range []string{"", "db-scan-cs", "a=b", "−1"} {
		if got := CSVText(text); got != text {
			t.Errorf("CSVText(%q) = %q, want it unchanged", text, got)
		}
	}
}

func TestWriteErrorsAreReturned(t *testing.T) {
	reader, closed := io.Pipe()
	if err := reader.Close(); err != nil {
		t.Fatal(err)
	}
	d, table := &Document{Title: "t"}, resultsTable()
	for i, err := range []error{
		Markdown(closed, d), LaTeX(closed, d), HTML(closed, d, fstest.MapFS{}), Terminal(closed, table), LaTeXTable(closed, table),
	} {
		if !errors.Is(err, io.ErrClosedPipe) {
			t.Errorf("renderer %d returned %v", i, err)
		}
	}
}
