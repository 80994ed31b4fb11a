package andor

import (
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
)

// An Or is an OR node. The nodes of a DAG are numbered from 0, children before
// parents, so l is one loop up and u is one loop down.
type Or int32

// None is the absence of a node.
const None Or = -1

// An And is an AND node: one way to derive its parent, at a weight.
type And struct {
	Left, Right Or // Right is None if there is one child
	Weight      grammar.Weight
}

// A DAG holds the derivations of a row. Every node lies on a derivation within
// the bound, so a DAG without nodes means that there is no solution.
// A DAG never changes, and goroutines may share it.
type DAG struct {
	alphabet []string
	symbols  []grammar.Symbol
	length   int
	bound    grammar.Weight

	nodes []node
	ands  []And // grouped by parent

	l, u, heaviest []grammar.Weight
}

type node struct {
	item
	first, end int32 // its AND nodes are ands[first:end]
}

// Alphabet returns the names of the letters. The caller must not change it.
func (d *DAG) Alphabet() []string { return d.alphabet }

// Length returns the number of positions.
func (d *DAG) Length() int { return d.length }

// Size returns the numbers of OR and AND nodes.
func (d *DAG) Size() (ors, ands int) { return len(d.nodes), len(d.ands) }

// Root returns the last node, which covers the whole word, or None if there is no solution.
func (d *DAG) Root() Or { return Or(len(d.nodes) - 1) }

// Ands returns the children of v. A leaf has none. The caller must not change them.
func (d *DAG) Ands(v Or) []And { return d.ands[d.nodes[v].first:d.nodes[v].end] }

// Span returns the symbol of v and the span that it derives.
func (d *DAG) Span(v Or) (symbol grammar.Symbol, start, length int) {
	n := d.nodes[v]
	return d.symbols[n.symbol], int(n.start), int(n.length)
}

// Leaf reports whether v is a leaf, which says that a position holds a letter.
// Leaves weigh nothing: the cost of a letter is in the AND nodes above it.
func (d *DAG) Leaf(v Or) (position int, a grammar.Letter, ok bool) {
	n := d.nodes[v]
	return int(n.start), grammar.Letter(n.symbol), n.first == n.end
}

// Bounds returns l and u of v, for the domains that the DAG was built with.
// The root's l is the least cost of a word. Its u is the bound, or the weight
// of the heaviest derivation if that is less. For None they are Infinity and −1.
func (d *DAG) Bounds(v Or) (l, u grammar.Weight) {
	if v == None {
		return grammar.Infinity, dead
	}
	return d.l[v], d.u[v]
}

// Heaviest returns a bound on what v weighs in a derivation within the bound. It lies between l and u.
func (d *DAG) Heaviest(v Or) grammar.Weight { return d.heaviest[v] }

// add appends a node whose AND nodes are those from index first on.
func (d *DAG) add(it item, first int) Or {
	d.nodes = append(d.nodes, node{it, int32(first), int32(len(d.ands))})
	return d.Root()
}

// setBounds computes l, u and the heaviest weights, and lowers the bound to the root's.
func (d *DAG) setBounds() {
	if d.Root() == None {
		return
	}
	n := len(d.nodes)
	d.l = make([]grammar.Weight, n)
	if !slices.ContainsFunc(d.ands, func(a And) bool { return a.Weight > 0 }) {
		d.u = d.l
		d.heaviest = d.l
		d.bound = 0
		return
	}
	d.u = slices.Repeat([]grammar.Weight{d.bound}, n)
	d.heaviest = make([]grammar.Weight, n)
	d.lowerBounds(d.l)
	d.setHeaviest()
	d.bound = d.heaviest[d.Root()]
	d.upperBounds(d.l, d.u, d.bound)
	d.setHeaviest()
}

// setHeaviest computes the weight of each node's heaviest derivation, or its u if that is less.
func (d *DAG) setHeaviest() {
	for v := range d.Root() + 1 {
		var most grammar.Weight
		for _, a := range d.Ands(v) {
			most = max(most, a.sum(d.heaviest))
		}
		d.heaviest[v] = min(most, d.u[v])
	}
}
