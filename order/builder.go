package order

import (
	"cmp"
	"context"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/sumset"
)

// A Builder cleans clauses on their way to a Sink: it folds constants, merges
// repeated literals and drops clauses that always hold.
//
// Errors are sticky: after one, the Builder posts nothing more, and the formula
// is incomplete. Check [Builder.Err] at the end.
type Builder struct {
	// MaxClauses is the most clauses to post. It starts at 50 million.
	MaxClauses int
	// Context, unless nil, stops the Builder with its error soon after it is done.
	Context context.Context

	sink   Sink
	clause []Lit
	copied []Lit
	sums   sumset.Set
	passed []int
	posted int
	asked  int // whether more clauses fit
	err    error
}

// NewBuilder returns a Builder that writes to sink.
func NewBuilder(sink Sink) *Builder { return &Builder{MaxClauses: limit.Clauses, sink: sink} }

// Err returns the error that stopped the Builder, such as a formula that grew too large.
func (b *Builder) Err() error { return b.err }

// Expect announces about so many more clauses, before the work of making them.
// If they are far too many, the Builder stops, and Expect reports false.
func (b *Builder) Expect(clauses int) bool {
	const margin = 1 << 20 // so few are quicker to count than to refuse on an estimate
	return b.fits(clauses - margin)
}

func (b *Builder) fits(clauses int) bool {
	if b.err == nil && clauses > b.MaxClauses-b.posted {
		b.err = limit.TooManyClauses(b.MaxClauses)
	}
	const often = 1 << 8
	b.asked++
	if b.asked%often == 0 && b.err == nil && b.Context != nil {
		b.err = b.Context.Err()
	}
	return b.err == nil
}

// NewVar returns a new variable from the sink.
func (b *Builder) NewVar() Lit { return b.sink.NewVar() }

// Clause posts that one of the literals holds.
func (b *Builder) Clause(lits ...Lit) { b.Implies(True, lits...) }

// Implies posts that if premise holds, so does one of the conclusions.
func (b *Builder) Implies(premise Lit, conclusions ...Lit) {
	if premise == False {
		return
	}
	clause := b.clause[:0]
	if premise != True {
		clause = append(clause, premise.Not())
	}
	const short = 8 // up to here, comparing all pairs beats sorting
	long := len(conclusions) > short
next:
	for _, l := range conclusions {
		switch {
		case l == True:
			return
		case l == False:
			continue
		case !long:
			for _, earlier := range clause {
				if earlier == l {
					continue next
				} else if earlier == l.Not() {
					return
				}
			}
		}
		clause = append(clause, l)
	}
	b.clause = clause
	if long {
		slices.SortFunc(clause, func(x, y Lit) int { return cmp.Compare(x.Var(), y.Var()) })
		clause = slices.Compact(clause)
		for i := 1; i < len(clause); i++ {
			if clause[i] == clause[i-1].Not() {
				return
			}
		}
	}
	if b.fits(1) {
		b.posted++
		b.sink.AddClause(clause)
	}
}

func (b *Builder) newVars(n int) []Lit {
	vars := make([]Lit, n)
	for i := range vars {
		vars[i] = b.NewVar()
	}
	return vars
}
