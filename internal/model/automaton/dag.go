package automaton

import (
	"strconv"

	"github.com/wcfg2cnf/wcfg2cnf/andor"
	"github.com/wcfg2cnf/wcfg2cnf/grammar"
)

// DAG returns the words of weight at most bound as a DAG, with an OR node for each state and an
// AND node for each arc. An automaton is a right-linear grammar, and that is how it is built.
func (a *Automaton) DAG(alphabet []string, length int, bound grammar.Weight) (*andor.DAG, error) {
	g := &grammar.Grammar{Alphabet: alphabet, Rules: make([]grammar.Rule, 0, a.Arcs())}
	states := func(position int) []grammar.Symbol {
		symbols := make([]grammar.Symbol, a.States(position))
		for s := range symbols {
			symbols[s] = grammar.N("q" + strconv.Itoa(position) + "." + strconv.Itoa(s))
		}
		return symbols
	}
	var before []grammar.Symbol
	for i, arcs := range a.Layers {
		if i == 0 {
			before = states(0)
		}
		after := states(i + 1)
		for _, arc := range arcs {
			if letter := grammar.T(alphabet[arc.Letter]); i+1 < length {
				g.Add(before[arc.From], a.weight(i, arc), letter, after[arc.To])
			} else {
				g.Add(before[arc.From], a.weight(i, arc), letter)
			}
		}
		before = after
	}
	return andor.Build(g, andor.Row{Domains: andor.NewDomains(length, len(alphabet))}, bound)
}
