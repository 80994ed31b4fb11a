package main

import (
	"context"
	"io"

	"github.com/wcfg2cnf/wcfg2cnf/andor"
	"github.com/wcfg2cnf/wcfg2cnf/internal/show"
)

type graphCommand struct {
	problemFlags
}

func (*graphCommand) Help() string {
	return `Example:

  wcfg2cnf graph brackets.wcfg -n 4 | dot -Tsvg > dag.svg`
}

func (c *graphCommand) Run(ctx context.Context) error {
	return interruptibly(ctx, func() error { return c.graph(ctx) })
}

func (c *graphCommand) graph(ctx context.Context) error {
	p, err := c.loadRow("graph")
	if err != nil {
		return err
	}
	d, err := andor.BuildVerbatim(p.Grammar, p.Row(0), p.RowBound(0))
	if err != nil {
		return err
	}
	if d.Root() == andor.None {
		notef("note: there is no solution, so the graph is empty: %s", c.finder().Explain(ctx, p.Problem, "the row has no word"))
	}
	return printResult(func(w io.Writer) error {
		show.DOT(w, p.Grammar, d, p.RowBound(0))
		return nil
	})
}
