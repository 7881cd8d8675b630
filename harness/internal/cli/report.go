package cli

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"github.com/spf13/cobra"

	"github.com/mkpbench/mkpbench/harness/internal/document"
	"github.com/mkpbench/mkpbench/harness/internal/english"
	"github.com/mkpbench/mkpbench/harness/internal/report"
	"github.com/mkpbench/mkpbench/harness/internal/spec"
	"github.com/mkpbench/mkpbench/harness/internal/store"
)

func (a *app) reportCommand() *cobra.Command {
	var o specOptions
	c := &cobra.Command{
		Use:     "report SPEC...",
		Short:   "Write reports from the store, running nothing",
		Long:    "Report writes each spec's report from the stored runs. If runs are missing or failed, the\nreport says so and the exit status is 1.",
		Example: "  mkpbench report table3 --format html,latex,pdf",
		Args:    takesSpecs,
		RunE: func(c *cobra.Command, args []string) error {
			specs, err := a.loadSpecs(&o, args, spec.Load)
			if err != nil {
				return err
			}
			if err := a.needStore(); err != nil {
				return err
			}
			return store.With(a.storePath(), func(runs *store.Store) error { return a.writeReports(c.Context(), &o, specs, runs) })
		},
	}
	a.specFlags(c, &o)
	formatFlag(c, &o.formats, spec.Formats)
	return c
}

func (a *app) needStore() error {
	if _, err := os.Stat(a.storePath()); err != nil {
		return fmt.Errorf("there is no store at %s; `mkpbench run` makes one, and --out names its folder", a.storePath())
	}
	return nil
}

// writeReports returns an error, after writing them all, if any lacks runs.
func (a *app) writeReports(ctx context.Context, o *specOptions, specs []*spec.Spec, runs *store.Store) error {
	var synopses []report.Synopsis
	missing, failed := 0, 0
	for _, s := range specs {
		formats := report.ExtraFormats(a.out, s.Name, o.formats, s.Report.Formats)
		s.Report.Formats = append(s.Report.Formats, formats...)
		synopsis, err := report.Experiment(a.out, s, runs, o.command(s, formats))
		if err == nil && ctx.Err() != nil {
			err = errors.New("interrupted while writing the reports; the runs are stored")
		}
		if err != nil {
			_ = report.Index(a.out, spec.Paper()) // so that it agrees with the reports already replaced
			return err
		}
		synopses = append(synopses, synopsis)
		missing += synopsis.Missing
		failed += synopsis.Failed
	}
	switch err := a.conclude(synopses); {
	case err != nil:
		return err
	case failed > 0:
		return runsFailed(failed)
	case missing > 0:
		return fmt.Errorf("%d %s missing; `mkpbench run` makes %s", missing, english.Agree(missing, "run is", "runs are"), english.Agree(missing, "it", "them"))
	}
	return nil
}

func runsFailed(n int) error {
	return fmt.Errorf("%s failed; running again retries %s", english.Count(n, "run"), english.Agree(n, "it", "them"))
}

// conclude writes the index, and ends the terminal's output.
func (a *app) conclude(synopses []report.Synopsis) error {
	where := filepath.Join(a.out, "README.md")
	err := report.Index(a.out, spec.Paper())
	if errors.Is(err, report.ErrForeignIndex) {
		fmt.Fprintf(a.stderr, "%s: %v\n", a.out, err)
		where = filepath.Join(a.out, "*", "report.md")
	} else if err != nil {
		return err
	}
	if len(synopses) == 1 {
		where = filepath.Join(a.out, synopses[0].Name, "report.md")
	}
	var tables []document.Table
	for _, s := range synopses {
		tables = append(tables, s.Tables...)
		if s.Replaced != "" {
			fmt.Fprintf(a.stderr, "%s held the report of another file, which this replaced. To have both, write it with another --out: %s\n", filepath.Join(a.out, s.Name), printable(s.Replaced))
		}
		printLines(a.stderr, s.Failures...)
	}
	tables = append(tables, report.SummaryTable(synopses))
	claims := report.MergeClaims(synopses)
	if claims != nil {
		tables = append(tables, report.ClaimsTable(claims))
	}
	for _, table := range tables {
		fmt.Fprintln(a.stdout)
		if err := document.Terminal(a.stdout, table); err != nil {
			return err
		}
	}
	fmt.Fprintln(a.stdout)
	for _, s := range synopses {
		for _, warning := range slices.Concat(s.Advice, s.Warnings) {
			fmt.Fprintln(a.stdout, document.TerminalLine(a.stdout, s.Name+": "+warning))
		}
	}
	fmt.Fprintln(a.stdout, "Reports:", where)
	return nil
}
