package brute

import (
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/order"
)

// A CNF is a sink with a plain unit propagator and a plain solver.
type CNF struct {
	Vars    int
	Clauses [][]order.Lit
}

// NewVar implements order.Sink.
func (f *CNF) NewVar() order.Lit {
	f.Vars++
	return order.Lit(f.Vars)
}

// AddClause implements order.Sink.
func (f *CNF) AddClause(clause []order.Lit) { f.Clauses = append(f.Clauses, slices.Clone(clause)) }

// NewVars returns a table of new variables.
func (f *CNF) NewVars(lines, columns int) [][]order.Lit {
	x := make([][]order.Lit, lines)
	for i := range x {
		for range columns {
			x[i] = append(x[i], f.NewVar())
		}
	}
	return x
}

// An Assignment has, for each variable, its true literal or 0.
type Assignment []order.Lit

// Has reports whether a literal is true.
func (a Assignment) Has(l order.Lit) bool {
	return l == order.True || l != order.False && a[max(l, -l)] == l
}

// Propagate returns what unit propagation derives from the assumptions, or nil on a conflict.
func (f *CNF) Propagate(assumptions ...order.Lit) Assignment {
	return f.extend(make(Assignment, f.Vars+1), assumptions...)
}

func (f *CNF) extend(from Assignment, assumptions ...order.Lit) Assignment {
	a := slices.Clone(from)
	for _, l := range assumptions {
		if a.Has(-l) {
			return nil
		} else if l != order.True {
			a[max(l, -l)] = l
		}
	}
	for changed := true; changed; {
		changed = false
		for _, clause := range f.Clauses {
			l, count := a.open(clause)
			switch count {
			case 0:
				return nil
			case 1:
				a[max(l, -l)], changed = l, true
			}
		}
	}
	return a
}

// open returns an unassigned literal of a clause and their number, which is −1 if the clause holds.
func (a Assignment) open(clause []order.Lit) (lit order.Lit, count int) {
	for _, l := range clause {
		switch a[max(l, -l)] {
		case l:
			return 0, -1
		case 0:
			lit, count = l, count+1
		}
	}
	return lit, count
}

// Satisfiable reports whether there is a model in which the assumptions hold.
func (f *CNF) Satisfiable(assumptions ...order.Lit) bool {
	var search func(Assignment) bool
	search = func(holds Assignment) bool {
		if holds == nil {
			return false
		}
		for _, clause := range f.Clauses {
			if lit, count := holds.open(clause); count > 0 {
				return search(f.extend(holds, lit)) || search(f.extend(holds, -lit))
			}
		}
		return true
	}
	return search(f.Propagate(assumptions...))
}
