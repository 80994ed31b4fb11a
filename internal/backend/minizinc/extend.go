package minizinc

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/backend/clausal"
	"github.com/wcfg2cnf/wcfg2cnf/internal/roster"
	"github.com/wcfg2cnf/wcfg2cnf/internal/solve/sat"
	"github.com/wcfg2cnf/wcfg2cnf/order"
)

// Extend finds values for all other variables, given the words, such that every
// constraint of the file holds. It returns the value of cost.
//
// The integers are functions of the words, so propagation fixes them.
// gophersat fills in the Booleans that the order encoding leaves open.
func (f *File) Extend(words []roster.Word) (grammar.Weight, error) {
	s := newStore(f)
	for k, a := range slices.Concat(words...) {
		if s.narrow(f.x[k], int64(a)+1, int64(a)+1); s.failed {
			return 0, fmt.Errorf("row %d cannot hold that letter at position %d", k/f.Length+1, k%f.Length+1)
		}
	}
	if err := s.propagate(); err != nil {
		return 0, err
	}
	if err := s.solveClauses(); err != nil {
		return 0, err
	}
	if err := s.propagate(); err != nil {
		return 0, err
	}
	if slices.ContainsFunc(s.domains, func(d domain) bool { return d.min != d.max }) || s.domains[f.cost].min < 0 {
		return 0, errors.New("the words do not settle the model's integers")
	}
	return grammar.Weight(s.domains[f.cost].min), nil
}

// Refuted reports whether the file has the empty clause.
func (f *File) Refuted() bool {
	return slices.ContainsFunc(f.constraints, func(c constraint) bool {
		return c.builtin == builtins["bool_clause"] && len(c.args[0])+len(c.args[1]) == 0
	})
}

// A store has the current domains, and the constraints that have not seen them yet.
type store struct {
	domains     []domain
	constraints []constraint
	watchers    [][]int32 // for each variable, its constraints
	pending     []bool
	failed      bool
}

func newStore(f *File) *store {
	s := &store{
		domains: slices.Clone(f.domains), constraints: f.constraints,
		watchers: make([][]int32, len(f.domains)), pending: slices.Repeat([]bool{true}, len(f.constraints)),
	}
	for k, c := range f.constraints {
		for _, arg := range c.args {
			for _, v := range arg {
				if f.domains[v].min != f.domains[v].max {
					s.watchers[v] = append(s.watchers[v], int32(k))
				}
			}
		}
	}
	return s
}

// narrow keeps a variable's values from least to most.
func (s *store) narrow(v variable, least, most int64) {
	d := &s.domains[v]
	if least <= d.min && d.max <= most {
		return
	}
	least, most = max(least, d.min), min(most, d.max)
	if d.values != nil {
		first, _ := slices.BinarySearch(d.values, least)
		end, _ := slices.BinarySearch(d.values, most+1)
		if least, most = 1, 0; first < end {
			least, most = d.values[first], d.values[end-1]
		}
	}
	if least > most {
		s.failed = true
		return
	}
	d.min, d.max = least, most
	for _, k := range s.watchers[v] {
		s.pending[k] = true
	}
}

// atMost propagates x ≤ y + offset.
func (s *store) atMost(x, y variable, offset int64) {
	s.narrow(x, s.domains[x].min, s.domains[y].max+offset)
	s.narrow(y, s.domains[x].min-offset, s.domains[y].max)
}

// propagate sweeps the constraints until none is pending. Definitions precede
// their uses and clauses come in either order, so sweeps go both ways, and few are needed.
func (s *store) propagate() error {
	const mostSweeps = 1000
	for sweep := 0; slices.Contains(s.pending, true); sweep++ {
		if sweep == mostSweeps {
			return errors.New("propagation does not settle the model's integers")
		}
		for k := range s.constraints {
			if sweep%2 == 1 {
				k = len(s.constraints) - 1 - k
			}
			if c := s.constraints[k]; s.pending[k] {
				s.pending[k] = false
				if c.propagate(s, c.args); s.failed {
					return fmt.Errorf("the constraint on line %d does not hold", c.line)
				}
			}
		}
	}
	return nil
}

// solveClauses gives all Booleans values that satisfy the clauses.
func (s *store) solveClauses() error {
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
	model, err := sat.Solve(formula, start)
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
