package main

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/wcfg2cnf/wcfg2cnf/internal/testkit/outside"
)

func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){"wcfg2cnf": main}) }

// The scripts see the project's examples in $DATA, and have two commands of their own:
// "exits CODE PROGRAM ARGS..." runs a program, and "need PROGRAMS..." skips the rest without them.
func TestScripts(t *testing.T) {
	data, err := filepath.Abs("../../testdata")
	if err != nil {
		t.Fatal(err)
	}
	type testKey struct{}
	testscript.Run(t, testscript.Params{
		Dir: "testdata",
		Setup: func(env *testscript.Env) error {
			env.Setenv("DATA", data)
			env.Setenv("HOME", os.TempDir())
			env.Values[testKey{}] = env.T()
			return nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"exits": func(ts *testscript.TestScript, _ bool, args []string) {
				code, err := 0, ts.Exec(args[1], args[2:]...)
				if exit, ok := errors.AsType[*exec.ExitError](err); ok {
					code = exit.ExitCode()
				} else {
					ts.Check(err)
				}
				if strconv.Itoa(code) != args[0] {
					ts.Fatalf("exit code %d, want %s", code, args[0])
				}
			},
			"need": func(ts *testscript.TestScript, _ bool, programs []string) {
				outside.Need(ts.Value(testKey{}).(testing.TB), programs...)
			},
		},
	})
}
