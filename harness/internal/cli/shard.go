package cli

import (
	"context"
	"crypto/sha256"
	"encoding/binary"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/mkpbench/mkpbench/harness/internal/job"
	"github.com/mkpbench/mkpbench/harness/internal/plan"
	"github.com/mkpbench/mkpbench/harness/internal/spec"
	"github.com/mkpbench/mkpbench/harness/internal/store"
)

// A shard is one of count parts of any plan. The zero shard is none.
type shard struct{ index, count int }

func shardFlag(c *cobra.Command, target *shard) {
	parse := func(text string) (string, error) {
		index, count, _ := strings.Cut(text, "/")
		var errIndex, errCount error
		target.index, errIndex = strconv.Atoi(index)
		target.count, errCount = strconv.Atoi(count)
		if errIndex != nil || errCount != nil || target.index < 1 || target.index > target.count {
			return "", errors.New("write i/N with i from 1 to N, such as 2/8")
		}
		return text, nil
	}
	c.Flags().Var(&checkedFlag{"i/N", "", parse, func(string) {}}, "shard", "make only this part of the runs, into a store of its own for the merge command")
}

func (s shard) fileName() string { return fmt.Sprintf("runs.shard-%d-of-%d.sqlite", s.index, s.count) }

// keep removes other shards' jobs. A run's shard follows from its key alone, so
// machines agree on it whatever each has stored.
func (s shard) keep(jobs []job.Job) []job.Job {
	methods := map[*job.Method][sha256.Size]byte{}
	return slices.DeleteFunc(jobs, func(j job.Job) bool {
		method, known := methods[j.Method]
		if !known {
			method = sha256.Sum256([]byte(j.Method.Key()))
			methods[j.Method] = method
		}
		sum := sha256.Sum256(binary.BigEndian.AppendUint32(slices.Concat(method[:], j.Problem.Digest[:]), j.Seed))
		return binary.BigEndian.Uint64(sum[:])%uint64(s.count) != uint64(s.index-1)
	})
}

// runShard only reads the folder's main store, so shards can run side by side.
func (a *app) runShard(ctx context.Context, o *runOptions, specs []*spec.Spec) error {
	p, err := planReadOnly(specs, o.storePath())
	if err != nil {
		return err
	}
	path := filepath.Join(o.out, o.shard.fileName())
	fmt.Fprintln(a.stderr, p)
	if err := a.runPart(ctx, path, o.shard.keep(p.Missing), o.jobs, func(int) {}); err != nil {
		return err
	}
	fmt.Fprintf(a.stdout, "Shard %d of %d is complete: %s\nOnce all are, `%s` combines them, and `mkpbench report` writes the reports.\n",
		o.shard.index, o.shard.count, path, commandIn(o.out, "merge"))
	return nil
}

func planReadOnly(specs []*spec.Spec, path string) (*plan.Plan, error) {
	runs, err := store.OpenReadOnly(path)
	if err != nil {
		return nil, err
	}
	defer runs.Close()
	return plan.New(specs, runs)
}

// commandIn is a command for the user to type next.
func commandIn(out string, args ...string) string {
	return commandLine(append(args, "--out", out), nil)
}
