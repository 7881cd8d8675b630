package cli

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/mkpbench/mkpbench/data"
	"github.com/mkpbench/mkpbench/harness/internal/document"
	"github.com/mkpbench/mkpbench/harness/internal/spec"
	"github.com/mkpbench/mkpbench/internal/lists"
	"github.com/mkpbench/mkpbench/internal/suggest"
	"github.com/mkpbench/mkpbench/solver"
)

func (a *app) listCommand() *cobra.Command {
	topics := []string{"algorithms", "instances", "experiments", "kinds", "settings"}
	return &cobra.Command{
		Use:       "list [algorithms|instances|experiments|kinds|settings [PRESET|KIND]]",
		Short:     "List what is built in",
		Example:   "  mkpbench list\n  mkpbench list settings k-means-pso\n  mkpbench list settings pso",
		ValidArgs: topics,
		Args:      takes(0, 2, "one topic"),
		RunE: func(_ *cobra.Command, args []string) error {
			tables := map[string]func() (document.Table, error){
				"algorithms": listAlgorithms, "instances": listInstances, "experiments": listExperiments, "kinds": listKinds,
				"settings": func() (document.Table, error) { return listSettings(argumentOr(args, 1, "db-scan-cs")) },
			}
			wanted := topics[:4]
			if len(args) > 0 {
				wanted = args[:1]
			}
			if tables[wanted[0]] == nil {
				return badInput(suggest.Unknown("topic", wanted[0], topics))
			}
			if len(args) > 1 && args[0] != "settings" {
				return badInputf("list takes one topic at a time")
			}
			for k, topic := range wanted {
				t, err := tables[topic]()
				if k > 0 {
					fmt.Fprintln(a.stdout)
				}
				if err == nil {
					err = document.Terminal(a.stdout, t)
				}
				if err != nil {
					return err
				}
			}
			return nil
		},
	}
}

func listAlgorithms() (document.Table, error) {
	t := document.NewTable("", "Algorithm", "Description")
	for _, name := range spec.Presets() {
		t.Add(name, spec.PresetDescription(name))
	}
	return t, nil
}

func listInstances() (document.Table, error) {
	t := document.NewTable("", "Class", "Instances", "Constraints", "Items")
	for _, class := range data.Classes() {
		size := strings.Split(class, ".")
		t.Add(class, class+"/0 to /29", size[1], size[2])
	}
	t.Add("random.M.N.SEED", "random.M.N.SEED/0 to /29", "M", "N")
	return t, nil
}

func listExperiments() (document.Table, error) {
	t := document.NewTable("", "Experiment", "#Runs", "Title")
	for _, name := range spec.Shipped() {
		s, err := spec.LoadShipped(name, 0)
		if err != nil {
			return document.Table{}, err
		}
		runs := s.Size() + lists.Sum(s.Races, func(r spec.Race) int { return r.MaxRuns })
		t.Add(name, fmt.Sprint(runs), s.Title)
	}
	return t, nil
}

func listKinds() (document.Table, error) {
	t := document.NewTable("", "Kind", "Role", "Settings")
	for _, kind := range solver.Kinds() {
		names := lists.Map(kind.Params, func(param solver.Param) string { return strings.TrimPrefix(param.Name, role(kind)+".") })
		t.Add(kind.Name, role(kind), strings.Join(names, ", "))
	}
	return t, nil
}

func role(kind solver.Listing) string { return strings.TrimSuffix(kind.Setting, ".kind") }

// listSettings describes the preset of that name, or else each kind that has it.
func listSettings(name string) (document.Table, error) {
	known := spec.Presets()
	if slices.Contains(known, name) {
		return listPresetSettings(name)
	}
	t := document.NewTable("", "Setting", "Value", "Meaning")
	for _, kind := range solver.Kinds() {
		known = append(known, kind.Name)
		if kind.Name != name {
			continue
		}
		t.Add(kind.Setting, name, "chooses this "+role(kind))
		for _, param := range kind.Params {
			t.Add(param.Name, cmp.Or(param.Default, "unset"), param.Doc)
		}
	}
	if t.Rows == nil {
		return document.Table{}, badInput(suggest.Unknown("preset or kind", name, known))
	}
	return t, nil
}

func listPresetSettings(preset string) (document.Table, error) {
	algorithm, err := spec.ResolvePreset(preset, nil)
	if err != nil {
		return document.Table{}, badInput(err)
	}
	description, err := solver.Describe(algorithm.Method.Settings)
	t := document.NewTable("", "Setting", "In "+preset, "Meaning")
	for _, param := range description.Params {
		t.Add(param.Name, cmp.Or(algorithm.Method.Settings[param.Name], "unset"), param.Doc)
	}
	return t, err
}
