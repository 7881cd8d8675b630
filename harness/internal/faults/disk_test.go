//go:build linux || darwin

package faults

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"syscall"
	"testing"
)

const (
	maxFileSize = "FAULTS_FILE_SIZE" // in bytes
	asUser      = "FAULTS_USER"
	nobody      = 65534
)

func init() {
	confine = func() (err error) {
		if size := uint64(setting(maxFileSize)); size > 0 {
			err = syscall.Setrlimit(syscall.RLIMIT_FSIZE, &syscall.Rlimit{Cur: size, Max: size})
		}
		if user := setting(asUser); user > 0 {
			err = errors.Join(err, syscall.Setuid(user))
		}
		return err
	}
}

// unprivileged returns a lab whose commands are bound by permissions, as root is not.
func (l lab) unprivileged() lab {
	if os.Geteuid() != 0 {
		return l
	}
	l.must(os.Chmod(filepath.Dir(l.dir), 0o755))
	err := filepath.WalkDir(l.dir, func(path string, _ fs.DirEntry, err error) error { return errors.Join(err, os.Chown(path, nobody, -1)) })
	if err != nil {
		l.Skipf("there is no other user to be: %v", err)
	}
	return l.with(asUser, nobody)
}

func TestFileSizeLimit(t *testing.T) {
	t.Parallel()
	l := newLab(t)
	l.with(maxFileSize, 5000).expect(1, "run s.yaml", "cannot write the store; is the disk full?")
	l.expect(0, "run s.yaml", "0 stored")
	before := l.reports()

	l.with(maxFileSize, len(l.read(storeFile))).expect(1, "run s.yaml --runs 100", storeFile, "is the disk full?")
	l.wantReports(before)
	l.with(maxFileSize, 500).expect(1, "report s.yaml --runs 2", "cannot write the report results/s", "too large")
	l.wantReports(before)

	l.expect(0, "verify --sample 0", " 0 wrong")
	l.expect(0, "run s.yaml", "12 stored, 0 to compute")
	l.wantReports(before)
}

func TestReadOnly(t *testing.T) {
	t.Parallel()
	for _, c := range []struct{ path, command, want string }{
		{".", "run s.yaml --out new", "cannot write to the output folder new"},
		{"results", "run s.yaml --runs 4", "is it or its folder read-only?"},
		{"results", "report s.yaml --runs 2", "cannot write the report results/s"},
		{storeFile, "run s.yaml --runs 4", "is it or its folder read-only?"},
		{storeFile + ".lock", "run s.yaml --runs 4", "cannot write to the output folder results"},
		{"results/s", "run s.yaml --runs 2", "cannot write the report results/s"},
		{"results/s/tables", "run s.yaml --runs 2", "permission denied"},
	} {
		t.Run(c.path, func(t *testing.T) {
			l := finishedLab(t).unprivileged()
			before := l.reports()
			l.must(os.Chmod(l.path(c.path), 0o555))
			defer func() { l.must(os.Chmod(l.path(c.path), 0o755)) }()
			l.expect(1, c.command, c.want)
			l.wantReports(before)
			l.expect(0, "verify --sample 0", "Checked 12 solutions")
		})
	}
}
