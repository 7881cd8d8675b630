package sheet

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"path"
	"strings"

	"github.com/mkpbench/mkpbench/internal/textfile"
)

const (
	maxSheets = 1000
	// excelize keeps every element outside the sheets in memory, at up to 200 bytes each.
	maxOtherTags = 4_000_000
)

// workbookParts has the files in an xlsx archive, by their names in lower case.
type workbookParts map[string]*zip.File

type sheetPart struct {
	name   string
	hidden bool
	file   *zip.File
}

// checkedSheets lists a workbook's sheets. It checks the archive first, because
// excelize takes a damaged sheet for a shorter one.
func checkedSheets(raw []byte, maxBytes int64) ([]sheetPart, error) {
	archive, err := zip.NewReader(bytes.NewReader(raw), int64(len(raw)))
	if err != nil {
		return nil, fmt.Errorf("the workbook or zip archive is damaged or cut short (%w)", err)
	}
	p := workbookParts{}
	for _, file := range archive.File {
		p[strings.ToLower(strings.ReplaceAll(file.Name, `\`, "/"))] = file
	}
	switch {
	case p["xl/workbook.bin"] != nil:
		return nil, errors.New("this is a binary workbook (xlsb): save it as xlsx or CSV")
	case p["content.xml"] != nil && p["mimetype"] != nil:
		return nil, errors.New("this is an OpenDocument file (ods): save it as xlsx or CSV")
	case p["xl/workbook.xml"] == nil:
		return nil, errors.New("this is a zip archive, not an xlsx workbook: unpack it")
	}
	// The zip reader fails on a part that is longer than it declares.
	room := uint64(maxBytes)
	for _, file := range archive.File {
		if file.UncompressedSize64 > room {
			return nil, textfile.TooLargeUnpacked(maxBytes)
		}
		room -= file.UncompressedSize64
	}
	if err := checkOtherParts(archive.File); err != nil {
		return nil, err
	}
	return p.sheets()
}

func checkOtherParts(files []*zip.File) error {
	tags := 0
	for _, file := range files {
		name := strings.ToLower(file.Name)
		if strings.Contains(name, "worksheets") || !strings.HasSuffix(name, ".xml") && !strings.HasSuffix(name, ".rels") {
			continue
		}
		content, err := readPart(file)
		if err != nil {
			return damaged(err)
		}
		tags += bytes.Count(content, []byte("<")) - bytes.Count(content, []byte("</"))
		if tags > maxOtherTags {
			return fmt.Errorf("the workbook's styles and texts exceed the limit of %d elements: save the table as CSV", maxOtherTags)
		}
	}
	return nil
}

func readPart(file *zip.File) ([]byte, error) {
	if file == nil {
		return nil, errors.New("a part is missing")
	}
	content, err := file.Open()
	if err != nil {
		return nil, err
	}
	defer func() { _ = content.Close() }()
	return io.ReadAll(content)
}

func (p workbookParts) unmarshal(name string, into any) error {
	content, err := readPart(p[name])
	if err == nil {
		err = xml.Unmarshal(content, into)
	}
	if err != nil {
		return damaged(err)
	}
	return nil
}

// sheets finds the part that holds each sheet.
func (p workbookParts) sheets() ([]sheetPart, error) {
	var book struct {
		Sheets []struct {
			Name  string `xml:"name,attr"`
			State string `xml:"state,attr"`
			ID    string `xml:"id,attr"`
		} `xml:"sheets>sheet"`
	}
	var links struct {
		All []struct {
			ID     string `xml:"Id,attr"`
			Target string `xml:"Target,attr"`
		} `xml:"Relationship"`
	}
	if err := p.unmarshal("xl/workbook.xml", &book); err != nil {
		return nil, err
	}
	if err := p.unmarshal("xl/_rels/workbook.xml.rels", &links); err != nil {
		return nil, err
	}
	if len(book.Sheets) > maxSheets {
		return nil, fmt.Errorf("%d sheets exceed the limit of %d", len(book.Sheets), maxSheets)
	}
	linked := map[string]*zip.File{} // by link
	for _, link := range links.All {
		target, absolute := strings.CutPrefix(strings.ToLower(link.Target), "/")
		if !absolute {
			target = path.Join("xl", target)
		}
		linked[link.ID] = p[target]
	}
	var sheets []sheetPart
	claimed := map[*zip.File]bool{nil: true}
	for _, s := range book.Sheets {
		file := linked[s.ID]
		if claimed[file] {
			return nil, damaged(fmt.Errorf("the sheet %s has no part of its own", Quote(s.Name)))
		}
		claimed[file] = true
		sheets = append(sheets, sheetPart{name: s.Name, hidden: s.State != "" && s.State != "visible", file: file})
	}
	return sheets, nil
}
