package price

import (
	"math"

	"github.com/wcfg2cnf/wcfg2cnf/andor"
	"github.com/wcfg2cnf/wcfg2cnf/grammar"
)

// A roster costs the bound, plus what each row costs with tolls beyond its part of the bound, plus
// what each need costs beyond its part. None of those is negative, so under a total none exceeds the gap.
// This file has what presolve makes of that, for the relaxation of a whole market.

// Useless returns a test for the AND nodes of a DAG that no roster within a total uses. The DAG must have
// each legal word of a kind of row, at no more than the row then costs.
func (r *Relaxation) Useless(kind int, d *andor.DAG, total grammar.Weight) func(andor.Or, andor.And) bool {
	tolls := make([]float64, r.Cells())
	for k, n := range r.Needs {
		tolls[n.Mark] -= r.proof.prices[k]
	}
	// Both are shifted by one, for andor.None.
	inside, outside := make([]float64, d.Root()+2), make([]float64, d.Root()+2)
	below := func(a andor.And) float64 {
		return float64(a.Weight)/float64(r.Step) + inside[a.Left+1] + inside[a.Right+1]
	}
	for v := range d.Root() + 1 {
		inside[v+1], outside[v+1] = math.Inf(1), math.Inf(1)
		if i, a, leaf := d.Leaf(v); leaf {
			inside[v+1] = tolls[r.Cell(i, a)]
		}
		for _, a := range d.Ands(v) {
			inside[v+1] = min(inside[v+1], below(a))
		}
	}
	outside[d.Root()+1] = 0
	for v := d.Root(); v >= 0; v-- {
		for _, a := range d.Ands(v) {
			through := outside[v+1] + below(a)
			outside[a.Left+1] = min(outside[a.Left+1], through-inside[a.Left+1])
			outside[a.Right+1] = min(outside[a.Right+1], through-inside[a.Right+1])
		}
	}
	margin := (r.Heaviest + magnitude(tolls)) * float64(len(inside)) * roundoff
	most := r.Part(kind) + r.Cutoff(total) - r.Bound + margin
	return func(parent andor.Or, a andor.And) bool { return outside[parent+1]+below(a) > most }
}

// Affordable returns the fewest and the most rows that have the mark of a need, in a roster within a total.
func (r *Relaxation) Affordable(need int, total grammar.Weight) (fewest, most int64) {
	n, price := residue{Need: r.Needs[need], most: float64(r.Rows)}, r.proof.prices[need]
	least, at := n.cheapestAt(price)
	least = max(least, r.proof.parts[need])
	dear := func(rows int64) bool {
		return n.Fine(float64(rows), math.Inf(1))+price*float64(rows) > least+r.Cutoff(total)-r.Bound+math.Abs(least)*roundoff
	}
	for fewest < int64(at) && dear(fewest) {
		fewest++
	}
	for most = int64(r.Rows); most > int64(at) && dear(most); {
		most--
	}
	return fewest, most
}
