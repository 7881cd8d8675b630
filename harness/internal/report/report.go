// Package report writes an experiment's folder: its CSV files, and one document
// that each format renders.
//
// Nothing that depends on the clock or the machine goes into a report, except the
// files named timings* and what a spec asks for in seconds. So the same spec gives
// the same bytes everywhere.
package report

import (
	"fmt"
	"path/filepath"
	"slices"

	"github.com/mkpbench/mkpbench/harness/internal/analysis"
	"github.com/mkpbench/mkpbench/harness/internal/document"
	"github.com/mkpbench/mkpbench/harness/internal/spec"
	"github.com/mkpbench/mkpbench/harness/internal/version"
	"github.com/mkpbench/mkpbench/internal/lists"
)

// A builder collects the report of some results, wherever they came from.
type builder struct {
	*analysis.Dataset
	options  spec.Report
	folder   *folder
	synopsis Synopsis
	main     page

	selection
	paperTests []analysis.Contrast
	contrasts  []analysis.Contrast // those that the document shows
	numbers    numberFormat
}

// newBuilder begins the report that the synopsis names. The caller must discard its folder.
func newBuilder(out string, synopsis Synopsis, description string, options spec.Report) (*builder, error) {
	folder, err := newFolder(out, synopsis.Name)
	if err != nil {
		return nil, err
	}
	old, err := readManifest(folder.dir)
	if err == nil && old.Command != "" && filepath.Clean(old.Source) != filepath.Clean(synopsis.Source) {
		synopsis.Replaced = old.Command
	}
	folder.formats = slices.Compact(slices.Sorted(slices.Values(options.Formats)))
	b := &builder{options: options, folder: folder, synopsis: synopsis}
	b.main.Title = synopsis.Title
	b.main.text("%s", description)
	return b, nil
}

// summarize chooses what to show, and writes the files that every report has.
// Unless the options say otherwise, the others are tested against the first column.
func (b *builder) summarize(first *analysis.Column) {
	b.numbers = newNumberFormat(b.Dataset)
	b.choose(first)
	b.paperTests = b.PaperTests(b.pairs)
	b.writeIndicators("summary.csv", "best", "avg", "worst", "std")
	b.writeTestsCSV()
	b.testGaps()
	b.addSynopsisLines()
}

// stateCommand begins the last section, with what regenerates the report.
func (b *builder) stateCommand() {
	b.main.heading("How this report was made")
	b.main.text("mkpbench %s wrote this report. This command writes it again:", version.Release)
	b.main.add(document.Code{Text: b.synopsis.Command})
}

func (b *builder) publish() (Synopsis, error) {
	const shownFigureWarnings = 3
	warnings := b.main.figureWarnings
	b.synopsis.Warnings = append(b.synopsis.Warnings, lists.AtMost(warnings, shownFigureWarnings)...)
	b.folder.render(&b.main, "report", b.options.Formats)
	return b.synopsis, b.folder.publish(b.synopsis)
}

// warn puts a warning at the top of the report, and in its synopsis.
func (b *builder) warn(format string, args ...any) {
	text := fmt.Sprintf(format, args...)
	b.synopsis.Warnings = append(b.synopsis.Warnings, text)
	b.main.warnings(text)
}

// advise adds lines for the terminal alone.
func (b *builder) advise(lines ...string) { b.synopsis.Advice = append(b.synopsis.Advice, lines...) }

// stateReferences says what gaps are measured against, where that is not a best-known value.
func (b *builder) stateReferences() {
	sources := map[analysis.Source]int{}
	for _, in := range b.Instances {
		sources[in.Source]++
	}
	if sources[analysis.LPBound] > 0 {
		b.warn("For %s there is no best-known value, so gaps are measured against the LP bound. They overstate the distance to the optimum.", plural(sources[analysis.LPBound], "instance"))
	}
	if sources[analysis.BestFound] > 0 {
		b.main.text("For %s the file gives no best_known, so gaps are measured against the best value in the file.", plural(sources[analysis.BestFound], "instance"))
	}
	if b.Absolute {
		b.warn("A reference value is zero or near it, so gaps are plain differences, not percentages.")
	}
}

// gapLabel heads a column or an axis of gaps.
func (b *builder) gapLabel(text string) string {
	if b.Absolute {
		return text
	}
	return text + " (%)"
}
