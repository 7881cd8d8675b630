package cli

import (
	"github.com/spf13/cobra"

	"github.com/mkpbench/mkpbench/data"
	"github.com/mkpbench/mkpbench/harness/internal/spec"
	"github.com/mkpbench/mkpbench/internal/lists"
)

func (a *app) dataCommand() *cobra.Command {
	format := "orlib"
	var read data.ReadOptions
	export := &cobra.Command{
		Use:   "export CLASS|INSTANCE",
		Short: "Write instances to standard output",
		Long: "Export writes a class, an instance or a file's instances in OR-Library's layout, or one instance\n" +
			"in the LP format that CBC, HiGHS, Gurobi and CPLEX read. It never writes an optimum.",
		Example: "  mkpbench data export cb.5.500 > mknapcb3.txt\n  mkpbench data export cb.5.100/0 --format lp > model.lp",
		Args:    takes(1, 1, "one class, instance or file"),
		RunE: func(_ *cobra.Command, args []string) error {
			selected, err := a.selectInstances(args, read)
			if err != nil {
				return err
			}
			instances := lists.Map(selected, func(in spec.Instance) *data.Instance { return in.Instance })
			if format == "orlib" {
				return data.WriteORLibrary(a.stdout, instances...)
			}
			if len(instances) > 1 {
				return badInputf("an LP file holds one instance, and %s has %d; name one, such as %s",
					args[0], len(instances), selected[0].Name)
			}
			return data.WriteLP(a.stdout, instances[0])
		},
	}
	choiceFlag(export, &format, "format", []string{"orlib", "lp"}, "the layout")
	readFlags(export, &read)
	c := &cobra.Command{
		Use: "data", Short: "Export instances", Example: export.Example, Args: cobra.NoArgs,
		RunE: func(c *cobra.Command, _ []string) error { return c.Help() },
	}
	c.AddCommand(export)
	return c
}
