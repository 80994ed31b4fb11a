package readback

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/backend/clausal"
	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
	"github.com/wcfg2cnf/wcfg2cnf/internal/solve/sat"
	"github.com/wcfg2cnf/wcfg2cnf/order"
)

// Confirm checks an answer against the file, and returns its words and their cost.
func (f *File) Confirm(ctx context.Context, answer *Answer) (words []problem.Word, cost grammar.Weight, err error) {
	words = answer.Words
	if words == nil {
		if words, err = f.program.Split(answer.Flow); err != nil {
			return nil, 0, err
		}
	}
	if cost, err = f.Extend(ctx, words); err != nil || answer.Cost < 0 {
		return words, cost, err
	}
	// In a flow, a solver may have stopped at a dearer derivation than the words need.
	least, most := cost, cost
	if answer.Flow != nil {
		least = f.program.Cost(answer.Flow)
		most = least
	} else if f.program != nil {
		most = grammar.Weight(f.domains[f.cost].max)
	}
	if answer.Cost < least || answer.Cost > most {
		return nil, 0, fmt.Errorf("it says cost = %d, and the model gives %d", answer.Cost, least)
	}
	return words, cost, nil
}

// Extend finds values for all other variables, given the words, such that every
// constraint of the file holds. It returns the value of cost.
//
// The integers are functions of the words, so propagation fixes them; a flow takes
// the cheapest derivations. gophersat fills in the Booleans that the order encoding leaves open.
func (f *File) Extend(ctx context.Context, words []problem.Word) (grammar.Weight, error) {
	s := newStore(f)
	for k, v := range f.x {
		row, i := k/f.Length, k%f.Length
		n := f.numbers[words[row][i]]
		s.narrow(v, n, n)
		if s.failed {
			return 0, fmt.Errorf("row %d cannot hold that letter at position %d", row+1, i+1)
		}
	}
	if f.program != nil {
		values, err := f.program.Extend(words)
		if err != nil {
			return 0, err
		}
		for v, n := range values {
			s.narrow(variable(v), n, n)
		}
	}
	for _, step := range []func(context.Context) error{s.propagate, s.solveClauses, s.propagate} {
		if err := step(ctx); err != nil {
			return 0, err
		}
	}
	if slices.ContainsFunc(s.domains, isOpen) || s.domains[f.cost].min < 0 {
		return 0, errors.New("the words do not settle the model's integers")
	}
	return grammar.Weight(s.domains[f.cost].min), nil
}

func isOpen(d domain) bool { return d.min != d.max }

// Refuted reports whether the file says outright that it has no solution.
func (f *File) Refuted() bool {
	if f.program != nil {
		return f.program.Groups == nil && f.program.Check(make([]int64, len(f.program.Most))) != nil && slices.Max(f.program.Most) == 0
	}
	return slices.ContainsFunc(f.constraints, func(c constraint) bool {
		return c.builtin == builtins["bool_clause"] && len(c.args[0])+len(c.args[1]) == 0
	})
}

// solveClauses gives all Booleans values that satisfy the clauses.
func (s *store) solveClauses(ctx context.Context) error {
	if !slices.ContainsFunc(s.domains, isOpen) {
		return nil
	}
	formula := &clausal.Formula{Vars: len(s.domains)}
	for _, c := range s.constraints {
		if c.builtin != builtins["bool_clause"] {
			continue
		}
		var lits []order.Lit
		for side, sign := range []order.Lit{1, -1} {
			for _, v := range c.args[side] {
				lits = append(lits, sign*order.Lit(v+1))
			}
		}
		formula.AddClause(lits)
	}
	start := clausal.NewAssignment(formula.Vars)
	for v, d := range s.domains {
		if d.boolean && d.min == d.max {
			start[v+1] = int8(2*d.min - 1)
		}
	}
	model, err := sat.Solve(ctx, formula, start)
	if model == nil {
		return cmp.Or(err, errors.New("the clauses do not hold"))
	}
	for v, d := range s.domains {
		if value := int64(model[v+1]+1) / 2; d.boolean {
			s.narrow(variable(v), value, value)
		}
	}
	return nil
}
