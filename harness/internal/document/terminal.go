package document

import (
	"io"
	"os"
	"slices"
	"strings"

	"github.com/olekukonko/tablewriter/pkg/twwidth"
	twrenderer "github.com/olekukonko/tablewriter/renderer"
	"github.com/olekukonko/tablewriter/tw"
	"golang.org/x/term"
)

// Terminal writes a table, under its caption, as aligned columns without borders
// or escape sequences. Bold and links are not shown. Text wraps to the width of
// the terminal, or to 80 columns if w is none. If the columns cannot fit even so,
// each row becomes a record.
func Terminal(w io.Writer, t Table) error {
	t = t.rectangular()
	if len(t.Columns) == 0 {
		return nil
	}
	width, _ := terminalWidth(w)
	lines := wrap(t.Caption, width)
	widths, fits := terminalColumns(t, width)
	switch {
	case t.Records != nil:
		lines = append(lines, recordLines(t.Records, width)...)
	case !fits:
		lines = append(lines, recordLines(t.rowsAsRecords(), width)...)
	default:
		grid, err := gridLines(t, widths)
		if err != nil {
			return err
		}
		lines = append(lines, grid...)
	}
	_, err := io.WriteString(w, strings.Join(lines, "\n")+"\n")
	return err
}

// TerminalLine returns a message for w. On a terminal it is broken between words.
// Anywhere else it stays one line, for a program to search.
func TerminalLine(w io.Writer, text string) string {
	width, isTerminal := terminalWidth(w)
	if !isTerminal {
		return printableLine(text)
	}
	return strings.Join(wrap(text, width-2), "\n  ")
}

func terminalWidth(w io.Writer) (width int, isTerminal bool) {
	if file, ok := w.(*os.File); ok {
		width, _, err := term.GetSize(int(file.Fd()))
		if err == nil && width > 0 {
			return width, true
		}
	}
	return 80, false
}

func textWidth(text string) int {
	return twwidth.WidthWithOptions(text, twwidth.Options{})
}

// wrap breaks text at spaces. It never breaks a word, which may be a name to copy.
func wrap(text string, width int) []string {
	text = printableLine(text)
	if text != "" && textWidth(text) <= width {
		return []string{text}
	}
	var lines []string
	for word := range strings.FieldsSeq(text) {
		last := len(lines) - 1
		if last >= 0 && textWidth(lines[last])+1+textWidth(word) <= width {
			lines[last] += " " + word
		} else {
			lines = append(lines, word)
		}
	}
	return lines
}

// terminalColumns narrows the widest columns until all fit, but none to less than
// its longest word, or a whole number with its interval.
func terminalColumns(t Table, room int) (widths []int, fits bool) {
	const gutter = 2
	widths = make([]int, len(t.Columns))
	least := make([]int, len(t.Columns))
	measure := func(i int, text string, breaks bool) {
		width := textWidth(printableLine(text))
		widths[i] = max(widths[i], width)
		if !breaks {
			least[i] = max(least[i], width)
		}
		for word := range strings.FieldsSeq(printableLine(text)) {
			least[i] = max(least[i], textWidth(word))
		}
	}
	excess := -gutter - room
	for i, column := range t.Columns {
		measure(i, column.fullName(), true)
		for _, row := range t.allRows() {
			measure(i, row[i].Text, !column.Numeric)
		}
		excess += widths[i] + gutter
	}
	for ; excess > 0; excess-- {
		widest := -1
		for i, width := range widths {
			if width > least[i] && (widest < 0 || width > widths[widest]) {
				widest = i
			}
		}
		if widest < 0 {
			return nil, false
		}
		widths[widest]--
	}
	return widths, true
}

func gridLines(t Table, widths []int) ([]string, error) {
	head := wrapRows([][]Cell{t.header()}, widths)
	body := wrapRows(t.allRows(), widths)
	style := twrenderer.NewBlueprint(tw.Rendition{
		Borders: tw.BorderNone,
		Symbols: tw.NewSymbols(tw.StyleASCII),
		Settings: tw.Settings{
			Separators: tw.Separators{BetweenColumns: tw.Off, BetweenRows: tw.Off},
			Lines:      tw.Lines{ShowHeaderLine: tw.Off},
		},
	})
	text, err := alignedTable(t.Columns, slices.Concat(head, body), style)
	lines := strings.Split(strings.TrimSuffix(text, "\n"), "\n")
	longest := 0
	for i, line := range lines {
		lines[i] = strings.TrimRight(strings.TrimPrefix(line, " "), " ")
		longest = max(longest, textWidth(lines[i]))
	}
	rule := strings.Repeat("-", longest)
	return slices.Insert(lines, min(len(head), len(lines)), rule), err
}

// wrapRows returns a row for each line of text.
func wrapRows(rows [][]Cell, widths []int) (lines [][]string) {
	for _, row := range rows {
		first := len(lines)
		lines = append(lines, make([]string, len(row)))
		for i, cell := range row {
			for k, text := range wrap(cell.Text, widths[i]) {
				if first+k == len(lines) {
					lines = append(lines, make([]string, len(row)))
				}
				lines[first+k][i] = text
			}
		}
	}
	return lines
}

func recordLines(records []Record, width int) (lines []string) {
	const indent = "  "
	for k, record := range records {
		if k > 0 {
			lines = append(lines, "")
		}
		lines = append(lines, wrap(record.Head, width)...)
		for _, line := range wrap(record.Text, width-len(indent)) {
			lines = append(lines, indent+line)
		}
		for _, detail := range record.Details {
			bullet := "- "
			for _, line := range wrap(detail, width-len(indent)-len(bullet)) {
				lines = append(lines, indent+bullet+line)
				bullet = "  "
			}
		}
	}
	return lines
}
