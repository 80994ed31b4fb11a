// Package golden tests the installed program from outside: its exact outputs,
// a list of small cases with known solutions, and the commands in the manual.
package golden

import (
	"bytes"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"
)

// install is the README's command, which TestMain's folder receives.
const install = "go install ./cmd/wcfg2cnf"

var bin string

func TestMain(m *testing.M) {
	var err error
	if bin, err = os.MkdirTemp("", "wcfg2cnf-golden-"); err != nil {
		panic(err)
	}
	defer os.RemoveAll(bin)
	m.Run()
}

var installed = sync.OnceValue(func() error {
	// go test reruns a test if a file that it has looked at changes.
	err := filepath.WalkDir("..", func(path string, _ fs.DirEntry, err error) error {
		if strings.HasSuffix(path, ".go") {
			_, err = os.Stat(path)
		}
		return err
	})
	if err != nil {
		return err
	}
	cmd := exec.Command("go", strings.Fields(install)[1:]...)
	cmd.Dir, cmd.Env = "..", append(os.Environ(), "GOBIN="+bin, "CGO_ENABLED=0")
	if out, err := cmd.CombinedOutput(); err != nil {
		return fmt.Errorf("%w: %s", err, out)
	}
	return nil
})

func binary(t *testing.T) string {
	t.Helper()
	if err := installed(); err != nil {
		t.Fatal(err)
	}
	return filepath.Join(bin, "wcfg2cnf")
}

// run runs the program in the folder of examples, and returns its standard output.
func run(t *testing.T, code int, stdin string, args ...string) string {
	t.Helper()
	var stdout, stderr bytes.Buffer
	cmd := exec.Command(binary(t), args...)
	cmd.Dir, cmd.Stdin, cmd.Stdout, cmd.Stderr = "../testdata", strings.NewReader(stdin), &stdout, &stderr
	if err := cmd.Run(); cmd.ProcessState.ExitCode() != code {
		t.Fatalf("%v: %v, want exit code %d\n%s", args, err, code, &stderr)
	}
	return stdout.String()
}

func readFile(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

var fusing = [3]float64{1 + 0x1p-30, 1 - 0x1p-30, -1}

// needPlainArithmetic skips a command that prices a demand, where Go fuses multiplying
// and adding. The prices then round differently, and may lead to another of the equal optima.
func needPlainArithmetic(t *testing.T, command string) {
	priced := strings.Contains(command, "--demand") && (strings.Contains(command, "solve") || strings.Contains(command, "--total"))
	if priced && fusing[0]*fusing[1]+fusing[2] != 0 {
		t.Skip("the expected output is for processors without fused multiply-add")
	}
}
