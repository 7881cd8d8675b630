// Package examples_test runs the examples as their users do.
package examples_test

import (
	"encoding/csv"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/mkpbench/mkpbench/harness"
)

const asHarness = "as-harness"

// TestMain lets the test binary double as mkpbench.
func TestMain(m *testing.M) {
	if len(os.Args) > 1 && os.Args[1] == asHarness {
		os.Args = os.Args[1:]
		harness.Main()
	}
	m.Run()
}

func need(t *testing.T, tools ...string) {
	t.Helper()
	for _, tool := range tools {
		if _, err := exec.LookPath(tool); err != nil && os.Getenv("MKPBENCH_REQUIRE_TOOLS") != "" {
			t.Fatal(err)
		} else if err != nil {
			t.Skipf("%s is not installed", tool)
		}
	}
}

func must(t *testing.T, errs ...error) {
	t.Helper()
	for _, err := range errs {
		if err != nil {
			t.Fatal(err)
		}
	}
}

// output runs a command that must succeed, and returns its standard output.
func output(t *testing.T, command *exec.Cmd) string {
	t.Helper()
	var stderr strings.Builder
	command.Stderr = &stderr
	stdout, err := command.Output()
	if err != nil {
		t.Fatalf("%v: %v\n%s%s", command, err, stdout, &stderr)
	}
	return string(stdout)
}

func mkpbench(t *testing.T, args ...string) string {
	t.Helper()
	self, err := os.Executable()
	must(t, err)
	return output(t, exec.CommandContext(t.Context(), self, append([]string{asHarness}, args...)...))
}

// runsOf returns an algorithm's rows of a report's runs.csv, each by column name.
func runsOf(t *testing.T, report, algorithm string) (runs []map[string]string) {
	t.Helper()
	text, err := os.ReadFile(filepath.Join(report, "runs.csv"))
	must(t, err)
	rows, err := csv.NewReader(strings.NewReader(string(text))).ReadAll()
	must(t, err)
	for _, row := range rows[1:] {
		run := map[string]string{}
		for k, name := range rows[0] {
			run[name] = row[k]
		}
		if run["algorithm"] == algorithm {
			runs = append(runs, run)
		}
	}
	if len(runs) == 0 {
		t.Fatalf("%s has no run of %s", report, algorithm)
	}
	return runs
}
