package sheet

import (
	"bytes"
	"errors"
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"github.com/xuri/excelize/v2"

	"github.com/mkpbench/mkpbench/internal/textfile"
)

// uncalculated stands in a cell whose formula a script wrote. It is an error
// only where a number is needed, and then it says what to do.
const uncalculated = "formula with no value; open and save the workbook"

// A workbook turns an xlsx file's sheets into CSV.
type workbook struct {
	*excelize.File
	decimalComma   bool
	maxBytes, used int64 // of CSV, in all sheets
}

func readWorkbook(path string, raw []byte, maxBytes int64, decimal string) (pages []Page, notices []string, err error) {
	defer func() {
		// excelize indexes by what a file claims.
		if fault := recover(); fault != nil {
			err = damaged(fmt.Errorf("%v", fault))
		}
		if err != nil {
			pages, notices, err = nil, nil, textfile.Errorf(path, 0, "%v", err)
		}
	}()
	sheets, err := checkedSheets(raw, maxBytes)
	if err != nil {
		return nil, nil, err
	}
	// With equal limits, nothing is unpacked into temporary files.
	file, err := excelize.OpenReader(bytes.NewReader(raw), excelize.Options{UnzipSizeLimit: maxBytes, UnzipXMLSizeLimit: maxBytes})
	if err != nil {
		return nil, nil, damaged(err)
	}
	defer func() { _ = file.Close() }()
	w := workbook{File: file, decimalComma: decimal == "comma", maxBytes: maxBytes}
	for _, s := range sheets {
		if s.hidden {
			notices = append(notices, fmt.Sprintf("%s: the hidden sheet %s is left out", path, Quote(s.name)))
			continue
		}
		text, err := w.csv(s)
		if err != nil {
			return nil, nil, err
		}
		if text != "" {
			name := withoutControls(s.name)
			pages = append(pages, Page{File: path + "[" + name + "]", Name: name, Text: text})
		}
	}
	switch len(pages) {
	case 0:
		return nil, nil, errors.New("the workbook's visible sheets are empty")
	case 1:
		pages[0].File, pages[0].Name = path, ""
	}
	return pages, notices, nil
}

func damaged(cause error) error { return fmt.Errorf("the workbook is damaged (%w)", cause) }

// A csvLine is a row, up to its last cell that is not empty.
type csvLine struct {
	text  string
	width int
}

// csv writes a sheet without the empty columns to the left of its content.
func (w *workbook) csv(s sheetPart) (string, error) {
	lines, err := w.lines(s)
	if err != nil {
		return "", err
	}
	margin, width := maxColumns, 0
	for _, line := range lines {
		if line.width > 0 {
			margin = min(margin, len(line.text)-len(strings.TrimLeft(line.text, ",")))
			width = max(width, line.width)
		}
	}
	if width == 0 {
		return "", nil
	}
	var out strings.Builder
	for _, line := range lines {
		if line.width > 0 {
			if err := w.spend(width - line.width); err != nil {
				return "", err
			}
			out.WriteString(line.text[margin:])
			out.WriteString(strings.Repeat(",", width-line.width))
		}
		out.WriteByte('\n')
	}
	return out.String(), nil
}

func (w *workbook) lines(s sheetPart) ([]csvLine, error) {
	marks, err := s.scan()
	if err != nil {
		return nil, err
	}
	rows, err := w.Rows(s.name)
	if err != nil {
		return nil, damaged(err)
	}
	defer func() { _ = rows.Close() }()
	var lines []csvLine
	var above []string
	for rows.Next() {
		cells, err := rows.Columns(excelize.Options{RawCellValue: true})
		if err != nil {
			return nil, damaged(err)
		}
		above = marks.complete(len(lines)+1, cells, above)
		line, err := w.line(above)
		if err != nil {
			return nil, err
		}
		lines = append(lines, line)
	}
	if err := rows.Error(); err != nil {
		return nil, damaged(err)
	}
	return lines, nil
}

func (w *workbook) line(cells []string) (csvLine, error) {
	var fields []string
	width := 0
	for column, cell := range cells {
		if err := w.spend(len(cell) + 1); err != nil {
			return csvLine{}, err
		}
		fields = append(fields, w.field(cell))
		if fields[column] != "" {
			width = column + 1
		}
	}
	return csvLine{strings.Join(fields[:width], ","), width}, w.spend(1)
}

// spend bounds the text, which a shared string or a far column can make much
// larger than the XML.
func (w *workbook) spend(size int) error {
	w.used += int64(size)
	if w.used > w.maxBytes {
		return textfile.TooLargeUnpacked(w.maxBytes)
	}
	return nil
}

func (w *workbook) field(cell string) string {
	cell = Trim(withoutControls(cell))
	if strings.Contains(cell, ".") && strings.Trim(cell, "0123456789.eE+-") == "" {
		if value, err := strconv.ParseFloat(cell, 64); err == nil {
			cell = withoutBinaryNoise(cell, value)
			if w.decimalComma {
				cell = strings.Replace(cell, ".", ",", 1)
			}
		}
	}
	if strings.ContainsAny(cell, `,"`) {
		return `"` + strings.ReplaceAll(cell, `"`, `""`) + `"`
	}
	return cell
}

// withoutBinaryNoise keeps the 15 digits that a spreadsheet shows: it stores
// 1.1 as 1.1000000000000001.
func withoutBinaryNoise(text string, value float64) string {
	const shown = 15
	if len(text) <= shown+1 {
		return text
	}
	return strconv.FormatFloat(value, 'g', shown, 64)
}

func withoutControls(text string) string {
	return strings.Join(strings.FieldsFunc(text, unicode.IsControl), " ")
}
