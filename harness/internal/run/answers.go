package run

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/mkpbench/mkpbench/data"
	"github.com/mkpbench/mkpbench/harness/internal/job"
	"github.com/mkpbench/mkpbench/solver"
)

// Limits on an external solver's standard output.
const (
	maxOutput = 256 << 20
	maxLine   = 4 << 20
)

// answers reads an external solver's standard output as it comes, and checks
// each solution. Lines that do not begin with { are the solver's own business.
type answers struct {
	instance       *data.Instance
	maxEvaluations int
	stop           func(error) // ends the solver
	start          time.Time

	pending     []byte
	lines, size int
	result      solver.Result
	err         error
}

// An answer is one line. Only Items is required.
type answer struct {
	Items       *[]int   `json:"items"`
	Value       *float64 `json:"value"`
	Evaluations *int     `json:"evaluations"`
}

func newAnswers(j job.Job, stop func(error)) *answers {
	return &answers{
		instance: j.Problem.Instance, maxEvaluations: j.Method.Settings.Int("budget.evaluations"), stop: stop,
		start: time.Now(), result: solver.Result{Value: -1, Stop: solver.StopFinished},
	}
}

func (a *answers) Write(p []byte) (int, error) {
	for piece := range bytes.Lines(p) {
		if a.pending = append(a.pending, piece...); piece[len(piece)-1] == '\n' {
			a.endLine()
		}
	}
	if a.size += len(p); a.err == nil && (a.size > maxOutput || len(a.pending) > maxLine) {
		a.err = fmt.Errorf("too much output: the limits are %d MiB in all and %d MiB in a line", maxOutput>>20, maxLine>>20)
	}
	if a.err != nil {
		a.stop(a.err)
	}
	return len(p), a.err
}

func (a *answers) endLine() {
	line := bytes.TrimSpace(bytes.TrimPrefix(a.pending, []byte("\ufeff")))
	a.pending = a.pending[:0]
	if a.lines++; a.err != nil || !bytes.HasPrefix(line, []byte("{")) {
		return
	}
	if err := a.take(line); err != nil {
		a.err = fmt.Errorf("output line %d: %w", a.lines, err)
	}
}

func (a *answers) take(line []byte) error {
	var given answer
	if err := json.Unmarshal(line, &given); err != nil {
		return fmt.Errorf(`not JSON like {"items": [0, 3]}: %w`, err)
	}
	if given.Items == nil {
		return errors.New(`"items" is missing`)
	}
	value, err := a.instance.Evaluate(*given.Items)
	if err != nil {
		return err
	}
	// The solver may have summed in floating point; the value kept is ours.
	if exact := float64(value) / math.Pow10(a.instance.ProfitDecimals); given.Value != nil && math.Abs(*given.Value-exact) > 1e-9*exact {
		return fmt.Errorf("the value is given as %v, but the items are worth %s", *given.Value, a.instance.Format(value))
	}
	r := &a.result
	if given.Evaluations == nil {
		r.Evaluations++
	} else if *given.Evaluations < max(r.Evaluations, 1) {
		return errors.New(`"evaluations" must be at least 1, and never fall`)
	} else {
		r.Evaluations = *given.Evaluations
	}
	if a.maxEvaluations > 0 && r.Evaluations > a.maxEvaluations {
		return fmt.Errorf("%d evaluations are over the budget of %d", r.Evaluations, a.maxEvaluations)
	}
	if value > r.Value {
		r.Value, r.Items, r.SecondsToBest = value, *given.Items, time.Since(a.start).Seconds()
		r.Trace = append(r.Trace, solver.Improvement{Evaluation: r.Evaluations, Value: value})
	}
	return nil
}

func (a *answers) finish() (solver.Result, error) {
	if a.endLine(); a.err == nil && len(a.result.Trace) == 0 {
		a.err = errors.New(`no solution: the solver must print a line like {"items": [0, 3]}`)
	}
	slices.Sort(a.result.Items)
	a.result.Seconds = time.Since(a.start).Seconds()
	return a.result, a.err
}
