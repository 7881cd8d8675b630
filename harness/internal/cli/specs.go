package cli

import (
	"errors"
	"math"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/mkpbench/mkpbench/harness/internal/shell"
	"github.com/mkpbench/mkpbench/harness/internal/spec"
	"github.com/mkpbench/mkpbench/solver"
)

var takesSpecs = takes(1, math.MaxInt, "one or more specs: YAML files, or names from `mkpbench list experiments`")

// specOptions are the flags of every command that takes specs.
type specOptions struct {
	runs    int
	seed    string // in place of each spec's; as text, since 0 is a seed too
	formats []string
}

func (a *app) specFlags(c *cobra.Command, o *specOptions) {
	a.outFlag(c)
	intFlag(c, &o.runs, "runs", 1, spec.MaxRuns, "runs of each algorithm on each instance, in place of the spec's")
	textFlag(c, &o.seed, "seed", "N", solver.Integer(0, spec.MaxSeed), "the seed from which every run's derives, in place of the spec's")
}

// loadSpecs prints the specs' notices, and fails unless every one is valid.
func (a *app) loadSpecs(o *specOptions, sources []string, load func(string, int) (*spec.Spec, error)) ([]*spec.Spec, error) {
	var specs []*spec.Spec
	var errs []error
	for _, source := range sources {
		s, err := load(source, o.runs)
		if err != nil {
			errs = append(errs, err)
			continue
		}
		printLines(a.stderr, s.Notices...)
		if o.seed != "" {
			s.Seed, _ = strconv.Atoi(o.seed)
		}
		k := slices.IndexFunc(specs, func(other *spec.Spec) bool { return strings.EqualFold(other.Name, s.Name) })
		switch {
		case k < 0:
			specs = append(specs, s)
		case specs[k].Source != s.Source:
			errs = append(errs, badInputf("%s and %s would both write the report %s; rename one",
				specs[k].Source, s.Source, filepath.Join(a.out, s.Name)))
		}
	}
	return specs, badInput(errors.Join(errs...))
}

// command is what regenerates a spec's report. It leaves out the flags that do
// not change the report, so that they do not change its bytes.
func (o *specOptions) command(s *spec.Spec, formats []string) string {
	args := []string{"run", s.Source, "--runs", strconv.Itoa(s.Runs)}
	if o.seed != "" {
		args = append(args, "--seed", o.seed)
	}
	return commandLine(args, formats)
}

func commandLine(args, formats []string) string {
	if len(formats) > 0 {
		args = append(args, "--format", strings.Join(formats, ","))
	}
	return "mkpbench " + shell.Join(args...)
}
