package report

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/mkpbench/mkpbench/harness/internal/analysis"
	"github.com/mkpbench/mkpbench/internal/document"
)

// indexMark ends an index, and tells it from a README of the user's own.
const indexMark = "<!-- Written by mkpbench, which replaces this file. -->"

// ErrForeignIndex says that the index was not written, as its place is taken.
var ErrForeignIndex = errors.New("README.md is not an index of mkpbench's, so it was left as it is")

// Index writes README.md for all the reports in out. It opens with the verdicts
// of the shipped experiments that lead names.
func Index(out string, lead []string) error {
	path := filepath.Join(out, "README.md")
	if old, err := os.ReadFile(path); !errors.Is(err, fs.ErrNotExist) && !bytes.HasSuffix(bytes.TrimSpace(old), []byte(indexMark)) {
		return ErrForeignIndex
	}
	entries, err := os.ReadDir(out)
	if err != nil {
		return err
	}
	var leading, others []Digest
	for _, entry := range entries {
		m, err := readManifest(filepath.Join(out, entry.Name()))
		// A copy of a report, under another name, must not count twice.
		if m.Name = entry.Name(); err == nil && m.Name == m.Source && slices.Contains(lead, m.Source) {
			leading = append(leading, m.Digest)
		} else if err == nil {
			others = append(others, m.Digest)
		}
	}
	var text bytes.Buffer
	if err := document.Markdown(&text, indexPage(leading, others, len(lead))); err != nil {
		return err
	}
	text.WriteString("\n" + indexMark + "\n")
	staged := filepath.Join(out, stagingName)
	defer func() { _ = os.Remove(staged) }()
	if err = writeSynced(staged, text.Bytes()); err == nil {
		err = os.Rename(staged, path)
	}
	if err != nil {
		return fmt.Errorf("cannot write the index %s: %w", path, err)
	}
	return nil
}

func indexPage(leading, others []Digest, expected int) *document.Document {
	p := page{Document: document.Document{Title: "Results"}}
	all, claims := slices.Concat(leading, others), MergeClaims(leading)
	if claims != nil {
		p.heading("The paper's claims")
		p.add(ClaimsTable(claims))
		if len(leading) < expected {
			p.add(document.Warning{Text: fmt.Sprintf("Only %d of the paper's %d experiments are here; mkpbench reproduce runs all of them.", len(leading), expected)})
		}
	}
	reports := document.Table{Columns: headers("Report", "Title", "#Runs an instance", "Claims")}
	for _, d := range all {
		row := cells(d.Name, d.Title, absent, claimCounts(d.Claims))
		if row[0].Link = d.Name + "/" + pageName; d.Runs > 0 {
			row[2].Text = count(d.Runs)
		}
		reports.Rows = append(reports.Rows, row)
		for _, warning := range d.Warnings[:min(len(d.Warnings), 4)] {
			p.add(document.Warning{Text: d.Name + ": " + warning})
		}
	}
	p.heading("Reports")
	p.add(withoutEmptyColumns(reports))
	p.heading("Mean gaps")
	p.text("Lower is better. Gaps are in percent, unless a warning above says otherwise. A published gap is that of the printed figures for the algorithm of that name.")
	p.add(SummaryTable(all))
	if claims != nil {
		p.heading("The checks behind the claims")
		p.checks(claims)
	}
	return &p.Document
}

func claimCounts(claims []Claim) string {
	counts := map[analysis.Verdict]int{}
	for _, claim := range claims {
		ours, _ := claim.verdicts()
		counts[analysis.Overall(ours)]++
	}
	var parts []string
	for _, verdict := range []analysis.Verdict{analysis.Reproduced, analysis.NotReproduced, analysis.Contradicted, analysis.Inconclusive} {
		if counts[verdict] > 0 {
			parts = append(parts, fmt.Sprint(counts[verdict], " ", verdict))
		}
	}
	if parts == nil {
		return absent
	}
	return strings.Join(parts, ", ")
}
