package main

import (
	"context"
	"fmt"
	"io"

	"github.com/wcfg2cnf/wcfg2cnf/internal/show"
)

type pruneCommand struct {
	problemFlags

	JSON bool `group:"Output" help:"Print JSON."`
}

func (*pruneCommand) Help() string {
	return `Example:

  echo "S -> '(' S ')' [1] | '(' ')' | S S" > brackets.wcfg
  wcfg2cnf prune brackets.wcfg --word '? ) ? ? ? ?' -z 1`
}

func (c *pruneCommand) Run(ctx context.Context) error {
	return interruptibly(ctx, func() error { return c.prune(ctx) })
}

func (c *pruneCommand) prune(ctx context.Context) error {
	row, err := c.loadRow(ctx, "prune")
	if err != nil {
		return err
	}
	result, reason, err := row.Prune(ctx)
	if err != nil {
		return err
	}
	if err := printResult(func(w io.Writer) error { return c.print(w, result) }); err != nil {
		return err
	}
	if !result.Consistent {
		return noSolution(reason)
	}
	return nil
}

func (c *pruneCommand) print(w io.Writer, result show.Pruned) error {
	if c.JSON {
		return show.JSON(w, result)
	}
	if !result.Consistent {
		return nil
	}
	caption := "least cost"
	if result.Exact != nil {
		caption = "cost at least"
	}
	_, err := fmt.Fprintf(w, "%s\n%s %s\n", show.Pattern(result.Domains), caption, result.MinCost)
	return err
}
