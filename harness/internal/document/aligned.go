package document

import (
	"errors"
	"strings"

	"github.com/olekukonko/tablewriter"
	"github.com/olekukonko/tablewriter/tw"
)

// alignedTable lays rows out in fixed-width text. The first is the header, and
// every cell must be a single line.
func alignedTable(columns []Column, rows [][]string, style tw.Renderer) (string, error) {
	var alignment tw.CellAlignment
	for i, column := range columns {
		alignment.PerColumn = append(alignment.PerColumn, tw.AlignLeft)
		if column.Numeric {
			alignment.PerColumn[i] = tw.AlignRight
		}
	}

	var text strings.Builder
	writer := tablewriter.NewTable(&text,
		tablewriter.WithRenderer(style),
		tablewriter.WithHeaderAutoFormat(tw.Off),
		tablewriter.WithHeaderAutoWrap(tw.WrapNone),
		tablewriter.WithRowAutoWrap(tw.WrapNone),
		tablewriter.WithHeaderAlignmentConfig(alignment),
		tablewriter.WithRowAlignmentConfig(alignment),
		tablewriter.WithTrimLine(tw.Off),
		// Otherwise the width of α or − would depend on the locale.
		tablewriter.WithEastAsian(tw.Off),
	)
	writer.Header(rows[0])
	err := errors.Join(writer.Bulk(rows[1:]), writer.Render())
	return text.String(), err
}
