package document

import (
	"bytes"
	"flag"
	"fmt"
	"image"
	"image/png"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"
)

var (
	update  = flag.Bool("update", false, "rewrite the golden files")
	keepDir = flag.String("keep", "", "leave the sample pages and PDFs in this folder")
)

// awkwardNames would each be markup in some format.
var awkwardNames = []string{
	"a|b_&<i>", "*x*", "[a](b)", "=1+1", `\input{x}`, "$x$ 100% #1 ~^", "`tick` -- \"q\" 'r'", "&amp;",
	"</td></script><script>document.title='ran'</script>", `\end{document}`, "[x] first", "1. one", "- dash",
	"two\nlines\x00\x1b[31m\u202e\xff", "García Šimůnek Łęk p̂ ή", "Кукушка 布谷鸟 🙂",
}

func cells(texts ...string) []Cell {
	row := make([]Cell, len(texts))
	for i, text := range texts {
		row[i].Text = text
	}
	return row
}

func resultsTable() Table {
	return Table{
		Caption: "Values on cb.5.500, with the best in bold.",
		Columns: []Column{{Name: "Instance"}, {"db-scan-cs", "best", true}, {"db-scan-cs", "avg", true}, {Name: "Δ", Numeric: true}},
		Rows: [][]Cell{
			{{Text: "cb.5.500/9", Link: "table3/report.md"}, {Text: "120,096", Bold: true}, {Text: "120,029.9"}, {Text: "1.7e-06"}},
			cells("cb.5.500/10", "99,120", "99,012.1"),
			cells("cb.5.500/2", "1,218,400", "218,311.0", "−0.3"),
			cells("cb.5.500/11", "7", "6.5", "0.05"),
		},
		Footer: [][]Cell{cells("Average", "359,405.8", "109,339.9")},
	}
}

func usualDocument() *Document {
	return &Document{Title: "Does db-scan help?", Blocks: []Block{
		Heading{2, "Verdicts"},
		Paragraph{
			{Text: "Claim 2 is "}, {Text: "not reproduced", Bold: true}, {Text: " (p < 0.05, χ² = 10.76, [−0.1, 0.3]); see "},
			{Text: "runs.csv", Link: "my runs/runs.csv"}, {Text: " and its best_known column."},
		},
		Warning{"With 3 runs, no test can reach p ≤ 0.05."},
		List{Plain("α = 0.1, 5 × 30 ± 1"), Plain("García’s Tables 3–6")},
		Heading{3, "Values"},
		resultsTable(),
		Figure{"figure3.png", "Gap by group. The dot is the median."},
		Code{"mkpbench run 'my spec.yaml' --runs 30\n  binarizer: {epsilon: 0.3}\n"},
	}}
}

// awkwardDocument puts each awkward name in every place that takes text.
func awkwardDocument() *Document {
	d := &Document{Title: strings.Join(awkwardNames[:9], " ")}
	for _, name := range awkwardNames {
		d.Blocks = append(d.Blocks,
			Heading{2, name}, Plain(name), Warning{name}, Code{name},
			List{{{Text: name}}, {{Text: name, Bold: true}}, {{Text: name, Link: name}}},
			Table{Caption: name, Columns: []Column{{name, name, false}, {Name: name}}, Rows: [][]Cell{cells(name)}, Footer: [][]Cell{{{name, true, name}}}},
			Table{Name: name, Rows: [][]Cell{cells(name)}, Records: []Record{{name, name, []string{name}}}},
		)
	}
	return d
}

// numberTable has a column of names and then groups of three numeric columns.
func numberTable(rows, columns int) Table {
	t := Table{Caption: fmt.Sprintf("%d rows of %d numbers.", rows, columns), Columns: []Column{{Name: "Instance"}}}
	for c := range columns {
		t.Columns = append(t.Columns, Column{fmt.Sprintf("algorithm-%d", c/3), []string{"best", "avg", "worst"}[c%3], true})
	}
	for r := range rows {
		row := cells(fmt.Sprintf("cb.30.500/%d", r))
		for c := range columns {
			row = append(row, Cell{Text: fmt.Sprintf("%d,%03d.5", 100+r, c), Bold: (r+c)%7 == 0})
		}
		t.Rows = append(t.Rows, row)
	}
	t.Footer = [][]Cell{cells("p-value", "1.7e-06")}
	return t
}

func proseTable() Table {
	sentence := "db-scan-cs beats each random operator, in best and in avg, with less dispersion. "
	return Table{
		Columns: []Column{{Name: "Claim"}, {Name: "Verdict"}, {strings.Repeat("long-name ", 6), "Difference in mean gap (points)", true}, {Name: "Why"}},
		Rows: [][]Cell{
			cells(sentence, "not reproduced", "−0.003", strings.Repeat(sentence, 4)),
			cells(strings.Repeat("W", 150), "reproduced", "0.1", strings.Repeat(sentence, 200)),
		},
	}
}

func oversizedDocument() *Document {
	word := strings.Repeat("unbroken", 40)
	return &Document{Title: word, Blocks: []Block{
		Heading{2, word}, Plain(word), Warning{word}, Code{word},
		proseTable(), numberTable(30, 12), numberTable(30, 21), numberTable(300, 3), numberTable(2, 400),
	}}
}

func sampleImage(t *testing.T) []byte {
	t.Helper()
	var file bytes.Buffer
	if err := png.Encode(&file, image.NewGray(image.Rect(0, 0, 1300, 300))); err != nil {
		t.Fatal(err)
	}
	return file.Bytes()
}

func render[T any](t *testing.T, write func(io.Writer, T) error, content T) string {
	t.Helper()
	var text strings.Builder
	if err := write(&text, content); err != nil {
		t.Fatal(err)
	}
	return text.String()
}

func labelledTable(w io.Writer, t Table) error { return LaTeXTable(w, t, "my spec", "values-1") }

func renderHTML(t *testing.T, d *Document) string {
	t.Helper()
	images := fstest.MapFS{"figure3.png": {Data: sampleImage(t)}}
	return render(t, func(w io.Writer, d *Document) error { return HTML(w, d, images) }, d)
}

func requireTool(t *testing.T, names ...string) string {
	t.Helper()
	for _, name := range names {
		if path, err := exec.LookPath(name); err == nil {
			return path
		}
	}
	if os.Getenv("MKPBENCH_REQUIRE_TOOLS") != "" {
		t.Fatalf("%s is not on PATH, and MKPBENCH_REQUIRE_TOOLS is set", names[0])
	}
	t.Skipf("%s is not on PATH", names[0])
	return ""
}

func outputDir(t *testing.T) string {
	if *keepDir != "" {
		return *keepDir
	}
	return t.TempDir()
}

func writeFile(t *testing.T, dir, name, content string) string {
	t.Helper()
	path := filepath.Join(dir, name)
	if err := os.WriteFile(path, []byte(content), 0o644); err != nil {
		t.Fatal(err)
	}
	return path
}
