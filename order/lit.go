// Package order has the pieces of a CNF encoding: literals, a sink for
// clauses, and integers in the order encoding. It knows nothing of grammars.
package order

import "math"

// A Lit is a literal as DIMACS writes it, a variable's number from 1 or its
// negative, or else one of the constants True and False.
type Lit int32

// The constants let callers treat settled cases like any other. A [Builder] folds them away.
const (
	True  Lit = math.MaxInt32
	False Lit = -True
)

// Not returns the negation of l.
func (l Lit) Not() Lit { return -l }

// Var returns the positive literal of l's variable.
func (l Lit) Var() Lit { return max(l, -l) }

// A Sink receives a formula. It is where a solver or a file comes in.
type Sink interface {
	// NewVar returns the positive literal of a variable not in use yet.
	NewVar() Lit
	// AddClause adds a clause. It has no constants and no variable twice, and
	// it may be empty. The slice is only valid during the call.
	AddClause(clause []Lit)
}
