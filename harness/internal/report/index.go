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
	"github.com/mkpbench/mkpbench/harness/internal/document"
	"github.com/mkpbench/mkpbench/internal/lists"
)

// indexMark ends an index, and tells it from a README of the user's own.
const indexMark = "<!-- Written by mkpbench, which replaces this file. -->"

// ErrForeignIndex says that the index was not written, as its place is taken.
var ErrForeignIndex = errors.New("README.md is not an index of mkpbench's, so it was left as it is")

// Index writes README.md for all the reports in out. It opens with the verdicts
// of the shipped experiments that lead names.
func Index(out string, lead []string) error {
	path := filepath.Join(out, indexName)
	old, err := os.ReadFile(path)
	if !errors.Is(err, fs.ErrNotExist) && !isIndex(old) {
		return ErrForeignIndex
	}
	entries, err := os.ReadDir(out)
	if err != nil {
		return err
	}
	var leading, others []Synopsis
	for _, entry := range entries {
		m, err := readManifest(filepath.Join(out, entry.Name()))
		// A copy of a report, under another name, must not count twice.
		m.Name = entry.Name()
		if err == nil && m.Name == m.Source && slices.Contains(lead, m.Source) {
			leading = append(leading, m.Synopsis)
		} else if err == nil {
			others = append(others, m.Synopsis)
		}
	}
	claims := MergeClaims(leading)
	p := indexPage(claims, slices.Concat(leading, others), len(leading), len(lead))
	if err := replaceIndex(out, old, p, claims); err != nil {
		return fmt.Errorf("cannot write the index %s: %w", path, err)
	}
	return nil
}

const indexName = "README.md"

func isIndex(text []byte) bool { return bytes.HasSuffix(bytes.TrimSpace(text), []byte(indexMark)) }

// indexCompanions are the files that an index may link to, beside it.
var indexCompanions = []string{"forest.png", verdictsName}

func replaceIndex(out string, old []byte, p *page, claims []Claim) error {
	f, err := newFolder(out, "")
	if err != nil {
		return err
	}
	defer f.discard()
	f.draw(p.figures, nil)
	f.writeVerdicts(claims)
	f.closeCSVs()
	var index bytes.Buffer
	f.fail(document.Markdown(&index, &p.Document))
	index.WriteString("\n" + indexMark + "\n")
	return f.apply(f.indexChanges(old, index.Bytes()))
}

// indexChanges takes a companion for its own only if the old index links to it.
// It therefore removes before the index changes, and writes after. The index is
// marked as cut short until its companions agree with it.
func (f *folder) indexChanges(old, index []byte) []change {
	var removals, writes []change
	for _, name := range indexCompanions {
		_, err := os.Lstat(f.path(name))
		exists := err == nil
		ours := bytes.Contains(old, []byte("]("+name+")"))
		written := slices.Contains(f.files, name)
		switch {
		case written && exists && !ours:
			f.fail(inTheWay(f.path(name)))
		case written:
			writes = append(writes, f.move(name))
		case exists && ours:
			removals = append(removals, func() error { return f.remove(name) })
		}
	}
	if removals != nil {
		removals = slices.Insert(removals, 0, f.stage(f.path(indexName), marked(old)))
	}
	if writes != nil {
		writes = slices.Insert(writes, 0, f.stage(f.path(indexName), marked(index)))
	}
	return append(slices.Concat(removals, writes), f.stage(f.path(indexName), index))
}

// indexPage has the claims of the leading reports, of which so many were found and expected.
func indexPage(claims []Claim, all []Synopsis, found, expected int) *page {
	p := page{Document: document.Document{Title: "Results"}}
	if claims != nil {
		p.heading("The paper's claims")
		p.forest(claims)
		p.claims(claims)
		p.add(document.Paragraph{{Text: "The verdicts are also in "}, {Text: verdictsName, Link: verdictsName}, {Text: "."}})
		if found < expected {
			p.warnings(fmt.Sprintf("Only %d of the %d experiments of mkpbench reproduce are here.", found, expected))
		}
	}
	for _, s := range all {
		if s.OldClaims != nil {
			p.warnings(s.Name + ": its verdicts follow the rules of an earlier version, and are left out here. Write the report again.")
		}
		for _, warning := range lists.AtMost(s.Warnings, 4) {
			p.warnings(s.Name + ": " + warning)
		}
	}
	p.heading("Reports")
	p.add(document.List(lists.Map(all, Synopsis.indexEntry)))
	p.heading("Mean gaps")
	p.text("Lower is better. Gaps are in percent, unless a warning above says otherwise. A published gap is that of the printed figures for the algorithm of that name.")
	p.add(SummaryTable(all))
	if claims != nil {
		p.heading("The checks behind the claims")
		p.checks(claims)
	}
	return &p
}

func (s Synopsis) indexEntry() document.Paragraph {
	var facts []string
	if s.Runs > 0 {
		facts = append(facts, plural(s.Runs, "run")+" an instance")
	}
	if s.Claims != nil {
		facts = append(facts, "claims: "+claimCounts(s.Claims))
	}
	text := ": " + s.Title
	if facts != nil {
		text += " (" + strings.Join(facts, "; ") + ")"
	}
	return document.Paragraph{{Text: s.Name, Link: s.Name + "/" + pageName}, {Text: text}}
}

func claimCounts(claims []Claim) string {
	var parts []string
	for _, verdict := range analysis.Verdicts {
		n := lists.Count(claims, func(c Claim) bool { return c.Ours.Verdict() == verdict })
		if n > 0 {
			parts = append(parts, fmt.Sprint(n, " ", verdict))
		}
	}
	return strings.Join(parts, ", ")
}
