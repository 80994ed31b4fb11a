package main

import (
	"context"
	"fmt"
	"io"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/andor"
	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/show"
)

type pruneCommand struct {
	problemFlags

	JSON bool `group:"Output" help:"Print JSON."`
}

func (*pruneCommand) Help() string {
	return `Example:

  wcfg2cnf prune brackets.wcfg --word '? ) ? ? ? ?' -z 1`
}

func (c *pruneCommand) Run(ctx context.Context) error {
	return interruptibly(ctx, func() error { return c.prune(ctx) })
}

func (c *pruneCommand) prune(ctx context.Context) error {
	p, err := c.loadRow("prune")
	if err != nil {
		return err
	}
	d, err := andor.Build(p.Grammar, p.Row(0), p.RowBound(0))
	if err != nil {
		return err
	}
	domains := andor.NewDomains(p.Length(), len(p.Alphabet))
	least, ok := andor.NewPropagator(d).Propagate(domains, grammar.Infinity)
	result := show.Pruned{Consistent: ok, Domains: slices.Repeat([][]string{{}}, p.Length())}
	for i := 0; ok && i < len(domains); i++ {
		for a, name := range p.Alphabet {
			if domains[i][a] {
				result.Domains[i] = append(result.Domains[i], name)
			}
		}
	}
	if ok {
		result.MinCost = show.Cost(p.Grammar, least)
	}
	err = printResult(func(w io.Writer) (err error) {
		if c.JSON {
			err = show.JSON(w, result)
		} else if ok {
			_, err = fmt.Fprintf(w, "%s\nleast cost %s\n", show.Pattern(result.Domains), result.MinCost)
		}
		return err
	})
	if err != nil || ok {
		return err
	}
	return noSolution(c.finder().Explain(ctx, p.Problem, ""))
}
