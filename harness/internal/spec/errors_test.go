package spec

import (
	"fmt"
	"strings"
	"testing"
)

// Beginnings of specs. What follows them is on line 3.
const (
	valid         = "instances: [cb.5.100/0]\nalgorithms: [db-scan-cs, baaa]\n"
	thenAlgorithm = "instances: [cb.5.100/0]\nalgorithms:\n"
	thenInstance  = "algorithms: [baaa]\ninstances:\n"
)

// What follows these is on line 4 and line 6.
const (
	thenSetting = thenAlgorithm + "- preset: db-scan-cs\n"
	thenAxis    = thenSetting + "  sweep:\n    values:\n"
	thenCheck   = valid + "claims:\n- text: t\n  checks:\n"
)

// Each of these specs has one mistake, and must get one error.
var mistakes = []struct {
	spec string
	line int
	want string
}{
	{"", 1, "the file is empty"},
	{"---\n# nothing\n", 1, "the file is empty"},
	{"- a\n- b", 1, "a spec must be a mapping"},
	{"algorithms: [baaa]", 1, `"instances" is missing`},
	{"instances: cb.5.100/0\nalgorithms: []", 2, `"algorithms" is empty`},
	{valid + "---\nruns: 2", 3, "a second YAML document"},
	{valid + "---\n---\nruns: 2", 4, "a second YAML document"},
	{valid + "title: a: b", 3, `quote text that has ": " in it`},
	{valid + "report: [a,\n  b\nruns: 2", 3, "did not find expected ',' or ']'"},
	{thenSetting + "  particles: 3\n  binarizer:\n    alpha: 0.1\n   beta: 0.2\n- baaa", 7, "check the indentation"},
	{valid + "title: a *b\nruns: *b\nseed: 1", 4, "unknown anchor 'b'"},
	{valid + "title: a\x07b\nruns: 1", 3, "control characters"},
	{valid + "runs:\u00a03\nseed: 1", 3, "no-break space"},
	{"```yaml\n" + valid + "```", 1, "remove any ```"},
	{valid + "title: {a}", 3, "title must be a single value"},
	{valid + "title: \"a\\nb\"", 3, "title must be one line"},
	{valid + "<<: 3", 3, "<< merges mappings only"},

	{thenSetting + "  particles: 30 to 0", 4, `particles: in the schedule "30 to 0": 0 is out of range`},
	{thenSetting + "  particles: {from: 30}", 4, `a schedule is written as "1 to 4"`},
	{thenSetting + "  binarizer:\n    beta: 0.5\n    alpha: 0.1 to 0.9", 6, "binarizer.alpha: at 51% of the run, binarizer.beta: alpha + beta"},
	{thenAxis + "      particles:\n      - 9 to 3\n      - 9 to 2.5", 8, "2.5 is not a whole number"},
	{thenSetting + "  binarizer:\n    kind: learned\n    among: [db-scan, k-mean]", 6, `did you mean "k-means"`},

	{valid + "rusn: 3", 3, `unknown key "rusn"; did you mean "runs"?`},
	{valid + "runs: 3\nruns: 4", 4, `duplicate key "runs", first given on line 3`},
	{valid + "runs: 2.7", 3, "runs: 2.7 is not a whole number"},
	{valid + "runs: 010", 3, "runs: 010 may be read as octal"},
	{valid + "runs: 0x10", 3, `runs: "0x10" is not a number`},
	{valid + "runs: 0", 3, "runs: 0 is out of range: use 1 to 1000000"},
	{valid + "runs:", 3, "runs has no value"},
	{valid + "runs: [3]", 3, "runs must be a single value"},
	{valid + "seed: -1", 3, "seed: -1 is out of range"},
	{valid + "budget: 900", 3, "budget must be a mapping"},
	{valid + "budget:\n  iteration: 9", 4, `did you mean "iterations"?`},
	{valid + "budget:\n  iterations: 0", 4, "budget.iterations: 0 is out of range"},

	{thenInstance + "- cb.5.50", 3, `unknown class "cb.5.50"; did you mean "cb.5.`},
	{thenInstance + "- CB5.500/1", 3, `did you mean "cb.5.500"?`},
	{thenInstance + "- cb.5.100/30", 3, "has instances 0 to 29"},
	{thenInstance + "- cb.5.100/9-3", 3, "a range runs upward"},
	{thenInstance + "- cb.5.100/1..3", 3, "is no selection"},
	{thenInstance + "- cb.5.100\n- cb.5.100/3-9", 4, `"cb.5.100/3" is already listed on line 3`},
	{thenInstance + "- my/pear.dat", 3, `did you mean "pair.dat"?`},
	{thenInstance + "- my/*.txt", 3, "no file matches"},
	{thenInstance + "- my", 3, "this is a folder"},
	{thenInstance + "- my/pair.dat/2", 3, `unknown instance "2"`},
	{thenInstance + "- my/one.dat/0", 3, "holds one instance"},
	{thenInstance + "- bad.dat", 3, "bad.dat:3: "},
	{thenInstance + "- [my/one.dat]", 3, "an instance must be a single value"},
	{thenInstance + "- name: x", 3, `"file" is missing`},
	{thenInstance + "- file: my/one.dat\n  gruop: x", 4, `did you mean "group"?`},
	{thenInstance + "- file: my/one.dat\n  group: all", 4, "already means every instance"},
	{thenInstance + "- file: my/one.dat\n  decimal: coma", 4, `did you mean "comma"?`},
	{thenInstance + "- file: my/one.dat\n  optimum: -4", 4, "optimum: -4 is out of range"},
	{thenInstance + "- {file: my/pair.dat, name: x}", 3, "are for one instance"},

	{thenAlgorithm + "- dbscan-cs", 3, `unknown preset "dbscan-cs"; did you mean "db-scan-cs"?`},
	{thenAlgorithm + "- name: x\n  preset: baa", 4, `did you mean "baaa"?`},
	{thenAlgorithm + "- name: x\n  prest: baaa", 4, `did you mean "preset"?`},
	{thenAlgorithm + "- [baaa]", 3, "an algorithm must be a preset's name, or a mapping"},
	{thenAlgorithm + "- baaa\n- tf-cs\n- {name: baaa, preset: tf-pso}", 5, `duplicate algorithm name "baaa", first used on line 3`},
	{thenAlgorithm + "- swarm: pso", 3, "needs a `name`"},
	{thenAlgorithm + "- name: x", 3, `say what "x" is`},
	{thenSetting + "  name: x (published)", 3, "only a published column's name"},
	{thenSetting + "  binariser:\n    epsilon: 0.1", 4, `unknown key "binariser"; did you mean "binarizer"?`},
	{thenSetting + "  binarizer:\n    alpha: 0.1\n    epsilom: 0.1", 6, `unknown key "epsilom"; did you mean "epsilon"?`},
	{thenSetting + "  binarizer.epsilom: 0.1", 4, `did you mean "epsilon"?`},
	{thenSetting + "  epsilon: 0.1", 4, `it belongs under "binarizer"`},
	{thenSetting + "  binarizer:\n    kind: kmeans", 5, `did you mean "k-means"?`},
	{thenSetting + "  binarizer:\n    kind: k-means\n    epsilon: 0.1", 6, `unknown key "epsilon"`},
	{thenSetting + "  binarizer:\n    epsilon: 0.1\n    epsilon: 0.2", 6, `duplicate key "epsilon", first given on line 5`},
	{thenSetting + "  binarizer: {epsilon: 0.1}\n  binarizer.epsilon: 0.2", 5, `duplicate key "binarizer.epsilon", first given on line 4`},
	{thenSetting + "  binarizer:\n    alpha: 1.5", 5, "binarizer.alpha: 1.5 is out of range"},
	{thenSetting + "  binarizer:\n    alpha: 0,1", 5, "use a point for decimals"},
	{thenSetting + "  binarizer:\n    alpha: .nan", 5, "is not a number"},
	{thenSetting + "  binarizer: {}", 4, "binarizer is empty"},
	{thenSetting + "  particles: 2.5", 4, "particles: 2.5 is not a whole number"},
	{thenSetting + "  particles: {n: 3}", 4, "particles must be a single value"},
	{thenSetting + "  repair: absolute", 4, `repair must be a mapping with keys such as "overload"`},
	{thenSetting + "  timeout: 3", 4, "is for an algorithm with a `command`"},

	{thenSetting + "  sweep: [particles]", 4, "sweep must be a mapping"},
	{thenSetting + "  sweep: {mode: grid}", 4, `"values" is missing`},
	{thenSetting + "  sweep: {mode: race, values: {particles: [5, 6]}}", 4, `"max_runs" is missing`},
	{thenSetting + "  sweep: {mode: race, max_runs: 9, values: {particles: [5, 6]}}", 4, "max_runs: "},
	{thenSetting + "  sweep: {mode: race, max_runs: 50, values: {particles: [5]}}", 4, "at least two settings"},
	{thenSetting + "  sweep: {mode: race, max_runs: 50, values: {particles: [5, 6, 5]}}", 4, "listed twice"},
	{thenSetting + "  sweep: {mode: race, max_runs: 50, values: {particles: [5, many]}}", 4, "particles"},
	{thenSetting + "  sweep: {mode: race, max_runs: 50, tune_on: [], values: {particles: [5, 6]}}", 4, `"tune_on" is empty`},
	{thenSetting + "  sweep: {mode: grid, max_runs: 50, values: {particles: [5, 6]}}", 4, "goes with `mode: race` only"},
	{thenSetting + "  sweep: {values: [1, 2]}", 4, "values must map settings to lists"},
	{thenAxis + "      particles: [9]\n    mode: gird", 7, `did you mean "grid"?`},
	{thenAxis + "      particles: 9", 6, "particles needs a list of values"},
	{thenAxis + "      particles: [9]\n      binarizer: {}", 7, "binarizer needs a list of values"},
	{thenAxis + "      binarizer:\n        epsilom: [0.1, 0.2]", 7, `did you mean "epsilon"?`},
	{thenAxis + "      binariser:\n        epsilon: [0.1, 0.2]", 6, `did you mean "binarizer"?`},
	{thenAxis + "      particles:\n      - 9\n      - 0", 8, "particles: 0 is out of range"},
	{thenAxis + "      binarizer.alpha:\n      - 0.2\n      - .20", 8, "the value 0.2 is listed twice"},
	{thenAxis + "      binarizer.alpha: [0.2]\n      binarizer: {alpha: [0.3]}", 7, "binarizer.alpha is swept twice"},
	{thenAxis + "      binarizer: [{kind: k-means}]", 6, "a swept value cannot be a mapping"},
	{thenAxis + "      binarizer: [db-scan, k-means]\n      binarizer.epsilon: [0.1]\n    mode: grid", 7, "here binarizer.kind is k-means"},
	{thenAxis + "      preset: [baaa]", 6, `"preset" cannot be swept`},
	{thenAxis + "      parameters: [1, 2]", 6, "parameters must map names to lists"},

	{valid + "published: theirs.csv", 3, "published must be a mapping"},
	{valid + "published: {file: theirs.csv}", 3, `"source" is missing`},
	{valid + "published:\n  source: Them\n  file: absent.csv", 5, "absent.csv: "},
	{valid + "published:\n  source: Them\n  file: garcia2020/table3.csv", 5, "has none of the spec's instances"},
	{valid + "published:\n  source: Them\n  file: theirs.csv\n  bestknown: published", 6, `did you mean "best_known"?`},
	{"instances: cb.5.100/0-1\nalgorithms: baaa\npublished:\n  source: Them\n  file: theirs.csv\n  best_known: published", 6, "has no best_known for cb.5.100/1"},

	{valid + "report: [table]", 3, "report must be a mapping"},
	{valid + "report:\n  colums: [baaa]", 4, `did you mean "columns"?`},
	{valid + "report:\n  columns:\n  - baaa\n  - db-scan", 6, `unknown column "db-scan"; did you mean "db-scan-cs"?`},
	{valid + "report:\n  columns: [baaa, baaa]", 4, "listed twice"},
	{valid + "report:\n  columns: []", 4, "the list is empty"},
	{valid + "report:\n  indicators: [hit]", 4, `did you mean "hits"?`},
	{valid + "report:\n  convergence_on: [cb.5.100/77]", 4, `unknown instance "cb.5.100/77"`},
	{valid + "report:\n  convergence_on: cb.5.100/0\n  sections: [box]", 4, "add that to sections"},
	{valid + "report:\n  sections: [violins]", 4, `did you mean "violin"?`},
	{valid + "report:\n  formats: [tex]", 4, `did you mean "latex"?`},
	{valid + "report:\n  group_tests: yes", 4, `group_tests: unknown value "yes"`},
	{valid + "report:\n  tests:\n  - {a: baaa}", 5, `"b" is missing`},
	{valid + "report:\n  tests:\n  - {a: baaa, b: baaa}", 5, "compared with itself"},
	{valid + "published: {file: theirs.csv, source: Them}\nreport: {columns: old (publised)}", 4, `did you mean "old (published)"?`},

	{valid + "claims: [it is better]", 3, "a claim must be a mapping"},
	{valid + "claims:\n- text: t", 4, `"checks" is missing`},
	{thenCheck + "  - {a: baaa}", 6, "exactly one of"},
	{thenCheck + "  - a: baaa\n    beats: db-scan", 7, `did you mean "db-scan-cs"?`},
	{thenCheck + "  - a: baaa\n    beats: db-scan-cs\n    indicater: best", 8, `did you mean "indicator"?`},
	{thenCheck + "  - {a: baaa, beats: db-scan-cs, indicator: std}", 6, `unknown indicator "std"`},
	{thenCheck + "  - {a: baaa, beats: db-scan-cs, group: 2}", 6, `unknown group "2"`},
	{thenCheck + "  - {a: baaa, beats: db-scan-cs, tolerance: 1}", 6, "goes with `reaches` only"},
	{thenCheck + "  - {a: baaa, reaches: db-scan-cs}", 6, `"tolerance" is missing`},
	{thenCheck + "  - {a: baaa, beats: db-scan-cs}\n  min_runs: 0", 7, "min_runs: 0 is out of range"},
	{thenCheck + "  - {a: baaa, beats: db-scan-cs}\n  each_setting_of: baaa", 7, `unknown swept algorithm "baaa"`},
	{thenCheck + "  - &c {a: baaa, beats: db-scan-cs}\n- {id: 1, text: u, checks: *c}", 7, `duplicate claim id "1", first used on line 4`},
	{
		thenAxis + "      particles: [8]\n- {preset: tf-cs, sweep: {mode: grid, values: {particles: [9]}}}\n" +
			"claims: {text: t, each_setting_of: db-scan-cs, checks: {a: db-scan-cs, beats: tf-cs}}",
		8, `"tf-cs" has no setting to go with "db-scan-cs"`,
	},
}

