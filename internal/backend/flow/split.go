package flow

import (
	"errors"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
)

var errNoRows = errors.New("its flow does not split into rows")

// Split checks a solution, and returns its rows. Those that share a flow come in lexicographic order.
func (p *Program) Split(values []int64) ([]problem.Word, error) {
	if err := p.Check(values); err != nil {
		return nil, err
	}
	if p.Groups == nil {
		return nil, ErrLegend
	}
	if p.rota != nil {
		return p.splitRota(values)
	}
	words := make([]problem.Word, p.Rows)
	left := slices.Clone(values)
	marks := make([]bool, len(values))
	for g, flows := range p.flows() {
		rows := p.Groups[g].Rows
		var found []problem.Word
		for len(found) < len(rows) {
			chosen, copies := flows[0].take(left, marks, len(rows)-len(found))
			word := p.spell(chosen)
			if word == nil {
				return nil, errNoRows
			}
			found = append(found, slices.Repeat([]problem.Word{word}, copies)...)
		}
		slices.SortFunc(found, slices.Compare)
		for k, row := range rows {
			words[row] = found[k]
		}
	}
	return words, nil
}

// take removes one derivation from what is left of a flow, as often as it is there, up to some copies.
// The rest is a flow again, since a derivation leaves each node that it enters.
func (ns nodes) take(left []int64, marks []bool, most int) (chosen []Var, copies int) {
	copies = most
	chosen = ns.derive(marks, func(node int) (Var, bool) {
		for _, t := range ns[node].Terms {
			if t.Factor > 0 && left[t.Var] > 0 {
				copies = int(min(int64(copies), left[t.Var]))
				return t.Var, true
			}
		}
		return 0, false
	})
	for _, v := range chosen {
		left[v] -= int64(copies)
	}
	return chosen, copies
}

// spell returns the word of a derivation, or nil if that leaves a position open.
func (p *Program) spell(chosen []Var) problem.Word {
	word := slices.Repeat(problem.Word{-1}, p.Length)
	for _, v := range chosen {
		if _, i, a, ok := p.Cell(v); ok {
			word[i] = a
		}
	}
	if slices.Contains(word, -1) {
		return nil
	}
	return word
}
