package cli

import (
	"fmt"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/mkpbench/mkpbench/harness/internal/document"
	"github.com/mkpbench/mkpbench/harness/internal/plan"
	"github.com/mkpbench/mkpbench/harness/internal/race"
	"github.com/mkpbench/mkpbench/harness/internal/spec"
	"github.com/mkpbench/mkpbench/harness/internal/store"
	"github.com/mkpbench/mkpbench/internal/lists"
)

func (a *app) validateCommand() *cobra.Command {
	var o specOptions
	c := &cobra.Command{
		Use:   "validate SPEC...",
		Short: "Check specs and print their plan",
		Long: "Validate checks each spec with its instances, says how it read their files, and counts its runs\n" +
			"and how many are stored. It runs nothing and writes nothing.",
		Example: "  mkpbench validate my.yaml\n  mkpbench validate table2-grid",
		Args:    takesSpecs,
		RunE:    func(_ *cobra.Command, args []string) error { return a.validate(&o, args) },
	}
	a.specFlags(c, &o)
	return c
}

func (a *app) validate(o *specOptions, sources []string) error {
	specs, err := a.loadSpecs(o, sources, spec.Load)
	if err != nil {
		return err
	}
	runs, err := store.OpenReadOnly(a.storePath())
	if err != nil {
		return err
	}
	defer runs.Close()
	races, err := race.Replay(runs, specs...)
	if err != nil {
		return err
	}
	p, err := plan.New(specs, runs)
	if err != nil {
		return err
	}
	t := document.NewTable("", "Spec", "#Instances", "#Algorithms", "#Runs each", "#Runs", "#Stored")
	var instances []spec.Instance
	for k, s := range specs {
		counts := []int{len(s.Instances), len(s.Algorithms), s.Runs, s.Size(), p.Stored[k]}
		t.Add(append([]string{s.Source}, lists.Map(counts, strconv.Itoa)...)...)
		instances = append(instances, s.Instances...)
		for _, r := range s.Races {
			instances = append(instances, r.Instances...)
		}
	}
	if err := document.Terminal(a.stdout, t); err != nil {
		return err
	}
	readings := spec.Readings(instances)
	if len(readings) > 0 {
		fmt.Fprintln(a.stdout)
		printLines(a.stdout, readings...)
	}
	for _, r := range races {
		fmt.Fprintf(a.stdout, "\n%s.\n%s\n", describeRace(r.Race), raceState(r))
	}
	fmt.Fprintf(a.stdout, "\nValid. %s\n", p)
	return nil
}
