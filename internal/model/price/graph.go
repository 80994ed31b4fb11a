// Package price bounds the cost of a roster by putting prices on its demand.
//
// With the demand priced into the leaves, the rows fall apart, and the cheapest
// word of each is one upward pass of Algorithm 1. That gives a lower bound for
// any prices: the Lagrangian relaxation. Column generation finds the best
// prices, and branching on how many rows use parts of the DAG closes the gap.
//
// All of this is in floating point, but a bound never trusts the linear
// program. It comes from the upward pass alone, less a margin for rounding.
package price

import (
	"math"

	"github.com/wcfg2cnf/wcfg2cnf/andor"
	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/roster"
)

// A vertex is an OR node of some class. Vertex 0 weighs nothing, and stands for a missing child.
type vertex int32

// An arc is an AND node. Its id is its index in graph.arcs.
type arc struct {
	id                  int32
	parent, left, right vertex
	weight              float64 // in steps of the model
}

// A graph is the DAGs of all classes, side by side. It never changes.
type graph struct {
	*roster.Model
	arcs    []arc    // by parent, and so children first
	offsets []vertex // for each class, the vertex of its node 0
	roots   []vertex
	cells   []cell // for each vertex; the position is −1 unless it is a leaf
	leaves  []vertex
	// heaviest bounds the weight of a derivation, whatever the row's bound.
	heaviest float64
}

type cell struct {
	position int32
	letter   grammar.Letter
}

func newGraph(m *roster.Model) *graph {
	g := &graph{Model: m, cells: []cell{{position: -1}}}
	most := []float64{0}
	for class, c := range m.Classes {
		g.offsets = append(g.offsets, vertex(len(g.cells)))
		for v := range c.DAG.Root() + 1 {
			i, letter, leaf := c.DAG.Leaf(v)
			if leaf {
				g.leaves = append(g.leaves, g.vertex(class, v))
			} else {
				i = -1
			}
			heaviest := 0.0
			for _, and := range c.DAG.Ands(v) {
				a := g.arc(class, v, and)
				g.arcs, heaviest = append(g.arcs, a), max(heaviest, a.weight+most[a.left]+most[a.right])
			}
			g.cells, most = append(g.cells, cell{int32(i), letter}), append(most, heaviest)
		}
		g.roots = append(g.roots, g.vertex(class, c.DAG.Root()))
		g.heaviest = max(g.heaviest, most[g.roots[class]])
	}
	return g
}

func (g *graph) vertex(class int, v andor.Or) vertex {
	if v == andor.None {
		return 0
	}
	return g.offsets[class] + vertex(v)
}

func (g *graph) arc(class int, parent andor.Or, a andor.And) arc {
	return arc{int32(len(g.arcs)), g.vertex(class, parent), g.vertex(class, a.Left), g.vertex(class, a.Right), float64(a.Weight / g.Step)}
}

func (g *graph) isLeaf(v vertex) bool { return g.cells[v].position >= 0 }

// A derivation is a column of the linear program: the ids of its arcs, from the root down.
type derivation struct {
	class int
	arcs  []int32
}

// derive returns the derivation of a class that takes at each vertex the arc
// that choose gives, or nil if choose has none.
func (g *graph) derive(class int, choose func(vertex) (id int32, ok bool)) *derivation {
	d := &derivation{class: class}
	for pending := []vertex{g.roots[class]}; len(pending) > 0; {
		v := pending[len(pending)-1]
		if pending = pending[:len(pending)-1]; v == 0 || g.isLeaf(v) {
			continue
		}
		id, ok := choose(v)
		if !ok {
			return nil
		}
		d.arcs, pending = append(d.arcs, id), append(pending, g.arcs[id].left, g.arcs[id].right)
	}
	return d
}

// word returns what a derivation spells.
func (g *graph) word(d *derivation) roster.Word {
	word := make(roster.Word, g.Length())
	for _, id := range d.arcs {
		for _, child := range [...]vertex{g.arcs[id].left, g.arcs[id].right} {
			if c := g.cells[child]; c.position >= 0 {
				word[c.position] = c.letter
			}
		}
	}
	return word
}

// weight returns what a derivation weighs, in steps.
func (g *graph) weight(d *derivation) (steps float64) {
	for _, id := range d.arcs {
		steps += g.arcs[id].weight
	}
	return steps
}

// steps returns how many whole steps a cost is, rounded so as never to be less.
func (g *graph) steps(cost grammar.Weight) float64 {
	if cost < 0 {
		return -1
	}
	return math.Nextafter(float64(cost/g.Step), math.Inf(1))
}

// cost returns the least cost of at least so many steps, or Infinity if no roster costs that much.
func (g *graph) cost(steps float64) grammar.Weight {
	if steps > g.steps(g.Most) {
		return grammar.Infinity
	}
	return grammar.Weight(math.Ceil(max(steps, 0))) * g.Step
}
