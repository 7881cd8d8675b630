package run

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	"github.com/mkpbench/mkpbench/data"
	"github.com/mkpbench/mkpbench/harness/internal/job"
	"github.com/mkpbench/mkpbench/solver"
)

// keptStderr is how many bytes from the end of standard error explain a failure.
const keptStderr = 2000

// external runs a solver that is a program. It gets a file of its own that
// holds the instance and nothing else: no name, and no best-known value.
func external(ctx context.Context, j job.Job) (solver.Result, error) {
	command := j.Method.Command
	if err := checkUnchanged(j.Method); err != nil {
		return solver.Result{}, err
	}
	dir, err := os.MkdirTemp("", "mkpbench-")
	if err != nil {
		return solver.Result{}, err
	}
	defer func() { _ = os.RemoveAll(dir) }()
	values := j.Method.Placeholders()
	values["seed"] = strconv.FormatUint(uint64(j.Seed), 10)
	if values["instance"], err = writeInstance(dir, j.Problem.Instance, command.Format); err != nil {
		return solver.Result{}, err
	}
	var arguments []string
	for _, argument := range command.Args[1:] {
		arguments = append(arguments, job.Expand(argument, func(name string) string { return values[name] }))
	}

	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	ctx, cancel := context.WithTimeoutCause(ctx, time.Duration(command.Site.Timeout*float64(time.Second)),
		fmt.Errorf("timed out: still running after %.4g s", command.Site.Timeout))
	defer cancel()
	stdout, stderr := newAnswers(j, stop), &tail{}
	process := exec.CommandContext(ctx, command.Site.Program, arguments...)
	process.Dir, process.Stdout, process.Stderr = command.Site.Dir, stdout, stderr
	// A child that outlives the solver must not hold its output open for ever.
	process.WaitDelay = time.Second
	if err = runGroup(process); errors.Is(err, exec.ErrWaitDelay) {
		err = nil
	}
	if err != nil && ctx.Err() != nil {
		err = context.Cause(ctx)
	}
	var result solver.Result
	if err == nil {
		result, err = stdout.finish()
	}
	if text := strings.TrimSpace(strings.ToValidUTF8(string(stderr.kept), "")); err != nil && text != "" {
		err = fmt.Errorf("%w\nstandard error ended with:\n%s", err, text)
	}
	return result, err
}

func writeInstance(dir string, instance *data.Instance, format string) (path string, err error) {
	var text bytes.Buffer
	if format == "lp" {
		path, err = filepath.Join(dir, "instance.lp"), data.WriteLP(&text, instance)
	} else {
		path, err = filepath.Join(dir, "instance.txt"), data.WriteORLibrary(&text, instance)
	}
	if err != nil {
		return "", err
	}
	return path, os.WriteFile(path, text.Bytes(), 0o600)
}

// A tail keeps the end of what is written to it.
type tail struct{ kept []byte }

func (t *tail) Write(p []byte) (int, error) {
	t.kept = append(t.kept, p...)
	t.kept = t.kept[max(0, len(t.kept)-keptStderr):]
	return len(p), nil
}
