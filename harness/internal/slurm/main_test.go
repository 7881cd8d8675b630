package slurm_test

import (
	"bytes"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/mkpbench/mkpbench/harness"
	"github.com/mkpbench/mkpbench/solver"
)

// labVariable names a lab's folder, and makes the test binary a user's program.
const labVariable = "MKPBENCH_TEST_LAB"

func TestMain(m *testing.M) {
	if os.Getenv(labVariable) == "" {
		os.Exit(m.Run())
	}
	solver.RegisterSolver(solver.Kind[solver.Solver]{
		Name: "gated", Revision: "1", New: func(solver.Settings) (solver.Solver, error) { return gated{}, nil },
	})
	harness.Main()
}

// gated is a solver that lets a test stop a task at a known point. While the lab
// has a gate, each process makes two runs and waits in its third.
type gated struct{}

var begun int

func (gated) Solve(run *solver.Run) error {
	dir := os.Getenv(labVariable)
	closed := func() bool { _, err := os.Stat(filepath.Join(dir, "gate")); return err == nil }
	if closed() {
		for begun++; begun > 2 && closed(); time.Sleep(20 * time.Millisecond) {
			if !run.Next() {
				return nil
			}
		}
	}
	if _, err := run.Submit([]int{run.Rand.IntN(len(run.Instance.Profits))}); err != nil {
		return err
	}
	ledger, err := os.OpenFile(filepath.Join(dir, "ledger"), os.O_WRONLY|os.O_APPEND|os.O_CREATE, 0o666)
	if err != nil {
		return err
	}
	_, err = ledger.WriteString(".")
	return errors.Join(err, ledger.Close())
}

// gatedSpec has 12 runs.
const gatedSpec = `
instances: [cb.5.100/0-1]
runs: 6
algorithms: [{name: gated, solver: gated, budget: {iterations: 1000000}}]
`

// A lab is a folder with an experiment, my.yaml.
type lab struct {
	*testing.T
	dir string
	env []string
}

// newLab makes one whose commands cannot find Slurm.
func newLab(t *testing.T, spec string) *lab {
	t.Parallel()
	l := &lab{T: t, dir: t.TempDir(), env: []string{"PATH="}}
	l.write("my.yaml", spec)
	return l
}

func (l *lab) path(name string) string { return filepath.Join(l.dir, name) }

func (l *lab) must(err error) {
	l.Helper()
	if err != nil {
		l.Fatal(err)
	}
}

func (l *lab) write(name, text string) { l.must(os.WriteFile(l.path(name), []byte(text), 0o666)) }

func (l *lab) read(name string) string {
	l.Helper()
	text, err := os.ReadFile(l.path(name))
	l.must(err)
	return string(text)
}

// A process is mkpbench, started.
type process struct {
	*exec.Cmd
	lab            *lab
	stdout, stderr bytes.Buffer
}

func (l *lab) start(args ...string) *process {
	program, err := os.Executable()
	l.must(err)
	p := &process{Cmd: exec.CommandContext(l.Context(), program, args...), lab: l}
	p.Dir, p.Stdout, p.Stderr = l.dir, &p.stdout, &p.stderr
	p.Env = append(append(p.Environ(), labVariable+"="+l.dir), l.env...)
	l.must(p.Start())
	return p
}

// expect waits for an exit status, and for output that has all the phrases.
func (p *process) expect(status int, phrases ...string) *process {
	p.lab.Helper()
	_ = p.Wait()
	output := p.stderr.String() + p.stdout.String()
	if got := p.ProcessState.ExitCode(); got != status {
		p.lab.Fatalf("%q exited with %d, want %d:\n%s", p.Args[1:], got, status, output)
	}
	for _, phrase := range phrases {
		if !strings.Contains(output, phrase) {
			p.lab.Fatalf("%q did not say %q:\n%s", p.Args[1:], phrase, output)
		}
	}
	return p
}

// expectEachMadeOnce counts the runs of gatedSpec that the solver has finished.
func (l *lab) expectEachMadeOnce() {
	l.Helper()
	if got := len(l.read("ledger")); got != 12 {
		l.Fatalf("%d runs were made, want 12", got)
	}
}

// expectAsLocal compares the runs.csv in out with that of an uninterrupted local run.
func (l *lab) expectAsLocal(out, runs string) {
	l.Helper()
	l.start("run", "my.yaml", "--out", "local").expect(0, runs+": ")
	if diff := cmp.Diff(l.read("local/my/runs.csv"), l.read(out+"/my/runs.csv")); diff != "" {
		l.Errorf("runs.csv differs from the local one:\n%s", diff)
	}
}

func (l *lab) expectAbsent(name string) {
	l.Helper()
	if _, err := os.Stat(l.path(name)); err == nil {
		l.Errorf("%s exists", name)
	}
}
