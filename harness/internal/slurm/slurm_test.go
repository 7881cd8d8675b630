package slurm

import (
	"errors"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/mkpbench/mkpbench/data"
	"github.com/mkpbench/mkpbench/harness/internal/job"
	"github.com/mkpbench/mkpbench/solver"
)

func TestTasksDivideTheRunsWithinTheLimit(t *testing.T) {
	for _, test := range []struct {
		runs, limit, want int
		options           Options
	}{
		{1, 1001, 1, Options{}},
		{101, 1001, 2, Options{}},
		{801, 1001, 3, Options{CPUs: 4}},
		{2_000_000, 50_000, 1000, Options{}},
		{2_000_000, 50_000, 4000, Options{RunsPerTask: 500}},
		{2_000_000, 1001, 1001, Options{RunsPerTask: 1}},
		{3, 1001, 3, Options{RunsPerTask: 1}},
	} {
		b, err := newBatch("out", test.runs, test.options, Cluster{MaxTasks: test.limit})
		if err != nil || b.Tasks != test.want {
			t.Fatalf("%+v: got %+v, %v", test, b, err)
		}
		var next int64
		for _, task := range b.Queue(Pending) {
			first, end := task.span()
			if extra := task.Size() - b.Runs/b.Tasks; first != next || extra < 0 || extra > 1 {
				t.Fatalf("%+v: task %d has runs %d to %d", test, task.Index, first, end)
			}
			next = end
		}
		if next != int64(test.runs) {
			t.Errorf("%+v: the tasks have %d runs", test, next)
		}
	}
}

func TestParseConfig(t *testing.T) {
	const head = "ClusterName             = lab\nMaxArraySize            = "
	for config, want := range map[string]Cluster{
		head + "1001\n": {"lab", 1001, false},
		head + "90000\nSchedulerParameters     = defer,max_array_tasks=500\n": {"lab", 500, false},
		head + "9\nPrivateData             = accounts,jobs\n":                 {"lab", 9, true},
		head + "0\n": {},
		"":           {},
	} {
		if got, err := parseConfig(config); got != want || (err != nil) != (want == Cluster{}) {
			t.Errorf("%q: got %v, %v", config, got, err)
		}
	}
}

func TestParseQueueTakesTheUnknownForActive(t *testing.T) {
	b := &Batch{Dir: "b", Runs: 5, Tasks: 5, JobID: "7"}
	q, err := parseQueue("CLUSTER: lab\n7|0|TIMEOUT|TimeLimit|a|b /\n7|1|NOVEL|None|b /\n"+
		"7|2|PENDING|Priority|b /\n7|N/A|CANCELLED|None|b /\n8|3|RUNNING|None|b /\n", b)
	if err != nil || q.String() != "1 timeout, 1 novel, 1 pending (Priority), 2 unknown" || len(q.Active()) != 4 {
		t.Errorf("got %v, %v", q, err)
	}
	for _, line := range []string{"7|1-4|PENDING|None", "7|5|RUNNING|None", "7|1"} {
		if _, err := parseQueue(line, b); err == nil {
			t.Errorf("%q was accepted, so its tasks would pass for ended", line)
		}
	}
}

// frozen freezes six runs of a method, in three tasks.
func frozen(t *testing.T, method *job.Method) (*Batch, []job.Job) {
	var jobs []job.Job
	for seed := range uint32(6) {
		problem, err := job.NewProblem("p", &data.Instance{Profits: []int64{int64(seed % 2)}, Weights: [][]int64{{1}}, Capacities: []int64{1}})
		if err != nil {
			t.Fatal(err)
		}
		jobs = append(jobs, job.Job{Problem: problem, Method: method, Seed: seed})
	}
	b := &Batch{Dir: t.TempDir(), Runs: len(jobs), Tasks: 3}
	if err := b.writeJobs(jobs); err != nil {
		t.Fatal(err)
	}
	return b, jobs
}

func externalMethod() *job.Method {
	site := job.Site{Dir: "/caf\xe9", Program: "/bin/sh", Files: []string{"/bin/sh"}, Timeout: 2.5}
	return &job.Method{Settings: solver.Settings{}, Revision: "r", Command: &job.Command{Args: []string{"sh"}, Site: site}}
}

func TestATaskReadsItsOwnRunsOnly(t *testing.T) {
	b, jobs := frozen(t, externalMethod())
	runs, err := os.ReadFile(b.path(runsFile))
	if err != nil {
		t.Fatal(err)
	}
	runs[8] ^= 1 // a seed of task 0
	if err := os.WriteFile(b.path(runsFile), runs[:5*runSize], 0o666); err != nil {
		t.Fatal(err)
	}
	got, err := Task{b, 1}.Jobs()
	if diff := cmp.Diff(jobs[2:4], got); diff != "" || err != nil {
		t.Errorf("%v\n%s", err, diff)
	}
	for index, want := range map[int]string{0: "is damaged", 2: "is damaged", 3: "no task 3"} {
		if _, err := (Task{b, index}).Jobs(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("task %d: got %v, want %q", index, err, want)
		}
	}
}

func TestATaskFindsTheProgramsOfParts(t *testing.T) {
	method := &job.Method{Parts: map[job.Role]*job.Command{job.Swarm: externalMethod().Command}, PartsDigest: "d"}
	method.Revision, _ = method.GoRevision()
	b, jobs := frozen(t, method)
	got, err := Task{b, 1}.Jobs()
	if diff := cmp.Diff(jobs[2:4], got); diff != "" || err != nil {
		t.Errorf("%v\n%s", err, diff)
	}
}

func TestATaskRefusesAnotherRevision(t *testing.T) {
	b, _ := frozen(t, &job.Method{Revision: "of last year"})
	if _, err := (Task{b, 0}).Jobs(); err == nil || !strings.Contains(err.Error(), "revision of last year") {
		t.Errorf("got %v", err)
	}
}

func TestSubtractLeavesWhatNoActiveTaskHas(t *testing.T) {
	b, jobs := frozen(t, externalMethod())
	other := jobs[2]
	other.Method = &job.Method{Revision: "other"}
	q := b.Queue(Pending)
	q[0].State = "CANCELLED"
	rest, holders, err := q.subtract([]job.Job{jobs[0], jobs[2], other, jobs[3]})
	if err != nil || !slices.Equal(rest, []job.Job{jobs[0], other}) || !slices.Equal(holders, q[1:2]) {
		t.Errorf("got %v held by %v, %v", rest, holders, err)
	}
}

func TestBatchesSkipsTheUnfrozenAndReportsTheDamaged(t *testing.T) {
	out := t.TempDir()
	b, err := newBatch(out, 1, Options{}, DefaultCluster)
	if err = errors.Join(err, os.MkdirAll(b.Dir, 0o777)); err != nil {
		t.Fatal(err)
	}
	if batches, err := Batches(out); err != nil || batches != nil {
		t.Errorf("got %v, %v", batches, err)
	}
	if err := os.WriteFile(b.path(manifestFile), []byte("{}"), 0o666); err != nil {
		t.Fatal(err)
	}
	if _, err := Batches(out); err == nil || !strings.Contains(err.Error(), "is damaged") {
		t.Errorf("got %v", err)
	}
}
