package report

import (
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"regexp"
	"strings"

	"github.com/mkpbench/mkpbench/harness/internal/analysis"
	"github.com/mkpbench/mkpbench/solver"
)

// iohVersion picks IOHanalyzer's parser. It is not this program's version.
const iohVersion = "0.3.23"

type iohIndex struct {
	Version      string `json:"version"`
	Suite        string `json:"suite"`
	FunctionID   int    `json:"function_id"`
	FunctionName string `json:"function_name"`
	Maximization bool   `json:"maximization"`
	Algorithm    struct {
		Name string `json:"name"`
		Info string `json:"info"`
	} `json:"algorithm"`
	Attributes []string      `json:"attributes"`
	Scenarios  []iohScenario `json:"scenarios"`
}

type iohScenario struct {
	Dimension int      `json:"dimension"`
	Path      string   `json:"path"`
	Runs      []iohRun `json:"runs"`
}

type iohRun struct {
	Instance int `json:"instance"`
	Evals    int `json:"evals"`
	Best     struct {
		Evals int         `json:"evals"`
		Y     json.Number `json:"y"`
		X     []int       `json:"x"`
	} `json:"best"`
}

var unsafeInPath = regexp.MustCompile(`[^A-Za-z0-9-]+`)

// pathName reduces a name to what is harmless in a path on any system.
func pathName(name string) string {
	safe := strings.Trim(unsafeInPath.ReplaceAllString(name, "-"), "-")
	return cmp.Or(safe[:min(len(safe), 80)], "unnamed")
}

// writeIOHprofiler writes the layout that IOHanalyzer reads, with each instance
// as a function of its own.
func (e *experiment) writeIOHprofiler() {
	taken := map[string]bool{"con": true, "prn": true, "aux": true, "nul": true} // devices on Windows
	for k, algorithm := range e.spec.Algorithms {
		dir := pathName(algorithm.Name)
		if taken[strings.ToLower(dir)] {
			dir = fmt.Sprintf("%s_%d", dir, k+1)
		}
		taken[strings.ToLower(dir)] = true
		for row := range e.Instances {
			runs := e.finishedRuns(e.Columns[k], row, e.spec.Runs)
			if len(runs) > 0 {
				e.writeIOHFunction("iohprofiler/"+dir+"/", row, k, runs)
			}
		}
	}
}

// iohRows gives a run's best value so far at the evaluations that IOHanalyzer
// needs: it drops a run that has no row at evaluation 1 or only one row, and
// misreads two rows at one evaluation. Until a solver first answers, its best is
// the empty knapsack; after it stops, its best stays as it is.
func iohRows(trace []solver.Improvement, evaluations int) []solver.Improvement {
	rows := []solver.Improvement{{Evaluation: 1, Value: 0}}
	for _, step := range trace {
		last := &rows[len(rows)-1]
		if step.Evaluation <= last.Evaluation {
			last.Value = step.Value
		} else {
			rows = append(rows, step)
		}
	}
	last := rows[len(rows)-1]
	end := max(evaluations, 2)
	if last.Evaluation < end {
		rows = append(rows, solver.Improvement{Evaluation: end, Value: last.Value})
	}
	return rows
}

func (e *experiment) writeIOHFunction(dir string, row, algorithm int, runs []analysis.Run) {
	in := e.spec.Instances[row]
	id := row + 1
	name := pathName(in.Name)
	n := len(in.Instance.Profits)
	scenario := iohScenario{Dimension: n, Path: fmt.Sprintf("data_f%d_%s/IOHprofiler_f%[1]d_DIM%[3]d.dat", id, name, n)}
	w, done := e.folder.create(dir + scenario.Path)
	for _, run := range runs {
		fmt.Fprintln(w, "evaluations raw_y")
		for _, step := range iohRows(run.Trace, run.Evaluations) {
			fmt.Fprintln(w, step.Evaluation, in.Instance.Format(step.Value))
		}
		entry := iohRun{Instance: 1, Evals: run.Evaluations}
		best := &entry.Best
		best.Evals = run.Trace[len(run.Trace)-1].Evaluation
		best.Y = json.Number(in.Instance.Format(run.Value))
		best.X = make([]int, n)
		for _, item := range run.Items {
			best.X[item] = 1
		}
		scenario.Runs = append(scenario.Runs, entry)
	}
	done()
	index := iohIndex{
		Version: iohVersion, Suite: "MKP", FunctionID: id, FunctionName: in.Name, Maximization: true,
		Attributes: []string{"evaluations", "raw_y"}, Scenarios: []iohScenario{scenario},
	}
	index.Algorithm.Name = e.Columns[algorithm].Label()
	index.Algorithm.Info = describeMethod(e.spec.Algorithms[algorithm])
	e.folder.write(fmt.Sprintf("%sIOHprofiler_f%d_%s.json", dir, id, name), func(w io.Writer) error { return json.NewEncoder(w).Encode(index) })
}
