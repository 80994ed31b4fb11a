package sat

import (
	"bufio"
	"fmt"
	"io"
	"os"
	"runtime/debug"
	"strconv"

	"github.com/wcfg2cnf/wcfg2cnf/internal/backend/dimacs"
)

// childVariable is set in the environment of a copy of this program that is to act as gophersat.
const childVariable = "WCFG2CNF_GOPHERSAT_CHILD"

// ServeIfChild acts as a DIMACS solver and exits, if this process was started as one.
// A program that uses the built-in Solver calls it first thing, and so does its TestMain.
//
// The formula comes on standard input, and ends with a zero byte. The parent
// then holds the pipe open, so that the child ends whenever the parent does.
func ServeIfChild() {
	if os.Getenv(childVariable) == "" {
		return
	}
	if err := serve(); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
	os.Exit(0)
}

func serve() error {
	in := bufio.NewReaderSize(os.Stdin, 1<<16)
	data, err := in.ReadBytes(0)
	if err != nil {
		return err
	}
	go func() {
		_, _ = io.Copy(io.Discard, in) // whichever way the pipe ends, nobody is waiting
		os.Exit(1)
	}()
	debug.SetGCPercent(50) // gophersat makes garbage at every conflict; this keeps its peak near its real size
	file, err := dimacs.Read("formula", data[:len(data)-1])
	if err != nil {
		return err
	}
	model, err := Solve(&file.Formula, nil)
	if err != nil {
		return err
	}
	out := []byte("s UNSATISFIABLE\n")
	if model != nil {
		out = []byte("s SATISFIABLE\nv ")
		for v := 1; v < len(model); v++ {
			out = append(strconv.AppendInt(out, int64(v)*int64(model[v]), 10), ' ')
		}
		out = append(out, "0\n"...)
	}
	_, err = os.Stdout.Write(out)
	return err
}
