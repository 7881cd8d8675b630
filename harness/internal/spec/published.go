package spec

import (
	"github.com/mkpbench/mkpbench/data"
	"github.com/mkpbench/mkpbench/harness/internal/results"
	"github.com/mkpbench/mkpbench/internal/lists"
	"github.com/mkpbench/mkpbench/internal/sheet"
)

const publishedSuffix = " (published)"

// PublishedName is what specs and reports call an algorithm's published column.
func PublishedName(algorithm string) string { return algorithm + publishedSuffix }

// Published is a table from a paper.
type Published struct {
	Source  string
	Table   *results.Table
	Printed []results.Printed // its averages and p-values, if they are given
	Runs    int               // behind each of its figures, or 0 if that is unknown
	// OwnBestKnown says that gaps are measured against the table's best-known column.
	OwnBestKnown bool
}

const maxPublishedBytes = 64 << 20

func (r *reader) readPublished(n *node) {
	before := r.failures
	if n == nil || !r.mapping(n, "published", "file", "source", "printed", "runs", "best_known", "decimal") {
		return
	}
	p := &Published{
		Source:       r.name(r.required(n, "source"), "source"),
		OwnBestKnown: r.choice(n, "best_known", "current", "published") == "published",
		Runs:         r.integer(n, "runs", 0, 1, MaxRuns),
	}
	file := r.required(n, "file")
	decimal := r.decimal(n)
	name, text := r.publishedText(file, decimal)
	printedName, printedText := r.publishedText(n.get("printed"), "")
	if r.failures > before {
		return
	}
	var err error
	p.Table, err = results.Parse(name, text, decimal)
	if err != nil {
		r.fail(file, "%v", err)
		return
	}
	if printedName != "" {
		p.Printed, err = results.ParsePrinted(printedName, printedText)
		if err != nil {
			r.fail(n.get("printed"), "%v", err)
		}
	}
	shared := 0
	for k, in := range r.spec.Instances {
		row, listed := p.Table.Rows[in.Name]
		if listed {
			shared++
		}
		if p.OwnBestKnown && (!listed || p.Table.BestKnown[row].Value == nil) {
			r.fail(n.get("best_known"), "%s has no best_known for %s", name, in.Name)
			return
		} else if p.OwnBestKnown {
			r.spec.Instances[k].BestKnown = p.Table.BestKnown[row].Value
		}
	}
	if shared == 0 && len(r.spec.Instances) > 0 {
		r.fail(file, "%s has none of the spec's instances: it has names like %q, and the spec like %q",
			name, p.Table.Instances[0], r.spec.Instances[0].Name)
	}
	r.spec.Published = p
}

// publishedText reads a file beside the spec, or else a table that is built in.
func (r *reader) publishedText(n *node, decimal string) (name, text string) {
	name = r.name(n, "a file")
	if name == "" {
		return "", ""
	}
	if shipped, found := data.Published(name); found && !isFile(r.path(name)) {
		return name, string(shipped)
	}
	r.needsFiles = true
	pages, notices, err := sheet.ReadFile(r.path(name), maxPublishedBytes, decimal)
	if err != nil {
		r.fail(n, "%v", err)
		return r.path(name), ""
	}
	if len(pages) > 1 {
		notices = append(notices, pages[0].File+": only this first sheet is read")
	}
	r.spec.Notices = append(r.spec.Notices, notices...)
	return pages[0].File, pages[0].Text
}

// columnNames lists what a report or a claim may refer to.
func (s *Spec) columnNames() []string {
	names := lists.Map(s.Algorithms, func(a Algorithm) string { return a.Name })
	if s.Published != nil {
		names = append(names, lists.Map(s.Published.Table.Algorithms, PublishedName)...)
	}
	return names
}
