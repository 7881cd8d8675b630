package examples_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
)

func TestCustomFromAnotherModule(t *testing.T) {
	t.Parallel()
	need(t, "go")
	root, err := filepath.Abs("..")
	dir := t.TempDir()
	must(t, err, os.CopyFS(dir, os.DirFS("custom")))
	// With this module's requirements, the build needs nothing more downloaded.
	for _, name := range []string{"go.mod", "go.sum"} {
		text, err := os.ReadFile(filepath.Join(root, name))
		must(t, err, os.WriteFile(filepath.Join(dir, name), text, 0o666))
	}
	inModule := func(program string, args ...string) string {
		t.Helper()
		command := exec.CommandContext(t.Context(), program, args...)
		command.Dir = dir
		command.Env = append(command.Environ(), "GOFLAGS=-mod=mod", "GOPROXY=off", "GOWORK=off")
		return output(t, command)
	}
	const module = "github.com/mkpbench/mkpbench"
	program := filepath.Join(dir, "mine.exe")
	inModule("go", "mod", "edit", "-module=example.org/mine", "-require="+module+"@v0.0.0", "-replace="+module+"="+root)
	inModule("go", "build", "-buildvcs=false", "-o", program)

	inModule(program, "run", "custom-go.yaml", "--out", "out")
	for algorithm, widest := range map[string]float64{"db-scan-follow": 2, "linear-cs": 2, "refill": 6} {
		for _, run := range runsOf(t, filepath.Join(dir, "out", "custom-go"), algorithm) {
			if gap, err := strconv.ParseFloat(run["gap_percent"], 64); err != nil || gap > widest || run["evaluations"] != "3000" {
				t.Errorf("want a gap under %v%% after 3000 evaluations, got %v", widest, run)
			}
		}
	}
	if got, want := inModule(program, "verify", "--out", "out", "--sample", "36"), "replayed 36 runs: 0 wrong"; !strings.Contains(got, want) {
		t.Errorf("verify says %q, want %q", got, want)
	}
}
