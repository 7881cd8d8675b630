// Package harness runs mkpbench's command line from another program, which may
// first register solvers, swarms and binarizers of its own with package solver.
//
// Its internal packages are the stages spec → plan → run → store → analysis →
// report; docs/architecture.md describes them.
package harness

import (
	"context"
	"os"
	"os/signal"
	"syscall"

	"github.com/mkpbench/mkpbench/harness/internal/cli"
)

// Main carries out the command in os.Args, and exits. The first interrupt lets
// finished runs be stored; a second ends the process at once.
func Main() {
	signals := []os.Signal{os.Interrupt, syscall.SIGTERM}
	if !signal.Ignored(syscall.SIGHUP) { // as it is under nohup
		signals = append(signals, syscall.SIGHUP)
	}
	ctx, stop := signal.NotifyContext(context.Background(), signals...)
	context.AfterFunc(ctx, stop)
	os.Exit(cli.Run(ctx, os.Args[1:], os.Stdout, os.Stderr))
}