func TestMistakes(t *testing.T) {
	path := populate(t, t.TempDir())
	for _, c := range mistakes {
		save(t, path, c.spec)
		_, err := Load(path, 0)
		got := fmt.Sprint(err)
		if !strings.HasPrefix(got, fmt.Sprintf("%s:%d: ", path, c.line)) || !strings.Contains(got, c.want) || strings.Contains(got, "\n") {
			t.Errorf("%s\n got %s\nwant line %d: %s", c.spec, got, c.line, c.want)
		}
	}
}

func TestSeveralMistakesAreShownAtOnce(t *testing.T) {
	_, err := parse("s", "s.yaml", "rusn: 3\ninstances: cb.5.50\nalgorithms:\n"+repeated(100, "- unknown%d\n"), 0)
	var places []string
	for line := range strings.Lines(fmt.Sprint(err)) {
		places = append(places, strings.Split(line, ":")[1])
	}
	same(t, "lines", strings.Join(places, " "), "1 2 4 5 6 7 8 9 10 11")
}

func TestNearestOfManyNames(t *testing.T) {
	_, err := parse("s", "s.yaml", thenAxis+"      budget.iterations: ["+repeated(2000, "1%d, ")+"]\nreport: {columns: db-scan-cs itertaions=11234}", 0)
	if want := `did you mean "db-scan-cs iterations=11234"?`; !strings.Contains(fmt.Sprint(err), want) {
		t.Errorf("got %v, want %s", err, want)
	}
}
