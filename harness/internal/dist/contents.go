package main

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

// The manual, and what it links to.
var shipped = []string{"README.md", "CONTRIBUTING.md", "LICENSE", "CITATION.cff", "docs", "examples", "experiments", "results", "data/solutions.csv"}

// unwanted matches stores, timings, tests and caches, which a working copy may hold.
var unwanted = regexp.MustCompile(`^(runs\.|race-runs\.|timings|testdata$|__pycache__$|experiments\.go$|\.staging-)|_test\.go$`)

func addManual(files tree) error {
	for _, root := range shipped {
		err := fs.WalkDir(os.DirFS("."), root, func(name string, entry fs.DirEntry, err error) error {
			skip := unwanted.MatchString(path.Base(name))
			switch {
			case err != nil:
				return err
			case skip && entry.IsDir():
				return fs.SkipDir
			case skip || entry.IsDir():
				return nil
			}
			content, err := os.ReadFile(name)
			files.add(name, 0o644, content)
			return err
		})
		if err != nil {
			return err
		}
	}
	return nil
}

func addProgram(files tree, t toolchain) error {
	name := "mkpbench"
	if t.system == "windows" {
		name += ".exe"
	}
	output := filepath.Join(folder, name)
	if _, err := t.run("build", "-trimpath", "-ldflags=-s -w", "-o", output, "."); err != nil {
		return err
	}
	content, err := os.ReadFile(output)
	files.add(name, 0o755, content)
	return errors.Join(err, os.Remove(output))
}

var licenceName = regexp.MustCompile(`(?i)^(licen[cs]e|copying|notice)[^.]*(\.md|\.txt|\.code)?$`)

// addLicences copies the terms of all code in the program, as most of them ask.
func addLicences(files tree, t toolchain) error {
	const eachSource = `{{with .Module}}{{if not .Main}}{{.Path}} {{.Dir}}{{end}}{{else}}Go {{.Root}}{{end}}`
	listing, err := t.run("list", "-deps", "-f", eachSource, ".")
	if err != nil {
		return err
	}
	var text []byte
	for _, source := range slices.Compact(slices.Sorted(strings.SplitSeq(listing, "\n"))) {
		module, dir, _ := strings.Cut(source, " ")
		entries, _ := os.ReadDir(dir)
		for _, entry := range entries {
			if entry.IsDir() || !licenceName.MatchString(entry.Name()) {
				continue
			}
			terms, err := os.ReadFile(filepath.Join(dir, entry.Name()))
			if err != nil {
				return err
			}
			text = fmt.Appendf(text, "======== %s: %s\n\n%s\n", module, entry.Name(), terms)
		}
	}
	files.add("THIRD-PARTY-LICENSES.txt", 0o644, text)
	return nil
}
