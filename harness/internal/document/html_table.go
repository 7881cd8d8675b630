package document

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/mkpbench/mkpbench/internal/lists"
)

// Lengths in characters: of a cell that may wrap, and of a first column that is
// narrow enough to stay in view on a phone while the others scroll.
const (
	proseLength  = 32
	pinnedLength = 16
)

func (b *htmlBody) records(records []Record) {
	b.WriteString("<ul class=\"records\">\n")
	for _, record := range records {
		fmt.Fprintf(b, "<li>%s\n", htmlInline(record.paragraph()))
		List(lists.Map(record.Details, Plain)).renderWith(b)
		b.WriteString("</li>\n")
	}
	b.WriteString("</ul>\n")
}

// hasWords reports whether the table has findings in words, which must not be
// scrolled out of sight. On a phone each of its rows becomes a card.
func (t Table) hasWords() bool {
	return slices.ContainsFunc(t.Columns[1:], func(c Column) bool { return !c.Numeric })
}

func (b *htmlBody) table(t Table) {
	if t.Records != nil {
		b.records(t.Records)
		return
	}
	attributes := columnAttributes(t)
	b.WriteString("<figure>\n")
	if t.Caption != "" {
		fmt.Fprintf(b, "<figcaption>%s</figcaption>\n", htmlText(t.Caption))
	}
	class := "scroll"
	if t.hasWords() {
		class += " cards"
	}
	fmt.Fprintf(b, "<div class=\"%s\" tabindex=\"0\">\n<table>\n<thead>\n", class)
	if t.hasGroups() {
		b.groupRow(t)
	}
	b.WriteString("<tr>")
	for i, column := range t.Columns {
		fmt.Fprintf(b, `<th scope="col"%s>%s</th>`, attributes[i], htmlText(column.Name))
	}
	b.WriteString("</tr>\n</thead>\n")
	if t.hasWords() {
		for i, column := range t.Columns {
			attributes[i] += ` data-name="` + htmlText(column.fullName()) + `"`
		}
	}
	b.rows("tbody", t.Rows, attributes)
	b.rows("tfoot", t.Footer, attributes)
	b.WriteString("</table>\n</div>\n</figure>\n")
}

func (b *htmlBody) groupRow(t Table) {
	b.WriteString(`<tr class="groups">`)
	for _, group := range t.groups() {
		if group.name == "" {
			b.WriteString("<td></td>")
		} else {
			fmt.Fprintf(b, `<th colspan="%d"><span>%s</span></th>`, group.end-group.first, htmlText(group.name))
		}
	}
	b.WriteString("</tr>\n")
}

func (b *htmlBody) rows(section string, rows [][]Cell, attributes []string) {
	if len(rows) == 0 {
		return
	}
	fmt.Fprintf(b, "<%s>\n", section)
	for _, row := range rows {
		b.WriteString("<tr>")
		for i, cell := range row {
			fmt.Fprintf(b, "<td%s>%s</td>", attributes[i], htmlInline(Paragraph{cell}))
		}
		b.WriteString("</tr>\n")
	}
	fmt.Fprintf(b, "</%s>\n", section)
}

// columnAttributes returns the class attribute, if any, of each column's cells.
func columnAttributes(t Table) []string {
	attributes := make([]string, len(t.Columns))
	rows := t.allRows()
	for i, column := range t.Columns {
		longest := utf8.RuneCountInString(column.Name)
		for _, row := range rows {
			longest = max(longest, utf8.RuneCountInString(row[i].Text))
		}
		var classes []string
		if column.Numeric {
			classes = append(classes, "number")
		} else if longest > proseLength {
			classes = append(classes, "prose")
		}
		if i == 0 && longest <= pinnedLength {
			classes = append(classes, "pinned")
		}
		if len(classes) > 0 {
			attributes[i] = ` class="` + strings.Join(classes, " ") + `"`
		}
	}
	return attributes
}
