//go:build !unix

package program

import "os/exec"

// killWithChildren leaves cancelling as it is, which kills the solver but not what that has started.
func killWithChildren(*exec.Cmd) {}
