// Package check judges a compiled file by its bytes. It reads them back and has gophersat solve them. The
// problem's judge confirms a solution and some rosters near it, and package exhaust the lack of one.
package check

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/backend/clausal"
	"github.com/wcfg2cnf/wcfg2cnf/internal/backend/dimacs"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
	"github.com/wcfg2cnf/wcfg2cnf/internal/model"
	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
	"github.com/wcfg2cnf/wcfg2cnf/internal/read/input"
	"github.com/wcfg2cnf/wcfg2cnf/internal/solve"
	"github.com/wcfg2cnf/wcfg2cnf/internal/solve/sat"
)

var errShape = errors.New("the file's rows, positions or terminals are not the problem's")

// DIMACS checks a CNF or WCNF file, and returns the verdict. base is what it was added to, or nil.
func DIMACS(ctx context.Context, p *problem.Problem, written input.File, base *dimacs.File) (verdict string, err error) {
	file, err := dimacs.Read(written.Name, written.Data)
	if err != nil {
		return "", err
	}
	legend, err := file.Legend(p.Grammar.Decimals)
	if err != nil {
		return "", err
	}
	x := legend.Letters
	hasOtherSize := x != nil && (len(x) != p.Rows() || len(x[0]) != p.Length())
	if hasOtherSize || !slices.Equal(legend.Alphabet, p.Alphabet) {
		return "", errShape
	}
	model, err := sat.Solve(ctx, &file.Formula, nil)
	switch {
	case err != nil:
		return "", err
	case model == nil && base != nil:
		return confirmNoneInBase(ctx, p, legend, base)
	case model == nil:
		return confirmNone(ctx, p)
	case base != nil && !satisfiesBase(model, file, base):
		return "", errors.New("the model breaks a clause of " + base.Name)
	}
	r, err := weigh(p, legend, model)
	if err != nil {
		return "", err
	}
	if err := checkCosts(r, file, legend, model); err != nil {
		return "", err
	}
	if base != nil {
		return satisfiable(p, r), nil // A base may rule out any roster, so probes would show nothing.
	}
	extends := func(r *problem.Roster) error { return extendsToClauses(ctx, r, file, legend) }
	return satisfiable(p, r), probe(ctx, p, r, len(written.Data), slices.Compare, extends)
}

func satisfiesBase(model clausal.Assignment, file, base *dimacs.File) bool {
	return base.Vars <= file.Vars && model.Satisfies(&base.Formula)
}

func extendsToClauses(ctx context.Context, r *problem.Roster, file *dimacs.File, legend *dimacs.Legend) error {
	letters := clausal.NewAssignment(file.Vars)
	for _, lit := range legend.Letters.Spell(r.Words) {
		letters.Set(lit)
	}
	model, err := sat.Solve(ctx, &file.Formula, letters)
	if model == nil {
		return cmp.Or(err, errNoExtension)
	}
	return checkCosts(r, file, legend, model)
}

func weigh(p *problem.Problem, legend *dimacs.Legend, model clausal.Assignment) (r *problem.Roster, err error) {
	words, err := legend.Letters.Words(model.Holds)
	if err == nil {
		r, err = p.Weigh(words)
	}
	if err != nil {
		return nil, fmt.Errorf("gophersat's model is no solution: %w", err)
	}
	return r, nil
}

// checkCosts checks that neither a cost literal nor the soft clauses make a model look cheaper than it is.
func checkCosts(r *problem.Roster, file *dimacs.File, legend *dimacs.Legend, model clausal.Assignment) error {
	for _, c := range legend.Costs {
		if model.Holds(c.Lit) && r.Verdicts[c.Row].Cost > c.Value {
			return fmt.Errorf("the cost literal %d holds, and row %d costs more than it says", c.Lit, c.Row+1)
		}
	}
	charged := legend.Offset
	for _, soft := range file.Soft {
		if !slices.ContainsFunc(soft.Clause, model.Holds) {
			charged = min(charged+grammar.Weight(soft.Weight), grammar.Infinity)
		}
	}
	if file.Format != dimacs.CNF && charged < r.Total {
		return errors.New("the soft clauses charge less than the model costs")
	}
	return nil
}

// solveClauses returns a solution of a model, or nil.
func solveClauses(ctx context.Context, p *problem.Problem, m *model.Model) (*problem.Roster, error) {
	output, err := dimacs.Prepare(m, dimacs.Options{Context: ctx})
	if limit.IsExceeded(err) { // That is often why FlatZinc was asked for.
		return solve.Any(ctx, p)
	}
	if err != nil {
		return nil, err
	}
	formula, err := output.Formula()
	if err != nil {
		return nil, err
	}
	model, err := sat.Solve(ctx, formula, nil)
	if model == nil {
		return nil, err
	}
	return weigh(p, &output.Legend, model)
}

func satisfiable(p *problem.Problem, r *problem.Roster) string {
	return "satisfiable; weighted CYK confirms a solution of cost " + p.Grammar.Format(r.Total)
}
