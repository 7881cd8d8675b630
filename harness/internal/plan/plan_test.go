package plan

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/mkpbench/mkpbench/harness/internal/job"
	"github.com/mkpbench/mkpbench/harness/internal/spec"
	"github.com/mkpbench/mkpbench/harness/internal/store"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func load(t *testing.T, texts ...string) (specs []*spec.Spec) {
	t.Helper()
	for _, text := range texts {
		path := filepath.Join(t.TempDir(), "s.yaml")
		must(t, os.WriteFile(path, []byte("{"+text+"}"), 0o666))
		s, err := spec.Load(path, 0)
		must(t, err)
		specs = append(specs, s)
	}
	return specs
}

func emptyStore(t *testing.T) *store.Store {
	runs, err := store.Open(filepath.Join(t.TempDir(), store.FileName))
	must(t, err)
	t.Cleanup(runs.Close)
	return runs
}

func planOf(t *testing.T, runs *store.Store, texts ...string) *Plan {
	t.Helper()
	p, err := New(load(t, texts...), runs)
	must(t, err)
	return p
}

func keys(p *Plan) (keys []string) {
	for _, j := range p.Missing {
		keys = append(keys, fmt.Sprint(j.Method.Key(), j.Problem.Digest, j.Seed))
	}
	return keys
}

const twelve = "instances: cb.5.100/0-1, algorithms: [db-scan-cs, baaa], runs: 3"

func TestOnlyWhatIsMissingIsPlanned(t *testing.T) {
	runs := emptyStore(t)
	var records []job.Record
	for _, j := range planOf(t, runs, twelve).Missing {
		records = append(records, job.Record{Job: j})
	}
	must(t, runs.Save(store.Origin{}, records))
	for _, c := range []struct {
		what, spec      string
		stored, missing int
	}{
		{"the same", twelve, 12, 0},
		{"more runs", "instances: cb.5.100/0-1, algorithms: [db-scan-cs, baaa], runs: 5", 12, 8},
		{"other names and order", "instances: [cb.5.100/1, {file: cb.5.100/0, name: x}], algorithms: [baaa, {name: y, preset: db-scan-cs}], runs: 3", 12, 0},
		{"another spelling", "instances: cb.5.100/0, algorithms: {name: x, swarm: cs, binarizer.epsilon: .30, budget.iterations: 9e2}, runs: 3", 3, 0},
		{"another setting", "instances: cb.5.100/0, algorithms: {preset: db-scan-cs, particles: 31}, runs: 3", 0, 3},
		{"another seed", twelve + ", seed: 2", 0, 12},
		{"another instance under an old name", "instances: {file: cb.5.100/2, name: cb.5.100/0}, algorithms: baaa, runs: 3", 0, 3},
	} {
		if p := planOf(t, runs, c.spec); p.Stored[0] != c.stored || len(p.Missing) != c.missing || p.Distinct != c.stored+c.missing {
			t.Errorf("%s: %v; want %d stored and %d to compute", c.what, p, c.stored, c.missing)
		}
	}
	specs := load(t, twelve)
	specs[0].Algorithms[0].Method.Revision += " and a fix"
	if p, err := New(specs, runs); err != nil || len(p.Missing) != 6 {
		t.Errorf("after a solver's revision: %v, %v", p, err)
	}
}

func TestSharedRunsAreMadeOnce(t *testing.T) {
	runs := emptyStore(t)
	specs := []string{twelve, "instances: [cb.5.100/1-2, {file: cb.5.100/2, name: twin}], algorithms: [baaa, {name: twin, preset: baaa}], runs: 4"}
	p := planOf(t, runs, specs...)
	if distinct := len(slices.Compact(slices.Sorted(slices.Values(keys(p))))); p.Distinct != 12+1+4 || len(p.Missing) != p.Distinct || distinct != p.Distinct {
		t.Errorf("%v, of which %d differ; want 17", p, distinct)
	}
	// Shards on other hosts must agree on the order.
	if !slices.Equal(keys(p), keys(planOf(t, runs, specs...))) {
		t.Error("the same specs give another order")
	}
}

func TestFailedRunsArePlannedAgain(t *testing.T) {
	runs := emptyStore(t)
	first := planOf(t, runs, twelve).Missing
	must(t, runs.Save(store.Origin{}, []job.Record{{Job: first[0]}, {Job: first[1], Outcome: job.Outcome{Failure: "no"}}}))
	if got, want := planOf(t, runs, twelve).String(), "12 runs: 1 stored, 11 to compute"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

// These identify every stored run. If seeds or digests change, so do all results;
// if a key changes without a solver's revision, users' runs are all made again.
func TestSeedsAndKeysAreFixed(t *testing.T) {
	s := load(t, "instances: cb.5.100/0, algorithms: db-scan-cs")[0]
	in, builtIn := s.Instances[0], s.Algorithms[0].Method
	builtIn.Revision = "r" // which the solver's own golden test guards
	external := &job.Method{Settings: map[string]string{"parameters.p": "1"}, Revision: "r", Command: &job.Command{
		Args: []string{"./solve", "{p}"}, Format: "lp", Site: job.Site{Dir: "elsewhere", Timeout: 5},
	}}
	for _, c := range [][2]string{
		{fmt.Sprintf("%x", in.Digest), `aa28bea0978ff9b890fba5c556d8589811da1bcc637fb07190c791bb33d680b1`},
		{fmt.Sprint(in.Seeds(1, 4), in.Seeds(2, 2)), `[774310665 100702008 1574576999 900968342] [693026212 342133753]`},
		{builtIn.Key(), `{"settings":{"acceptance":"always","binarizer.alpha":"0.1","binarizer.beta":"0.5","binarizer.epsilon":"0.3",` +
			`"binarizer.kind":"db-scan","binarizer.min_points":"12%","binarizer.outliers":"uniform",` +
			`"binarizer.scope":"pooled","budget.iterations":"900","particles":"30","perturbation.stagnation":"35",` +
			`"perturbation.strength":"0.1","perturbation.target":"all","rebuild_distance":"0","repair.overload":"printed",` +
			`"repair.zero_slack":"0.5","solver":"swarm","swarm.gamma":"0.01","swarm.kappa":"1.5","swarm.kind":"cs",` +
			`"transition":"best"},"revision":"r"}`},
		{external.Key(), `{"settings":{"parameters.p":"1"},"revision":"r","command":{"args":["./solve","{p}"],"format":"lp"}}`},
	} {
		if c[0] != c[1] {
			t.Errorf("\n got %s\nwant %s", c[0], c[1])
		}
	}
}
