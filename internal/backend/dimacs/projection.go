package dimacs

import (
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/order"
)

// A Projection is the comment that lists the variables of the letters, for
// counting and enumeration. A file has one kind, since CryptoMiniSat refuses a mix.
type Projection int

const (
	Ind  Projection = iota // "c ind", which CryptoMiniSat reads in every version
	Show                   // "c p show", as the model counting competition has it
	NoProjection
)

func (l *Legend) writeProjection(w *writer, kind Projection) {
	var vars []order.Lit
	for lit := range l.Letters.All {
		vars = append(vars, lit.Var())
	}
	slices.Sort(vars)
	vars = slices.Compact(vars)
	switch kind {
	case Ind:
		const perLine = 1000 // gophersat's MaxSAT reader stops at a line of 64 KiB
		for line := range slices.Chunk(vars, perLine) {
			w.printf("c ind ")
			w.literals(line)
		}
	case Show: // CryptoMiniSat refuses a second line
		w.printf("c p show ")
		w.literals(vars)
	}
}
