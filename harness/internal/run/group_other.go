//go:build !unix

package run

import (
	"os/exec"
	"strconv"
)

// runGroup runs a process, and ends it with its descendants if it is cancelled.
func runGroup(process *exec.Cmd) error {
	process.Cancel = func() error {
		if exec.Command("taskkill", "/T", "/F", "/PID", strconv.Itoa(process.Process.Pid)).Run() == nil {
			return nil
		}
		return process.Process.Kill()
	}
	return process.Run()
}
