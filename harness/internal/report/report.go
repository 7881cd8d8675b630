// Package report writes an experiment's folder: its CSV files, and one document
// that each format renders.
//
// Nothing that depends on the clock or the machine goes into a report, except the
// files named timings*, so the same spec gives the same bytes everywhere.
package report

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/mkpbench/mkpbench/harness/internal/analysis"
	"github.com/mkpbench/mkpbench/harness/internal/spec"
	"github.com/mkpbench/mkpbench/harness/internal/store"
	"github.com/mkpbench/mkpbench/internal/document"
	"github.com/mkpbench/mkpbench/internal/results"
	"github.com/mkpbench/mkpbench/plots"
)

// Past maxColumns algorithms, tables and figures show the first and the best.
// The CSV files always have all.
const (
	maxColumns  = 20
	bestColumns = 9
	maxRows     = 60 // of a table that has a row for each algorithm or test
)

// A builder collects one report.
type builder struct {
	*analysis.Dataset
	spec    *spec.Spec // for a comparison, only Title and Report are set
	runs    *store.Store
	folder  *folder
	digest  Digest
	columns []*analysis.Column // those shown
	pairs   []spec.Pair
	tests   []analysis.Comparison
	numbers numberFormat
	main    page
}

// A page is a document with its figures.
type page struct {
	document.Document
	figures        []namedFigure
	figureWarnings []string
}

type namedFigure struct {
	stem string
	*plots.Figure
}

func (p *page) add(blocks ...document.Block) { p.Blocks = append(p.Blocks, blocks...) }
func (p *page) heading(text string)          { p.add(document.Heading{Level: 2, Text: text}) }

func (p *page) text(format string, args ...any) { p.add(document.Text(format, args...)) }

func (p *page) figure(stem, caption string, figure *plots.Figure) {
	p.figures = append(p.figures, namedFigure{stem, figure})
	p.add(document.Figure{File: stem + ".png", Caption: caption})
	for _, text := range figure.Warnings() {
		if !slices.Contains(p.figureWarnings, text) {
			p.figureWarnings = append(p.figureWarnings, text)
			p.add(document.Warning{Text: text})
		}
	}
}

// warn puts a warning at the top of the report, and in its digest.
func (b *builder) warn(format string, args ...any) {
	text := fmt.Sprintf(format, args...)
	b.digest.Warnings = append(b.digest.Warnings, text)
	b.main.add(document.Warning{Text: text})
}

// Experiment writes the report of a spec from the store. Command is what
// regenerates it.
func Experiment(out string, s *spec.Spec, runs *store.Store, command string) (Digest, error) {
	b, err := newBuilder(out, s, command)
	if err != nil {
		return Digest{}, err
	}
	defer b.folder.discard()
	b.runs, b.digest.Runs = runs, s.Runs
	log := newRunLog(s, b.folder)
	if b.Dataset, err = analysis.Gather(s, runs, log.visit); err != nil {
		return Digest{}, err
	}
	log.close()
	b.warnAbout(log)
	return b.finish()
}

// Comparison writes the report of results that were produced elsewhere.
func Comparison(out, name string, table *results.Table, minimize bool, formats []string, command string) (Digest, error) {
	s := &spec.Spec{Name: name, Title: "Comparison of " + name, Report: spec.DefaultReport()}
	s.Description = "These results were produced elsewhere, and were not verified here. Higher values are better."
	if s.Report.Formats = formats; minimize {
		s.Description = "These results were produced elsewhere, and were not verified here. Lower values are better."
	}
	b, err := newBuilder(out, s, command)
	if err != nil {
		return Digest{}, err
	}
	defer b.folder.discard()
	b.Dataset = analysis.FromTable(table, minimize)
	for _, warning := range table.Warnings {
		b.warn("%s", warning)
	}
	for k, note := range analysis.NewAudit(table, nil, nil, minimize).Cells {
		if k < 10 {
			b.warn("%s on %s: %s.", note.Algorithm, note.Instance, note.Note)
		}
	}
	return b.finish()
}

func newBuilder(out string, s *spec.Spec, command string) (*builder, error) {
	folder, err := newFolder(out, s.Name)
	b := &builder{spec: s, folder: folder, digest: Digest{Name: s.Name, Source: s.Source, Title: s.Title, Command: command}}
	if b.main.Title = s.Title; s.Description != "" {
		b.main.text("%s", s.Description)
	}
	return b, err
}

