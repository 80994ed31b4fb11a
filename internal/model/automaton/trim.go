package automaton

import (
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/andor"
	"github.com/wcfg2cnf/wcfg2cnf/grammar"
)

// Trim drops the arcs that no word within a bound takes. Unlike [Automaton.Within] it makes
// no states, and so may keep heavier words.
func (a *Automaton) Trim(bound grammar.Weight) (*Automaton, error) {
	if a.Empty() || bound == grammar.Infinity {
		return a, nil
	}
	before := [][]grammar.Weight{{0}} // the lightest way to each state; the lightest on from it weighs 0
	for i, arcs := range a.Layers {
		next := slices.Repeat([]grammar.Weight{grammar.Infinity}, a.States(i+1))
		for _, arc := range arcs {
			next[arc.To] = min(next[arc.To], before[i][arc.From]+a.weight(i, arc))
		}
		before = append(before, next)
	}
	return a.reweigh(func(i int, arc Arc) grammar.Weight {
		if before[i][arc.From]+a.weight(i, arc) > bound {
			return grammar.Infinity
		}
		return a.weight(i, arc)
	})
}

// HasAll reports whether every word in the domains is one of the automaton's, within a bound.
func (a *Automaton) HasAll(domains andor.Domains, bound grammar.Weight) bool {
	if a.Empty() {
		return false
	}
	heaviest := map[State]grammar.Weight{0: 0} // of the ways to each state that is reached
	for i, domain := range domains {
		next := map[State]grammar.Weight{}
		for from, weight := range heaviest {
			missing := slices.Clone(domain)
			for _, arc := range a.From(i, from) {
				if !domain[arc.Letter] {
					continue
				}
				next[arc.To] = max(next[arc.To], weight+a.weight(i, arc))
				missing[arc.Letter] = next[arc.To] > bound
			}
			if slices.Contains(missing, true) {
				return false
			}
		}
		heaviest = next
	}
	return true
}

// Equal reports whether two automata have the same words at the same weights.
func (a *Automaton) Equal(b *Automaton) bool {
	return a.Least == b.Least && slices.EqualFunc(a.Layers, b.Layers, slices.Equal)
}
