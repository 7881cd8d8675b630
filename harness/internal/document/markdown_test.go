package document

import (
	"strings"
	"testing"
)

func TestMarkdownLeavesHarmlessTextAlone(t *testing.T) {
	for _, text := range []string{
		"db-scan-cs", "0.5", "-0.3", "cb.5.500/7", "best_known", "=1+1", "p < 0.05 & q > 1", "in [−0.1, 0.3] (95%)", "C#",
	} {
		if got := markdownLine(Plain(text)); got != text {
			t.Errorf("%q became %q", text, got)
		}
	}
}

func TestMarkdownEscapes(t *testing.T) {
	for text, want := range map[string]string{
		"a|b_&<i>":              `a\|b\_&\<i>`,
		"*x* _y_ ~z~ $w$ `v`":   "\\*x\\* \\_y\\_ \\~z\\~ \\$w\\$ \\`v\\`",
		"see ![a](b)":           `see ![a\](b)`,
		"[a]: b":                `\[a]: b`,
		`\input{x}`:             `\\input{x}`,
		"&amp; &#60;":           `\&amp; \&#60;`,
		"http://a.invalid www.": `http\://a.invalid www\.`,
		"# one\n# two":          `\# one # two`,
		"    > quote":           `\> quote`,
		"---":                   `\---`,
		"+ item":                `\+ item`,
		"12. item":              `12\. item`,
	} {
		if got := markdownLine(Plain(text)); got != want {
			t.Errorf("%q became %q, want %q", text, got, want)
		}
	}
}

func TestMarkdownSpans(t *testing.T) {
	for want, p := range map[string]Paragraph{
		`x [a\](b)`:            {{Text: "x [a]"}, {}, {Text: "(b)"}},
		`wow\![a\]](b.md)`:     {{Text: "wow!"}, {Text: "a]", Link: "b.md"}},
		"**Note:** text":       {{Text: "Note: ", Bold: true}, {Text: "text"}},
		"<strong>a:</strong>b": {{Text: "a:", Bold: true}, {Text: "b"}},
	} {
		if got := markdownLine(p); got != want {
			t.Errorf("%+v became %q, want %q", p, got, want)
		}
	}
}

func TestMarkdownCodeCannotCloseItsFence(t *testing.T) {
	got := render(t, Markdown, &Document{Blocks: []Block{Code{"```\n<b>"}}})
	if want := "````\n```\n<b>\n````\n"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestMarkdownRowsKeepTheirColumns(t *testing.T) {
	table := Table{Columns: []Column{{Name: "a|b"}, {Name: "c"}}}
	for _, name := range awkwardNames {
		table.Rows = append(table.Rows, cells(name, name+`\`))
	}
	lines := strings.Split(strings.TrimSpace(render(t, Markdown, &Document{Blocks: []Block{table}})), "\n")
	if len(lines) != 2+len(table.Rows) {
		t.Errorf("%d rows took %d lines", len(table.Rows), len(lines))
	}
	for _, line := range lines {
		if bars := strings.Count(line, "|") - strings.Count(line, `\|`); bars != 3 {
			t.Errorf("%d separators in %s", bars, line)
		}
	}
}

func TestMarkdownTablesWithoutRowsOrNamesAreStillTables(t *testing.T) {
	for _, table := range []Table{{Columns: []Column{{Name: "name"}}}, {Rows: [][]Cell{cells("cell")}}} {
		lines := strings.Split(render(t, Markdown, &Document{Blocks: []Block{table}}), "\n")
		if !strings.HasPrefix(lines[1], "|:--") {
			t.Errorf("no delimiter row in %q", lines)
		}
	}
}

func BenchmarkMarkdownTable(b *testing.B) {
	d := &Document{Blocks: []Block{numberTable(1000, 12)}}
	for b.Loop() {
		if err := Markdown(&strings.Builder{}, d); err != nil {
			b.Fatal(err)
		}
	}
}
