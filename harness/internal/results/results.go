// Package results reads tables of results that were produced elsewhere: a user's
// CSV file, or the figures that a paper printed.
//
// Values are exact, so that subtracting two of them cannot break a tie. What
// could be read in two ways is an error, and what is left out is a warning.
//
// A file is read in steps: its header is found, then the columns that label a row,
// then those that hold results. Whatever the shape, each figure then has an
// algorithm, an instance and a statistic, given by its row, its heading or its file.
package results

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/mkpbench/mkpbench/internal/lists"
	"github.com/mkpbench/mkpbench/internal/sheet"
	"github.com/mkpbench/mkpbench/internal/textfile"
)

const (
	maxFileBytes = 256 << 20
	maxCells     = 2_000_000 // instances × algorithms
	maxValues    = 5_000_000
	maxWarnings  = 200
	maxListed    = 200 // names in a list
)

// A Number is a figure as it was printed.
type Number struct {
	Value    *big.Rat // nil if absent
	Decimals int      // 7 for 3.40e-5
}

// A Cell is one algorithm's result on one instance.
type Cell struct {
	Line int        // of its first value; 0 if the cell is missing
	Runs []*big.Rat // in the file's order, if it has individual runs
	// These are as the file gives them, never computed from Runs.
	Best, Avg, Worst, Std Number
}

// A Table holds a file's results.
type Table struct {
	File                  string
	Instances, Algorithms []string       // in order of first appearance
	Rows                  map[string]int // each instance's place, by its name
	BestKnown             []Number       // per instance
	Groups                []string       // per instance; "" without a group column
	Cells                 [][]Cell       // [algorithm][instance]
	Warnings              []string       // "file:line: message"
	OwnRuns               bool           // the file has the columns of mkpbench's runs.csv

	// The rest says how the table was read.
	Sheets                      []string // those that were read, where a workbook has several
	LeftOutColumns, LeftOutRows []string // the first headings and labels
	Metrics                     []string // what the values are, if the table says
	Reference                   string   // the heading of the best-known values
	Spreads                     bool     // a cell's second figure was read as the deviation
	LowerHint                   string   // what suggests that lower values are better
}

// Parse reads decoded CSV text, which must name its algorithms. decimal is as in Options.
func Parse(name, text, decimal string) (*Table, error) {
	c := &collector{Table: &Table{File: name}, options: Options{Decimal: decimal}}
	c.parsers = []*parser{{collector: c, file: name, text: text}}
	return c.collect()
}

// A collector fills one table from some files.
type collector struct {
	*Table
	options   Options
	overrides []override
	parsers   []*parser

	algorithms       map[string]int // by name
	places           []instancePlaces
	origins          [][]*parser // of each cell's Line
	seen             map[rowKey]place
	values           int
	unlistedWarnings int
}

// instancePlaces says where an instance's facts were first given.
type instancePlaces struct{ name, bestKnown, group place }

// A parser passes over one file's rows twice: collectNames learns the names and how
// numbers are written, and readRows fills the table.
type parser struct {
	*collector
	file, text string
	sheetName  string // if it is one of a workbook's several
	stem       string // the name of its algorithm, if it gives none
	sheet      *sheet.Sheet
	title      []*sheet.Sheet // the rows above the header
	sample     []sheet.Row    // the first rows that have figures
	numbers    *sheet.Numbers

	roles        []role           // by column; noRole for results that were guessed
	labels       [roleCount][]int // the columns in each role
	columns      []heading        // those that hold results
	metricRows   map[string]role  // the chosen labels of the metric column, with their statistic
	fileInstance string           // the name of its instance, if it gives none
}

func (c *collector) collect() (*Table, error) {
	if err := c.parseOverrides(); err != nil {
		return nil, err
	}
	c.Rows, c.algorithms, c.seen = map[string]int{}, map[string]int{}, map[rowKey]place{}
	c.dropSheetsWithoutTables()
	if err := c.each((*parser).readLayout); err != nil {
		return nil, err
	}
	c.nameByFiles()
	if err := c.each((*parser).collectNames); err != nil {
		return nil, err
	}
	if err := c.checkOverrides(); err != nil {
		return nil, err
	}
	c.BestKnown = make([]Number, len(c.Instances))
	c.Groups = make([]string, len(c.Instances))
	for range c.Algorithms {
		c.Cells = append(c.Cells, make([]Cell, len(c.Instances)))
		c.origins = append(c.origins, make([]*parser, len(c.Instances)))
	}
	if err := c.each((*parser).readRows); err != nil {
		return nil, err
	}
	if err := c.parsers[0].finish(); err != nil {
		return nil, err
	}
	return c.Table, nil
}

// each takes a step in every file. The error of one sheet among several says how to go on without it.
func (c *collector) each(step func(*parser) error) error {
	for _, p := range c.parsers {
		err := step(p)
		if err != nil && p.sheetName != "" {
			return fmt.Errorf("%w (--read %s leaves this sheet out)", err, sheet.Quote(p.sheetName+"=ignore"))
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (p *parser) readLayout() (err error) {
	if p.numbers, err = sheet.NewNumbers(p.file, p.options.Decimal); err != nil {
		return err
	}
	for _, step := range []func() error{p.findHeader, p.findLabels, p.chooseColumns, p.chooseRows} {
		if err := step(); err != nil {
			return err
		}
	}
	p.warnOfFiguresInTitle()
	p.settleReference()
	return nil
}

// nameByFiles takes a heading that is the only one in every file for a metric.
func (c *collector) nameByFiles() {
	shared := c.parsers[0].columns[0]
	differs := func(p *parser) bool {
		return len(p.columns) > 1 || p.has(algorithmRole) || p.columns[0].name != shared.text
	}
	if len(c.parsers) == 1 || slices.ContainsFunc(c.parsers, differs) {
		return
	}
	addOnce(&c.Metrics, shared.text)
	for _, p := range c.parsers {
		p.columns[0].name = ""
		p.noteDirection(shared.text)
	}
}

func (p *parser) errorf(line int, format string, args ...any) error {
	return textfile.Errorf(p.file, line, format, args...)
}

func (p *parser) warnf(line int, format string, args ...any) {
	if len(p.Warnings) >= maxWarnings {
		p.unlistedWarnings++
		return
	}
	p.Warnings = append(p.Warnings, p.errorf(line, format, args...).Error())
}

// addOnce adds a name to a list for messages, while there is room.
func addOnce(names *[]string, name string) {
	if len(*names) < maxListed && !slices.Contains(*names, name) {
		*names = append(*names, strings.Clone(name))
	}
}

func quotedList(names []string) string {
	return strings.Join(lists.Map(names, sheet.Quote), ", ")
}
