package run_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/google/go-cmp/cmp"

	"github.com/mkpbench/mkpbench/data"
	"github.com/mkpbench/mkpbench/harness/internal/job"
	"github.com/mkpbench/mkpbench/harness/internal/run"
	"github.com/mkpbench/mkpbench/harness/internal/spec"
	"github.com/mkpbench/mkpbench/solver"
)

// Any two of the first three items fit, and the optimum is 50.
const (
	threeItems  = "item,profit,weight\na,10,1\nb,20,1\nc,30,1\ncapacity,,2\noptimum,50,\n"
	sayOptimum  = `say:{"items": [1, 2]}` + "\n"
	saySecond   = `say:{"items": [0, 2]}` + "\n"
	solverNotes = "notes.txt" // counts as one of the solver's files
)

// A workspace is a researcher's folder.
type workspace struct {
	*testing.T
	dir, program string
}

func newWorkspace(t *testing.T) workspace {
	t.Parallel()
	program, err := os.Executable()
	if err != nil {
		t.Fatal(err)
	}
	w := workspace{t, t.TempDir(), program}
	w.write("items.csv", threeItems)
	w.write(solverNotes, "first")
	return w
}

func (w workspace) path(name string) string { return filepath.Join(w.dir, name) }

func (w workspace) write(name, text string) {
	if err := os.WriteFile(w.path(name), []byte(text), 0o666); err != nil {
		w.Fatal(err)
	}
}

// read returns "" for a file that is not there.
func (w workspace) read(name string) string {
	text, _ := os.ReadFile(w.path(name))
	return string(text)
}

// algorithm is an item of a spec's list, in YAML. Keys end in a comma.
func (w workspace) algorithm(name, keys string, steps ...string) string {
	command, _ := json.Marshal(append([]string{w.program, asSolver}, steps...))
	return fmt.Sprintf("{name: %s, files: [%s], %s command: %s}", name, solverNotes, keys, command)
}

func (w workspace) writeSpec(algorithms ...string) string {
	w.write("mine.yaml", "instances: [items.csv]\nruns: 2\nalgorithms: ["+strings.Join(algorithms, ", ")+"]\n")
	return w.path("mine.yaml")
}

func (w workspace) job(keys string, steps ...string) job.Job {
	w.Helper()
	s, err := spec.Load(w.writeSpec(w.algorithm("mine", keys, steps...)), 0)
	if err != nil {
		w.Fatal(err)
	}
	return job.Job{Problem: s.Instances[0].Problem, Method: s.Algorithms[0].Method, Seed: 12345}
}

func (w workspace) solve(keys string, steps ...string) job.Outcome {
	w.Helper()
	return run.One(w.Context(), w.job(keys, steps...))
}

// wantFailure takes "" to ask for success.
func (w workspace) wantFailure(outcome job.Outcome, want string) {
	w.Helper()
	if !strings.Contains(outcome.Failure, want) || (want == "") != (outcome.Failure == "") || want != "" && outcome.Items != nil {
		w.Errorf("got the items %v and the failure %q, want the failure %q", outcome.Items, outcome.Failure, want)
	}
}

func TestExternalArguments(t *testing.T) {
	w := newWorkspace(t)
	literal := []string{"two words", `"it's"`, "$(touch pwned)", "`id`; *", "$HOME", `a\b`, "", `{"a": 1}`}
	w.wantFailure(w.solve(`budget: {seconds: 1e6, iterations: 7, evaluations: 1e3}, parameters: {rate: 0.10, note: "a {seed} $(b)"},`,
		append([]string{sayOptimum, "record:got", "{seed}", "-t={seconds}s", "{iterations}/{evaluations}", "{rate}", "{note}", "{{seed}}", "{{{seed}}}"}, literal...)...), "")
	var got []string
	if err := json.Unmarshal([]byte(w.read("got")), &got); err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff(append([]string{"12345", "-t=1000000s", "7/1000", "0.10", "a {seed} $(b)", "{seed}", "{12345}"}, literal...), got); diff != "" {
		t.Error(diff)
	}
}

func TestExternalInstanceFile(t *testing.T) {
	w := newWorkspace(t)
	w.wantFailure(w.solve("", sayOptimum, "copy:{instance}", "record:got", "{instance}"), "")
	if got, want := strings.Join(strings.Fields(w.read("copy.txt")), " "), "1 3 1 0 10 20 30 1 1 1 2"; got != want {
		t.Errorf("the file holds %q, want %q, with 0 for the optimum", got, want)
	}
	var paths []string
	if err := json.Unmarshal([]byte(w.read("got")), &paths); err != nil {
		t.Fatal(err)
	}
	if _, err := os.Stat(filepath.Dir(paths[0])); !os.IsNotExist(err) || filepath.Base(paths[0]) != "instance.txt" {
		t.Errorf("%s should be nameless, and its folder gone: %v", paths[0], err)
	}

	j := w.job("instance_format: lp,", sayOptimum, "copy:{instance}")
	w.wantFailure(run.One(t.Context(), j), "")
	var want bytes.Buffer
	if err := data.WriteLP(&want, j.Problem.Instance); err != nil || w.read("copy.txt") != want.String() {
		t.Errorf("got %q and %v, want %q", w.read("copy.txt"), err, &want)
	}
}

