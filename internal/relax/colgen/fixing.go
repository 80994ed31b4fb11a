package colgen

import (
	"math"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/andor"
	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/relax/pricing"
)

// This file is reduced cost fixing. A roster costs the bound, plus what each row and each constraint costs
// under the duals beyond its part of the bound. None of those is negative, so under a cutoff none exceeds the gap.

// Narrow returns the relaxation without the words that no roster within the cutoff can use, as far as the oracles can leave those out.
func (w *Worker) Narrow(r *Relaxation, cutoff float64) *Relaxation {
	narrow, node := *r, *r.Node
	w.prices.Set(NewLagrangian(w.Workspace, r.Node), r.Proof.Duals)
	node.Blocks = slices.Clone(r.Blocks)
	narrow.Node, narrow.Shares = &node, nil
	most := func(block int) float64 { return r.Proof.Lowers[block] + cutoff - r.Proof.Bound }
	for k := range node.Blocks {
		if b := &node.Blocks[k]; b.Rows > 0 {
			b.Oracle = b.Narrow(w.Workspace, w.prices.For(b), most(k))
		}
	}
	for _, share := range r.Shares {
		if share.Priced(w.prices.For(&node.Blocks[share.Block])) <= most(share.Block)+Whole {
			narrow.Shares = append(narrow.Shares, share)
		}
	}
	return &narrow
}

// A Fixing has what presolve can make of a root's proof, whose bound must be finite.
type Fixing struct {
	*Lagrangian
	*Proof
}

// Useless returns a test for the AND nodes of a DAG that no roster within a total uses. The DAG must have
// each legal word of a class, at no more than the row then costs.
func (f Fixing) Useless(class int, d *andor.DAG, total grammar.Weight) func(andor.Or, andor.And) bool {
	var all Prices
	all.Set(f.Lagrangian, f.Duals)
	prices, largest := all.For(&f.Blocks[class]), f.MostRowCost
	// Both are shifted by one, for andor.None.
	inside := make([]float64, d.Root()+2)
	outside := make([]float64, d.Root()+2)
	weight := func(a andor.And) float64 { return float64(a.Weight) / float64(f.Step) }
	for v := range d.Root() + 1 {
		inside[v+1] = math.Inf(1)
		outside[v+1] = math.Inf(1)
		if i, a, leaf := d.Leaf(v); leaf {
			inside[v+1] = prices[f.Cell(i, a)]
			if inside[v+1] < math.MaxFloat64 {
				largest += math.Abs(inside[v+1])
			}
		}
		for _, a := range d.Ands(v) {
			inside[v+1] = min(inside[v+1], weight(a)+inside[a.Left+1]+inside[a.Right+1])
		}
	}
	outside[d.Root()+1] = 0
	for v := d.Root(); v >= 0; v-- {
		for _, a := range d.Ands(v) {
			outside[a.Left+1] = min(outside[a.Left+1], outside[v+1]+weight(a)+inside[a.Right+1])
			outside[a.Right+1] = min(outside[a.Right+1], outside[v+1]+weight(a)+inside[a.Left+1])
		}
	}
	most := f.Lowers[class] + f.Cutoff(total) - f.Bound + largest*float64(len(inside))*pricing.Roundoff
	return func(parent andor.Or, a andor.And) bool {
		return outside[parent+1]+weight(a)+inside[a.Left+1]+inside[a.Right+1] > most
	}
}

// Affordable returns the least and the most value of a constraint, in a roster within a total.
func (f Fixing) Affordable(constraint int, total grammar.Weight) (least, most int64) {
	r, dual := &f.Residuals[constraint], f.Duals[constraint]
	part, at := r.part(dual)
	dear := func(value int64) bool {
		cost := r.Cost.At(float64(value))
		earned := dual * float64(value)
		size := cost + math.Abs(earned) + math.Abs(part)
		return math.IsInf(cost, 1) || cost+earned > part+f.Cutoff(total)-f.Bound+size*pricing.Roundoff
	}
	// The cost is convex, so the values that are not too dear are those in one stretch around the cheapest.
	edge := func(from, to int64) int64 {
		for from != to {
			if middle := to - (to-from)/2; dear(middle) {
				to = middle + (from-to)/max(from-to, to-from)
			} else {
				from = middle
			}
		}
		return from
	}
	return edge(int64(at), int64(r.Least)), edge(int64(at), int64(r.Most))
}
