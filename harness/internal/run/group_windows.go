package run

import (
	"os/exec"
	"unsafe"

	"golang.org/x/sys/windows"
)

// startGroup starts a process in a job object of its own, and returns what kills
// the job. Windows also kills it if the harness dies.
func startGroup(process *exec.Cmd) (kill func(), err error) {
	group, err := windows.CreateJobObject(nil, nil)
	if err != nil {
		return nil, err
	}
	// Ctrl-C is for the harness alone, so that it does not look like a crash.
	process.SysProcAttr = &windows.SysProcAttr{CreationFlags: windows.CREATE_NEW_PROCESS_GROUP}
	if err := process.Start(); err != nil {
		_ = windows.CloseHandle(group)
		return nil, err
	}
	// This fails if the process has exited already, which is no fault.
	_ = process.Process.WithHandle(func(handle uintptr) { _ = windows.AssignProcessToJobObject(group, windows.Handle(handle)) })
	limits := new(windows.JOBOBJECT_EXTENDED_LIMIT_INFORMATION)
	limits.BasicLimitInformation.LimitFlags = windows.JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE
	_, _ = windows.SetInformationJobObject(group, windows.JobObjectExtendedLimitInformation, uintptr(unsafe.Pointer(limits)), uint32(unsafe.Sizeof(*limits)))
	return func() {
		_ = windows.TerminateJobObject(group, 1)
		_ = process.Process.Kill()
		_ = windows.CloseHandle(group)
	}, nil
}
