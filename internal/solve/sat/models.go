// Package sat runs SAT solvers: gophersat, which checks what we write; package cdcl, with which we search;
// and any DIMACS solver, in a child process.
package sat

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/internal/backend/clausal"
	"github.com/wcfg2cnf/wcfg2cnf/internal/solve/sat/cdcl"
	"github.com/wcfg2cnf/wcfg2cnf/order"
)

// ErrFault starts each error that is gophersat's fault, and so says nothing of the formula.
var ErrFault = errors.New("gophersat")

// Solve returns gophersat's model of f that extends start, or nil if there is none. start may be nil.
func Solve(ctx context.Context, f *clausal.Formula, start clausal.Assignment) (model clausal.Assignment, err error) {
	err = models(ctx, loadGophersat, f, start, nil, func(m clausal.Assignment) []order.Lit {
		model = m
		return nil
	})
	return model, err
}

// Models shows gophersat's models to next, until there are no more or next returns nil.
// next returns true literals among those of over, and no later model has all of them.
func Models(ctx context.Context, f *clausal.Formula, over iter.Seq[order.Lit], next func(clausal.Assignment) (avoid []order.Lit)) error {
	return models(ctx, loadGophersat, f, nil, slices.Collect(over), next)
}

// An incremental is a solver that takes more clauses after each model. Tests put a faulty one in gophersat's place.
type incremental interface {
	// solve returns the value of each variable, and whether there is a model at all.
	solve(ctx context.Context) (values []bool, found bool, err error)
	add(clause []int)
	free()
}

type loader func(clauses [][]int, vars int) (incremental, error)

// models believes nothing that gophersat says. All of gophersat's solvers in a process share a buffer, so
// a program that runs one of its own can make ours panic, or give either answer wrongly.
func models(ctx context.Context, load loader, f *clausal.Formula, start clausal.Assignment, over []order.Lit, next func(clausal.Assignment) []order.Lit) error {
	if ctx.Err() != nil {
		return ctx.Err()
	}
	// gophersat's own propagation of units takes quadratic time, and each conflict
	// costs it time for every variable. So it gets what is left open, renumbered.
	fixed := clausal.NewAssignment(f.Vars)
	copy(fixed, start)
	consistent := Propagate(f, fixed)
	if !consistent || ctx.Err() != nil {
		return ctx.Err()
	}
	open := renumbering{fixed: fixed, numbers: make([]int32, f.Vars+1)}
	clauses := open.simplify(f, over)
	if ctx.Err() != nil {
		return ctx.Err()
	}
	s, err := load(clauses, len(open.vars))
	if err != nil {
		return err
	}
	defer s.free()
	for {
		values, found, err := s.solve(ctx)
		if err != nil {
			return err
		}
		if !found {
			return confirmUnsatisfiable(ctx, clauses, len(open.vars))
		}
		model := open.restore(values)
		if !model.Satisfies(f) {
			return fmt.Errorf("%w returned a wrong model", ErrFault)
		}
		blocking := open.block(next(model))
		if len(blocking) == 0 {
			return nil
		}
		s.add(blocking)
		clauses = append(clauses, blocking)
	}
}

// confirmUnsatisfiable has our own solver refute the clauses too.
func confirmUnsatisfiable(ctx context.Context, clauses [][]int, vars int) error {
	s := cdcl.New(vars)
	var lits []order.Lit
	for _, clause := range clauses {
		lits = lits[:0]
		for _, l := range clause {
			lits = append(lits, order.Lit(l))
		}
		s.AddClause(lits)
	}
	found, err := s.Solve(ctx)
	if found {
		return fmt.Errorf("%w called a satisfiable formula unsatisfiable", ErrFault)
	}
	return err
}
