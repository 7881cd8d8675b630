package spec

import (
	"fmt"
	"os"
	"regexp"
	"slices"

	"github.com/mkpbench/mkpbench/internal/lists"
)

// scriptName matches a plain path with the extension of a script.
var scriptName = regexp.MustCompile(`(?i)^[^-{}=][^{}=]*\.(py|r|jl|sh|rb|pl|js|lua|m|jar|ps1)$`)

// noteMissingScripts only warns, as a program may look for a file elsewhere, or write it.
func (r *reader) noteMissingScripts(command []*node) {
	for k, argument := range command[1:] {
		isCode := slices.Contains([]string{"-c", "-e", "-m"}, command[k].text)
		if isCode || !scriptName.MatchString(argument.text) {
			continue
		}
		path := r.path(argument.text)
		if _, err := os.Stat(path); err == nil {
			continue
		}
		notice := argument.errorf("warning: %q looks like a script, but there is no file %s, so the runs will probably fail", argument.text, path)
		r.spec.Notices = append(r.spec.Notices, notice.Error())
	}
}

// tooFewRuns warns, before any run is made, of claims that cannot get a verdict.
func (s *Spec) tooFewRuns() []string {
	needed := 0
	for _, claim := range s.Claims {
		for _, check := range claim.Checks {
			needed = max(needed, check.MinRuns)
		}
	}
	if s.Runs >= needed {
		return nil
	}
	return []string{fmt.Sprintf("%s: its claims need %d runs on each instance for a verdict, and it has %d", s.Source, needed, s.Runs)}
}

// InstanceNotices lists, once each, what was guessed or left out in opening the instances' files.
func InstanceNotices(instances []Instance) []string {
	return oncePerFile(instances, func(in Instance) []string { return in.Notices })
}

// Readings says, for each of the instances' files, in which layout it was read and with what sizes.
func Readings(instances []Instance) []string {
	return oncePerFile(instances, func(in Instance) []string { return in.Readings })
}

func oncePerFile(instances []Instance, linesOf func(Instance) []string) []string {
	all := lists.Keep(lists.Map(instances, linesOf), func(lines []string) bool { return len(lines) > 0 })
	// A file's instances share its lines, so the first stands for all.
	return slices.Concat(lists.DistinctBy(all, func(lines []string) string { return lines[0] })...)
}
