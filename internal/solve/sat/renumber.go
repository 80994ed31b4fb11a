package sat

import (
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/internal/backend/clausal"
	"github.com/wcfg2cnf/wcfg2cnf/order"
)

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
		r.numbers[v] = 0
		if used == 1 && r.fixed[v] == 0 {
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
				lits = append(lits, r.literal(l))
			}
		}
		clauses = append(clauses, lits[first:])
	}
	return clauses
}

func (r *renumbering) literal(l order.Lit) int {
	if l < 0 {
		return -int(r.numbers[-l])
	}
	return int(r.numbers[l])
}

// restore returns the whole assignment for a model of the open clauses. What is in none of them is false.
func (r *renumbering) restore(values []bool) clausal.Assignment {
	model := slices.Clone(r.fixed)
	for k, value := range values {
		if value {
			model[r.vars[k]] = 1
		}
	}
	for v := range model {
		if model[v] == 0 {
			model[v] = -1
		}
	}
	return model
}

// block returns the clause that some of the literals is false.
func (r *renumbering) block(lits []order.Lit) (clause []int) {
	for _, l := range slices.Compact(slices.Sorted(slices.Values(lits))) {
		if !r.fixed.Holds(l) {
			clause = append(clause, r.literal(l.Not()))
		}
	}
	return clause
}
