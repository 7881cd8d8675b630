package document

import (
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode"
)

func TestLaTeXEscapes(t *testing.T) {
	for text, want := range map[string]string{
		"cb.5.500/7 db-scan-cs": "cb.5.500/7 db-scan-cs",
		"a|b_&<i>":              `a\textbar{}b\_\&\textless{}i\textgreater{}`,
		`\input{x}`:             `\textbackslash{}input\{x\}`,
		"--runs\n\n[1]":         `-{}-runs  {[}1{]}`,
		"χ² ≤ −1":               `$\chi$$^2$ $\leq$ $-$1`,
		"García p̂ 布":           `Garc\'{\i}a \^{p} {[U+5E03]}`,
	} {
		if got := latexText(text, longestWord); got != want {
			t.Errorf("%q became %q, want %q", text, got, want)
		}
	}
}

func TestSplitTablesShowEveryNumberOnce(t *testing.T) {
	table := numberTable(100, 40)
	source := render(t, labelledTable, table)
	for _, row := range table.Rows {
		for _, cell := range row[1:] {
			if count := strings.Count(source, cell.Text); count != 1 {
				t.Fatalf("%s appears %d times", cell.Text, count)
			}
		}
	}
	if parts, named := strings.Count(source, `\toprule`), strings.Count(source, "\nInstance &"); parts < 4 || named != parts {
		t.Errorf("%d of %d parts repeat the first column", named, parts)
	}
}

func TestEachPartOfAWideTableNamesItsRows(t *testing.T) {
	table := numberTable(1, 40)
	table.Columns = slices.Insert(table.Columns, 1, Column{Name: "Rival"})
	table.Rows[0] = slices.Insert(table.Rows[0], 1, Cell{Text: "baaa"})
	source := render(t, labelledTable, table)
	if parts, named := strings.Count(source, `\toprule`), strings.Count(source, "cb.30.500/0 & baaa &"); parts < 2 || named != parts {
		t.Errorf("%d of %d parts name the row", named, parts)
	}
}

func TestThePapersTablesStayWhole(t *testing.T) {
	if parts := latexTabulars(numberTable(30, 12).rectangular(), reportPage); len(parts) != 1 {
		t.Errorf("30 rows of 12 numbers took %d parts", len(parts))
	}
}

func TestDifferentNamesHaveDifferentLabels(t *testing.T) {
	for want, parts := range map[string][]string{
		"tab:table3:summary-1": {"table3", "summary-1"},
		"tab:a+20b:c":          {"a b", "c"},
		"tab:a+2B20b:c":        {"a+20b", "c"},
		"tab:a+3Ab+CEB1":       {"a:bα"},
	} {
		if got := latexLabel(parts); got != want {
			t.Errorf("%q became %q, want %q", parts, got, want)
		}
	}
}

// everyCharacter has the first blocks of Unicode and all that is mapped.
func everyCharacter() *Document {
	d := &Document{Title: "Characters"}
	var text []rune
	for r := range rune(0x2800) {
		if r < 0x400 || r>>8 == 0x1e || latexSymbols[r] != "" || latexMath[r] != "" {
			text = append(text, r)
		}
		if len(text) == 100 || r == 0x27ff {
			line := string(text)
			d.Blocks = append(d.Blocks, Paragraph{{Text: line}, {Text: " " + line, Bold: true}}, Code{line})
			text = nil
		}
	}
	for mark := range rune(0x30) {
		d.Blocks = append(d.Blocks, Plain(fmt.Sprintf("%[1]ca%[1]c %[1]c1%[1]c%[1]c-%[1]c\\%[1]cα%[1]c", 0x300+mark)))
	}
	return d
}

var latexTrouble = regexp.MustCompile(`(?m)^(Overfull|Missing character|LaTeX Warning: Float too large).*`)

func TestLaTeXCompilesAndStaysOnThePage(t *testing.T) {
	pdflatex, dir := requireTool(t, "pdflatex"), outputDir(t)
	writeFile(t, dir, "figure3.png", string(sampleImage(t)))

	usual := usualDocument()
	usual.Blocks = append(usual.Blocks, Figure{"absent.png", "Absent."}, Figure{`}\input{x}%.png`, "Misnamed."}, Table{Columns: []Column{{}}})
	sources := map[string]string{
		"usual":      render(t, LaTeX, usual),
		"awkward":    render(t, LaTeX, awkwardDocument()),
		"oversized":  render(t, LaTeX, oversizedDocument()),
		"characters": render(t, LaTeX, everyCharacter()),
	}
	paper := "\\documentclass{article}\\usepackage{booktabs,graphicx}\\begin{document}\n"
	awkward := Table{Caption: strings.Join(awkwardNames, " "), Rows: [][]Cell{cells(awkwardNames[:4]...)}}
	for i, table := range []Table{resultsTable(), awkward, proseTable(), numberTable(270, 60)} {
		writeFile(t, dir, fmt.Sprintf("table%d.tex", i), render(t, func(w io.Writer, table Table) error {
			return LaTeXTable(w, table, strings.Join(awkwardNames, ""), fmt.Sprint(i))
		}, table))
		paper += fmt.Sprintf("\\input{table%d}\n", i)
	}
	sources["paper"] = paper + "\\end{document}\n"

	for name, source := range sources {
		t.Run(name, func(t *testing.T) {
			if strings.ContainsFunc(source, func(r rune) bool { return r > unicode.MaxASCII }) {
				t.Error("the source is not ASCII")
			}
			writeFile(t, dir, name+".tex", `\tracinglostchars=2 `+source)
			command := exec.CommandContext(t.Context(), pdflatex, "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", name+".tex")
			command.Dir = dir
			log, err := command.CombinedOutput()
			if err != nil {
				t.Fatalf("pdflatex: %v\n%s", err, log[max(0, len(log)-1500):])
			}
			if trouble := latexTrouble.FindAll(log, 5); trouble != nil {
				t.Errorf("pdflatex warns: %q", trouble)
			}
		})
	}
}

func TestAPaperCanReplaceOneCaption(t *testing.T) {
	pdflatex, dir := requireTool(t, "pdflatex"), outputDir(t)
	table := Table{Caption: "Generated.", Rows: [][]Cell{cells("1")}}
	writeFile(t, dir, "table.tex", render(t, func(w io.Writer, table Table) error { return LaTeXTable(w, table, "t") }, table))
	writeFile(t, dir, "captions.tex", `\documentclass{article}\usepackage{booktabs,graphicx}\begin{document}
\newcommand{\mkpcaption}{Mine, $x$.}\input{table}\input{table}\newcommand{\mkpcaption}{Again.}\input{table}\end{document}`)
	command := exec.CommandContext(t.Context(), pdflatex, "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "captions.tex")
	command.Dir = dir
	if log, err := command.CombinedOutput(); err != nil {
		t.Fatalf("pdflatex: %v\n%s", err, log)
	}
	aux, err := os.ReadFile(filepath.Join(dir, "captions.aux"))
	want := regexp.MustCompile(`(?s)Mine, \$x\$\..*\{tab:t\}\{\{1\}.*Generated\..*\{tab:t\}\{\{2\}.*Again\..*\{tab:t\}\{\{3\}`)
	if err != nil || !want.Match(aux) {
		t.Errorf("got %v and these captions:\n%s", err, aux)
	}
}
