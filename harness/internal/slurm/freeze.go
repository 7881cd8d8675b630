package slurm

import (
	"bytes"
	"encoding/binary"
	"encoding/gob"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"os"

	"github.com/mkpbench/mkpbench/data"
	"github.com/mkpbench/mkpbench/harness/internal/job"
)

// runSize is the bytes of a run in runsFile: its method's and its problem's
// places in the catalog, its seed, and a checksum of the three. The size is fixed
// so that a task reads its own runs only.
const runSize = 16

// A frozenCatalog is what catalogFile holds. It is a gob because JSON would alter a
// path that is not UTF-8.
type frozenCatalog struct {
	Methods  []frozenMethod
	Problems []frozenProblem
}

type frozenMethod struct {
	Key       string
	Site      job.Site // which the key leaves out
	PartSites map[job.Role]job.Site
}

type frozenProblem struct {
	Name    string
	Content []byte
}

// freeze writes all that the tasks need, and the manifest last.
func (b *Batch) freeze(jobs []job.Job, script string) error {
	if err := os.MkdirAll(b.path(tasksFolder), 0o777); err != nil {
		return err
	}
	err := errors.Join(b.writeJobs(jobs), copyProgram(b.path(programFile)), os.WriteFile(b.path(scriptFile), []byte(script), 0o666))
	if err != nil {
		return err
	}
	return b.saveManifest()
}

func (b *Batch) writeJobs(jobs []job.Job) error {
	var c frozenCatalog
	methods := map[*job.Method]uint32{}
	problems := map[job.Digest]uint32{}
	runs := make([]byte, 0, runSize*len(jobs))
	for _, j := range jobs {
		if _, known := methods[j.Method]; !known {
			frozen := frozenMethod{Key: j.Method.Key(), PartSites: map[job.Role]job.Site{}}
			for role, part := range j.Method.Parts {
				frozen.PartSites[role] = part.Site
			}
			if j.Method.Command != nil {
				frozen.Site = j.Method.Command.Site
			}
			methods[j.Method] = uint32(len(c.Methods))
			c.Methods = append(c.Methods, frozen)
		}
		if _, known := problems[j.Problem.Digest]; !known {
			content, err := j.Problem.Instance.MarshalBinary()
			if err != nil {
				return err
			}
			problems[j.Problem.Digest] = uint32(len(c.Problems))
			c.Problems = append(c.Problems, frozenProblem{j.Problem.Name, content})
		}
		start := len(runs)
		for _, field := range []uint32{methods[j.Method], problems[j.Problem.Digest], j.Seed} {
			runs = binary.BigEndian.AppendUint32(runs, field)
		}
		runs = binary.BigEndian.AppendUint32(runs, crc32.ChecksumIEEE(runs[start:]))
	}
	var encoded bytes.Buffer
	if err := gob.NewEncoder(&encoded).Encode(c); err != nil {
		return err
	}
	sealed := binary.BigEndian.AppendUint32(encoded.Bytes(), crc32.ChecksumIEEE(encoded.Bytes()))
	return errors.Join(os.WriteFile(b.path(catalogFile), sealed, 0o666), os.WriteFile(b.path(runsFile), runs, 0o666))
}

// unseal checks and removes the checksum that ends some bytes.
func unseal(sealed []byte) (content []byte, ok bool) {
	end := len(sealed) - crc32.Size
	if end < 0 {
		return nil, false
	}
	return sealed[:end], crc32.ChecksumIEEE(sealed[:end]) == binary.BigEndian.Uint32(sealed[end:])
}

// copyProgram copies the running program, with whatever solvers it registers. The
// original may be on a disk that the nodes lack, or be rebuilt while tasks queue.
func copyProgram(to string) error {
	path, err := os.Executable()
	if err != nil {
		return err
	}
	program, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	return os.WriteFile(to, program, 0o777)
}

// Jobs returns the task's runs. It refuses if this program would not make them as
// the one that froze them would.
func (t Task) Jobs() ([]job.Job, error) {
	if t.Index < 0 || t.Index >= t.Batch.Tasks {
		return nil, fmt.Errorf("%s has tasks 0 to %d, and no task %d", t.Batch.Dir, t.Batch.Tasks-1, t.Index)
	}
	thawed, err := t.Batch.thaw()
	if err != nil {
		return nil, err
	}
	for _, m := range thawed.methods {
		if m.Command == nil && !m.Current() {
			return nil, fmt.Errorf("%s was frozen for solver revision %s, which this program lacks; submit the experiment again",
				t.Batch.Dir, m.Revision)
		}
	}
	return thawed.jobs(t)
}

// A catalog holds each method and problem of a batch once.
type catalog struct {
	methods  []*job.Method
	problems []*job.Problem
}

func (b *Batch) thaw() (*catalog, error) {
	sealed, err := os.ReadFile(b.path(catalogFile))
	if err != nil {
		return nil, err
	}
	var c frozenCatalog
	if encoded, ok := unseal(sealed); !ok || gob.NewDecoder(bytes.NewReader(encoded)).Decode(&c) != nil {
		return nil, b.damaged(catalogFile)
	}
	thawed := &catalog{}
	for _, frozen := range c.Methods {
		m, err := job.ParseMethod(frozen.Key)
		if err != nil {
			return nil, b.damaged(catalogFile)
		}
		if m.Command != nil {
			m.Command.Site = frozen.Site
		}
		for role, part := range m.Parts {
			part.Site = frozen.PartSites[role]
		}
		thawed.methods = append(thawed.methods, m)
	}
	for _, frozen := range c.Problems {
		instance := &data.Instance{}
		if instance.UnmarshalBinary(frozen.Content) != nil {
			return nil, b.damaged(catalogFile)
		}
		p, err := job.NewProblem(frozen.Name, instance)
		if err != nil {
			return nil, err
		}
		thawed.problems = append(thawed.problems, p)
	}
	return thawed, nil
}

func (c *catalog) jobs(t Task) ([]job.Job, error) {
	file, err := os.Open(t.Batch.path(runsFile))
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }()
	first, end := t.span()
	chunk, err := io.ReadAll(io.NewSectionReader(file, first*runSize, (end-first)*runSize))
	if err != nil {
		return nil, err
	}
	if len(chunk) != t.Size()*runSize {
		return nil, t.Batch.damaged(runsFile)
	}
	jobs := make([]job.Job, t.Size())
	for k := range jobs {
		run, ok := unseal(chunk[k*runSize:][:runSize])
		method := int64(binary.BigEndian.Uint32(run))
		problem := int64(binary.BigEndian.Uint32(run[4:]))
		if !ok || method >= int64(len(c.methods)) || problem >= int64(len(c.problems)) {
			return nil, t.Batch.damaged(runsFile)
		}
		jobs[k] = job.Job{Method: c.methods[method], Problem: c.problems[problem], Seed: binary.BigEndian.Uint32(run[8:])}
	}
	return jobs, nil
}
