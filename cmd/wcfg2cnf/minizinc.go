package main

import (
	"cmp"
	"context"

	"github.com/wcfg2cnf/wcfg2cnf/internal/backend/minizinc"
	"github.com/wcfg2cnf/wcfg2cnf/internal/check"
	"github.com/wcfg2cnf/wcfg2cnf/internal/model"
	"github.com/wcfg2cnf/wcfg2cnf/internal/read/input"
	"github.com/wcfg2cnf/wcfg2cnf/internal/roster"
)

// writesPredicate reports whether the output is a MiniZinc predicate, and not a whole model.
func (c *compileCommand) writesPredicate() bool { return c.format().name == "mzn" && !c.Model }

// checkMiniZinc refuses flags that do not go together.
func (c *compileCommand) checkMiniZinc() error {
	switch {
	case c.Minimize && c.writesPredicate():
		return usagef("--minimize is for --fzn and --mzn --model; a predicate leaves the goal to your model")
	case c.Name != nil && c.Model:
		return usagef("--name is for a predicate, and --model writes none")
	case c.Name != nil && minizinc.CheckName(*c.Name) != nil:
		return usageError{minizinc.CheckName(*c.Name)}
	}
	return nil
}

// checkMiniZincRows refuses a predicate for several rows, before any DAG is built.
func (c *compileCommand) checkMiniZincRows(rows int) error {
	if c.writesPredicate() && rows > 1 {
		return usagef("--mzn writes a predicate for one row; call it once for each row of your model, or add --model")
	}
	return nil
}

func (c *compileCommand) prepareMiniZinc(problem *roster.Problem, m *model.Model) (*compiled, error) {
	if c.Model || c.AsNumbers || c.shape() != model.DAGs {
		return nil, usagef("--model, --as-numbers and the encodings automaton and flow are not available for FlatZinc and MiniZinc")
	}
	opts := minizinc.Options{NoGuards: c.NoGuards, Order: value(c.Encoding) == "order", Minimize: c.Minimize, MaxConstraints: c.MaxClauses}
	if c.writesPredicate() {
		opts.Predicate = cmp.Or(value(c.Name), "wcfg")
	}
	out, err := minizinc.Prepare(m, opts)
	if err != nil {
		return nil, err
	}
	return &compiled{out.Vars, out.Constraints, "constraints", out.Write, func(ctx context.Context, written input.File) (string, error) {
		return check.FlatZinc(ctx, problem, m, written)
	}}, nil
}
