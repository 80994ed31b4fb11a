package automaton

import (
	"context"
	"slices"
	"strconv"

	"github.com/wcfg2cnf/wcfg2cnf/andor"
	"github.com/wcfg2cnf/wcfg2cnf/grammar"
)

// Walk returns the state after a prefix, and what the cheapest word with that prefix weighs. The state is negative if there is none.
func (a *Automaton) Walk(prefix []grammar.Letter) (s State, weight grammar.Weight) {
	if a.Empty() {
		return deadEnd, 0
	}
	weight = a.Least
	for i, letter := range prefix {
		arc, ok := a.Step(i, s, letter)
		if !ok {
			return deadEnd, 0
		}
		s = arc.To
		weight += arc.Weight
	}
	return s, weight
}

// Suffix returns the ways to the end from a state before a position, the cheapest of which is to weigh least.
func (a *Automaton) Suffix(position int, s State, least grammar.Weight) *Automaton {
	if s == deadEnd {
		return &Automaton{}
	}
	layers := slices.Clone(a.Layers[position:])
	states := []State{s}
	// Once all states of a layer are reached, so are all later ones, and the layers are shared.
	for i := 0; len(states) < a.States(position+i); i++ {
		var arcs []Arc
		var reached []State
		for from, state := range states {
			for _, arc := range a.From(position+i, state) {
				arc.From = State(from)
				arcs = append(arcs, arc)
				reached = append(reached, arc.To)
			}
		}
		slices.Sort(reached)
		states = slices.Compact(reached)
		for k := range arcs {
			to, _ := slices.BinarySearch(states, arcs[k].To)
			arcs[k].To = State(to)
		}
		layers[i] = arcs
	}
	return &Automaton{Layers: layers, Least: least}
}

// DAGSuffix is [Automaton.Suffix] for a DAG whose words all have the same letters before a position.
// It takes a weight off each word, which must be no more than the cheapest weighs.
//
// The weights are pushed to the root, so that none is negative, and the nodes before the position weigh nothing.
func DAGSuffix(ctx context.Context, d *andor.DAG, position int, off grammar.Weight) (*andor.DAG, error) {
	g := newRules(d.Alphabet(), 0)
	least := func(v andor.Or) grammar.Weight {
		if v == andor.None {
			return 0
		}
		l, _ := d.Bounds(v)
		return l
	}
	symbol := func(v andor.Or) []grammar.Symbol {
		if v == andor.None {
			return nil
		}
		if _, start, length := d.Span(v); start+length <= position {
			return nil
		}
		if _, a, leaf := d.Leaf(v); leaf {
			return []grammar.Symbol{grammar.T(d.Alphabet()[a])}
		}
		return []grammar.Symbol{grammar.N("v" + strconv.Itoa(int(v)))}
	}
	if root := d.Root(); root != andor.None {
		g.add(grammar.N("start"), least(root)-off, symbol(root))
	}
	for v := range d.Root() + 1 {
		if head := symbol(v); head != nil {
			for _, and := range d.Ands(v) {
				pushed := and.Weight + least(and.Left) + least(and.Right) - least(v)
				g.add(head[0], pushed, append(symbol(and.Left), symbol(and.Right)...))
			}
		}
	}
	_, bound := d.Bounds(d.Root())
	return g.build(ctx, d.Length()-position, max(bound-off, 0))
}
