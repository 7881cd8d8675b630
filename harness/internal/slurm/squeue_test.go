//go:build unix

package slurm

import (
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/mkpbench/mkpbench/harness/internal/store"
)

// These tests stand in for what one node cannot show: a second cluster, a second
// user, a busy controller and the passing of time.

const (
	forgotten = `echo "slurm_load_jobs error: Invalid job id specified" >&2; exit 1`
	timedOut  = `echo "sbatch: error: Batch job submission failed: Socket timed out on send/recv operation" >&2; exit 1`
	refused   = `echo "sbatch: error: Batch job submission failed: Invalid account or account/partition combination specified" >&2; exit 1`
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// mockSlurm makes shell scripts the only commands on the PATH.
func mockSlurm(t *testing.T, scripts map[string]string) {
	dir := t.TempDir()
	for name, script := range scripts {
		must(t, os.WriteFile(filepath.Join(dir, name), []byte("#!/bin/sh\n"+script+"\n"), 0o777))
	}
	t.Setenv("PATH", dir)
}

// submitted is a batch named B with two tasks, of which the first has made its run.
func submitted(t *testing.T) *Batch {
	b := &Batch{Dir: filepath.Join(t.TempDir(), "B"), Runs: 2, Tasks: 2, Cluster: "here", User: currentUser(), JobID: "7"}
	must(t, os.MkdirAll(b.path(tasksFolder), 0o777))
	must(t, os.WriteFile(b.path(scriptFile), nil, 0o666))
	must(t, os.WriteFile(Task{b, 0}.path(".done"), []byte("1"), 0o666))
	return b
}

func TestReadQueueTakesATaskForEndedOnlyOnEvidence(t *testing.T) {
	const unknown, ended = "1 ended, 1 unknown", "2 ended"
	longAgo := time.Now().Add(-2 * maxDelay)
	for name, test := range map[string]struct {
		squeue  string
		private bool
		prepare func(*testing.T, *Batch)
		want    string
	}{
		"forgotten":               {forgotten, false, nil, ended},
		"own and private":         {forgotten, true, nil, ended},
		"another's":               {forgotten, false, func(_ *testing.T, b *Batch) { b.User = "other" }, ended},
		"another's and private":   {forgotten, true, func(_ *testing.T, b *Batch) { b.User = "other" }, unknown},
		"an empty answer":         {"", false, nil, unknown},
		"the id of another job":   {`echo "7|1|COMPLETED|None|theirs /home"`, false, nil, unknown},
		"no id yet":               {"", false, func(_ *testing.T, b *Batch) { b.JobID = "" }, unknown},
		"of the first release":    {forgotten, false, func(_ *testing.T, b *Batch) { b.User = "" }, ended},
		"sent off by the release": {forgotten, false, func(t *testing.T, b *Batch) { b.User = ""; t.Setenv(clustersVariable, "far") }, unknown},
		"never queued": {"", false, func(t *testing.T, b *Batch) {
			b.JobID = ""
			must(t, os.Chtimes(b.path(scriptFile), longAgo, longAgo))
		}, ended},
		"on another cluster": {`[ "$1" = --clusters=far ] && echo "7|1|RUNNING|None|renamed /out/B"`, false,
			func(_ *testing.T, b *Batch) { b.Cluster = "far" }, "1 ended, 1 running"},
		"with a store in use": {forgotten, false, func(t *testing.T, b *Batch) {
			unlock, err := store.Lock(Task{b, 1}.StorePath())
			must(t, err)
			t.Cleanup(unlock)
		}, "1 ended, 1 still writing"},
	} {
		t.Run(name, func(t *testing.T) {
			mockSlurm(t, map[string]string{"squeue": test.squeue})
			b := submitted(t)
			if test.prepare != nil {
				test.prepare(t, b)
			}
			q, err := Cluster{Name: "here", PrivateJobs: test.private}.ReadQueue(t.Context(), []*Batch{b})
			if err != nil || q.String() != test.want {
				t.Errorf("got %q, %v; want %q", q, err, test.want)
			}
		})
	}
}

func TestReadQueueNamesAClusterThatItCannotReach(t *testing.T) {
	mockSlurm(t, map[string]string{"squeue": "exit 1"})
	_, err := Cluster{Name: "far"}.ReadQueue(t.Context(), []*Batch{submitted(t)})
	if err == nil || !strings.Contains(err.Error(), "submitted to cluster here") {
		t.Errorf("got %v", err)
	}
}

func TestCancelGivesUpTheUnknownAndSparesAnotherJob(t *testing.T) {
	mockSlurm(t, map[string]string{"squeue": `echo "7|1|RUNNING|None|theirs /home"`, "scancel": `[ "$*" = --name=mkpbench-B ]`})
	cancelled, abandoned, err := Cluster{Name: "here"}.Cancel(t.Context(), []*Batch{submitted(t)})
	if cancelled != 0 || abandoned != 1 || err != nil {
		t.Errorf("got %d cancelled, %d given up, %v", cancelled, abandoned, err)
	}
}

func TestSubmitRemovesOnlyWhatWasSurelyRefused(t *testing.T) {
	for name, test := range map[string]struct {
		sbatch, squeue string
		kept           bool
		job            string
	}{
		"refused":             {refused, "", false, ""},
		"timed out":           {timedOut, "", true, ""},
		"without a word":      {"exit 1", "", true, ""},
		"with no queue":       {refused, "exit 1", true, ""},
		"after a task wrote":  {": >tasks/0.sqlite; " + refused, "", true, ""},
		"with an id":          {`echo "7;far"; echo Goodbye; exit 1`, "", true, "7 on far"},
		"found in the queue":  {refused, `echo "8|other /home"; echo "9|renamed /out/B"`, true, "9 on here"},
		"in a wrapper's text": {`echo "Submitted batch job 7"`, "", true, "7 on here"},
	} {
		t.Run(name, func(t *testing.T) {
			mockSlurm(t, map[string]string{"sbatch": test.sbatch, "squeue": test.squeue})
			_, jobs := frozen(t, externalMethod())
			b := &Batch{Dir: filepath.Join(t.TempDir(), "B"), Runs: len(jobs), Tasks: 1, Cluster: "here"}
			submission := Submission{Batch: b, cluster: Cluster{Name: "here"}, jobs: jobs}
			errSubmit := submission.Submit(t.Context(), io.Discard)
			saved, err := OpenBatch(b.Dir)
			if (err == nil) != test.kept || (errSubmit == nil) != (test.job != "") {
				t.Fatalf("submitting gave %v, and opening %v", errSubmit, err)
			}
			if test.job != "" && saved.JobID+" on "+saved.Cluster != test.job {
				t.Errorf("got %+v, want job %s", saved, test.job)
			}
		})
	}
}

func TestAStoreThatStaysAwayIsLateAndThenLost(t *testing.T) {
	mockSlurm(t, map[string]string{"squeue": forgotten})
	b := submitted(t)
	must(t, store.With(filepath.Join(t.TempDir(), store.FileName), func(runs *store.Store) error {
		for _, want := range []State{Late, Lost, Forgotten} { // said while it is news
			g, err := Cluster{Name: "here"}.Gather(t.Context(), []*Batch{b}, runs)
			must(t, err)
			if g.Tasks[0].State != want || g.Tasks[1].State != Forgotten || b.Gathered != (want != Late) {
				t.Fatalf("got %v, gathered %v; want %s", g.Tasks, b.Gathered, want)
			}
			b.Missed[0] = b.Missed[0].Add(-maxDelay)
		}
		return nil
	}))
}
