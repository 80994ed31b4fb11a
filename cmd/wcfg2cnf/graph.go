package main

import (
	"context"
	"io"
)

type graphCommand struct {
	problemFlags
}

func (*graphCommand) Help() string {
	return `Example:

  echo "S -> '(' S ')' [1] | '(' ')' | S S" > brackets.wcfg
  wcfg2cnf graph brackets.wcfg -n 4 | dot -Tsvg > dag.svg`
}

func (c *graphCommand) Run(ctx context.Context) error {
	return interruptibly(ctx, func() error { return c.graph(ctx) })
}

func (c *graphCommand) graph(ctx context.Context) error {
	row, err := c.loadRow(ctx, "graph")
	if err != nil {
		return err
	}
	return printResult(func(w io.Writer) error { return row.WriteGraph(ctx, w) })
}
