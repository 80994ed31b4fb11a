package proof

import (
	"math"

	"github.com/wcfg2cnf/wcfg2cnf/internal/backend/flow"
)

// A relaxation keeps a program's flows, and dualises its other constraints, the links.
// Each flow then has a cheapest derivation, and the least weights of its OR nodes are the multipliers of their constraints.
type relaxation struct {
	*flow.Program
	costs  []float64 // by variable
	blocks []block
	links  []int      // the constraints that are dualised
	free   []flow.Var // the variables that are in no block

	reduced    []float64 // by variable: its cost under the latest duals
	potentials []float64 // by constraint, and then a 0 for no node
	best       []int32   // by constraint: the cheapest of its AND nodes
	work       float64   // of one evaluation, in about nanoseconds
}

// A block is one flow.
type block struct {
	nodes []node // children first
	ands  []and
	rows  float64
}

// A node is an OR node. Its AND nodes end where those of the next begin.
type node struct{ constraint, end int32 }

// An and is an AND node or a letter.
type and struct {
	flow.Var
	children [2]int32 // their constraints
}

func newRelaxation(p *flow.Program, goal []flow.Term) *relaxation {
	none := int32(len(p.Constraints))
	r := &relaxation{
		Program: p, costs: make([]float64, len(p.Most)), reduced: make([]float64, len(p.Most)),
		potentials: make([]float64, none+1), best: make([]int32, none), work: float64(6 * len(p.Most)),
	}
	for _, t := range goal {
		r.costs[t.Var] = float64(t.Factor)
	}
	children := make([][2]int32, len(p.Most))
	taken := make([]bool, len(p.Most))
	for v, most := range p.Most {
		children[v] = [2]int32{none, none}
		taken[v] = most == 0
	}
	next := 0
	for _, group := range p.Groups {
		for _, size := range group.Flows {
			r.addBlock(next, next+size, children, taken)
			next += size
		}
	}
	for k := next; k < len(p.Constraints); k++ {
		r.links = append(r.links, k)
	}
	for _, k := range r.links {
		r.work += float64(2 * len(p.Constraints[k].Terms))
	}
	for v := range taken {
		if !taken[v] {
			r.free = append(r.free, flow.Var(v))
		}
	}
	return r
}

// addBlock makes a block of some constraints. A leaf whose letter is taken by another flow, or is held at 0, is a link instead.
func (r *relaxation) addBlock(first, end int, children [][2]int32, taken []bool) {
	b := block{rows: float64(r.Constraints[end-1].Value)}
	for k := first; k < end; k++ {
		terms, before := r.Constraints[k].Terms, len(b.ands)
		for _, t := range terms {
			if t.Factor > 0 && !taken[t.Var] {
				b.ands = append(b.ands, and{t.Var, children[t.Var]})
				taken[t.Var] = true
			}
		}
		if len(b.ands) == before {
			r.links = append(r.links, k)
			continue
		}
		b.nodes = append(b.nodes, node{int32(k), int32(len(b.ands))})
		for _, t := range terms {
			if t.Factor < 0 {
				children[t.Var] = [2]int32{int32(k), children[t.Var][0]}
			}
		}
	}
	if b.nodes != nil {
		r.blocks = append(r.blocks, b)
	}
}

// evaluate returns the bound that duals on the links give. The costs count with a weight of 1 or 0.
func (r *relaxation) evaluate(duals []float64, weight float64) (bound float64) {
	for v, cost := range r.costs {
		r.reduced[v] = weight * cost
	}
	for link, k := range r.links {
		if dual := duals[link]; dual != 0 {
			bound += dual * float64(r.Constraints[k].Value)
			for _, t := range r.Constraints[k].Terms {
				r.reduced[t.Var] -= dual * float64(t.Factor)
			}
		}
	}
	for _, b := range r.blocks {
		bound += b.rows * r.inside(b)
	}
	for _, v := range r.free {
		bound += min(r.reduced[v], 0) * float64(r.Most[v])
	}
	return bound
}

// inside sets the potentials of a block, as the first pass of Algorithm 1 does, and returns that of its root.
func (r *relaxation) inside(b block) (least float64) {
	k := int32(0)
	for _, n := range b.nodes {
		for least = math.Inf(1); k < n.end; k++ {
			a := &b.ands[k]
			if weight := r.reduced[a.Var] + r.potentials[a.children[0]] + r.potentials[a.children[1]]; weight < least {
				least, r.best[n.constraint] = weight, k
			}
		}
		r.potentials[n.constraint] = least
	}
	return least
}

// cheapest returns the variables of a block's cheapest derivation under the latest duals.
func (r *relaxation) cheapest(b block) (chosen []flow.Var) {
	for open := []int32{b.nodes[len(b.nodes)-1].constraint}; len(open) > 0; open = open[1:] {
		if k := int(open[0]); k < len(r.best) {
			a := b.ands[r.best[k]]
			chosen = append(chosen, a.Var)
			open = append(open, a.children[:]...)
		}
	}
	return chosen
}

// multipliers returns the multiplier of each constraint.
func (r *relaxation) multipliers(duals []float64, weight float64) []float64 {
	r.evaluate(duals, weight)
	multipliers := append([]float64(nil), r.potentials[:len(r.Constraints)]...)
	for link, k := range r.links {
		multipliers[k] = duals[link]
	}
	return multipliers
}
