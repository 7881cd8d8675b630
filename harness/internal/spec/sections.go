package spec

import (
	"slices"

	"github.com/mkpbench/mkpbench/internal/lists"
)

// A SectionWriter has a method for each section of a report. It is called for
// those that a spec asks for, so a section that nothing writes does not compile.
type SectionWriter interface {
	TuningSection()
	SummarySection()
	TableSection()
	ViolinSection()
	BoxSection()
	PublishedSection()
	TestsSection()
	RanksSection()
	InstancesSection()
	ConvergenceSection()
	ECDFSection()
	SecondsSection()
	DiagnosticsSection()
	AuditSection()
}

type section struct {
	name  string
	write func(SectionWriter)
}

// sections are the parts that a report may have, in their order.
var sections = []section{
	{"tuning", SectionWriter.TuningSection},
	{"summary", SectionWriter.SummarySection},
	{"table", SectionWriter.TableSection},
	{"violin", SectionWriter.ViolinSection},
	{"box", SectionWriter.BoxSection},
	{"published", SectionWriter.PublishedSection},
	{"tests", SectionWriter.TestsSection},
	{"ranks", SectionWriter.RanksSection},
	{"instances", SectionWriter.InstancesSection},
	{"convergence", SectionWriter.ConvergenceSection},
	{"ecdf", SectionWriter.ECDFSection},
	{"seconds", SectionWriter.SecondsSection},
	{"diagnostics", SectionWriter.DiagnosticsSection},
	{"audit", SectionWriter.AuditSection},
}

var sectionNames = lists.Map(sections, func(s section) string { return s.name })

// defaultSections are those that a report has unless its spec names others.
var defaultSections = lists.Without(sectionNames, "box", "seconds")

// usualSections, in a list of sections, stands for the defaultSections.
const usualSections = "default"

func (r *reader) readSections(n *node) []string {
	names := r.choices(n, "section", words(append(sectionNames, usualSections)...), usualSections)
	k := slices.Index(names, usualSections)
	if k >= 0 {
		names = slices.Replace(names, k, k+1, defaultSections...)
	}
	return names
}

// Has reports whether the report includes a section.
func (r Report) Has(section string) bool { return slices.Contains(r.Sections, section) }

// WriteSections has w write the report's sections, in their order.
func (r Report) WriteSections(w SectionWriter) {
	for _, section := range sections {
		if r.Has(section.name) {
			section.write(w)
		}
	}
}
