package andor

import (
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/normal"
)

// Restrict returns the DAG of the derivations that weigh at most z and use no
// AND node for which drop returns true. drop is called once for each, with its
// parent; it may be nil.
func (d *DAG) Restrict(z grammar.Weight, drop func(parent Or, a And) bool) *DAG {
	r := &DAG{alphabet: d.alphabet, symbols: d.symbols, length: d.length, bound: min(z, d.bound)}
	if d.Root() == None {
		return r
	}
	// A dropped node is one of infinite weight, which Algorithm 1 finds dead.
	marked := &DAG{nodes: d.nodes, ands: slices.Clone(d.ands)}
	for v := Or(0); drop != nil && v <= d.Root(); v++ {
		for k, a := range d.Ands(v) {
			if drop(v, a) {
				marked.Ands(v)[k].Weight = grammar.Infinity
			}
		}
	}
	l := make([]grammar.Weight, len(d.nodes))
	u := make([]grammar.Weight, len(d.nodes))
	marked.lowerBounds(l)
	marked.upperBounds(l, u, r.bound)

	renumbered := make([]Or, len(d.nodes))
	r.ands = marked.ands[:0] // compacted in place
	for v, n := range d.nodes {
		if l[v] > u[v] {
			continue
		}
		first := len(r.ands)
		for _, a := range marked.Ands(Or(v)) {
			if a.sum(l) <= u[v] {
				a.Left = renumbered[a.Left]
				if a.Right != None {
					a.Right = renumbered[a.Right]
				}
				r.ands = append(r.ands, a)
			}
		}
		renumbered[v] = r.add(n.item, first)
	}
	r.ands = slices.Clone(r.ands)
	r.shortcut()
	r.setBounds()
	return r
}

// shortcut rewrites d in place. It skips each node but the root whose only AND
// node has one child, and keeps the lightest of a node's AND nodes to the same only child.
func (d *DAG) shortcut() {
	nodes, ands := d.nodes, d.ands
	d.nodes, d.ands = nodes[:0], ands[:0]
	stand := make([]And, len(nodes))  // what stands for each old node: a new one, and a weight to add
	unit := make([]int32, len(nodes)) // for each new node, 1 + the index of the last AND node with it as only child
	for v, n := range nodes {
		first := len(d.ands)
		for _, a := range ands[n.first:n.end] {
			a.Weight = normal.Add(a.Weight, stand[a.Left].Weight)
			a.Left = stand[a.Left].Left
			if a.Right != None {
				a.Weight = normal.Add(a.Weight, stand[a.Right].Weight)
				a.Right = stand[a.Right].Left
			} else if twin := int(unit[a.Left]) - 1; twin >= first {
				d.ands[twin].Weight = min(d.ands[twin].Weight, a.Weight)
				continue
			} else {
				unit[a.Left] = int32(len(d.ands) + 1)
			}
			d.ands = append(d.ands, a)
		}
		if own := d.ands[first:]; len(own) == 1 && own[0].Right == None && v < len(nodes)-1 {
			stand[v] = own[0]
			unit[own[0].Left] = 0
			d.ands = d.ands[:first]
		} else {
			stand[v].Left = d.add(n.item, first)
		}
	}
}
