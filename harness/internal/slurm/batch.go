// Package slurm spreads runs over the tasks of a Slurm job array.
//
// A batch is one submission, frozen in a folder of its own with a copy of the
// program, so that nothing the user edits or rebuilds later can reach it. Each
// task writes a store of its own, which is read once the task is known to have
// ended, and again if it changes. No store is ever deleted. Slurm is asked about a
// job by its id, and a task that it does not list has ended only if it would have
// been listed otherwise.
package slurm

import (
	"crypto/rand"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"time"
)

// batchesFolder is in an output folder.
const batchesFolder = "runs.slurm"

// The files of a batch.
const (
	manifestFile  = "batch.json"
	scriptFile    = "job.sh"
	programFile   = "mkpbench"
	catalogFile   = "catalog.gob"
	runsFile      = "runs.bin"
	abandonedFile = "abandoned"
	tasksFolder   = "tasks"
)

// A Batch is some runs, divided evenly among the tasks of one job array.
type Batch struct {
	Dir      string `json:"-"` // absolute
	Runs     int    `json:"runs"`
	Tasks    int    `json:"tasks"`
	Cluster  string `json:"cluster"`
	User     string `json:"user"`     // the id of the one who submitted it
	JobID    string `json:"job_id"`   // empty if sbatch did not give it
	Gathered bool   `json:"gathered"` // every task has ended, and its store was merged

	// By task, the stamp of its store when that was merged, and when it was first missed.
	Merged map[int]string    `json:"merged,omitempty"`
	Missed map[int]time.Time `json:"missed,omitempty"`
}

// newBatch lays out a batch in the output folder, and writes nothing.
func newBatch(out string, runs int, o Options, c Cluster) (*Batch, error) {
	name := time.Now().UTC().Format("20060102-150405-") + strings.ToLower(rand.Text()[:6])
	dir, err := filepath.Abs(filepath.Join(out, batchesFolder, name))
	return &Batch{Dir: dir, Runs: runs, Tasks: o.tasks(runs, c.MaxTasks), Cluster: c.Name}, err
}

// OpenBatch reads the batch in dir.
func OpenBatch(dir string) (*Batch, error) {
	dir, err := filepath.Abs(dir)
	if err != nil {
		return nil, err
	}
	b := &Batch{Dir: dir}
	text, err := os.ReadFile(b.path(manifestFile))
	if err != nil {
		return nil, err
	}
	if json.Unmarshal(text, b) != nil || b.Tasks < 1 || b.Tasks > min(b.Runs, slurmTaskLimit) {
		return nil, b.damaged(manifestFile)
	}
	return b, nil
}

// Batches returns an output folder's batches, oldest first.
func Batches(out string) ([]*Batch, error) {
	folder := filepath.Join(out, batchesFolder)
	entries, err := os.ReadDir(folder)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	var batches []*Batch
	for _, entry := range entries {
		if !entry.IsDir() {
			continue
		}
		// With no manifest it is not yet frozen, and so was never submitted.
		switch b, err := OpenBatch(filepath.Join(folder, entry.Name())); {
		case err == nil:
			batches = append(batches, b)
		case !errors.Is(err, fs.ErrNotExist):
			return nil, err
		}
	}
	return batches, nil
}

// Name is the name of the batch's folder.
func (b *Batch) Name() string { return filepath.Base(b.Dir) }

func (b *Batch) jobName() string { return "mkpbench-" + b.Name() }

func (b *Batch) path(name string) string { return filepath.Join(b.Dir, name) }

func (b *Batch) hasJobID() bool {
	_, err := strconv.ParseUint(b.JobID, 10, 64)
	return err == nil
}

// age is the time since the batch was frozen.
func (b *Batch) age() time.Duration {
	info, err := os.Stat(b.path(scriptFile))
	if err != nil {
		return 0
	}
	return time.Since(info.ModTime())
}

// abandon has the tasks that Slurm does not list count as ended. It leaves the
// manifest to the command that holds the folder's lock.
func (b *Batch) abandon() error { return os.WriteFile(b.path(abandonedFile), nil, 0o666) }

func (b *Batch) abandoned() bool {
	_, err := os.Stat(b.path(abandonedFile))
	return err == nil
}

func (b *Batch) damaged(file string) error {
	return fmt.Errorf("%s is damaged; cancel the job named %s, `mkpbench merge` the stores in %s, and remove the batch's folder",
		b.path(file), b.jobName(), b.path(tasksFolder))
}

func (b *Batch) saveManifest() error {
	text, err := json.MarshalIndent(b, "", "  ")
	if err != nil {
		return err
	}
	return replaceFile(b.path(manifestFile), append(text, '\n'))
}

// replaceFile shows a reader on another host the old content or the new, whole.
func replaceFile(path string, content []byte) error {
	if err := os.WriteFile(path+".new", content, 0o666); err != nil {
		return err
	}
	return os.Rename(path+".new", path)
}

// A Task is one element of a batch's array.
type Task struct {
	Batch *Batch
	Index int // from 0
}

// span returns the positions of the task's runs in the batch.
func (t Task) span() (first, end int64) {
	runs := int64(t.Batch.Runs)
	tasks := int64(t.Batch.Tasks)
	index := int64(t.Index)
	return runs * index / tasks, runs * (index + 1) / tasks
}

// Size is how many runs the task has.
func (t Task) Size() int {
	first, end := t.span()
	return int(end - first)
}

func (t Task) path(extension string) string {
	return filepath.Join(t.Batch.Dir, tasksFolder, strconv.Itoa(t.Index)+extension)
}

// StorePath is the task's own store.
func (t Task) StorePath() string { return t.path(".sqlite") }

// LogPath is where Slurm puts the task's output.
func (t Task) LogPath() string { return t.path(".log") }

// Began reports whether Slurm ever started the task.
func (t Task) Began() bool {
	_, err := os.Stat(t.LogPath())
	return err == nil
}
