package spec_test

import (
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/mkpbench/mkpbench/harness/internal/job"
	"github.com/mkpbench/mkpbench/harness/internal/spec"
)

// A solverFolder holds a spec and its solver's files. Its name would be a pattern,
// were it not escaped. The program ends in .exe so that Windows finds it too.
type solverFolder struct {
	*testing.T
	dir string
}

func newSolverFolder(t *testing.T) solverFolder {
	f := solverFolder{t, filepath.Join(t.TempDir(), "draft [2]")}
	for _, name := range []string{"solve.exe", "main.py", "flag.ini", "a.bin", "b.bin", "lib/one.py", "notes.txt"} {
		f.write(name, name)
	}
	return f
}

func (f solverFolder) write(name, text string) {
	path := filepath.Join(f.dir, name)
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		f.Fatal(err)
	}
	if err := os.WriteFile(path, []byte(text), 0o777); err != nil {
		f.Fatal(err)
	}
}

// load reads a spec whose one algorithm has these keys, from line 4 on.
func (f solverFolder) load(keys ...string) (*spec.Spec, error) {
	f.write("s.yaml", "instances: [cb.5.100/0]\nalgorithms:\n  - name: mine\n    "+strings.Join(keys, "\n    ")+"\n")
	return spec.Load(filepath.Join(f.dir, "s.yaml"), 0)
}

func (f solverFolder) methods(keys ...string) (methods []*job.Method) {
	f.Helper()
	s, err := f.load(keys...)
	if err != nil {
		f.Fatal(err)
	}
	for _, algorithm := range s.Algorithms {
		methods = append(methods, algorithm.Method)
	}
	return methods
}

func TestCommandErrors(t *testing.T) {
	f := newSolverFolder(t)
	const plain = "command: [./solve.exe]"
	for _, c := range [][]string{ // the line, the message, then the keys
		{"4", "no shell reads it", "command: python3 main.py"},
		{"4", "must be a list", "command: []"},
		{"4", "no shell splits it", "command: [python3 main.py]"},
		{"4", `cannot run the program "./absent"`, "command: [./absent]"},
		{"4", "is written ./main.py", "command: [main.py]"},
		{"4", "quote", "command: [./solve.exe, {instance}]"},
		{"4", `"instance"`, `command: [./solve.exe, "{instanc}"]`},
		{"4", "written twice", `command: [./solve.exe, "${HOME}"]`},
		{"4", "{seconds} needs a budget", `command: [./solve.exe, "{seconds}"]`, "budget: {iterations: 5}"},
		{"5", "not both", plain, "preset: db-scan-cs"},
		{"5", `unknown key "particles"`, plain, "particles: 3"},
		{"5", "budget.seconds", plain, "budget: {seconds: soon}"},
		{"5", "timeout", plain, "timeout: 0"},
		{"5", "instance_format", plain, "instance_format: mps"},
		{"5", "no file matches", plain, "files: [lib]"},
		{"5", "must be a mapping", plain, "parameters: [1]"},
		{"5", "choose another name", plain, "parameters: {seed: 1}"},
		{"5", "letters, digits and _", plain, `parameters: {"a}{b": 1}`},
		{"5", "never gets this parameter", plain, "parameters: {alpha: 1}"},
	} {
		_, err := f.load(c[2:]...)
		if err == nil || !strings.Contains(err.Error(), "s.yaml:"+c[0]+":") || !strings.Contains(err.Error(), c[1]) {
			t.Errorf("%q: got %v, want %q on line %s", c[2:], err, c[1], c[0])
		}
	}
}

func TestCommandTimeLimit(t *testing.T) {
	f := newSolverFolder(t)
	for keys, want := range map[string]float64{
		"budget: {iterations: 5}":                600,
		"budget: {seconds: 10}":                  13,
		"timeout: 0.5":                           0.5,
		"budget: {seconds: 10}\n    timeout: 60": 60,
	} {
		if got := f.methods("command: [./solve.exe]", keys)[0].Command.Site.Timeout; got != want {
			t.Errorf("%s: the limit is %v, want %v", keys, got, want)
		}
	}
}

func TestCommandKey(t *testing.T) {
	keys := []string{`command: [./solve.exe, main.py, --config=flag.ini, "{model}"]`, "files: [lib/*.py]", "parameters: {model: a.bin}"}
	want := newSolverFolder(t).methods(keys...)[0].Key()
	for file, matters := range map[string]bool{
		"solve.exe": true, "main.py": true, "flag.ini": true, "a.bin": true, "lib/one.py": true, "lib/new.py": true,
		"b.bin": false, "notes.txt": false,
	} {
		f := newSolverFolder(t) // another place, which must not matter
		f.write(file, "edited")
		if changed := f.methods(keys...)[0].Key() != want; changed != matters {
			t.Errorf("editing %s changes the key: %v, want %v", file, changed, matters)
		}
	}
	for key, matters := range map[string]bool{"timeout: 5": false, "instance_format: lp": true, "budget: {seconds: 1}": true} {
		if changed := newSolverFolder(t).methods(append(keys, key)...)[0].Key() != want; changed != matters {
			t.Errorf("%s changes the key: %v, want %v", key, changed, matters)
		}
	}
}

func TestCommandSweepFollowsEachFile(t *testing.T) {
	f := newSolverFolder(t)
	keys := []string{`command: [./solve.exe, "{model}"]`, "parameters: {model: a.bin}", "sweep: {values: {parameters.model: [a.bin, b.bin]}}"}
	before := f.methods(keys...)
	f.write("b.bin", "trained again")
	after := f.methods(keys...)
	if len(after) != 2 || before[0].Key() != after[0].Key() || before[1].Key() == after[1].Key() {
		t.Errorf("of %d methods, the second alone should have a new key", len(after))
	}
}

func TestCommandOnPath(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("needs symbolic links and /dev")
	}
	f := newSolverFolder(t)
	shim := filepath.Join(f.dir, "lib", "shim")
	if err := os.Symlink("../solve.exe", shim); err != nil {
		t.Fatal(err)
	}
	t.Setenv("PATH", filepath.Dir(shim))
	site := f.methods("command: [shim, /dev/stdout, --log=/proc/self/status]")[0].Command.Site
	if site.Program != shim || !slices.Equal(site.Files, []string{shim}) {
		t.Errorf("got %+v, want the link %s as the program and the only file", site, shim)
	}
}
