// Package sat runs SAT solvers: gophersat in this process, or any DIMACS
// solver, gophersat included, in a child process.
package sat

import (
	"errors"
	"iter"
	"slices"
	"sync"

	"github.com/crillab/gophersat/solver"

	"github.com/wcfg2cnf/wcfg2cnf/internal/backend/clausal"
	"github.com/wcfg2cnf/wcfg2cnf/order"
)

// Only a small part of gophersat 1.4.0 gives right answers: ParseSliceNb, Solve,
// Model, and AppendClause of clauses without repeated literals. Its assumptions
// and its enumeration do not. All its solvers share one buffer, hence the lock,
// and none can be cancelled, hence the child processes.
var oneAtATime sync.Mutex

// Solve returns a model of f that extends start, or nil if there is none. start may be nil.
func Solve(f *clausal.Formula, start clausal.Assignment) (model clausal.Assignment, err error) {
	err = models(f, start, nil, func(m clausal.Assignment) []order.Lit {
		model = m
		return nil
	})
	return model, err
}

// Models shows models to next, until there are no more or next returns nil.
// next returns true literals among those of over, and no later model has all of
// them. It must not run gophersat.
func Models(f *clausal.Formula, over iter.Seq[order.Lit], next func(clausal.Assignment) (avoid []order.Lit)) error {
	return models(f, nil, slices.Collect(over), next)
}

func models(f *clausal.Formula, start clausal.Assignment, over []order.Lit, next func(clausal.Assignment) []order.Lit) error {
	// gophersat's own propagation of units takes quadratic time, and each conflict
	// costs it time for every variable. So it gets what is left open, renumbered.
	fixed := clausal.NewAssignment(f.Vars)
	if copy(fixed, start); !Propagate(f, fixed) {
		return nil
	}
	open := renumbering{fixed: fixed, numbers: make([]int32, f.Vars+1)}
	clauses := open.simplify(f, over)

	oneAtATime.Lock()
	defer oneAtATime.Unlock()
	s := solver.New(solver.ParseSliceNb(clauses, len(open.vars)))
	for s.Solve() == solver.Sat {
		model := slices.Clone(fixed)
		for k, value := range s.Model() {
			if model[open.vars[k]] = -1; value {
				model[open.vars[k]] = 1
			}
		}
		for v := range model {
			if model[v] == 0 {
				model[v] = -1
			}
		}
		if !model.Satisfies(f) {
			return errors.New("gophersat returned a wrong model")
		}
		blocking := open.block(next(model))
		if len(blocking) == 0 {
			return nil
		}
		s.AppendClause(solver.NewClause(blocking))
	}
	return nil
}

// A renumbering gives consecutive numbers to the variables in clauses that an assignment leaves open.
type renumbering struct {
	fixed   clausal.Assignment
	numbers []int32     // by old variable; 0 for none
	vars    []order.Lit // by new number less 1
}

// simplify returns the open clauses, renumbered. The variables of keep get a number even if they are in none.
func (r *renumbering) simplify(f *clausal.Formula, keep []order.Lit) (clauses [][]int) {
	for _, l := range keep {
		if l.Var() != order.True {
			r.numbers[l.Var()] = 1
		}
	}
	size := 0
	for clause := range f.Clauses {
		if !slices.ContainsFunc(clause, r.fixed.Holds) {
			size += len(clause)
			for _, l := range clause {
				r.numbers[l.Var()] = 1
			}
		}
	}
	for v, used := range r.numbers {
		if r.numbers[v] = 0; used == 1 && r.fixed[v] == 0 {
			r.vars = append(r.vars, order.Lit(v))
			r.numbers[v] = int32(len(r.vars))
		}
	}
	lits := make([]int, 0, size)
	for clause := range f.Clauses {
		if slices.ContainsFunc(clause, r.fixed.Holds) {
			continue
		}
		first := len(lits)
		for _, l := range clause {
			if r.fixed[l.Var()] == 0 {
				lits = append(lits, int(r.literal(l)))
			}
		}
		clauses = append(clauses, lits[first:])
	}
	return clauses
}

func (r *renumbering) literal(l order.Lit) int32 { return r.numbers[l.Var()] * int32(l/l.Var()) }

// block returns the clause that some of the literals is false.
func (r *renumbering) block(lits []order.Lit) (clause []solver.Lit) {
	for _, l := range slices.Compact(slices.Sorted(slices.Values(lits))) {
		if !r.fixed.Holds(l) {
			clause = append(clause, solver.IntToLit(r.literal(l.Not())))
		}
	}
	return clause
}
