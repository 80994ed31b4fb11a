package main

import (
	"context"
	"fmt"
	"io"
	"math/big"

	"github.com/wcfg2cnf/wcfg2cnf/internal/engine"
	"github.com/wcfg2cnf/wcfg2cnf/internal/show"
)

type wordsCommand struct {
	problemFlags

	Count    bool    `group:"Words" xor:"job" help:"Print the exact number of different words."`
	Cheapest *int    `group:"Words" xor:"job" placeholder:"K" help:"List the K cheapest, in order of cost."`
	Random   *int    `group:"Words" xor:"job" placeholder:"K" help:"Draw K, each time any word as likely as any other."`
	Seed     *uint64 `group:"Words" placeholder:"S" help:"The same seed draws the same words (default: 0)."`

	JSON bool `group:"Output" help:"Print JSON, a line for each word."`
}

func (*wordsCommand) Help() string {
	return `Examples:

  echo "S -> S S | '(' S ')' | '(' ')'" | wcfg2cnf words - -n 20 --count
  echo "S -> ('on' [1] | 'off')+" | wcfg2cnf words - -n 7 -z 3 --random 5 --seed 7`
}

func (c *wordsCommand) Validate() error {
	switch {
	case !c.Count && c.Cheapest == nil && c.Random == nil:
		return usagef("give --count, --cheapest K or --random K")
	case c.Cheapest != nil && *c.Cheapest < 1, c.Random != nil && *c.Random < 1:
		return usagef("the number of words must be at least 1")
	case c.Seed != nil && c.Random == nil:
		return usagef("--seed goes with --random")
	}
	return nil
}

func (c *wordsCommand) Run(ctx context.Context) error {
	return interruptibly(ctx, func() error { return c.words(ctx) })
}

func (c *wordsCommand) words(ctx context.Context) error {
	row, err := c.loadRow(ctx, "words")
	if err != nil {
		return err
	}
	if c.Count {
		return c.count(ctx, row)
	}
	list := lister{json: c.JSON}
	var reason string
	if c.Cheapest != nil {
		reason, err = row.CheapestWords(ctx, *c.Cheapest, list.print)
	} else {
		reason, err = row.RandomWords(ctx, *c.Random, value(c.Seed), list.print)
	}
	if err == nil && list.printed == 0 {
		return noSolution(reason)
	}
	return err
}

func (c *wordsCommand) count(ctx context.Context, row *engine.Row) error {
	count, err := row.CountWords(ctx)
	if err != nil {
		return err
	}
	return printResult(func(w io.Writer) error {
		if c.JSON {
			return show.JSON(w, map[string]*big.Int{"count": count})
		}
		_, err := fmt.Fprintln(w, count)
		return err
	})
}
