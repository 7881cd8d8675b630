package store

import (
	"bytes"
	"database/sql"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/mkpbench/mkpbench/data"
	"github.com/mkpbench/mkpbench/harness/internal/job"
	"github.com/mkpbench/mkpbench/solver"
)

func noError(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func problemOf(t *testing.T, name string, instance *data.Instance) *job.Problem {
	t.Helper()
	p, err := job.NewProblem(name, instance)
	noError(t, err)
	return p
}

func allEntries(t *testing.T, s *Store) (entries []Entry) {
	t.Helper()
	noError(t, s.Each(func(e Entry) error { entries = append(entries, e); return nil }))
	return entries
}

// finishedRuns returns runs with the seeds 0 to count-1.
func finishedRuns(t *testing.T, count int) []job.Record {
	records := slices.Repeat([]job.Record{format1(t)[0].Record}, count)
	for k := range records {
		records[k].Seed = uint32(k)
	}
	return records
}

func storeWith(t *testing.T, records ...job.Record) *Store {
	t.Helper()
	s, err := Open(filepath.Join(t.TempDir(), FileName))
	noError(t, err)
	t.Cleanup(s.Close)
	noError(t, s.Save(Origin{}, records))
	return s
}

func execute(t *testing.T, path, statement string) {
	t.Helper()
	db, err := sql.Open("sqlite", path)
	noError(t, err)
	_, err = db.Exec(statement)
	noError(t, errors.Join(err, db.Close()))
}

func TestOnlyAFailureIsReplaced(t *testing.T) {
	first := finishedRuns(t, 1)[0]
	second, failure := first, job.Record{Job: first.Job, Outcome: job.Outcome{Failure: "\x00 not text \xff"}}
	second.Evaluations++
	s := storeWith(t, failure)
	if got := allEntries(t, s); len(got) != 1 || got[0].Failure != failure.Failure || got[0].Fault != nil {
		t.Errorf("the failure comes back as %+v", got)
	}
	for _, record := range []job.Record{first, second, failure} {
		noError(t, s.Save(Origin{}, []job.Record{record}))
		if got := allEntries(t, s); len(got) != 1 || got[0].Failure != "" || got[0].Evaluations != first.Evaluations {
			t.Errorf("the first result should stay, and the store has %+v", got)
		}
	}
}

func TestSaveIsAllOrNothing(t *testing.T) {
	s, records := storeWith(t), finishedRuns(t, 3)
	execute(t, s.path, "CREATE TRIGGER refuse BEFORE INSERT ON runs WHEN NEW.seed = 2 BEGIN SELECT raise(ABORT, 'no'); END")
	if err := s.Save(Origin{}, records); err == nil || len(allEntries(t, s)) != 0 {
		t.Fatalf("a batch that failed with %v left %d runs", err, len(allEntries(t, s)))
	}
	// The rows of the method and the instance were rolled back too, and must be made again.
	noError(t, s.Save(Origin{}, records[:2]))
	if got := len(allEntries(t, s)); got != 2 {
		t.Errorf("%d runs are stored, want 2", got)
	}
}

func TestKeyIsContentNotName(t *testing.T) {
	stored := finishedRuns(t, 1)[0]
	s := storeWith(t, stored)
	tighter := *stored.Problem.Instance
	tighter.Capacities = []int64{5}
	for what, c := range map[string]struct {
		method  job.Method
		problem *job.Problem
		want    int
	}{
		"another name":     {*stored.Method, problemOf(t, "renamed", stored.Problem.Instance), 1},
		"another capacity": {*stored.Method, problemOf(t, stored.Problem.Name, &tighter), 0},
		"another revision": {job.Method{Settings: stored.Method.Settings, Revision: "2 swarm@1"}, stored.Problem, 0},
		"another setting":  {job.Method{Settings: solver.Settings{"solver": "swarm"}, Revision: stored.Method.Revision}, stored.Problem, 0},
	} {
		if outcomes, err := s.Load(&c.method, c.problem); err != nil || len(outcomes) != c.want {
			t.Errorf("%s finds %d runs, want %d: %v", what, len(outcomes), c.want, err)
		}
	}
}

func TestEveryColumnIsGuarded(t *testing.T) {
	record := finishedRuns(t, 1)[0]
	s := storeWith(t, record)
	for column := range strings.SplitSeq(rowColumns, ", ") {
		change := map[string]string{"items": "x'0300'", "trace": "x'ff'", "stop": "'x'", "failure": "'x'", "checksum": "checksum / 2"}[column]
		if change == "" {
			change = column + " + 1"
		}
		execute(t, s.path, "UPDATE runs SET "+column+" = "+change)
		altered := allEntries(t, s)[0]
		if _, err := s.Load(record.Method, record.Problem); !errors.Is(err, errAltered) || altered.Fault == nil {
			t.Errorf("with %s altered, Load gives %v and Each %v", column, err, altered.Fault)
		}
		noError(t, s.Discard([]job.Job{altered.Job}))
		noError(t, s.Save(Origin{}, []job.Record{record}))
	}
}

func TestEachLetsAWriterIn(t *testing.T) {
	const count = 2*pageRows + 1
	writer := storeWith(t, finishedRuns(t, count)...)
	reader, err := OpenReadOnly(writer.path)
	noError(t, err)
	defer reader.Close()
	var seeds []uint32
	noError(t, reader.Each(func(e Entry) error {
		if seeds = append(seeds, e.Seed); len(seeds) == 1 { // with a method and an instance that are new
			return writer.Save(Origin{}, []job.Record{format1(t)[2].Record})
		}
		return e.Fault
	}))
	if len(seeds) != count+1 || len(slices.Compact(seeds[:count])) != count || !slices.IsSorted(seeds[:count]) {
		t.Errorf("visited %d runs, want each of %d once", len(seeds), count+1)
	}
}

func TestRefusedFilesAreLeftAlone(t *testing.T) {
	const page = 4096
	s := storeWith(t, finishedRuns(t, 200)...)
	sound, err := os.ReadFile(s.path)
	noError(t, err)
	type damage struct {
		content         []byte
		statement, want string
	}
	cases := map[string]damage{
		"one byte":         {[]byte("S"), "", "damaged"},
		"text":             {bytes.Repeat([]byte("not a database. "), page), "", "damaged"},
		"only a header":    {sound[:100], "", "damaged"},
		"less a page":      {sound[:len(sound)-page], "", "damaged"},
		"less a byte":      {sound[:len(sound)-1], "", "damaged"},
		"a key, one bit":   {bytes.Replace(sound, []byte("swarm@1"), []byte("swarm@3"), 1), "", "damaged"},
		"a table dropped":  {sound, "DROP TABLE methods", "damaged"},
		"foreign":          {nil, "CREATE TABLE runs (miles)", "not a store of runs"},
		"foreign and bare": {nil, "PRAGMA user_version = 1", "not a store of runs"},
		"newer":            {sound, "PRAGMA user_version = 2", "format 2, and this mkpbench reads up to 1; upgrade"},
	}
	for start := 0; start < len(sound); start += page {
		cases[fmt.Sprint("page ", start/page)] = damage{slices.Concat(sound[:start], make([]byte, page), sound[start+page:]), "", "damaged"}
	}
	for name, c := range cases {
		path := filepath.Join(t.TempDir(), FileName)
		if noError(t, os.WriteFile(path, c.content, 0o666)); c.statement != "" {
			execute(t, path, c.statement)
		}
		before, _ := os.ReadFile(path)
		for _, open := range []func(string) (*Store, error){OpenReadOnly, Open} {
			s, err := open(path)
			if err == nil {
				s.Close()
			}
			if got := fmt.Sprint(err); !strings.HasPrefix(got, path+": ") || !strings.Contains(got[len(path):], c.want) {
				t.Errorf("%s: got %v, want %q", name, err, c.want)
			}
		}
		if after, _ := os.ReadFile(path); !bytes.Equal(before, after) {
			t.Errorf("%s: the file was changed", name)
		}
	}
}

func TestReadingWritesNothing(t *testing.T) {
	dir := t.TempDir()
	empty := filepath.Join(dir, "empty") // as a kill leaves it, before the first commit
	noError(t, os.WriteFile(empty, nil, 0o666))
	for _, path := range []string{empty, filepath.Join(dir, "absent", FileName)} {
		s, err := OpenReadOnly(path)
		noError(t, err)
		if got := allEntries(t, s); got != nil {
			t.Errorf("%s has %v", path, got)
		}
		s.Close()
	}
	files, _ := os.ReadDir(dir)
	if content, _ := os.ReadFile(empty); len(files) != 1 || len(content) != 0 {
		t.Errorf("the folder has %v, and the empty file %d bytes", files, len(content))
	}
}

func TestPathIsNotReadAsAURL(t *testing.T) {
	name := "50%25 #1 é'"
	if runtime.GOOS != "windows" {
		name += "?mode=memory"
	}
	path := filepath.Join(t.TempDir(), name, FileName)
	unlock, err := Lock(path)
	noError(t, err)
	defer unlock()
	s, err := Open(path)
	noError(t, err)
	s.Close()
	if info, err := os.Stat(path); err != nil || info.Size() == 0 {
		t.Errorf("no store was written at %s: %v", path, err)
	}
}
