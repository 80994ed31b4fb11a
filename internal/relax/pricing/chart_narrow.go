package pricing

import (
	"math"
	"slices"
)

func (c *chart) Narrow(w *Workspace, prices []float64, most float64) Oracle {
	w.Work += float64(10 * len(c.ands))
	return c.keep(prices, most, len(c.ands)*9/10) // a copy is worth its memory only if it is smaller
}

func (c *chart) Within(w *Workspace, keep func(Var) bool) Oracle {
	w.Work += float64(10 * len(c.ands))
	prices := make([]float64, c.CellCount())
	for _, cell := range c.leaves {
		if !keep(cell) {
			prices[cell] = math.Inf(1)
		}
	}
	return c.keep(prices, math.MaxFloat64, len(c.ands)-1)
}

// keep is the downward pass of Algorithm 1. It returns the chart of the AND nodes on derivations
// that weigh at most most with their prices, or c itself if more than enough of them are.
func (c *chart) keep(prices []float64, most float64, enough int) *chart {
	if len(c.nodes) == 0 {
		return c
	}
	inside, margin := c.up(nil, prices)
	room := slices.Repeat([]float64{math.Inf(-1)}, c.size()) // the paper's u
	room[c.size()-1] = most + 2*margin
	useful, kept := make([]bool, len(c.ands)), 0
	for k := len(c.nodes) - 1; k >= 0; k-- {
		ands, own := c.andsOf(k), room[1+len(c.leaves)+k]
		if len(prices) > c.CellCount() {
			own -= c.nodes[k].price(prices)
		}
		for j, a := range ands {
			if left := own - a.weight; inside[a.left]+inside[a.right] <= left {
				room[a.left] = max(room[a.left], left-inside[a.right])
				room[a.right] = max(room[a.right], left-inside[a.left])
				useful[int(c.nodes[k].end)-len(ands)+j] = true
				kept++
			}
		}
	}
	if kept > enough {
		return c
	}

	part := &chart{Decomposition: c.Decomposition, class: c.class, costs: c.costs, ands: make([]and, 0, kept)}
	const gone = -1
	renumbered := slices.Repeat([]vertex{gone}, c.size())
	renumbered[0] = 0
	for k, cell := range c.leaves {
		if !math.IsInf(room[1+k], -1) {
			renumbered[1+k] = vertex(part.size())
			part.leaves = append(part.leaves, cell)
		}
	}
	for k, n := range c.nodes {
		ands, before := c.andsOf(k), len(part.ands)
		for j, a := range ands {
			if useful[int(n.end)-len(ands)+j] && renumbered[a.left] != gone && renumbered[a.right] != gone {
				part.ands = append(part.ands, and{renumbered[a.left], renumbered[a.right], a.weight})
			}
		}
		if len(part.ands) > before {
			renumbered[1+len(c.leaves)+k] = vertex(part.size())
			part.nodes = append(part.nodes, node{int32(len(part.ands)), n.vars})
		}
	}
	if renumbered[c.size()-1] == gone {
		part.leaves = nil
		part.nodes = nil
		part.ands = nil
	}
	return part
}
