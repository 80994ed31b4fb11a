package clausal

import (
	"fmt"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/model"
	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
	"github.com/wcfg2cnf/wcfg2cnf/order"
)

// Letters has a literal for each row, position and letter.
type Letters [][][]order.Lit

// NewLetters returns a literal from next for each cell, by row, then position, then letter.
func NewLetters(rows, length, letters int, next func() order.Lit) Letters {
	x := make(Letters, rows)
	positions := make([][]order.Lit, rows*length)
	cells := make([]order.Lit, rows*length*letters)
	for k := range cells {
		cells[k] = next()
	}
	for k := range positions {
		positions[k] = cells[k*letters : (k+1)*letters]
	}
	for row := range x {
		x[row] = positions[row*length : (row+1)*length]
	}
	return x
}

// reading returns the literals of a row, after those of so many positions before it.
func (x Letters) reading(f *model.Frame, row, back int) [][]order.Lit {
	if back == 0 {
		return x[row]
	}
	var lits [][]order.Lit
	for i := -back; i < f.Length; i++ {
		cell := f.Locate(row, i)
		lits = append(lits, x[cell.Row][cell.Position])
	}
	return lits
}

// All yields the literals, by row, then position, then letter.
func (x Letters) All(yield func(order.Lit) bool) {
	for _, row := range x {
		for _, position := range row {
			for _, l := range position {
				if !yield(l) {
					return
				}
			}
		}
	}
}

// Map returns the letters with f applied to each literal, in the order of All.
func (x Letters) Map(f func(order.Lit) order.Lit) Letters {
	length, letters := len(x[0]), len(x[0][0])
	k := -1
	return NewLetters(len(x), length, letters, func() order.Lit {
		k++
		return f(x[k/letters/length][k/letters%length][k%letters])
	})
}

// Words returns the words that the true literals spell.
func (x Letters) Words(holds func(order.Lit) bool) ([]problem.Word, error) {
	words := make([]problem.Word, len(x))
	for row := range x {
		for i, lits := range x[row] {
			for a, l := range lits {
				if holds(l) {
					words[row] = append(words[row], grammar.Letter(a))
				}
			}
			if found := len(words[row]) - i; found != 1 {
				return nil, fmt.Errorf("row %d has %d letters at position %d", row+1, found, i+1)
			}
		}
	}
	return words, nil
}

// Spell returns the literals that hold where the rows are the words.
func (x Letters) Spell(words []problem.Word) (lits []order.Lit) {
	for row, word := range words {
		for i, a := range word {
			lits = append(lits, x[row][i][a])
		}
	}
	return lits
}

// Vacant returns the first position whose letters are all order.False, if there is one.
func (x Letters) Vacant() (row, position int, ok bool) {
	for row := range x {
		for i, lits := range x[row] {
			if !slices.ContainsFunc(lits, func(l order.Lit) bool { return l != order.False }) {
				return row, i, true
			}
		}
	}
	return 0, 0, false
}
