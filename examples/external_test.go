package examples_test

import (
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"testing"

	"github.com/mkpbench/mkpbench/data"
)

func TestPython(t *testing.T) {
	t.Parallel()
	need(t, "python3")
	out := t.TempDir()
	mkpbench(t, "run", "python/python-greedy.yaml", "--runs", "1", "--out", out)
	for _, run := range runsOf(t, filepath.Join(out, "python-greedy"), "greedy") {
		// expedition's gap is to the LP bound, 6% above its optimum.
		if gap, err := strconv.ParseFloat(run["gap_percent"], 64); err != nil || gap > 10 || run["evaluations"] != "300" {
			t.Errorf("want a gap under 10%% after 300 evaluations, got %v", run)
		}
	}
}

func TestPythonRepeatsItself(t *testing.T) {
	t.Parallel()
	need(t, "python3")
	path := export(t, "cb.5.100/0", "orlib")
	solve := func(seed string) string {
		return output(t, exec.CommandContext(t.Context(), "python3", "python/greedy.py", path, seed, "20", "0.3"))
	}
	if first := solve("1"); first != solve("1") || first == solve("2") {
		t.Error("the seed, and it alone, should decide the output")
	}
}

func TestCBC(t *testing.T) {
	t.Parallel()
	need(t, "python3", "cbc")
	out := t.TempDir()
	mkpbench(t, "run", "cbc/cbc-mip.yaml", "--runs", "1", "--out", out)
	if runs := runsOf(t, filepath.Join(out, "cbc-mip"), "cbc"); len(runs) != 2 {
		t.Errorf("want a run on each of 2 instances, got %v", runs)
	}
}

// The budget is ample here, so that a busy machine cannot cut CBC short.
func TestCBCAgreesWithBruteForce(t *testing.T) {
	t.Parallel()
	need(t, "python3", "cbc")
	dir := t.TempDir()
	must(t, os.CopyFS(dir, os.DirFS("cbc")))
	expedition, err := os.ReadFile("expedition.csv")
	must(t, err)
	files := map[string]string{
		"expedition.csv":   string(expedition),
		"tenths.csv":       "item,profit,weight\na,1.5,0.1\nb,2.25,0.2\nc,3.7,0.3\nd,0.01,0\ncapacity,,0.3\n",
		"nothing-fits.csv": "item,profit,weight\na,1,5\ncapacity,,0\n",
		"exact.yaml": `{instances: ["*.csv"], runs: 1, algorithms: [{name: cbc, instance_format: lp, budget: {seconds: 300},
 command: [python3, run_cbc.py, "{instance}", "{seed}", "{seconds}"]}]}`,
	}
	for name, text := range files {
		must(t, os.WriteFile(filepath.Join(dir, name), []byte(text), 0o666))
	}
	mkpbench(t, "run", filepath.Join(dir, "exact.yaml"), "--out", dir)
	runs := runsOf(t, filepath.Join(dir, "exact"), "cbc")
	if len(runs) != 3 {
		t.Errorf("got %d runs, want 3", len(runs))
	}
	for _, run := range runs {
		entries, err := data.ReadFile(filepath.Join(dir, run["instance"]+".csv"), data.ReadOptions{})
		must(t, err)
		if in := entries[0].Instance; run["value"] != in.Format(bruteForce(in)) {
			t.Errorf("%s: CBC gives %s, and the optimum is %s", run["instance"], run["value"], in.Format(bruteForce(in)))
		}
	}
}

func TestCBCOutOfTimeStillAnswers(t *testing.T) {
	t.Parallel()
	need(t, "python3", "cbc")
	line := output(t, exec.CommandContext(t.Context(), "python3", "cbc/run_cbc.py", export(t, "cb.30.500/0", "lp"), "1", "0.001"))
	var answer struct{ Items []int }
	entries, err := data.Class("cb.30.500")
	must(t, err, json.Unmarshal([]byte(line), &answer))
	if value, err := entries[0].Instance.Evaluate(answer.Items); err != nil || value == 0 {
		t.Errorf("got the value %d and the error %v", value, err)
	}
}

func export(t *testing.T, instance, format string) string {
	path := filepath.Join(t.TempDir(), "instance."+format)
	must(t, os.WriteFile(path, []byte(mkpbench(t, "data", "export", instance, "--format", format)), 0o666))
	return path
}

func bruteForce(in *data.Instance) (best int64) {
	for subset := range 1 << len(in.Profits) {
		var items []int
		for j := range in.Profits {
			if subset>>j&1 == 1 {
				items = append(items, j)
			}
		}
		if value, err := in.Evaluate(items); err == nil {
			best = max(best, value)
		}
	}
	return best
}
