package clausal

import (
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/order"
)

// A Formula is a set of clauses in memory. It is an order.Sink.
type Formula struct {
	Vars  int
	Count int         // of clauses
	lits  []order.Lit // each clause, then 0
}

// NewVar implements order.Sink.
func (f *Formula) NewVar() order.Lit {
	f.Vars++
	return order.Lit(f.Vars)
}

// AddClause implements order.Sink. It also takes clauses with a variable twice.
func (f *Formula) AddClause(clause []order.Lit) {
	f.lits = append(append(f.lits, clause...), 0)
	f.Count++
}

// Clone returns a copy of f that can be added to.
func (f *Formula) Clone() *Formula { return &Formula{f.Vars, f.Count, slices.Clone(f.lits)} }

// Clauses yields the clauses in order.
func (f *Formula) Clauses(yield func([]order.Lit) bool) {
	for rest := f.lits; len(rest) > 0; {
		end := slices.Index(rest, 0)
		if !yield(rest[:end:end]) {
			return
		}
		rest = rest[end+1:]
	}
}

// An Assignment gives variables, by number, the value +1 or −1, or 0 for none.
type Assignment []int8

// NewAssignment returns an assignment to so many variables, in which none has a value.
func NewAssignment(vars int) Assignment { return make(Assignment, vars+1) }

// Holds reports whether a literal is true.
func (a Assignment) Holds(l order.Lit) bool {
	if l.Var() == order.True {
		return l == order.True
	}
	return l > 0 && a[l] > 0 || l < 0 && a[-l] < 0
}

// Set makes a literal true. It reports false if the literal is false.
func (a Assignment) Set(l order.Lit) bool {
	if a.Holds(l.Not()) {
		return false
	}
	a[l.Var()] = 1
	if l < 0 {
		a[l.Var()] = -1
	}
	return true
}

// Satisfies reports whether every clause has a true literal.
func (a Assignment) Satisfies(f *Formula) bool {
	for clause := range f.Clauses {
		if !slices.ContainsFunc(clause, a.Holds) {
			return false
		}
	}
	return true
}
