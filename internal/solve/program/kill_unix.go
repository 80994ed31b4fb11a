//go:build unix

package program

import (
	"os/exec"
	"syscall"
)

// killWithChildren gives the solver a process group, and has cancelling kill all
// of it: a solver may be a script that starts the real one. Ctrl-C then reaches
// this process alone, so the solver does not seem to crash.
func killWithChildren(cmd *exec.Cmd) {
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	cmd.Cancel = func() error { return syscall.Kill(-cmd.Process.Pid, syscall.SIGKILL) }
}
