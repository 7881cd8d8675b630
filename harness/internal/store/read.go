package store

import (
	"cmp"
	"database/sql"
	"errors"
	"fmt"

	"github.com/mkpbench/mkpbench/data"
	"github.com/mkpbench/mkpbench/harness/internal/job"
)

// A querier is the database, or a transaction on it.
type querier interface {
	QueryRow(query string, args ...any) *sql.Row
}

// find returns the rows of a method and an instance, or 0 for one that has none.
func (s *Store) find(q querier, m *job.Method, p *job.Problem) (method, instance int64, err error) {
	if method = s.methods[m]; method == 0 {
		err = q.QueryRow("SELECT coalesce((SELECT id FROM methods WHERE key = ?), 0)", m.Key()).Scan(&method)
		s.methods[m] = method
	}
	if instance = s.instances[p.Digest]; instance == 0 && err == nil {
		err = q.QueryRow("SELECT coalesce((SELECT id FROM instances WHERE digest = ?), 0)", p.Digest[:]).Scan(&instance)
		s.instances[p.Digest] = instance
	}
	return method, instance, err
}

// A Key tells apart the runs of one method.
type Key struct {
	Digest job.Digest
	Seed   uint32
}

// Finished returns the runs of a method that are stored and did not fail.
func (s *Store) Finished(m *job.Method) (map[Key]bool, error) {
	finished := map[Key]bool{}
	rows, err := s.db.Query(`SELECT digest, seed FROM runs JOIN instances ON instances.id = instance
		WHERE method = (SELECT id FROM methods WHERE key = ?) AND failure = ''`, m.Key())
	return finished, s.explain(each(rows, err, func() error {
		var key Key
		var digest sql.RawBytes
		err := rows.Scan(&digest, &key.Seed)
		copy(key.Digest[:], digest)
		finished[key] = true
		return err
	}))
}

// Load returns the outcomes of a method on a problem, failed ones too, by seed.
func (s *Store) Load(m *job.Method, p *job.Problem) (map[uint32]*job.Outcome, error) {
	method, instance, err := s.find(s.db, m, p)
	if err != nil || method == 0 || instance == 0 {
		return nil, s.explain(err)
	}
	outcomes := map[uint32]*job.Outcome{}
	rows, err := s.load.Query(method, instance)
	return outcomes, s.explain(each(rows, err, func() error {
		r := &row{}
		if err := r.scan(rows); err != nil {
			return damaged(err.Error())
		}
		if r.sum() != r.checksum {
			return fmt.Errorf("the run on %s with seed %d is damaged: %w; `mkpbench verify --discard` removes such runs", p.Name, r.seed, errAltered)
		}
		outcomes[r.seed] = &r.Outcome
		return nil
	}))
}

// An Entry is a stored run, rechecked.
type Entry struct {
	job.Record
	Origin Origin
	Fault  error // why it cannot be trusted, or nil
}

// Each rechecks every stored run against the stored instance, and visits it. The
// visitor must not use s.
func (s *Store) Each(visit func(Entry) error) error {
	problems, errProblems := s.allProblems()
	methods, errMethods := s.allMethods()
	if err := errors.Join(errProblems, errMethods); err != nil {
		return s.explain(err)
	}
	var errVisit error
	rows, err := s.db.Query("SELECT method, instance, coalesce(version, ''), coalesce(machine, ''), coalesce(started, ''), " +
		rowColumns + " FROM runs LEFT JOIN origins ON origins.id = origin")
	err = each(rows, err, func() error {
		var method, instance int64
		var e Entry
		r := &row{}
		if err := r.scan(rows, &method, &instance, &e.Origin.Version, &e.Origin.Machine, &e.Origin.Started); err != nil {
			return damaged(err.Error())
		}
		e.Record = job.Record{Job: job.Job{Problem: problems[instance], Method: methods[method], Seed: r.seed}, Outcome: r.Outcome}
		if e.Problem == nil || e.Method == nil {
			return damaged("a run's instance or method is missing")
		}
		if e.Failure == "" {
			e.Fault = e.Check(e.Problem.Instance)
		}
		if e.Fault == nil && r.sum() != r.checksum {
			e.Fault = errAltered
		}
		errVisit = visit(e)
		return errVisit
	})
	return cmp.Or(errVisit, s.explain(err))
}

func (s *Store) allProblems() (map[int64]*job.Problem, error) {
	problems := map[int64]*job.Problem{}
	rows, err := s.db.Query("SELECT id, digest, name, content FROM instances")
	return problems, each(rows, err, func() error {
		var id int64
		var name string
		var digest, content []byte
		instance := &data.Instance{}
		err := rows.Scan(&id, &digest, &name, &content)
		if err == nil {
			err = instance.UnmarshalBinary(content)
		}
		if err == nil {
			problems[id], err = job.NewProblem(name, instance)
		}
		if err != nil || string(digest) != string(problems[id].Digest[:]) {
			return damaged("instance " + name + " does not match its digest")
		}
		return nil
	})
}

func (s *Store) allMethods() (map[int64]*job.Method, error) {
	methods := map[int64]*job.Method{}
	rows, err := s.db.Query("SELECT id, key FROM methods")
	return methods, each(rows, err, func() error {
		var id int64
		var key string
		err := rows.Scan(&id, &key)
		if err == nil {
			methods[id], err = job.ParseMethod(key)
		}
		if err != nil {
			return damaged("a method cannot be read: " + err.Error())
		}
		return nil
	})
}
