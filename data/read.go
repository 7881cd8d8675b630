package data

import (
	"fmt"
	"slices"
	"strings"

	"github.com/mkpbench/mkpbench/internal/sheet"
	"github.com/mkpbench/mkpbench/internal/textfile"
)

// Limits on one file, as docs/data.md states them.
const (
	maxFileBytes   = 64 << 20
	maxItems       = 100_000
	maxConstraints = 1_000
	maxWeights     = 10_000_000 // n·m, summed over the file
	maxInstances   = 10_000
)

const layoutAdvice = "set `layout:` in a spec, or --layout on the command line"

// ReadOptions settle what a file leaves ambiguous. The zero value detects both.
type ReadOptions struct {
	Layout  string // one of Layouts
	Decimal string // "point" or "comma"
}

// ReadFile reads the instances in a file, with the optima that it states. A lone
// instance is named by the file's stem; several are named "stem/0", "stem/1" and
// so on, or "stem/NAME" where the file names them.
//
// Errors read "file:line: cause". A file that can be read in two ways is an
// error that names the option that decides.
func ReadFile(path string, options ReadOptions) ([]Entry, error) {
	file, err := Read(path, options)
	return file.Entries, err
}

// A File is the instances in a file, and how they were read.
type File struct {
	Entries []Entry
	// Legends has one for each entry's instance.
	Legends map[*Instance]Legend
	// Readings has a line for the file, or for each sheet of a workbook, such as
	// "my.txt: read as single, n = 100, m = 5".
	Readings []string
	// Notices tell a user what was guessed or left out, such as a code page or
	// a workbook's sheet. Each reads "file: message".
	Notices []string
}

// Read is ReadFile for a caller that tells its user how the file was read.
func Read(path string, options ReadOptions) (File, error) {
	pages, notices, err := sheet.ReadFile(path, maxFileBytes, options.Decimal)
	if err != nil {
		return File{}, err
	}
	var file File
	if len(pages) == 1 {
		file, err = parseText(path, pages[0].Text, options)
	} else {
		file, err = parseSheets(path, pages, options)
	}
	if err != nil {
		return File{}, err
	}
	file.Notices = append(notices, file.Notices...)
	return file, nil
}

// A reader holds what the layouts share while one file is read.
type reader struct {
	file    string
	numbers *sheet.Numbers
	account *account
	named   bool // the user has chosen the layout
	rowsAre axis // in named lists, if the user says
}

func parseText(file, text string, options ReadOptions) (File, error) {
	if options.Layout != "" && !slices.Contains(Layouts(), options.Layout) {
		return File{}, textfile.Errorf(file, 0, "unknown layout %q: the layouts are %s", options.Layout, strings.Join(Layouts(), ", "))
	}
	numbers, err := sheet.NewNumbers(file, options.Decimal)
	if err != nil {
		return File{}, err
	}
	r := reader{file: file, numbers: numbers, account: &account{legends: map[*Instance]Legend{}}, named: options.Layout != ""}
	entries, err := r.read(text, options.Layout)
	if err != nil {
		return File{}, err
	}
	if err := r.recognise(entries); err != nil {
		return File{}, err
	}
	return File{Entries: entries, Legends: r.account.legends, Readings: []string{r.describe(entries)}, Notices: r.account.warnings}, nil
}

func (r reader) read(text, layoutName string) ([]Entry, error) {
	if strings.TrimSpace(text) == "" {
		return nil, r.errorf(0, "the file is empty")
	}
	if layoutName == "" || strings.HasPrefix(layoutName, "pairs") {
		if rest, heading, found := cutPairsHeading(text); found {
			return r.readHeadedPairs(rest, heading, layoutName)
		}
	}
	for _, l := range layouts {
		if l.name == layoutName || layoutName == "" && l.marks != nil && l.marks(text) {
			r.account.layout = l.name
			return l.read(r, text)
		}
	}
	return r.readUnmarked(text)
}

func (r reader) errorf(line int, format string, args ...any) error {
	return textfile.Errorf(r.file, line, format, args...)
}

func (r reader) stem() string { return textfile.Stem(r.file) }

// memberName names the instance at an index, among so many in the file.
func (r reader) memberName(index, count int) string {
	if count == 1 {
		return r.stem()
	}
	return fmt.Sprintf("%s/%d", r.stem(), index)
}

// checkSize takes the number of weights in the file's earlier instances.
func checkSize(items, constraints, earlierWeights int) error {
	switch {
	case items > maxItems:
		return fmt.Errorf("%d items exceed the limit of %d", items, maxItems)
	case constraints > maxConstraints:
		return fmt.Errorf("%d constraints exceed the limit of %d", constraints, maxConstraints)
	case earlierWeights+items*constraints > maxWeights:
		return fmt.Errorf("%d weights exceed the limit of %d in a file", earlierWeights+items*constraints, maxWeights)
	}
	return nil
}
