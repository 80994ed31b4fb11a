//go:build unix

package main

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"

	"github.com/wcfg2cnf/wcfg2cnf/internal/testkit/await"
)

func files(t *testing.T, folder string) int {
	entries, err := os.ReadDir(folder)
	if err != nil {
		t.Fatal(err)
	}
	return len(entries)
}

func write(t *testing.T, path, content string) string {
	if err := os.WriteFile(path, []byte(content), 0o755); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestAnOldFileSurvivesAnInterruptAndAFullDisk(t *testing.T) {
	for want, limit := range map[int]string{130: "", 1: "ulimit -f 100;"} {
		folder := t.TempDir()
		old := write(t, filepath.Join(folder, "old.cnf.gz"), "old")
		cmd := exec.Command("sh", "-c", limit+`exec wcfg2cnf ../../testdata/brackets.wcfg -n 60 --rows 500 -o "$0"`, old)
		if err := cmd.Start(); err != nil {
			t.Fatal(err)
		}
		if limit == "" {
			await.Until(t, "the temporary file", func() bool { return files(t, folder) == 2 })
			cmd.Process.Signal(os.Interrupt)
		}
		cmd.Wait()
		if content, _ := os.ReadFile(old); cmd.ProcessState.ExitCode() != want || string(content) != "old" || files(t, folder) != 1 {
			t.Errorf("%v, want exit code %d; %d files; the old one has %d bytes", cmd.ProcessState, want, files(t, folder), len(content))
		}
	}
}

func TestAClosedPipeIsAQuietFailure(t *testing.T) {
	var stderr bytes.Buffer
	cmd := exec.Command("sh", "-c", `(wcfg2cnf ../../testdata/brackets.wcfg -n 60; echo "code $?" >&2) | head -c 1`)
	cmd.Stderr = &stderr
	if err := cmd.Run(); err != nil || stderr.String() != "code 1\n" {
		t.Errorf("got %q, %v", &stderr, err)
	}
}

func TestAnInterruptGetsThroughAStalledReader(t *testing.T) {
	cmd := exec.Command("wcfg2cnf", "solve", "../../testdata/brackets.wcfg", "-n", "100", "--rows", "10000", "--json")
	stdout, err := cmd.StdoutPipe()
	if err != nil || cmd.Start() != nil {
		t.Fatal("cannot start", err)
	}
	stdout.Read(make([]byte, 1)) // and no more
	cmd.Process.Signal(syscall.SIGTERM)
	if cmd.Wait(); cmd.ProcessState.ExitCode() != 130 {
		t.Error(cmd.ProcessState)
	}
}

// The solver is a script. It solves the first formula with a loose bound, and hangs on the others in a child of its own.
func TestStoppingPrintsTheBestAndLeavesNothing(t *testing.T) {
	const bbb = "s SATISFIABLE\\nv 2 4 6 0"
	for _, c := range []struct {
		answer, limit string
		code          int
		want          string
	}{
		{bbb, "1h", 130, `{"status":"feasible","cost":4.5,"lower_bound":0,`},
		{bbb, "4s", 0, `{"status":"feasible","cost":4.5,"lower_bound":0,`},
		{"", "4s", 124, `{"status":"unknown","lower_bound":0,`},
	} {
		t.Run(fmt.Sprint(c.code), func(t *testing.T) {
			t.Parallel()
			folder, temporary := t.TempDir(), t.TempDir()
			pids := filepath.Join(folder, "pids")
			solver := write(t, filepath.Join(folder, "solver"), fmt.Sprintf(`
				if [ -n "%s" ] && ! grep -qx -- '-6 0\|-2 0' "$1"; then printf '%[1]s\n'; exit 10; fi
				sleep 600 & echo $! >> %s; wait`, c.answer, pids))
			var stdout bytes.Buffer
			cmd := exec.Command("wcfg2cnf", "solve", "../../testdata/tiny.wcfg", "-n", "3", "--json", "--solver", "sh "+solver, "--time-limit", c.limit)
			cmd.Stdout, cmd.Env = &stdout, append(os.Environ(), "TMPDIR="+temporary)
			if err := cmd.Start(); err != nil {
				t.Fatal(err)
			}
			sleepers := func() []string {
				content, _ := os.ReadFile(pids)
				return strings.Fields(string(content))
			}
			if c.code == 130 {
				await.Until(t, "both threads to hang", func() bool { return len(sleepers()) == 2 })
				cmd.Process.Signal(os.Interrupt)
			}
			cmd.Wait()
			if cmd.ProcessState.ExitCode() != c.code || !strings.HasPrefix(stdout.String(), c.want) || files(t, temporary) != 0 {
				t.Errorf("%v, with %d temporary files: %s", cmd.ProcessState, files(t, temporary), &stdout)
			}
			for _, pid := range sleepers() {
				await.Until(t, "the solver's child to end", func() bool {
					n, _ := strconv.Atoi(pid)
					state, _ := os.ReadFile("/proc/" + pid + "/stat") // a zombie waits for init, not for us
					return syscall.Kill(n, 0) != nil || strings.Contains(string(state), ") Z ")
				})
			}
		})
	}
}
