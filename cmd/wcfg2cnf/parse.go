package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/wcfg2cnf/wcfg2cnf/andor"
	"github.com/wcfg2cnf/wcfg2cnf/internal/parse/repair"
	"github.com/wcfg2cnf/wcfg2cnf/internal/read"
	"github.com/wcfg2cnf/wcfg2cnf/internal/show"
)

type parseCommand struct {
	problemFlags

	JSON bool `group:"Output" help:"Print JSON."`
}

func (*parseCommand) Help() string {
	return `Examples:

  wcfg2cnf parse brackets.wcfg --word '(())()'
  wcfg2cnf parse brackets.wcfg --word '(()' --soft edit`
}

func (c *parseCommand) Run(ctx context.Context) error { return interruptibly(ctx, c.parse) }

func (c *parseCommand) parse() error {
	p, err := c.loadWord()
	if err != nil {
		return err
	}
	tree, err := andor.Parse(p.Grammar, andor.Row{Domains: p.Staff[0].Domains, Costs: p.Costs})
	if err != nil {
		return err
	}
	if tree == nil {
		return c.reject(p, show.Parsed{})
	}
	result := show.Parsed{Member: tree.Cost <= p.RowBound(0), Cost: show.Cost(p.Grammar, tree.Cost)}
	if !result.Member {
		return c.reject(p, result)
	}
	if c.Soft != nil {
		r, err := repair.New(p.Hard, tree)
		if err != nil {
			return err
		}
		tree, result.Nearest, result.Edits = r.Tree, r.Nearest, r.Edits
	}
	return printResult(func(w io.Writer) error {
		if c.JSON {
			result.Tree = show.NewNode(p.Grammar, tree)
			return show.JSON(w, result)
		}
		if fmt.Fprintf(w, "cost %s\n", result.Cost); c.Soft != nil {
			fmt.Fprintf(w, "nearest: %s\n", show.Word(result.Nearest))
			show.Edits(w, result.Edits, p.Length(), p.Place)
		}
		show.Tree(w, p.Grammar, tree)
		return nil
	})
}

// loadWord loads a problem whose one row is a plain word.
func (c *parseCommand) loadWord() (*read.Problem, error) {
	if !c.hasOneWord() {
		return nil, usagef("parse needs one --word, --text or --text-file")
	}
	spec, err := c.spec()
	if err != nil {
		return nil, err
	}
	spec.OneWord = true
	if c.Demand != "" || c.Rows != nil {
		notef("note: parse weighs one word, and does not ask whether it meets a demand")
	}
	p, err := read.Load(spec)
	if errors.Is(err, read.ErrChoice) {
		return nil, usagef("%w; parse takes a plain word, and solve finds the cheapest that fits", err)
	}
	return p, err
}

// reject reports a word that has no derivation within the bound.
func (c *parseCommand) reject(p *read.Problem, result show.Parsed) error {
	var err error
	if c.JSON {
		err = printResult(func(w io.Writer) error { return show.JSON(w, result) })
	}
	cause := "the word is not in the language; --soft hamming or --soft edit finds the nearest that is"
	switch {
	case result.Cost != "":
		cause = fmt.Sprintf("the word costs %s, which is above the bound", result.Cost)
	case read.Soft(value(c.Soft)) == read.Hamming:
		cause = fmt.Sprintf("the grammar has no word of length %d", p.Length())
	case c.Soft != nil:
		cause = "the grammar has no word at all"
	}
	return cmp.Or(err, noSolution(cause))
}
