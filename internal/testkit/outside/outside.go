// Package outside lets tests run other people's solvers, where those are installed.
package outside

import (
	"errors"
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"
)

// Required is the environment variable that makes a missing program a failure.
const Required = "WCFG2CNF_REQUIRE_SOLVERS"

// Need skips the test unless all the programs are installed.
func Need(t testing.TB, programs ...string) {
	t.Helper()
	for _, program := range programs {
		if _, err := exec.LookPath(program); err == nil {
			continue
		}
		if os.Getenv(Required) != "" {
			t.Fatalf("%s is not installed, and %s is set", program, Required)
		}
		t.Skipf("%s is not installed; .ci/run names its Debian package", program)
	}
}

// Run feeds a program and returns its output. The exit codes of SAT solvers are no error.
func Run(stdin string, command ...string) (string, error) {
	cmd := exec.Command(command[0], command[1:]...)
	cmd.Stdin = strings.NewReader(stdin)
	out, err := cmd.Output()
	if exit, ok := errors.AsType[*exec.ExitError](err); ok && slices.Contains([]int{10, 20, 30}, exit.ExitCode()) {
		err = nil
	} else if ok {
		err = errors.Join(err, errors.New(string(exit.Stderr)))
	}
	return string(out), err
}
