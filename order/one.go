package order

import "slices"

// ExactlyOne posts that one of the literals holds and the others do not.
// Its size is linear, and unit propagation finds all its consequences.
func (b *Builder) ExactlyOne(lits ...Lit) {
	b.Clause(lits...)
	b.atMostOne(slices.DeleteFunc(slices.Clone(lits), func(l Lit) bool { return l == False }))
}

// atMostOne lays many literals out in a grid, with at most one line and one
// column in use. This is Chen's product encoding, of about two clauses a literal.
func (b *Builder) atMostOne(lits []Lit) {
	const few = 8 // up to here, a clause for each pair is about as small, and needs no variables
	if len(lits) <= few {
		for i, l := range lits {
			for _, other := range lits[:i] {
				b.Implies(l, other.Not())
			}
		}
		return
	}
	width := 1
	for width*width < len(lits) {
		width++
	}
	columns := b.newVars(width)
	lines := b.newVars((len(lits) + width - 1) / width)
	for i, l := range lits {
		b.Implies(l, columns[i%width])
		b.Implies(l, lines[i/width])
	}
	b.atMostOne(columns)
	b.atMostOne(lines)
}