func TestExternalKeepsTheBestLine(t *testing.T) {
	w := newWorkspace(t)
	got := w.solve("", "say:\ufeff"+`{"items": []}`+"\r\nstarting\n\n", `say: {"items"`, `say:: [0], "value": null, "mine": 1}`+"\n",
		`say:{"items": [2.0, 1], "value": 5e1, "evaluations": 1e2}`+"\n", `say:{"items": [1]}`)
	want := solver.Result{
		Items: []int{1, 2}, Value: 50, Evaluations: 101, Stop: solver.StopFinished,
		Trace:   []solver.Improvement{{Evaluation: 1}, {Evaluation: 2, Value: 10}, {Evaluation: 100, Value: 50}},
		Seconds: got.Seconds, SecondsToBest: got.SecondsToBest,
	}
	if diff := cmp.Diff(job.Outcome{Result: want}, got); diff != "" {
		t.Error(diff)
	}
}

func TestExternalWrongAnswers(t *testing.T) {
	w := newWorkspace(t)
	j := w.job(`budget: {evaluations: 9}, parameters: {line: ""},`, sayOptimum, "say:{line}\n", "hang")
	for line, want := range map[string]string{
		`{"items": [0, 1, 2]}`:               "infeasible",
		`{"items": [1, 1]}`:                  "item 1 is chosen twice",
		`{"items": [3]}`:                     "item 3 does not exist",
		`{"items": [-1]}`:                    "item -1 does not exist",
		`{"items": [1e30]}`:                  "item 1e30 does not exist",
		`{"items": [null]}`:                  "item null does not exist",
		`{"items": [0.5]}`:                   "item 0.5 does not exist",
		`{"items": [1.00000000000000001]}`:   "item 1.00000000000000001 does not exist",
		`{"items": ["1"]}`:                   `item "1" does not exist`,
		`{"items": [true]}`:                  "item true does not exist",
		`{"items": null}`:                    `"items" must be there`,
		`{"items": "0 1"}`:                   `"items" must be there`,
		`{"value": 50}`:                      `"items" must be there`,
		`{'items': [0]}`:                     "not JSON",
		`{"items": [0]} {"items": [1]}`:      "not JSON",
		`{"items": [0], "value": 11}`:        "the value is given as 11, but the items are worth 10",
		`{"items": [0], "value": "10"}`:      `the value is given as "10"`,
		`{"items": [0], "value": 1e999}`:     "the value is given as 1e999",
		`{"items": [0], "evaluations": 0}`:   `"evaluations" must be`,
		`{"items": [0], "evaluations": 1.5}`: `"evaluations" must be`,
		`{"items": [0], "evaluations": 10}`:  "10 evaluations are over the budget of 9",
	} {
		j.Method.Settings["parameters.line"] = line
		w.wantFailure(run.One(t.Context(), j), "output line 2: "+want)
	}
}

func TestExternalValues(t *testing.T) {
	w := newWorkspace(t)
	j := w.job(`parameters: {value: ""},`, `say:{"items": [0, 1], "value": {value} }`)
	for _, c := range []struct {
		profit   int64 // and the other item's is 1
		decimals int
		value    string
		right    bool
	}{
		{2, 1, "0.30000000000000004", true},
		{2, 1, "0.31", false},
		{99, 0, "99.99999999999", true},
		{99, 0, "100.1", false},
		{1e12, 0, "1000000000000", false},
		{1e12, 2, "10000000000.02", false},
		{1 << 60, 0, "1152921504606846977", true},
		{1 << 60, 0, "1152921504606846976", false},
		{1e18, 18, "1.0", true}, // as near as a float64 comes
	} {
		j.Problem = &job.Problem{Instance: &data.Instance{
			Profits: []int64{c.profit, 1}, Weights: [][]int64{{1, 1}}, Capacities: []int64{2}, ProfitDecimals: c.decimals,
		}}
		j.Method.Settings["parameters.value"] = c.value
		if got := run.One(t.Context(), j); (got.Failure == "") != c.right || c.right && got.Value != c.profit+1 {
			t.Errorf("%+v: got %d and the failure %q", c, got.Value, got.Failure)
		}
	}
}

func TestExternalEndings(t *testing.T) {
	for name, c := range map[string][]string{ // the failure, the keys, then the steps
		"crash":            {"crashed: exit status 3\nstandard error ended with:\noops", "", sayOptimum, `say:{"ite`, "warn:oops\n", "exit:3"},
		"time-out":         {"timed out: still running after 0.2 s", "timeout: 0.2,", sayOptimum, "hang"},
		"no output":        {"no solution", ""},
		"only a log":       {"no solution", "", "say:[1, 2]\n"},
		"half a last line": {"output line 2: not JSON", "", sayOptimum, `say:{"ite`},
		"flood of lines":   {"too much output", "", sayOptimum, "flood:\n"},
		"endless line":     {"too much output", "", sayOptimum, "flood"},
		"long logs":        {"", "", "chatter:5000", "grumble:5000", sayOptimum},
		"edited meanwhile": {"files changed", "", "append:" + solverNotes, sayOptimum},
	} {
		t.Run(name, func(t *testing.T) {
			w := newWorkspace(t)
			w.wantFailure(w.solve(c[1], c[2:]...), c[0])
		})
	}
}

func TestExternalKeepsTheEndOfStandardError(t *testing.T) {
	w := newWorkspace(t)
	got := w.solve("", "warn:first", "grumble:20000", "warn:last!", "exit:1").Failure
	if !strings.HasSuffix(got, "éélast!") || strings.Contains(got, "first") || len(got) > 2100 || !utf8.ValidString(got) {
		t.Errorf("got %d bytes: %.3000q", len(got), got)
	}
}

func TestExternalEditedBeforeItsTurn(t *testing.T) {
	w := newWorkspace(t)
	j := w.job("", "append:calls", sayOptimum)
	w.wantFailure(run.One(t.Context(), j), "")
	w.write(solverNotes, "second")
	w.wantFailure(run.One(t.Context(), j), "files changed")
	if calls := len(w.read("calls")); calls != 1 {
		t.Errorf("the solver ran %d times, want 1", calls)
	}
}
