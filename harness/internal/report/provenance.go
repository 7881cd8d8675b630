package report

import (
	"maps"
	"slices"
	"strings"

	"github.com/mkpbench/mkpbench/harness/internal/document"
	"github.com/mkpbench/mkpbench/harness/internal/shell"
	"github.com/mkpbench/mkpbench/harness/internal/spec"
)

// provenance states the resolved command and the resolved parameters.
func (e *experiment) provenance() {
	s := e.spec
	e.stateCommand()
	reference := "each instance's best-known value, or its LP bound if it has none"
	if s.Published != nil && s.Published.OwnBestKnown {
		reference = "the best-known column of " + s.Published.Source
	}
	e.main.text("%s of each algorithm on %s, from seed %d. Gaps are measured against %s.", plural(s.Runs, "run"), plural(len(s.Instances), "instance"), s.Seed, reference)
	if s.Published != nil {
		e.main.text("Columns marked (published) are quoted from %s.", s.Published.Source)
	}
	if slices.ContainsFunc(s.Algorithms, func(a spec.Algorithm) bool { return a.Reconstruction }) {
		e.main.text("Columns marked (reconstruction) are our own code, written without the algorithm's paper. They say nothing of its authors' code.")
	}
	variant := map[int]bool{}
	for _, sweep := range s.Sweeps {
		for k, setting := range sweep.Settings {
			variant[setting.Algorithm] = k != max(sweep.Base, 0)
		}
	}
	var list document.List
	for k, algorithm := range s.Algorithms {
		if !variant[k] {
			list = append(list, document.Headed(e.Columns[k].Label(), ": "+describeMethod(algorithm)))
		}
	}
	e.main.add(list)
	if len(s.Sweeps) > 0 {
		e.main.text("The other settings of a sweep differ from these as their names say.")
	}
}

func describeMethod(a spec.Algorithm) string {
	if a.Undecided {
		return "its race has no winner"
	}
	var parts []string
	command := a.Method.Command
	if command != nil {
		parts = append(parts, "command "+shell.Join(command.Args...), "files with digest "+a.Method.Revision[:12])
	}
	for _, role := range a.Method.PartRoles() {
		parts = append(parts, string(role)+" command "+shell.Join(a.Method.Parts[role].Args...))
	}
	if a.Method.PartsDigest != "" {
		parts = append(parts, "files with digest "+a.Method.PartsDigest[:12])
	}
	for _, name := range slices.Sorted(maps.Keys(a.Method.Settings)) {
		parts = append(parts, name+" = "+a.Method.Settings[name])
	}
	if a.Method.Command == nil {
		parts = append(parts, "revision "+a.Method.Revision)
	}
	return strings.Join(parts, "; ")
}
