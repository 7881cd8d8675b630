//go:build unix

package run

import (
	"os/exec"
	"syscall"
)

// runGroup runs a process in a group of its own, and leaves none of it behind.
func runGroup(process *exec.Cmd) error {
	process.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	process.Cancel = func() error { return syscall.Kill(-process.Process.Pid, syscall.SIGKILL) }
	if err := process.Start(); err != nil {
		return err
	}
	defer func() { _ = process.Cancel() }()
	return process.Wait()
}
