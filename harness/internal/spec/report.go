package spec

import (
	"slices"

	"github.com/mkpbench/mkpbench/internal/lists"
)

// Formats are the outputs that may be asked for. Markdown and PNG are always written.
var Formats = []string{"markdown", "png", "html", "latex", "svg", "pdf", "iohprofiler"}

// Report says what a spec wants of its report.
type Report struct {
	Sections      []string
	Formats       []string
	Columns       []string // nil is every algorithm
	Indicators    []string
	ConvergenceOn []string // the instances that get a panel of their own
	Tests         []Pair   // nil is the first column against each of the others
	TableName     string   // such as "Table 3"
	FigureName    string
	GroupTests    bool // the table has p-values for each group too
	NormalP       bool // the table's p-values are by the normal approximation
	Seconds       bool // the radar's time is in seconds, not evaluations
}

var (
	usualIndicators = []string{"best", "avg", "worst", "std"}
	// Optional indicators cost nothing until a spec asks for one.
	optionalIndicators = []string{"median", "rpd_best", "rpd_avg", "hits", "evaluations_to_best", "seconds_to_best"}
)

// OptionalIndicators returns those of the report's indicators that summary.csv lacks.
func (r Report) OptionalIndicators() []string {
	return lists.Without(r.Indicators, usualIndicators...)
}

// A Pair is two columns to compare.
type Pair struct{ A, B string }

// DefaultReport is the report of a spec that says nothing of it.
func DefaultReport() Report {
	return Report{Sections: defaultSections, Indicators: []string{"best", "avg", "std"}}
}

func (r *reader) readReport(n *node) {
	r.spec.Report = DefaultReport()
	if n == nil || !r.mapping(n, "report", "columns", "indicators", "tests", "sections", "formats", "table_name", "figure_name", "group_tests", "p_values", "time", "convergence_on") {
		return
	}
	report := &r.spec.Report
	names := words(r.spec.columnNames()...)
	report.Sections = r.readSections(n.get("sections"))
	report.Formats = r.choices(n.get("formats"), "format", words(Formats...))
	report.Columns = r.choices(n.get("columns"), "column", names)
	report.Indicators = r.choices(n.get("indicators"), "indicator", words(slices.Concat(usualIndicators, optionalIndicators)...), report.Indicators...)
	report.ConvergenceOn = r.readConvergenceOn(n.get("convergence_on"))
	report.TableName = r.name(n.get("table_name"), "table_name")
	report.FigureName = r.name(n.get("figure_name"), "figure_name")
	report.GroupTests = r.choice(n, "group_tests", "false", "true") == "true"
	report.NormalP = r.choice(n, "p_values", "exact", "normal") == "normal"
	report.Seconds = r.choice(n, "time", "evaluations", "seconds") == "seconds"
	for _, test := range n.get("tests").list() {
		if !r.gaveUp() && r.mapping(test, "a test", "a", "b") {
			report.Tests = append(report.Tests, r.readPairs(test, "b", names, maxTests-len(report.Tests), errTooManyTests)...)
		}
	}
}

func (r *reader) readConvergenceOn(n *node) []string {
	const mostPanels = 12
	if n == nil {
		return nil
	}
	chosen := r.choices(n, "instance", words(instanceNames(r.spec.Instances)...))
	if len(chosen) > mostPanels {
		r.fail(n, "convergence_on names %d instances, but a figure has room for %d", len(chosen), mostPanels)
	}
	if !r.spec.Report.Has("convergence") {
		r.fail(n, "convergence_on draws in the section convergence; add that to sections")
	}
	return chosen
}

// readPairs pairs each column under "a" with each under the other key, if
// there is room for so many pairs.
func (r *reader) readPairs(n *node, other string, names vocabulary, room int, full error) (pairs []Pair) {
	as := r.choices(r.required(n, "a"), "column", names)
	bs := r.choices(r.required(n, other), "column", names)
	if len(as)*len(bs) > room {
		r.fail(n, "%v", full)
		return nil
	}
	for _, a := range as {
		for _, b := range bs {
			if a == b {
				r.fail(n, "%q is compared with itself", a)
			}
			pairs = append(pairs, Pair{a, b})
		}
	}
	return pairs
}
