// Package cli is the command line. Results go to standard output, and progress
// and errors to standard error.
package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/mkpbench/mkpbench/harness/internal/store"
	"github.com/mkpbench/mkpbench/harness/internal/version"
)

// The exit statuses.
const (
	exitFailure = 1
	exitUsage   = 2
)

// An inputError is the user's to mend: a bad argument, spec or file.
type inputError struct{ error }

func (e inputError) Unwrap() error { return e.error }

func badInput(err error) error {
	if err == nil {
		return nil
	}
	return inputError{err}
}

func badInputf(format string, args ...any) error { return inputError{fmt.Errorf(format, args...)} }

// An app is what the commands share.
type app struct {
	stdout, stderr io.Writer
	out            string // the output folder, for the commands that have --out
}

func (a *app) storePath() string { return filepath.Join(a.out, store.FileName) }

// nextCommand is a command for the user to type next.
func (a *app) nextCommand(args ...string) string {
	return commandLine(append(args, "--out", a.out), nil)
}

// Run carries out a command line, and returns its exit status.
func Run(ctx context.Context, args []string, stdout, stderr io.Writer) int {
	a := &app{stdout: stdout, stderr: stderr}
	root := a.rootCommand()
	root.SetArgs(append([]string{}, args...)) // cobra takes nil to mean os.Args
	root.SetOut(stdout)
	root.SetErr(stderr)
	started := false
	root.PersistentPreRun = func(*cobra.Command, []string) { started = true }
	command, err := root.ExecuteContextC(ctx)
	switch {
	case err == nil:
		return 0
	case !started:
		fmt.Fprintf(stderr, "mkpbench: %v\nRun '%s --help' for usage.\n", err, command.CommandPath())
		return exitUsage
	case errors.As(err, new(inputError)):
		fmt.Fprintln(stderr, err)
		return exitUsage
	}
	fmt.Fprintln(stderr, "mkpbench:", err)
	return exitFailure
}

func (a *app) rootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:   "mkpbench",
		Short: "Benchmark solvers of the multidimensional knapsack problem",
		Long: "mkpbench runs experiments on the multidimensional knapsack problem and reports on them.\n" +
			"It reproduces García et al. 2020, \"A db-Scan Hybrid Algorithm\".\n\n" +
			"The exit status is 0 on success, 1 on failure, and 2 on bad usage or input.",
		Example:       "  mkpbench reproduce\n  mkpbench init my.yaml && mkpbench run my.yaml\n  mkpbench solve cb.5.500/0",
		Version:       version.Build(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.AddCommand(
		a.reproduceCommand(), a.runCommand(), a.validateCommand(), a.reportCommand(), a.initCommand(),
		a.listCommand(), a.solveCommand(), a.verifyCommand(), a.compareCommand(), a.dataCommand(),
		a.slurmCommand(), a.mergeCommand(),
	)
	return root
}
