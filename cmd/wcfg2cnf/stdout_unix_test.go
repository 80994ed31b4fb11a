//go:build unix

package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

func fullDisk(t *testing.T) *os.File {
	full, err := os.OpenFile("/dev/full", os.O_WRONLY, 0)
	if err != nil {
		t.Skip(err)
	}
	t.Cleanup(func() { full.Close() })
	return full
}

func closedPipe(t *testing.T) *os.File {
	reader, writer, err := os.Pipe()
	if err != nil {
		t.Fatal(err)
	}
	reader.Close()
	t.Cleanup(func() { writer.Close() })
	return writer
}

// runTo runs a line of the shell with the given standard output.
func runTo(stdout *os.File, folder, line string) (code int, stderr string) {
	var messages strings.Builder
	cmd := exec.Command("sh", "-c", line)
	cmd.Dir = folder
	cmd.Stdout = stdout
	cmd.Stderr = &messages
	cmd.Run()
	return cmd.ProcessState.ExitCode(), messages.String()
}

const noSpace = "wcfg2cnf: cannot write stdout: no space left on device\n"

func TestHelpAndVersionFailWhereTheyCannotBePrinted(t *testing.T) {
	asked := []string{"", "--help", "help", "--version", "solve --version"}
	for _, command := range newParser(t.Context()).Model.Children {
		asked = append(asked, command.Name+" --help")
	}
	for stdout, want := range map[*os.File]string{fullDisk(t): noSpace, closedPipe(t): ""} {
		for _, args := range asked {
			code, stderr := runTo(stdout, ".", "wcfg2cnf "+args)
			if code != 1 || stderr != want {
				t.Errorf("%q to %s: exit code %d, and %q", args, stdout.Name(), code, stderr)
			}
		}
	}
}

func TestSolveKeepsItsFilesWhateverBecomesOfStdout(t *testing.T) {
	const all = "--svg r.svg --xlsx r.xlsx --proof r.vipr"
	full := fullDisk(t)
	pipe := closedPipe(t)
	for _, c := range []struct {
		stdout     *os.File
		args, kept string
		code       int
		stderr     string
	}{
		{stdout: full, args: all, kept: "r.svg r.xlsx r.vipr", code: 1, stderr: noSpace},
		{stdout: pipe, args: all, kept: "r.svg r.xlsx r.vipr", code: 1},
		{stdout: pipe, args: all + " >&-", kept: "r.svg r.xlsx r.vipr"}, // Go opens /dev/null in its place.
		{stdout: full, args: all + " -z 0 --json", kept: "r.vipr", code: 1, stderr: noSpace},
		{stdout: full, args: "--svg - --xlsx r.xlsx --proof r.vipr", kept: "r.xlsx r.vipr", code: 1, stderr: noSpace},
		{stdout: pipe, args: "--svg r.svg --proof -", kept: "r.svg", code: 1},
		{stdout: pipe, args: "--svg /dev/full --proof r.vipr", kept: "r.vipr", code: 1, stderr: "/dev/full: no space left on device\n"},
	} {
		folder := t.TempDir()
		write(t, filepath.Join(folder, "g.wcfg"), "S -> 'a' 'b' [1] | 'b' 'a' [2]")
		code, stderr := runTo(c.stdout, folder, "wcfg2cnf solve g.wcfg -n 2 "+c.args)
		if code != c.code || !strings.HasSuffix(stderr, c.stderr) {
			t.Errorf("%s to %s: exit code %d, and %q", c.args, c.stdout.Name(), code, stderr)
		}
		for name := range strings.FieldsSeq(c.kept) {
			content, err := os.ReadFile(filepath.Join(folder, name))
			if len(content) == 0 {
				t.Errorf("%s to %s: %s is lost: %v", c.args, c.stdout.Name(), name, err)
			}
		}
	}
}
