package slurm_test

import (
	"fmt"
	"os"
	"os/exec"
	"strings"
	"testing"
	"time"

	"github.com/mkpbench/mkpbench/harness/internal/slurm"
)

// newClusterLab makes a lab on the cluster of .ci/slurm, whose MaxArraySize is 4.
func newClusterLab(t *testing.T, spec string) *lab {
	if os.Getenv("MKPBENCH_TEST_SLURM") == "" {
		t.Skip("needs the private Slurm cluster that `bash .ci/slurm test` starts, as root")
	}
	l := newLab(t, spec)
	// A user's own filters must not hide tasks.
	l.env = []string{"SQUEUE_PARTITION=unused", "SCANCEL_STATE=SUSPENDED"}
	t.Cleanup(func() {
		for _, b := range l.batches("results") {
			l.slurm("scancel", "--name=mkpbench-"+b.Name())
		}
	})
	return l
}

func (l *lab) submit(flags ...string) *process {
	return l.start(append([]string{"run", "my.yaml", "--executor", "slurm"}, flags...)...)
}

func (l *lab) batches(out string) []*slurm.Batch {
	batches, err := slurm.Batches(l.path(out))
	l.must(err)
	return batches
}

func (l *lab) slurm(name string, args ...string) string {
	l.Helper()
	output, err := exec.Command(name, args...).CombinedOutput()
	if err != nil {
		l.Fatalf("%s %q: %v\n%s", name, args, err, output)
	}
	return string(output)
}

func (l *lab) eventually(what string, happened func() bool) {
	l.Helper()
	for deadline := time.Now().Add(2 * time.Minute); !happened(); time.Sleep(200 * time.Millisecond) {
		if time.Now().After(deadline) {
			l.Fatalf("gave up waiting for %s", what)
		}
	}
}

// awaitAtGate returns a task of the first batch once it has stored its two runs.
func (l *lab) awaitAtGate(index int) (task slurm.Task, id string) {
	l.Helper()
	l.eventually("a task's runs", func() bool {
		for _, b := range l.batches("results") {
			task = slurm.Task{Batch: b, Index: index}
			return b.JobID != "" && task.Done() == 2
		}
		return false
	})
	return task, fmt.Sprint(task.Batch.JobID, "_", index)
}

func (l *lab) awaitState(id, state string) {
	l.Helper()
	l.eventually(id+" to be "+state, func() bool {
		return strings.TrimSpace(l.slurm("squeue", "--noheader", "--states=all", "--format=%T", "--jobs="+id)) == state
	})
}

func (l *lab) closeGate() { l.write("gate", "") }
func (l *lab) openGate()  { l.must(os.Remove(l.path("gate"))) }

func TestClusterGivesTheLocalBytes(t *testing.T) {
	l := newClusterLab(t, `
instances: [cb.5.100/0-1]
runs: 3
algorithms:
  - {name: built-in, preset: db-scan-cs, budget: {iterations: 20}}
  - {name: registered, solver: gated}
  - {name: external, command: [sh, solve.sh, "{seed}"]}
`)
	l.write("solve.sh", `echo "{\"items\": [$(($1 % 100))]}"`)
	for _, out := range []string{`it's "odd" $HOME #1`, `100%j %a`, `back\slash %j`} {
		// One run a task would take 18 tasks.
		l.submit("--out", out, "--runs-per-task", "1").expect(0, "18 runs in 4 tasks", "18 were new")
		l.expectAsLocal(out, "18 runs")
		if last := (slurm.Task{Batch: l.batches(out)[0], Index: 3}); !last.Began() {
			t.Errorf("there is no log at %s", last.LogPath())
		}
		l.submit("--out", out).expect(0, "18 stored, 0 to compute")
		if batches := l.batches(out); len(batches) != 1 {
			t.Errorf("a finished experiment was submitted again: %v", batches)
		}
	}
}

func TestClusterRefusalIsShownAsItCame(t *testing.T) {
	l := newClusterLab(t, gatedSpec)
	l.submit("--partition", "absent").expect(1, "\nsbatch: error: invalid partition specified: absent\n")
	l.submit("--sbatch-option", "--bogus").expect(1, "unrecognized option '--bogus'")
	l.submit("--dry-run", "--runs-per-task", "1").expect(0, "--array=0-3\n")
	if left, err := os.ReadDir(l.path("results/runs.slurm")); err != nil || len(left) > 0 {
		t.Errorf("got %v, %v", left, err)
	}
	// The limit that the arrays keep to is real.
	if output, _ := exec.Command("sbatch", "--test-only", "--array=0-4", "--wrap=true").CombinedOutput(); !strings.Contains(string(output), "Invalid job array") {
		t.Errorf("five tasks gave %s", output)
	}
}

func TestClusterQueuedRunsAreNotSubmittedTwice(t *testing.T) {
	l := newClusterLab(t, gatedSpec)
	l.env = append(l.env, "SBATCH_PARTITION=main", "SBATCH_JOB_NAME=mine")
	l.submit("--detach", "--runs", "4", "--runs-per-task", "4", "--partition", "other", "--account", "lab", "--time", "7",
		"--cpus-per-task", "2", "--throttle", "1", "--sbatch-option", "--hold", "--sbatch-option", `--comment="two words"`).expect(0, "8 runs in 2 tasks")
	id := l.batches("results")[0].JobID
	shown := l.slurm("scontrol", "show", "job", id)
	for _, want := range []string{"Partition=other", "Account=lab", "TimeLimit=00:07:00", "CPUs/Task=2", "ArrayTaskThrottle=1", "Comment=two words"} {
		if !strings.Contains(shown, want) {
			t.Errorf("no %s in\n%s", want, shown)
		}
	}
	l.submit("--runs", "4", "--dry-run").expect(0, "nothing to submit")
	l.submit("--runs", "4", "--detach").expect(0, "8 of these are queued already")
	l.submit("--detach").expect(0, "4 runs in 1 task,")
	l.start("slurm", "status").expect(0, "2 pending (JobHeldUser)")
	l.slurm("scontrol", "release", id)
	l.submit().expect(0)
	l.expectEachMadeOnce()
	l.expectAsLocal("results", "12 runs")
}

