package minizinc

import (
	"github.com/wcfg2cnf/wcfg2cnf/flatzinc"
	"github.com/wcfg2cnf/wcfg2cnf/internal/model"
	"github.com/wcfg2cnf/wcfg2cnf/internal/model/automaton"
)

// A layer has what the arcs of one position do, by their number. States and letters count from 1.
type layer struct{ from, letter, to, weight, reduced *column }

// newLayers returns the columns of a rule's automaton. reduced, unless nil, has the reduced cost of each arc.
func (l *lowering) newLayers(rule model.Rule, reduced [][]int64) []layer {
	_, most := rule.Extent()
	tooHeavy := most - rule.Automaton.Least + 1
	layers := make([]layer, len(rule.Automaton.Layers))
	for i, arcs := range rule.Automaton.Layers {
		columnOf := func(value func(automaton.Arc) int64) *column {
			values := make([]int64, len(arcs))
			for k, arc := range arcs {
				values[k] = value(arc)
			}
			return l.newColumn(values)
		}
		layers[i] = layer{
			from:   columnOf(func(arc automaton.Arc) int64 { return int64(arc.From) + 1 }),
			letter: columnOf(func(arc automaton.Arc) int64 { return int64(arc.Letter) + 1 }),
			to:     columnOf(func(arc automaton.Arc) int64 { return int64(arc.To) + 1 }),
		}
		if rule.Paid || isLimited(rule) {
			layers[i].weight = columnOf(func(arc automaton.Arc) int64 { return int64(min(arc.Weight, tooHeavy)) })
		}
		if reduced != nil {
			layers[i].reduced = l.newColumn(reduced[i])
		}
	}
	return layers
}

// postPath posts a path through the layers, with a variable for each position's arc, and returns those.
// It ties the word to their letters, and fills in a word that is still blank.
// The constraints form a chain, so they are domain consistent together, as each is alone.
func (l *lowering) postPath(layers []layer, word []expr) (arcs []expr) {
	state := flatzinc.Int(1)
	for i, layer := range layers {
		arc := state // if each state has one arc
		if count := len(layer.from.values); count > 1 && !layer.from.identity {
			arc = l.between(1, int64(count))
			l.tie(layer.from, arc, state)
		}
		if word[i] == "" {
			word[i] = l.lookUp(layer.letter, arc)
		} else {
			l.tie(layer.letter, arc, word[i])
		}
		state = l.lookUp(layer.to, arc)
		arcs = append(arcs, arc)
	}
	return arcs
}

// postAutomaton posts a rule on a word, and adds to its reduced cost. It returns the rule's weight if weighed is set, and else a lower bound.
func (l *lowering) postAutomaton(rule model.Rule, layers []layer, word []expr, reduced *linear, weighed bool) (weight expr) {
	sum := linear{constant: int64(rule.Automaton.Least)}
	for i, arc := range l.postPath(layers, word) {
		if weighed {
			sum.add(1, l.lookUp(layers[i].weight, arc))
		}
		if layers[i].reduced != nil {
			reduced.add(1, l.lookUp(layers[i].reduced, arc))
		}
	}
	if weighed || rule.Paid {
		least, most := rule.Extent()
		return l.define(sum, int64(least), int64(most))
	}
	return flatzinc.Int(0)
}
