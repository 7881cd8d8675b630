//go:build unix

package run

import (
	"os/exec"
	"syscall"
)

// startGroup starts a process in a group of its own, and returns what kills the
// group.
func startGroup(process *exec.Cmd) (kill func(), err error) {
	process.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	if err := process.Start(); err != nil {
		return nil, err
	}
	group := process.Process.Pid
	reap := startGuard(group)
	return func() {
		_ = syscall.Kill(-group, syscall.SIGKILL)
		_ = process.Process.Kill() // in case it joined another group
		reap()
	}, nil
}

// startGuard adds to the group a shell that kills it when its input closes, as it
// does if the harness dies. Nothing else would enforce the time limit after a
// kill -9, and Linux's parent-death signal does not reach grandchildren. The guard
// also keeps the group's number from being reused. A system with no shell goes
// without.
func startGuard(group int) (reap func()) {
	guard := exec.Command("/bin/sh", "-c", "trap '' HUP INT TERM; read -r line; kill -s KILL 0")
	guard.SysProcAttr = &syscall.SysProcAttr{Setpgid: true, Pgid: group}
	guard.Env = []string{}
	input, err := guard.StdinPipe()
	if err != nil || guard.Start() != nil {
		return func() {}
	}
	return func() {
		_ = input.Close()
		_ = guard.Wait()
	}
}
