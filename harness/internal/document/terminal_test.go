package document

import (
	"slices"
	"strings"
	"testing"
)

func TestTerminalTablesFitAndLoseNoWord(t *testing.T) {
	sentence := strings.Repeat("布谷鸟 beats α, in best and in avg. ", 9)
	prose := Table{
		Caption: sentence,
		Columns: []Column{{Name: "Kind"}, {Name: "A long name for a column of numbers", Numeric: true}, {Name: "Why"}},
		Rows:    [][]Cell{cells("db-scan", "+0.1 [−0.2, +0.3]", sentence), cells(sentence, "", "last")},
		Footer:  [][]Cell{cells("Average", "2", sentence)},
	}
	for name, table := range map[string]Table{"prose": prose, "numbers": numberTable(2, 20)} {
		text := render(t, Terminal, table)
		for line := range strings.Lines(text) {
			// These characters are two columns wide.
			if width := len([]rune(line)) - 1 + 3*strings.Count(line, "布谷鸟"); width > 80 {
				t.Errorf("%s: this line is %d columns wide: %s", name, width, line)
			}
		}
		words := strings.Fields(text)
		for _, cell := range slices.Concat(table.allRows()...) {
			for word := range strings.FieldsSeq(cell.Text) {
				k := slices.Index(words, word)
				if k < 0 {
					t.Fatalf("%s lacks %q:\n%s", name, word, text)
				}
				words = slices.Delete(words, k, k+1)
			}
		}
	}
}

func TestAWideTableWithoutRowsKeepsItsCaption(t *testing.T) {
	table := Table{Caption: "Nothing.", Columns: numberTable(0, 20).Columns}
	if got := render(t, Terminal, table); got != "Nothing.\n" {
		t.Errorf("got %q", got)
	}
}
