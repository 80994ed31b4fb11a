package pricing

import (
	"context"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/pack"
	"github.com/wcfg2cnf/wcfg2cnf/internal/model/automaton"
	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
)

// mostProductArcs bounds the graph of a family's rules, and the memory for it.
const mostProductArcs = 4_000_000

// A union has the automata of one rule for several rows. Histories change only their first few layers, and the rest is kept once.
type union struct {
	paid   bool
	starts map[*automaton.Automaton]int32
	moves  [][]move // by position, then by state and letter
}

type move struct {
	to     int32 // or noState
	weight grammar.Weight
}

const noState = -1

// newUnion merges the states that have the same arcs, from the last position to the first.
func newUnion(automata []*automaton.Automaton, paid bool, length, letters int) *union {
	u := &union{paid: paid, starts: map[*automaton.Automaton]int32{}, moves: make([][]move, length)}
	var distinct []*automaton.Automaton
	for _, a := range automata {
		if _, seen := u.starts[a]; !seen && !a.Empty() {
			distinct = append(distinct, a)
		}
		u.starts[a] = noState
	}
	after := slices.Repeat([][]int32{{0}}, len(distinct))
	var key []byte
	for i := length - 1; i >= 0; i-- {
		numbers := map[string]int32{}
		for k, a := range distinct {
			before := make([]int32, a.States(i))
			for s := range before {
				arcs := a.From(i, automaton.State(s))
				key = key[:0]
				for _, arc := range arcs {
					key = pack.Append(key, int64(arc.Letter), int64(after[k][arc.To]), a.Weights(i, arc))
				}
				state, known := numbers[string(key)]
				if !known {
					state = int32(len(numbers))
					numbers[string(key)] = state
					u.moves[i] = append(u.moves[i], slices.Repeat([]move{{to: noState}}, letters)...)
					for _, arc := range arcs {
						u.moves[i][int(state)*letters+int(arc.Letter)] = move{after[k][arc.To], grammar.Weight(a.Weights(i, arc))}
					}
				}
				before[s] = state
			}
			after[k] = before
		}
	}
	for k, a := range distinct {
		u.starts[a] = after[k][0]
	}
	return u
}

// A numbering gives each different tuple a number, from 0 on.
type numbering[N ~int32 | ~int64] struct {
	tuples  [][]N
	numbers map[string]int32
	key     []byte
	last    int32 // letters in a row mostly have the same tuple
}

func (n *numbering[N]) of(tuple []N) int32 {
	if n.tuples == nil {
		n.numbers = map[string]int32{}
	} else if slices.Equal(tuple, n.tuples[n.last]) {
		return n.last
	}
	n.key = pack.Append(n.key[:0], tuple...)
	number, known := n.numbers[string(n.key)]
	if !known {
		number = int32(len(n.tuples))
		n.tuples = append(n.tuples, slices.Clone(tuple))
		n.numbers[string(n.key)] = number
	}
	n.last = number
	return number
}

// A multiplier makes the product of some rules. A vertex has a state of each.
type multiplier struct {
	*Decomposition
	rules []*union
	tags  numbering[grammar.Weight] // the weights of an arc by rule; 0 for those that are paid

	next    numbering[int32]
	states  []int32
	weights []grammar.Weight
}

// multiply returns the product from some start vertices, or nil if it is too large.
func (m *multiplier) multiply(ctx context.Context, vertices [][]int32) graph {
	g, arcs := make(graph, m.Length), 0
	m.states = make([]int32, len(m.rules))
	m.weights = make([]grammar.Weight, len(m.rules))
	for i := range g {
		m.next = numbering[int32]{}
		l := layer{ends: []int32{0}}
		letterClasses := numbering[int64]{}
		var key []int64
		var bundles []bundle
		for _, vertex := range vertices {
			bundles = m.bundles(bundles[:0], i, vertex)
			for _, b := range bundles {
				key = append(key[:0], int64(b.weight), int64(b.tag))
				for _, cell := range b.cells {
					key = append(key, int64(cell))
				}
				number := letterClasses.of(key)
				if int(number) == len(l.letterClasses) {
					l.letterClasses = append(l.letterClasses, letterClass{slices.Clone(b.cells), m.Steps(b.weight), b.tag})
				}
				l.arcs = append(l.arcs, arc{b.to, number})
			}
			l.ends = append(l.ends, int32(len(l.arcs)))
		}
		arcs += len(l.arcs)
		if arcs > mostProductArcs || ctx.Err() != nil {
			return nil
		}
		g[i], vertices = l, m.next.tuples
	}
	g.trim()
	return g
}

// A bundle has the letters from one vertex that no rule tells apart.
type bundle struct {
	to, tag int32
	weight  grammar.Weight
	cells   []Var
}

func (m *multiplier) bundles(bundles []bundle, position int, vertex []int32) []bundle {
	for a := range grammar.Letter(m.letters) {
		weight, ok := m.step(position, vertex, a)
		if !ok {
			continue
		}
		to := m.next.of(m.states)
		tag := m.tags.of(m.weights)
		k := slices.IndexFunc(bundles, func(b bundle) bool { return b.to == to && b.tag == tag && b.weight == weight })
		if k < 0 {
			k = len(bundles)
			bundles = slices.Grow(bundles, 1)[:k+1]
			bundles[k] = bundle{to, tag, weight, bundles[k].cells[:0]}
		}
		bundles[k].cells = append(bundles[k].cells, m.Cell(position, a))
	}
	return bundles
}

// step sets the states and weights after a letter, and returns what is paid for it.
func (m *multiplier) step(position int, vertex []int32, a grammar.Letter) (paid grammar.Weight, ok bool) {
	for r, rule := range m.rules {
		if vertex[r] == noState {
			return 0, false
		}
		move := rule.moves[position][int(vertex[r])*m.letters+int(a)]
		if move.to == noState {
			return 0, false
		}
		m.states[r] = move.to
		if rule.paid {
			paid = problem.Plus(paid, move.weight)
		} else {
			m.weights[r] = move.weight
		}
	}
	return paid, true
}
