package main

import (
	"context"

	"github.com/wcfg2cnf/wcfg2cnf/internal/engine"
	"github.com/wcfg2cnf/wcfg2cnf/internal/show"
)

type decodeCommand struct {
	File   string `arg:"" help:"The compiled file, in any format."`
	Answer string `arg:"" optional:"" default:"-" help:"What the solver printed, or the file of its solution (default: standard input)."`

	JSON bool `group:"Output" xor:"format" help:"Print JSON."`
	CSV  bool `group:"Output" xor:"format" help:"Print CSV, with a line for each row."`
}

func (*decodeCommand) Help() string {
	return `Examples:

  echo "S -> '(' S ')' [1] | '(' ')' | S S" > brackets.wcfg
  wcfg2cnf brackets.wcfg -n 8 -o f.cnf; cadical f.cnf | wcfg2cnf decode f.cnf
  wcfg2cnf brackets.wcfg -n 8 -o f.fzn; fzn-gecode f.fzn | wcfg2cnf decode f.fzn --csv
  wcfg2cnf brackets.wcfg -n 8 -o f.lp; cbc f.lp solve solution answer; wcfg2cnf decode f.lp answer --json`
}

func (c *decodeCommand) Run(ctx context.Context) error {
	return interruptibly(ctx, func() error { return c.decode(ctx) })
}

func (c *decodeCommand) decode(ctx context.Context) error {
	if err := oneStdin(c.File, c.Answer); err != nil {
		return err
	}
	result, err := engine.Decode(ctx, source(c.File), source(c.Answer))
	if err != nil {
		return err
	}
	list := lister{json: c.JSON}
	if c.CSV {
		list.csv = &show.CSV{}
	}
	if err := list.print(result); err != nil {
		return err
	}
	if result.IsInfeasible() {
		return noSolution("the solver says that the file is unsatisfiable")
	}
	return nil
}
