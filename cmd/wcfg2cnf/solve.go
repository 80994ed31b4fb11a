package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"time"

	"github.com/wcfg2cnf/wcfg2cnf/internal/base/interrupt"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
	"github.com/wcfg2cnf/wcfg2cnf/internal/engine"
	"github.com/wcfg2cnf/wcfg2cnf/internal/show"
	"github.com/wcfg2cnf/wcfg2cnf/internal/show/output"
)

type solveCommand struct {
	problemFlags

	All       bool      `group:"Search" help:"List every solution, in place of the cheapest."`
	Solver    filled    `group:"Search" default:"gophersat" placeholder:"S" help:"gophersat (the built-in search; default), cyk, cbc, highs, or the command line of a DIMACS solver."`
	SatOnly   bool      `group:"Search" help:"Use the built-in SAT solver alone, without duals."`
	TimeLimit timeLimit `group:"Search" placeholder:"60s" help:"Stop after this long, and print the best so far."`

	JSON  bool   `group:"Output" xor:"format" help:"Print JSON."`
	CSV   bool   `group:"Output" xor:"format" help:"Print CSV, with a line for each row."`
	Runs  bool   `group:"Output" xor:"format" help:"Print CSV, with a line for each run: name, terminal, from, to."`
	SVG   string `group:"Output" placeholder:"FILE" help:"Also draw the roster in FILE."`
	XLSX  string `group:"Output" placeholder:"FILE" help:"Also write the roster as a workbook."`
	Proof string `group:"Output" placeholder:"FILE" help:"Also write a VIPR certificate of the cost and its bound."`
	Stats bool   `group:"Output" help:"Print when each better roster was found."`

	Encoding *string `group:"Encoding" enum:"automaton" placeholder:"E" help:"automaton: give the solver each row as a minimal one."`
	encodingFlags
}

func (*solveCommand) Help() string {
	return `Examples:

  echo "Day -> 'off'* ('on' [10])+{len 2..3} 'off'*" > desk.wcfg
  printf 'time,on\n9:00,1\n10:00,2\n11:00,1\n12:00,1\n' > desk.csv
  wcfg2cnf solve desk.wcfg --demand desk.csv --rows 2 --svg roster.svg
  wcfg2cnf solve desk.wcfg -n 4 --all`
}

// timeToPrint is how long solve may take, after an interrupt, to print what it has. Its reader may have stalled.
const timeToPrint = 800 * time.Millisecond

func (c *solveCommand) Run(ctx context.Context) error {
	files, err := c.newSideFiles()
	if err != nil {
		return err
	}
	defer files.discard()
	c.useThreads()
	patience, giveUp := context.WithCancel(context.Background())
	defer giveUp()
	context.AfterFunc(ctx, func() { time.AfterFunc(timeToPrint, giveUp) })
	return interruptibly(patience, func() error { return c.solve(ctx, files) })
}

func (c *solveCommand) options() engine.SolveOptions {
	return engine.SolveOptions{
		Threads: int(c.Threads), Solver: string(c.Solver), SATOnly: c.SatOnly, Encoding: value(c.Encoding),
		NoGuards: c.NoGuards, NoSymmetry: c.NoSymmetry, NoPresolve: c.NoPresolve, MaxClauses: int(c.MaxClauses), Note: note,
	}
}

// solve counts the reading against the time limit too.
func (c *solveCommand) solve(ctx context.Context, files sideFiles) error {
	limited := ctx
	if c.TimeLimit > 0 {
		var cancel context.CancelFunc
		limited, cancel = context.WithTimeout(ctx, time.Duration(c.TimeLimit))
		defer cancel()
	}
	problem, err := interrupt.Call(limited, func() (*engine.Problem, error) { return c.load(limited) })
	if err != nil {
		return stopped(err, false)
	}
	if c.All {
		return c.listAll(limited, problem)
	}
	if err := files.open(problem); err != nil {
		return err
	}
	result, failure := c.search(limited, problem)
	if result == nil {
		return stopped(failure, false)
	}
	// Each output is written whatever becomes of the others, since the search may have taken long.
	printErr := printResult(func(w io.Writer) error { return c.print(w, problem, result) })
	drawErr := files.draw(result)
	if err := stopped(failure, result.HasRoster()); err != nil {
		return cmp.Or(firstFailure(drawErr, printErr), err)
	}
	proveErr := c.prove(ctx, files.proof, problem, result)
	var verdict error
	if result.IsInfeasible() {
		verdict = noSolution(result.Reason)
	}
	return cmp.Or(firstFailure(proveErr, drawErr, printErr), verdict)
}

// stopped turns the end of the time limit into its exit code, which is 0 if there was an answer.
func stopped(err error, answered bool) error {
	if !errors.Is(err, context.DeadlineExceeded) {
		return err
	}
	notef("note: stopped at the time limit")
	if answered {
		return nil
	}
	return exitTimeLimit
}

func (c *solveCommand) listAll(ctx context.Context, problem *engine.Problem) error {
	list := lister{json: c.JSON}
	if c.printsCSV() {
		list.csv = c.newCSV(problem)
		list.csv.Numbered = true
	}
	reason, err := problem.All(ctx, c.options(), list.print)
	if err == nil && list.printed == 0 {
		return noSolution(reason)
	}
	return stopped(err, list.printed > 0)
}

// search shows how it goes, where someone is looking.
func (c *solveCommand) search(ctx context.Context, problem *engine.Problem) (*engine.Result, error) {
	// A person who reads "optimal" may take it for more than it is.
	isForPeople := !c.JSON && !c.printsCSV()
	if isForPeople && problem.IsFixed() {
		notef("note: %s fixes every cell, so that roster is priced, and no cheaper one is sought", c.Words)
	}
	live := startLiveLine("building the DAG")
	defer live.stop()
	var times timeline
	if c.Stats {
		defer notef("time: %s", &times)
	}
	opts := c.options()
	if c.Stats || isTerminal(os.Stderr) {
		opts.Progress = func(r *engine.Result) {
			if c.Stats {
				times.note(r)
			}
			live.set(r.Summary())
		}
	}
	collectAt(limit.SearchMemory)
	return problem.Solve(ctx, opts)
}

func (c *solveCommand) print(w io.Writer, problem *engine.Problem, result *engine.Result) error {
	switch {
	case slices.Contains(c.sidePaths(), output.Stdout):
		return nil // That file takes the place of the result.
	case c.JSON:
		return printJSON(w, result)
	case c.printsCSV():
		note(result.Summary())
		return c.newCSV(problem).Write(w, result.Solution)
	case result.HasRoster():
		result.WriteChart(w, screen())
	}
	_, err := fmt.Fprintln(w, result.Summary())
	return err
}

func (c *solveCommand) printsCSV() bool { return c.CSV || c.Runs }

func (c *solveCommand) newCSV(problem *engine.Problem) *show.CSV {
	csv := problem.NewCSV()
	csv.Runs = c.Runs
	return csv
}
