package report

import (
	"fmt"
	"slices"
	"strings"

	"github.com/mkpbench/mkpbench/harness/internal/analysis"
	"github.com/mkpbench/mkpbench/harness/internal/document"
	"github.com/mkpbench/mkpbench/harness/internal/results"
	"github.com/mkpbench/mkpbench/harness/internal/spec"
	"github.com/mkpbench/mkpbench/internal/lists"
)

// Comparison writes the report of results that were produced elsewhere.
func Comparison(out, name string, table *results.Table, minimize bool, formats []string, command string) (Synopsis, error) {
	synopsis := Synopsis{Name: name, Source: table.File, Title: "Comparison of " + name, Command: command}
	description := "These results were produced elsewhere, and were not verified here."
	options := spec.DefaultReport()
	options.Formats = formats
	b, err := newBuilder(out, synopsis, description, options)
	if err != nil {
		return Synopsis{}, err
	}
	defer b.folder.discard()
	b.Dataset = analysis.FromTable(table, minimize)
	b.main.add(document.List(lists.Map(HowRead(table, minimize), document.Plain)))
	if table.LowerHint != "" && !minimize {
		b.warn("Higher values count as better, but %s suggests that lower ones are. If so, add --minimize.", table.LowerHint)
	}
	for _, warning := range table.Warnings {
		b.warn("%s", warning)
	}
	notes := analysis.ImpossibleCells(table, minimize)
	for _, note := range lists.AtMost(notes, 10) {
		b.warn("%s on %s: %s.", note.Algorithm, note.Instance, note.Note)
	}
	b.warnOfColumns()
	if table.OwnRuns {
		b.warnOfReconstructions()
	}
	b.summarize(b.Columns[0])
	b.stateReferences()
	b.stateWhoIsBetter()
	options.WriteSections(comparison{b})
	b.stateCommand()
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
	names := lists.Keep(spec.Presets(), func(preset string) bool {
		algorithm, _ := spec.ResolvePreset(preset, nil)
		return algorithm.Reconstruction && b.Column(preset) != nil
	})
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
		b.warn("Runs are missing: %s. Figures marked † lack runs.", strings.Join(lists.AtMost(uneven, 10), "; "))
	}
	if slices.Min(counts) != slices.Max(counts) {
		b.warn("The algorithms have from %d to %d runs on an instance. More runs give a better best, so compare avg.", slices.Min(counts), slices.Max(counts))
	}
}

// stateWhoIsBetter says who is better than whom, on the page and in the terminal.
func (b *builder) stateWhoIsBetter() {
	columns := b.byMeanGap(having(b.wanted, b.central))
	if len(columns) < 2 || len(columns) > maxColumns {
		return
	}
	test := b.EveryPair(columns, b.pairs, b.central)
	var wins, open []string
	for i, c := range columns {
		var beaten, level, untestable []string
		for j, other := range columns {
			switch {
			case i == j:
			case test(i, j).Winner() == c:
				beaten = append(beaten, other.Label())
			case j < i || test(i, j).Winner() != nil:
			case test(i, j).Powerless:
				untestable = append(untestable, other.Label())
			default:
				level = append(level, other.Label())
			}
		}
		wins = appendSentence(wins, "%s is better than %s.", c, beaten)
		open = appendSentence(open, "%s does not differ clearly from %s.", c, level)
		open = appendSentence(open, "Too few instances differ to tell %s from %s.", c, untestable)
	}
	b.synopsis.Advice = slices.Concat(wins, open)
	b.main.text("By the signed-rank tests of the gaps on %s, with Holm's correction: %s", b.central, strings.Join(b.synopsis.Advice, " "))
}

func appendSentence(sentences []string, format string, subject *analysis.Column, others []string) []string {
	if others == nil {
		return sentences
	}
	return append(sentences, fmt.Sprintf(format, subject.Label(), joinWithAnd(others)))
}
