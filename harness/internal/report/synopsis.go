package report

import "github.com/mkpbench/mkpbench/harness/internal/document"

// A Synopsis is what the terminal and the index say of a report. It is kept in the
// report's folder, so that the index can be rebuilt without the specs.
type Synopsis struct {
	Name       string           `json:"name"`
	Source     string           `json:"source,omitempty"`
	Title      string           `json:"title"`
	Command    string           `json:"command,omitempty"`
	Replaced   string           `json:"-"`              // the command of a report from another file that was in the folder
	Runs       int              `json:"runs,omitempty"` // of each algorithm on each instance
	Algorithms int              `json:"algorithms,omitempty"`
	Missing    int              `json:"missing,omitempty"`
	Failed     int              `json:"failed,omitempty"`
	Failures   []string         `json:"-"` // a few examples
	Tables     []document.Table `json:"-"` // of parameter settings
	Advice     []string         `json:"-"` // on sweeps; it may depend on the clock
	Warnings   []string         `json:"warnings,omitempty"`
	Lines      []Line           `json:"lines,omitempty"` // for many algorithms, only the best
	Claims     []Claim          `json:"verdicts,omitempty"`
	// OldClaims are verdicts by the rules of the first release, which are not shown.
	OldClaims []struct{} `json:"claims,omitempty"`
}

// A Line sums up one algorithm.
type Line struct {
	Algorithm    string `json:"algorithm"`
	Runs         string `json:"runs"`
	Gap          string `json:"gap"`
	PublishedGap string `json:"published_gap"`
}

// SummaryTable has the lines of some reports.
func SummaryTable(synopses []Synopsis) document.Table {
	t := document.NewTable("", "Report", "Algorithm", "#Runs", "#Mean gap", "#Published gap")
	for _, s := range synopses {
		for _, line := range s.Lines {
			if s.Algorithms > len(s.Lines) {
				line.Algorithm += " (best of " + count(s.Algorithms) + ")"
			}
			t.Add(s.Name, line.Algorithm, line.Runs, line.Gap, line.PublishedGap)
		}
	}
	return withoutEmptyColumns(t)
}
