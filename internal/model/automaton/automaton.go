// Package automaton holds the words of one length as a minimal layered
// automaton with weights. It unfolds an AND/OR DAG into one, multiplies it by
// other rules, and turns it back into a DAG, which is then right-linear.
package automaton

import "github.com/wcfg2cnf/wcfg2cnf/grammar"

// An Automaton has a layer of states before each position, and after the last.
// The first layer and the last have one state each, so a word is a path through all layers.
//
// It is deterministic and minimal, and every arc lies on a path. Weights are pushed to the
// front: from each state, the cheapest way to the end weighs 0. It never changes.
type Automaton struct {
	// Layers has the arcs of each position, by From and then Letter. It is nil if there is no word.
	Layers [][]Arc
	// Least is the weight of the cheapest word. A word weighs that plus its arcs.
	Least grammar.Weight
}

// A State is the index of a state in its layer.
type State int32

// An Arc leads from a state before a position to one after it.
type Arc struct {
	From, To State
	Letter   grammar.Letter
	Weight   grammar.Weight
}

// Empty reports whether there is no word.
func (a *Automaton) Empty() bool { return a.Layers == nil }

// States returns the number of states before a position, which may be the length.
func (a *Automaton) States(position int) int {
	if position == len(a.Layers) {
		return 1
	}
	arcs := a.Layers[position]
	return int(arcs[len(arcs)-1].From) + 1
}

// Arcs returns the number of arcs.
func (a *Automaton) Arcs() (arcs int) {
	for _, layer := range a.Layers {
		arcs += len(layer)
	}
	return arcs
}
