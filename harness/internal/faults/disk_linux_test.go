package faults

import (
	"errors"
	"os"
	"syscall"
	"testing"
)

func TestFullDisk(t *testing.T) {
	t.Parallel()
	l := newLab(t)
	l.must(os.Mkdir(l.path("results"), 0o777))
	if err := syscall.Mount("tmpfs", l.path("results"), "tmpfs", 0, "size=512k"); err != nil {
		t.Skipf("cannot mount a small disk, so only TestFileSizeLimit runs out of room: %v", err)
	}
	defer func() { l.must(syscall.Unmount(l.path("results"), syscall.MNT_DETACH)) }()
	l.expect(0, "run s.yaml")
	before := l.reports()

	const filler = "results/timings-filler" // a name that reports() passes over
	if err := os.WriteFile(l.path(filler), make([]byte, 512<<10), 0o666); !errors.Is(err, syscall.ENOSPC) {
		t.Fatalf("filling the disk: %v", err)
	}
	l.expect(1, "run s.yaml --runs 4", "is the disk full?")
	l.wantReports(before)
	l.expect(1, "report s.yaml --runs 2", "cannot write the report results/s", "no space left on device")
	l.wantReports(before)

	l.must(os.Remove(l.path(filler)))
	l.expect(0, "run s.yaml --runs 4", "12 stored, 4 to compute")
}
