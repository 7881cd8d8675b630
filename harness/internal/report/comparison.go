package report

import (
	"slices"
	"strings"

	"github.com/mkpbench/mkpbench/harness/internal/analysis"
	"github.com/mkpbench/mkpbench/harness/internal/document"
	"github.com/mkpbench/mkpbench/harness/internal/results"
	"github.com/mkpbench/mkpbench/harness/internal/spec"
)

// Comparison writes the report of results that were produced elsewhere.
func Comparison(out, name string, table *results.Table, minimize bool, formats []string, command string) (Digest, error) {
	digest := Digest{Name: name, Source: table.File, Title: "Comparison of " + name, Command: command}
	description := "These results were produced elsewhere, and were not verified here."
	options := spec.DefaultReport()
	options.Formats = formats
	b, err := newBuilder(out, digest, description, options)
	if err != nil {
		return Digest{}, err
	}
	defer b.folder.discard()
	b.Dataset = analysis.FromTable(table, minimize)
	var read document.List
	for _, sentence := range HowRead(table, minimize) {
		read.Items = append(read.Items, document.Paragraph{{Text: sentence}})
	}
	b.main.add(read)
	if table.LowerHint != "" && !minimize {
		b.warn("Higher values count as better, but %s suggests that lower ones are. If so, add --minimize.", table.LowerHint)
	}
	for _, warning := range table.Warnings {
		b.warn("%s", warning)
	}
	notes := analysis.ImpossibleCells(table, minimize)
	for _, note := range atMost(notes, 10) {
		b.warn("%s on %s: %s.", note.Algorithm, note.Instance, note.Note)
	}
	b.warnOfColumns()
	if table.OwnRuns {
		b.warnOfReconstructions()
	}
	b.summarize(b.Columns[0])
	b.references()
	b.stateFindings()
	options.WriteSections(comparison{b})
	b.command()
	return b.publish()
}

// A comparison has nothing to show in the sections that need more than a table of results.
type comparison struct{ *builder }

func (comparison) TuningSection()      {}
func (comparison) PublishedSection()   {}
func (comparison) ConvergenceSection() {}
func (comparison) ECDFSection()        {}
func (comparison) SecondsSection()     {}
func (comparison) DiagnosticsSection() {}
func (comparison) AuditSection()       {}

// warnOfReconstructions can only go by name: runs.csv does not say what made a run.
func (b *builder) warnOfReconstructions() {
	var names []string
	for _, preset := range spec.Presets() {
		if b.Column(preset) == nil {
			continue
		}
		if algorithm, err := spec.ResolvePreset(preset, nil); err == nil && algorithm.Reconstruction {
			names = append(names, preset)
		}
	}
	if names != nil {
		b.warn("Unless the spec gave the name to another solver, each of these is mkpbench's reconstruction, not its authors' code: %s.", strings.Join(names, "; "))
	}
}

func (b *builder) warnOfColumns() {
	var uneven []string
	var counts []int
	for _, c := range b.Columns {
		row := slices.IndexFunc(c.Cells, func(cell analysis.Cell) bool { return cell.Lacking > 0 && len(cell.Values) > 0 })
		if row >= 0 {
			uneven = append(uneven, c.Name+" has "+plural(len(c.Cells[row].Values), "run")+" on "+b.Instances[row].Name+", and up to "+count(c.MostRuns())+" elsewhere")
		}
		counts = append(counts, c.MostRuns())
	}
	if uneven != nil {
		b.warn("Runs are missing: %s. Figures marked † lack runs.", strings.Join(atMost(uneven, 10), "; "))
	}
	if slices.Min(counts) != slices.Max(counts) {
		b.warn("The algorithms have from %d to %d runs on an instance. More runs give a better best, so compare avg.", slices.Min(counts), slices.Max(counts))
	}
}
