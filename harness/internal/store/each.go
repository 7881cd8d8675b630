package store

import (
	"math"

	"github.com/mkpbench/mkpbench/data"
	"github.com/mkpbench/mkpbench/harness/internal/job"
)

// pageRows are read at a time, as a reader keeps every writer waiting.
const pageRows = 1024

// An Entry is a stored run, rechecked.
type Entry struct {
	job.Record
	Origin Origin
	Fault  error // why it cannot be trusted, or nil
}

// A placedRow is a row with the rest of its key.
type placedRow struct {
	row
	method, instance int64
	origin           Origin
}

// A catalogue holds the instances and methods that were read so far, by row.
type catalogue struct {
	problems                map[int64]*job.Problem
	methods                 map[int64]*job.Method
	lastProblem, lastMethod int64
}

// Each rechecks every stored run against the stored instance, and visits it.
// Another process may save runs meanwhile; those may or may not be visited.
func (s *Store) Each(visit func(Entry) error) error {
	c := &catalogue{problems: map[int64]*job.Problem{}, methods: map[int64]*job.Method{}}
	for last := (&placedRow{method: math.MinInt64}); ; {
		page, err := s.pageAfter(last)
		if err == nil { // after the runs, so that it has all they refer to
			err = s.addProblems(c)
		}
		if err == nil {
			err = s.addMethods(c)
		}
		if err != nil || len(page) == 0 {
			return s.explain(err)
		}
		for _, last = range page {
			j := job.Job{Problem: c.problems[last.instance], Method: c.methods[last.method], Seed: last.seed}
			if j.Problem == nil || j.Method == nil {
				return s.explain(damaged("a run's instance or method is missing"))
			}
			if err := visit(last.recheck(j)); err != nil {
				return err
			}
		}
	}
}

func (r *placedRow) recheck(j job.Job) Entry {
	e := Entry{Record: job.Record{Job: j, Outcome: r.Outcome}, Origin: r.origin}
	if e.Failure == "" {
		e.Fault = e.Check(j.Problem.Instance)
	}
	if e.Fault == nil && r.sum() != r.checksum {
		e.Fault = errAltered
	}
	return e
}

func (s *Store) pageAfter(last *placedRow) (page []*placedRow, err error) {
	rows, err := s.db.Query("SELECT method, instance, coalesce(version, ''), coalesce(machine, ''), coalesce(started, ''), "+rowColumns+
		" FROM runs LEFT JOIN origins ON origins.id = origin WHERE (method, instance, seed) > (?, ?, ?) ORDER BY method, instance, seed LIMIT ?",
		last.method, last.instance, last.seed, pageRows)
	err = each(rows, err, func() error {
		r := &placedRow{}
		if err := r.scan(rows, &r.method, &r.instance, &r.origin.Version, &r.origin.Machine, &r.origin.Started); err != nil {
			return damaged(err.Error())
		}
		page = append(page, r)
		return nil
	})
	return page, err
}

func (s *Store) addProblems(c *catalogue) error {
	rows, err := s.db.Query("SELECT id, digest, name, content FROM instances WHERE id > ? ORDER BY id", c.lastProblem)
	return each(rows, err, func() error {
		var name string
		var digest, content []byte
		var problem *job.Problem
		instance := &data.Instance{}
		err := rows.Scan(&c.lastProblem, &digest, &name, &content)
		if err == nil {
			err = instance.UnmarshalBinary(content)
		}
		if err == nil {
			problem, err = job.NewProblem(name, instance)
		}
		if err != nil || string(digest) != string(problem.Digest[:]) {
			return damaged("instance " + name + " does not match its digest")
		}
		c.problems[c.lastProblem] = problem
		return nil
	})
}

func (s *Store) addMethods(c *catalogue) error {
	rows, err := s.db.Query("SELECT id, key FROM methods WHERE id > ? ORDER BY id", c.lastMethod)
	return each(rows, err, func() error {
		var key string
		err := rows.Scan(&c.lastMethod, &key)
		if err == nil {
			c.methods[c.lastMethod], err = job.ParseMethod(key)
		}
		if err != nil {
			return damaged("a method cannot be read: " + err.Error())
		}
		return nil
	})
}
