package andor

import "github.com/wcfg2cnf/wcfg2cnf/grammar"

// dead is the u of a node that no derivation within the bound uses.
const dead grammar.Weight = -1

// A Propagator runs the paper's Algorithm 1 on a DAG, any number of times and
// without allocating. Each goroutine needs its own.
type Propagator struct {
	dag    *DAG
	leaves []Or
	l, u   []grammar.Weight
}

// NewPropagator returns a Propagator for d.
func NewPropagator(d *DAG) *Propagator {
	p := &Propagator{dag: d, l: make([]grammar.Weight, len(d.nodes)), u: make([]grammar.Weight, len(d.nodes))}
	for v := range d.Root() + 1 {
		if _, _, ok := d.Leaf(v); ok {
			p.leaves = append(p.leaves, v)
		}
	}
	return p
}

// Propagate removes from the domains exactly the letters that are in no word
// of cost at most z, and returns the least cost of a word. If there is no such
// word it reports false and leaves the domains alone.
//
// The domains must have the shape of those that the DAG was built with. Those,
// and the bound it was built with, hold as well.
func (p *Propagator) Propagate(domains Domains, z grammar.Weight) (least grammar.Weight, ok bool) {
	d, z := p.dag, min(z, p.dag.bound)
	for _, v := range p.leaves {
		p.l[v] = grammar.Infinity
		if i, a, _ := d.Leaf(v); domains[i][a] {
			p.l[v] = 0
		}
	}
	d.lowerBounds(p.l)
	// The paper only asks whether the root has a derivation; it must also be light enough.
	if d.Root() == None || p.l[d.Root()] > z {
		return grammar.Infinity, false
	}
	d.upperBounds(p.l, p.u, z)
	for _, domain := range domains {
		clear(domain)
	}
	for _, v := range p.leaves {
		i, a, _ := d.Leaf(v)
		domains[i][a] = p.l[v] <= p.u[v]
	}
	return p.l[d.Root()], true
}

// sum returns the weight of a, plus its children's entries in l.
func (a And) sum(l []grammar.Weight) grammar.Weight {
	if a.Right == None {
		return a.Weight + l[a.Left]
	}
	return a.Weight + l[a.Left] + l[a.Right]
}

// lowerBounds is the first stage of Algorithm 1. It computes l from the leaves' entries.
func (d *DAG) lowerBounds(l []grammar.Weight) {
	for v, n := range d.nodes {
		if n.first == n.end {
			continue
		}
		least := grammar.Infinity
		for _, a := range d.ands[n.first:n.end] {
			least = min(least, a.sum(l))
		}
		l[v] = least
	}
}

// upperBounds is the second stage. It computes u from l and the bound.
func (d *DAG) upperBounds(l, u []grammar.Weight, z grammar.Weight) {
	for v := range u {
		u[v] = dead
	}
	u[d.Root()] = z
	for v := d.Root(); v >= 0; v-- {
		if l[v] > u[v] {
			continue
		}
		for _, a := range d.Ands(v) {
			// Each child may weigh as much more as the AND node has to spare.
			if spare := u[v] - a.sum(l); spare >= 0 {
				u[a.Left] = max(u[a.Left], l[a.Left]+spare)
				if a.Right != None {
					u[a.Right] = max(u[a.Right], l[a.Right]+spare)
				}
			}
		}
	}
}
