package cli

import (
	"math"

	"github.com/spf13/cobra"

	"github.com/mkpbench/mkpbench/harness/internal/report"
	"github.com/mkpbench/mkpbench/harness/internal/results"
	"github.com/mkpbench/mkpbench/harness/internal/spec"
	"github.com/mkpbench/mkpbench/harness/internal/store"
	"github.com/mkpbench/mkpbench/internal/lists"
)

type compareOptions struct {
	results.Options
	formats []string
}

func (a *app) compareCommand() *cobra.Command {
	var o compareOptions
	c := &cobra.Command{
		Use:   "compare FILE...",
		Short: "Analyse results that were produced elsewhere",
		Long: "Compare writes the tables, tests and figures for results in CSV files or workbooks.\n" +
			"It first says how it read them. The usual forms are:\n\n" +
			"  instance,algorithm,value[,run]     a row for each value\n" +
			"  instance,A,B,...                   a column for each algorithm\n" +
			"  instance,algorithm,best,avg,std    a row for each summary\n\n" +
			"and mkpbench's own runs.csv. Each may have the columns best_known and group.\n" +
			"Rows may be algorithms, runs may go across, and each algorithm may have its own file.",
		Example: "  mkpbench compare theirs.csv\n  mkpbench compare costs.csv --minimize --format html,latex\n" +
			"  mkpbench compare GA.csv PSO.csv --metric profit\n  mkpbench compare theirs.csv --read LP=algorithm --read Greedy=ignore",
		Args: takes(1, math.MaxInt, "one or more files of results"),
		RunE: func(_ *cobra.Command, args []string) error { return a.compare(&o, args) },
	}
	a.outFlag(c)
	decimalFlag(c, &o.Decimal)
	c.Flags().BoolVar(&o.Minimize, "minimize", false, "lower values are better")
	c.Flags().StringVar(&o.Metric, "metric", "", "compare the metric of this `NAME`, where the table has several")
	c.Flags().StringArrayVar(&o.Roles, "read", nil, "override a guess with `NAME=ROLE`: a heading or a row's label, and "+results.RoleNames)
	// IOHprofiler's layout needs traces, which a table of results does not have.
	formatFlag(c, &o.formats, lists.Without(spec.Formats, "iohprofiler"))
	return c
}

func (a *app) compare(o *compareOptions, paths []string) error {
	table, err := results.Read(paths, o.Options)
	if err != nil {
		return badInput(err)
	}
	name, err := spec.Stem(paths[0])
	if err != nil {
		return badInput(err)
	}
	args := append([]string{"compare"}, paths...)
	if o.Minimize {
		args = append(args, "--minimize")
	}
	if o.Decimal != "" {
		args = append(args, "--decimal", o.Decimal)
	}
	if o.Metric != "" {
		args = append(args, "--metric", o.Metric)
	}
	for _, entry := range o.Roles {
		args = append(args, "--read", entry)
	}
	printLines(a.stdout, report.HowRead(table, o.Minimize)...)
	unlock, err := store.Lock(a.storePath())
	if err != nil {
		return err
	}
	defer unlock()
	formats := report.ExtraFormats(a.out, name, o.formats, []string{"iohprofiler"}) // a table has no traces
	synopsis, err := report.Comparison(a.out, name, table, o.Minimize, formats, commandLine(args, formats))
	if err != nil {
		return err
	}
	return a.conclude([]report.Synopsis{synopsis})
}
