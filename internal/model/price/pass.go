package price

import (
	"math"
	"slices"
)

// A pass is Algorithm 1 under prices, on some of the arcs.
type pass struct {
	*graph
	live    []arc     // a copy, whose weights hold the prices on arcs
	toll    []float64 // added to each vertex
	inside  []float64 // the least priced weight below each vertex
	outside []float64 // and of the rest of a derivation
	work    float64   // roughly the arithmetic operations so far
	choice  []int32   // for each vertex, the index in live of its cheapest arc
}

func newPass(g *graph) *pass {
	n := len(g.cells)
	return &pass{graph: g, toll: make([]float64, n), inside: make([]float64, n), outside: make([]float64, n), choice: make([]int32, n)}
}

// An arcSet has a bit for each arc. The nil set has all of them.
type arcSet []uint64

// use sets the arcs that the pass works on.
func (p *pass) use(set arcSet) {
	p.live = p.live[:0]
	for _, a := range p.arcs {
		if set == nil || set[a.id/64]>>(a.id%64)&1 == 1 {
			p.live = append(p.live, a)
		}
	}
	for v := 1; v < len(p.inside); v++ {
		p.inside[v] = math.Inf(1)
	}
}

// find returns a live arc by its id, or nil.
func (p *pass) find(id int32) *arc {
	if k, ok := slices.BinarySearchFunc(p.live, id, func(a arc, id int32) int { return int(a.id - id) }); ok {
		return &p.live[k]
	}
	return nil
}

// up computes inside and choice.
func (p *pass) up() { p.upOn(p.live, 0) }

// upFor is up for one class.
func (p *pass) upFor(class int) {
	first := p.firstArc(p.offsets[class])
	p.upOn(p.live[:p.firstArc(p.roots[class]+1)], first)
}

// firstArc returns the index in live of the first arc whose parent is v or later.
func (p *pass) firstArc(v vertex) int {
	k, _ := slices.BinarySearchFunc(p.live, v, func(a arc, v vertex) int { return int(a.parent - v) })
	return k
}

func (p *pass) upOn(live []arc, first int) {
	inside := p.inside
	p.work += float64(20 * (len(live) - first))
	for _, v := range p.leaves {
		inside[v] = p.toll[v]
	}
	for k := first; k < len(live); {
		v, least, choice := live[k].parent, math.Inf(1), k
		for ; k < len(live) && live[k].parent == v; k++ {
			if w := live[k].weight + inside[live[k].left] + inside[live[k].right]; w < least {
				least, choice = w, k
			}
		}
		inside[v], p.choice[v] = least+p.toll[v], int32(choice)
	}
}

// down computes outside, relative to the cheapest derivation of each class.
func (p *pass) down() {
	for v := range p.outside {
		p.outside[v] = math.Inf(1)
	}
	for _, root := range p.roots {
		p.outside[root] = -p.inside[root]
	}
	for _, a := range slices.Backward(p.live) {
		above := p.outside[a.parent] + p.toll[a.parent] + a.weight
		p.outside[a.left] = min(p.outside[a.left], above+p.inside[a.right])
		p.outside[a.right] = min(p.outside[a.right], above+p.inside[a.left])
	}
}

// regret returns how much more than the cheapest derivation of its class the cheapest one through a weighs.
func (p *pass) regret(a arc) float64 {
	return p.outside[a.parent] + p.toll[a.parent] + a.weight + p.inside[a.left] + p.inside[a.right]
}

// within returns the live arcs whose regret is at most gap.
func (p *pass) within(gap float64) arcSet {
	set := make(arcSet, len(p.arcs)/64+1)
	for _, a := range p.live {
		if p.regret(a) <= gap {
			set[a.id/64] |= 1 << (a.id % 64)
		}
	}
	return set
}

// cheapest returns the id of the cheapest arc of v, as of the last pass up, if it has one.
func (p *pass) cheapest(v vertex) (id int32, ok bool) {
	if math.IsInf(p.inside[v], 1) {
		return 0, false
	}
	return p.live[p.choice[v]].id, true
}
