package main

import (
	"context"
	"fmt"
	"io"

	"github.com/wcfg2cnf/wcfg2cnf/internal/show"
)

type scoreCommand struct {
	problemFlags

	JSON bool `group:"Output" help:"Print JSON."`
}

func (*scoreCommand) Help() string {
	return `Example:

  printf 'on,on,off\noff,on,on\n' > plan.csv
  echo "Day -> 'off'* ('on' [10])+{len 2..3} 'off'*" | wcfg2cnf score - --words plan.csv`
}

func (c *scoreCommand) Run(ctx context.Context) error {
	hasRoster := c.Words != "" || len(c.Word) > 0 || c.hasText()
	if !hasRoster {
		return usagef("score needs a roster; give it with --words, as solve --csv prints it")
	}
	return interruptibly(ctx, func() error { return c.score(ctx) })
}

func (c *scoreCommand) score(ctx context.Context) error {
	problem, err := c.load(ctx)
	if err != nil {
		return err
	}
	score, err := problem.Score(ctx, nil)
	if err != nil {
		return err
	}
	err = printResult(func(w io.Writer) error {
		if c.JSON {
			return show.JSON(w, score)
		}
		score.WriteChart(w, screen())
		_, err := fmt.Fprintln(w, score.Validity())
		return err
	})
	if err == nil && !score.Valid {
		return exitNoSolution
	}
	return err
}