func (b *builder) finish() (Digest, error) {
	b.numbers = newNumberFormat(b.Dataset)
	b.chooseColumns()
	b.tests = b.Tests(b.pairs)
	b.writeSummaryCSV()
	b.writeTestsCSV()
	b.digestSummary()

	b.verdicts()
	b.references()
	progress, err := b.progress()
	if err != nil {
		return Digest{}, err
	}
	sections := map[string]func(){
		"tuning": b.tuning, "summary": b.summary, "table": b.table, "violin": b.violin, "published": b.besidePublished,
		"tests": b.signedRanks, "ranks": b.ranks, "instances": b.instanceTests, "diagnostics": b.diagnostics, "audit": b.audit,
		"convergence": func() { b.convergence(progress) }, "ecdf": func() { b.ecdf(progress) },
	}
	for _, name := range spec.Sections {
		if b.spec.Report.Has(name) {
			sections[name]()
		}
	}
	b.provenance()
	b.digest.Warnings = append(b.digest.Warnings, b.main.figureWarnings...)

	formats := b.spec.Report.Formats
	b.folder.render(&b.main, "report", formats)
	if slices.Contains(formats, "iohprofiler") {
		b.folder.fail(b.writeIOHprofiler())
	}
	return b.digest, b.folder.publish(b.digest)
}

// own returns the columns that are not quoted from a paper.
func (b *builder) own() []*analysis.Column {
	return slices.DeleteFunc(slices.Clone(b.Columns), func(c *analysis.Column) bool { return c.Published })
}

// chooseColumns settles what is shown, and what is tested against what.
func (b *builder) chooseColumns() {
	all := b.own()
	if names := b.spec.Report.Columns; names != nil {
		all = nil
		for _, name := range names {
			all = append(all, b.Column(name))
		}
	}
	if b.pairs = b.spec.Report.Tests; b.pairs == nil {
		for _, c := range all[1:] {
			b.pairs = append(b.pairs, spec.Pair{A: all[0].Name, B: c.Name})
		}
	}
	if b.columns = all; len(all) > maxColumns {
		b.columns = append(all[:1:1], b.byMeanGap(all[1:])[:bestColumns]...)
		if b.spec.Report.Has("table") {
			b.main.text("There are %s algorithms. Tables and figures show the first and the %d best of the others; "+
				"the CSV files have all. Having been picked as the best, these look better than they are.", count(len(all)), bestColumns)
		}
	}
}

// central is the indicator that stands for a column as a whole.
func (b *builder) central() string {
	for _, indicator := range []string{"avg", "best", "worst"} {
		if slices.ContainsFunc(b.Columns, func(c *analysis.Column) bool { return c.Has(indicator) }) {
			return indicator
		}
	}
	return "avg"
}

// byMeanGap sorts columns from the best, with incomplete ones last.
func (b *builder) byMeanGap(columns []*analysis.Column) []*analysis.Column {
	rows, indicator, gaps := b.Rows(spec.AllGroups), b.central(), map[*analysis.Column]float64{}
	for _, c := range columns {
		if gaps[c] = b.MeanGap(c, indicator, rows); math.IsNaN(gaps[c]) {
			gaps[c] = math.Inf(1)
		}
	}
	return slices.SortedStableFunc(slices.Values(columns), func(x, y *analysis.Column) int { return cmp.Compare(gaps[x], gaps[y]) })
}

// references says what gaps are measured against, where that is not a best-known value.
func (b *builder) references() {
	sources := map[analysis.Source]int{}
	for _, in := range b.Instances {
		sources[in.Source]++
	}
	if n := sources[analysis.LPBound]; n > 0 {
		b.warn("For %s there is no best-known value, so gaps are measured against the LP bound. They overstate the distance to the optimum.", plural(n, "instance"))
	}
	if n := sources[analysis.BestFound]; n > 0 {
		b.main.text("For %s the file gives no best_known, so gaps are measured against the best value in the file.", plural(n, "instance"))
	}
	if b.Absolute {
		b.main.text("A reference value is zero, so gaps are plain differences, not percentages.")
	}
}

// gapLabel heads a column or an axis of gaps.
func (b *builder) gapLabel(text string) string {
	if b.Absolute {
		return text
	}
	return text + " (%)"
}
