// Package faults tests what mkpbench does when things go wrong around it. The
// test binary runs itself as the command, so signals and limits are real.
package faults

import (
	"bytes"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/mkpbench/mkpbench/harness"
	"github.com/mkpbench/mkpbench/harness/internal/store"
	"github.com/mkpbench/mkpbench/solver"
)

// The environment makes the test binary the command, and steers its solver.
const (
	asCommand = "FAULTS_COMMAND"
	pause     = "FAULTS_PAUSE" // milliseconds in each run
	stallAt   = "FAULTS_STALL" // this run, from 1, writes the file "stalled" and waits
	panicAt   = "FAULTS_PANIC" // this run panics
)

// confine applies the limits that the environment asks for, where the system has them.
var confine = func() error { return nil }

func TestMain(m *testing.M) {
	if os.Getenv(asCommand) == "" {
		os.Exit(m.Run())
	}
	if err := confine(); err != nil {
		panic(err)
	}
	solver.RegisterSolver(solver.Kind[solver.Solver]{Name: "guess", New: func(solver.Settings) (solver.Solver, error) { return guess{}, nil }})
	harness.Main()
}

func setting(name string) int {
	x, _ := strconv.Atoi(os.Getenv(name))
	return x
}

// guess tries random pairs of items. The environment never changes its results.
type guess struct{}

var guesses atomic.Int64

func (guess) Solve(run *solver.Run) error {
	time.Sleep(time.Duration(setting(pause)) * time.Millisecond)
	switch int(guesses.Add(1)) {
	case setting(panicAt):
		panic("out of ideas")
	case setting(stallAt):
		if err := os.WriteFile("stalled", nil, 0o666); err != nil {
			return err
		}
		for run.Next() {
			time.Sleep(time.Millisecond)
		}
	}
	for run.Next() {
		if _, err := run.Submit([]int{run.Rand.IntN(50), 50 + run.Rand.IntN(50)}); err != nil {
			return err
		}
	}
	return nil
}

// The spec has 12 runs, half of them by guess, and a report that is quick to write.
const specText = `instances: cb.5.100/0-1
runs: 3
budget: {evaluations: 40}
algorithms: [{name: guess, solver: guess}, tf-cs]
report: {sections: [summary, table], formats: [latex]}
`

const storeFile = "results/" + store.FileName

// A lab is a working directory with the spec s.yaml.
type lab struct {
	*testing.T
	dir string
	env []string
}

func newLab(t *testing.T) lab {
	l := lab{T: t, dir: t.TempDir()}
	l.write("s.yaml", specText)
	return l
}

// finishedLab has run its spec.
func finishedLab(t *testing.T) lab {
	l := newLab(t)
	l.expect(0, "run s.yaml")
	return l
}

func (l lab) with(name string, value int) lab {
	l.env = append(slices.Clip(l.env), name+"="+strconv.Itoa(value))
	return l
}

func (l lab) must(err error) {
	l.Helper()
	if err != nil {
		l.Fatal(err)
	}
}

func (l lab) path(name string) string { return filepath.Join(l.dir, name) }

func (l lab) write(name, text string) {
	l.Helper()
	l.must(os.WriteFile(l.path(name), []byte(text), 0o666))
}

// read returns "" for a file that is not there.
func (l lab) read(name string) string {
	text, _ := os.ReadFile(l.path(name))
	return string(text)
}

func (l lab) exists(name string) bool {
	_, err := os.Stat(l.path(name))
	return err == nil
}

// A process is the command, running.
type process struct {
	*exec.Cmd
	output bytes.Buffer
	ended  chan struct{}
}

func (l lab) start(args string) *process {
	l.Helper()
	self, err := os.Executable()
	l.must(err)
	p := &process{Cmd: exec.CommandContext(l.Context(), self, strings.Fields(args)...), ended: make(chan struct{})}
	p.Dir, p.Stdout, p.Stderr = l.dir, &p.output, &p.output
	p.Env = slices.Concat(os.Environ(), l.env, []string{asCommand + "=1", "GORACE=atexit_sleep_ms=0"})
	l.must(p.Start())
	go func() {
		_ = p.Wait() // the exit status tells
		close(p.ended)
	}()
	l.Cleanup(func() { <-p.ended })
	return p
}

// await returns when the condition holds, or the process has ended.
func (p *process) await(condition func() bool) {
	for !condition() {
		select {
		case <-p.ended:
			return
		case <-time.After(100 * time.Microsecond):
		}
	}
}

func (p *process) kill() {
	_ = p.Process.Kill() // it may have ended
	<-p.ended
}

// ends checks a process's exit status, and that it printed the texts.
func (l lab) ends(p *process, status int, texts ...string) {
	l.Helper()
	<-p.ended
	output := p.output.String()
	if p.ProcessState.ExitCode() != status || slices.ContainsFunc(texts, func(text string) bool { return !strings.Contains(output, text) }) {
		l.Fatalf("%q: %v, want exit status %d and %q:\n%s", p.Args[1:], p.ProcessState, status, texts, output)
	}
}

func (l lab) expect(status int, args string, texts ...string) {
	l.Helper()
	l.ends(l.start(args), status, texts...)
}

// reports returns all that is in the output folder, less the store and the timings.
func (l lab) reports() map[string]string {
	l.Helper()
	files := map[string]string{}
	l.must(fs.WalkDir(os.DirFS(l.dir), "results", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() && !strings.HasPrefix(name, storeFile) && !strings.HasPrefix(entry.Name(), "timings") {
			files[name] = l.read(name)
		}
		return err
	}))
	return files
}

func (l lab) wantReports(want map[string]string) {
	l.Helper()
	if diff := cmp.Diff(want, l.reports()); diff != "" || want["results/s/runs.csv"] == "" {
		l.Fatalf("reports (-want +got):\n%s", diff)
	}
}