func TestClusterScancelOfARunningTask(t *testing.T) {
	l := newClusterLab(t, gatedSpec)
	l.closeGate()
	waiting := l.submit("--runs-per-task", "6")
	task, id := l.awaitAtGate(0)
	l.awaitAtGate(1)
	l.start("slurm", "status").expect(0, "2 running")
	l.start("slurm", "gather").expect(1, "another mkpbench")
	l.slurm("scancel", id)
	l.awaitState(id, "CANCELLED")
	l.openGate()
	waiting.expect(1, "1 task ended early: 1 cancelled", "2 of 6 runs: "+task.LogPath(), "4 runs are missing")
	if log, _ := os.ReadFile(task.LogPath()); !strings.Contains(string(log), "interrupted: 2 of 6 runs") {
		t.Errorf("the task did not exit in good order:\n%s", log)
	}
	l.submit().expect(0, "4 runs in 1 task,")
	l.expectEachMadeOnce()
	l.expectAsLocal("results", "12 runs")
}

func TestClusterInterruptDetachesAndCancelKeepsRuns(t *testing.T) {
	l := newClusterLab(t, gatedSpec)
	l.closeGate()
	waiting := l.submit("--runs-per-task", "4", "--throttle", "1")
	l.awaitAtGate(0)
	l.must(waiting.Process.Signal(os.Interrupt))
	waiting.expect(1, "detached", "mkpbench slurm status --out results")
	l.start("slurm", "gather").expect(0, "3 tasks have not ended", "Verified 0 runs")
	l.start("slurm", "cancel").expect(0, "Cancelled 3 tasks")
	l.openGate()
	l.submit().expect(0, "2 stored, 10 to compute", "10 runs in 1 task,")
	l.expectEachMadeOnce()
	l.expectAsLocal("results", "12 runs")
}

func TestClusterRequeueResumesTheTasksStore(t *testing.T) {
	l := newClusterLab(t, gatedSpec)
	l.closeGate()
	waiting := l.submit()
	task, id := l.awaitAtGate(0)
	l.slurm("scontrol", "requeue", id)
	l.awaitState(id, "PENDING")
	l.openGate()
	waiting.expect(0, "12 were new")
	if log, _ := os.ReadFile(task.LogPath()); !strings.Contains(string(log), "2 stored, 10 to compute") {
		t.Errorf("the task did not resume:\n%s", log)
	}
	l.expectEachMadeOnce()
	l.expectAsLocal("results", "12 runs")
}

func TestClusterTimeOut(t *testing.T) {
	l := newClusterLab(t, gatedSpec)
	l.closeGate()
	l.submit("--time", "10", "--detach").expect(0)
	_, id := l.awaitAtGate(0)
	l.slurm("scontrol", "update", "JobId="+id, "EndTime=now+10") // the shortest limit is a minute
	l.awaitState(id, "TIMEOUT")
	l.openGate()
	l.submit().expect(0, "1 timeout", "10 runs in 1 task,")
	l.expectEachMadeOnce()
	l.expectAsLocal("results", "12 runs")
}

func TestClusterKilledTaskAndDamagedStore(t *testing.T) {
	l := newClusterLab(t, gatedSpec)
	l.closeGate()
	l.submit("--runs-per-task", "6", "--detach").expect(0)
	damaged, first := l.awaitAtGate(0)
	_, second := l.awaitAtGate(1)
	for _, id := range []string{first, second} {
		l.slurm("scancel", "--batch", "--signal=KILL", id)
		l.awaitState(id, "FAILED")
	}
	l.openGate()
	l.must(os.Truncate(damaged.StorePath(), 5000))
	l.start("slurm", "gather").expect(1, "0.sqlite: the store is damaged", "2 were new")
	l.submit().expect(0, "10 runs in 1 task,")
	l.expectAsLocal("results", "12 runs")

	// The tasks' stores alone rebuild the folder's, with no Slurm to ask.
	l.must(os.Remove(damaged.StorePath()))
	l.must(os.Remove(l.path("results/runs.sqlite")))
	l.env = []string{"PATH="}
	l.start("slurm", "gather").expect(0, "12 were new")
	l.start("slurm", "gather").expect(0, "Verified 12 runs, of which 0 were new")
	l.start("slurm", "status").expect(0, "2 gathered")
}

func TestClusterDropsTheAnswerOfASignalledSolver(t *testing.T) {
	l := newClusterLab(t, "{instances: [cb.5.100/0], runs: 1, algorithms: [{name: anytime, command: [sh, solve.sh]}]}")
	l.write("solve.sh", `trap 'echo "{\"items\": [0]}"; exit 0' TERM
while [ -e gate ]; do touch waiting; sleep 0.1; done
echo '{"items": [0, 1]}'`)
	l.closeGate()
	l.submit("--detach").expect(0)
	l.eventually("the solver", func() bool { _, err := os.Stat(l.path("waiting")); return err == nil })
	l.start("slurm", "cancel").expect(0)
	l.openGate()
	l.submit().expect(0, "0 stored, 1 to compute")
	l.expectAsLocal("results", "1 run")
}
