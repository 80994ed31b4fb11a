package main

import (
	"cmp"
	"context"
	"fmt"
	"os"

	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
	"github.com/wcfg2cnf/wcfg2cnf/internal/engine"
	"github.com/wcfg2cnf/wcfg2cnf/internal/show/output"
)

type compileCommand struct {
	problemFlags

	Output   string `group:"Output" short:"o" placeholder:"FILE" help:"Write to FILE, in the format that its ending names."`
	Fzn      bool   `group:"Output" xor:"format" help:"Write FlatZinc."`
	Mzn      bool   `group:"Output" xor:"format" help:"Write a MiniZinc predicate for one row."`
	LP       bool   `group:"Output" xor:"format" help:"Write an integer flow for MIP solvers, in the LP format."`
	MPS      bool   `group:"Output" xor:"format" help:"Write that flow in free MPS."`
	Wcnf     bool   `group:"Output" xor:"format" help:"Write MaxSAT, whose optimum is the total cost."`
	Wcnf2022 bool   `group:"Output" name:"wcnf-2022" help:"Write MaxSAT in the newer form, without a p line."`
	Check    bool   `group:"Output" help:"Read the output back, solve it, and check the answer."`
	Stats    bool   `group:"Output" help:"Print sizes and times."`

	Encoding *string `group:"Encoding" enum:"int,order,automaton,flow" placeholder:"E" help:"automaton; for --fzn and --mzn also int, order or flow."`
	encodingFlags

	CostVars   bool    `group:"CNF and WCNF" help:"List literals that bound each row's cost."`
	Projection *string `group:"CNF and WCNF" enum:"ind,show,none" placeholder:"P" help:"The projection comment: ind (default), show or none."`
	Into       string  `group:"CNF and WCNF" and:"into" placeholder:"BASE.cnf" help:"Add the constraint to your own CNF."`
	Map        string  `group:"CNF and WCNF" and:"into" placeholder:"MAP.csv" help:"Your literals: position,terminal,literal and maybe row."`

	Model     bool   `group:"FlatZinc and MiniZinc" help:"With --mzn, write a whole model for any number of rows."`
	AsNumbers bool   `group:"FlatZinc and MiniZinc" help:"Terminals that are numbers stand for themselves in x."`
	Minimize  bool   `group:"FlatZinc and MiniZinc" help:"Minimise the total cost."`
	Name      filled `group:"FlatZinc and MiniZinc" placeholder:"P" help:"The predicate's name (default wcfg)."`
}

func (*compileCommand) Help() string {
	return `Examples:

  echo "S -> '(' S ')' [1] | '(' ')' | S S" > brackets.wcfg
  wcfg2cnf brackets.wcfg -n 8 -z 1 -o brackets.cnf --check
  wcfg2cnf brackets.wcfg -n 8 --minimize -o brackets.fzn`
}

func (c *compileCommand) options() engine.CompileOptions {
	opts := engine.CompileOptions{
		Format: c.format(), Encoding: value(c.Encoding), Check: c.Check, Threads: int(c.Threads),
		NoGuards: c.NoGuards, NoSymmetry: c.NoSymmetry, NoPresolve: c.NoPresolve, MaxClauses: int(c.MaxClauses),
		CostVars: c.CostVars, Projection: value(c.Projection), Into: source(c.Into), Map: source(c.Map),
		Minimize: c.Minimize, AsNumbers: c.AsNumbers, Model: c.Model, Name: string(c.Name), Note: note,
	}
	if c.Wcnf2022 {
		opts.Format = engine.WCNF2022
	}
	return opts
}

func (c *compileCommand) checkFlags() error {
	asksForAnother := c.Fzn || c.Mzn || c.LP || c.MPS
	if c.Wcnf2022 && asksForAnother {
		return usagef("--wcnf-2022 is a format of its own, and cannot be used with another")
	}
	// The output may replace the base, and no other input.
	kept := append(c.inputs(), c.Map)
	return cmp.Or(c.options().Validate(), oneStdin(append(kept, c.Into)...), spareInputs(c.Output, kept...))
}

func (c *compileCommand) Run(ctx context.Context) error {
	if err := c.checkFlags(); err != nil {
		return err
	}
	c.warnOfEnding()
	c.useThreads()
	out := output.New(c.Output)
	defer out.Discard()
	live := startLiveLine("reading")
	defer live.stop()
	return interruptibly(ctx, func() error { return c.compile(ctx, out, live) })
}

func (c *compileCommand) compile(ctx context.Context, out *output.File, live *liveLine) error {
	var stages stages
	stages.enter("reading")
	problem, err := c.load(ctx)
	if err != nil {
		return err
	}
	opts := c.options()
	opts.Progress = func(stage string, done, total int) {
		stages.enter(stage)
		if total > 0 {
			stage = fmt.Sprintf("%s: %d%% of %s", stage, 100*done/total, limit.Commas(total))
		}
		live.set(stage)
	}
	report, err := problem.Compile(ctx, &lateFile{File: out, live: live}, opts)
	if err != nil {
		return err
	}
	if c.Check {
		notef("check passed: %s", report.Check)
	}
	// This comes after the check, so that a bad file replaces nothing.
	if err := out.Commit(); err != nil {
		return err
	}
	if c.Stats {
		notef("%s\ntime: %s", report.Details, stages.end())
	}
	return nil
}

// A lateFile is opened at its first write, so that a problem that is refused does not touch a pipe or a folder.
type lateFile struct {
	*output.File
	live   *liveLine
	opened bool
}

func (f *lateFile) Write(data []byte) (int, error) {
	if !f.opened {
		if err := f.Open(); err != nil {
			return 0, err
		}
		f.opened = true
		if f.Name() == "stdout" && isTerminal(os.Stdout) {
			f.live.stop()
		}
	}
	return f.File.Write(data)
}
