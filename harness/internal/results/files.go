package results

import (
	"cmp"
	"path/filepath"

	"github.com/mkpbench/mkpbench/internal/lists"
	"github.com/mkpbench/mkpbench/internal/sheet"
	"github.com/mkpbench/mkpbench/internal/textfile"
)

// Read reads text files and workbooks into one table. A file or sheet that names
// no algorithm is one, and lends it its name.
func Read(paths []string, options Options) (*Table, error) {
	c := &collector{Table: &Table{File: paths[0]}, options: options}
	stems := distinctStems(paths)
	size := 0
	for k, path := range paths {
		pages, notices, err := sheet.ReadFile(path, maxFileBytes, options.Decimal)
		if err != nil {
			return nil, err
		}
		c.Warnings = append(c.Warnings, notices...)
		for _, page := range pages {
			size += len(page.Text)
			c.parsers = append(c.parsers, &parser{collector: c, file: page.File, text: page.Text, sheetName: page.Name, stem: cmp.Or(page.Name, stems[k])})
		}
		if size > maxFileBytes {
			return nil, textfile.Errorf(path, 0, "the files together exceed the limit of %d MiB", maxFileBytes>>20)
		}
	}
	return c.collect()
}

// distinctStems names files by their stems, or by their folders if those are all alike.
func distinctStems(paths []string) []string {
	stems := lists.Map(paths, textfile.Stem)
	if len(paths) > 1 && len(lists.Distinct(stems)) == 1 {
		return lists.Map(paths, func(path string) string { return filepath.Base(filepath.Dir(path)) })
	}
	return stems
}

// dropSheetsWithoutTables leaves out a workbook's notes, and the sheets that the
// user ignores. If none would remain, all stay, so that the first says what it lacks.
func (c *collector) dropSheetsWithoutTables() {
	var kept []*parser
	for _, p := range c.parsers {
		switch {
		case p.sheetName == "":
			kept = append(kept, p)
		case c.override(p.sheetName) == ignoredRole:
			p.warnf(0, "this sheet is left out")
		case !p.hasTable():
			p.warnf(0, "this sheet has no table of numbers and is left out")
		default:
			kept = append(kept, p)
			addOnce(&c.Sheets, p.sheetName)
		}
	}
	if kept != nil {
		c.parsers = kept
	}
}

func (p *parser) hasTable() bool {
	trial := *p
	return trial.findHeader() == nil && trial.sample != nil
}
