package main

import (
	"context"
	"errors"

	"github.com/wcfg2cnf/wcfg2cnf/internal/engine"
)

type parseCommand struct {
	problemFlags

	JSON bool `group:"Output" help:"Print JSON."`
}

func (*parseCommand) Help() string {
	return `Examples:

  echo "S -> '(' S ')' [1] | '(' ')' | S S" > brackets.wcfg
  wcfg2cnf parse brackets.wcfg --word '(())()'
  wcfg2cnf parse brackets.wcfg --word '(()' --soft edit
  echo '()(())' | wcfg2cnf parse brackets.wcfg --text-file - --json`
}

func (c *parseCommand) Run(ctx context.Context) error {
	return interruptibly(ctx, func() error { return c.parse(ctx) })
}

func (c *parseCommand) parse(ctx context.Context) error {
	problem, err := c.loadWord(ctx)
	if err != nil {
		return err
	}
	result, reason, err := problem.Parse(ctx, note)
	if err != nil {
		return err
	}
	write := result.WriteText
	if c.JSON {
		write = result.WriteJSON
	}
	if err := printResult(write); err != nil {
		return err
	}
	if !result.Member() {
		return noSolution(reason)
	}
	return nil
}

// loadWord loads a problem whose one row is a plain word.
func (c *parseCommand) loadWord(ctx context.Context) (*engine.Problem, error) {
	if !c.hasOneWord() {
		return nil, usagef("parse needs one --word, --text or --text-file")
	}
	in, err := c.input()
	if err != nil {
		return nil, err
	}
	in.OneWord = true
	if c.Demand != "" || c.Rows > 0 {
		notef("note: parse weighs one word, and does not ask whether it meets a demand")
	}
	p, err := readProblem(ctx, in)
	if errors.Is(err, engine.ErrChoice) {
		return nil, usagef("%w; parse takes a plain word, and solve finds the cheapest that fits", err)
	}
	return p, err
}
