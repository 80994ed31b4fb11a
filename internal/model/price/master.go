package price

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/internal/base/simplex"
)

// A cut says that sign × the count of a feature is at least bound.
type cut struct {
	feature     feature
	sign, bound float64
}

// maxDemands bounds the demands that get a price, since the simplex method keeps
// a square matrix of them. Leaving the smallest out still gives a bound.
const maxDemands = 600

// demands returns the demand as cuts.
func (f *features) demands() (cuts []cut) {
	seen := map[feature]bool{}
	for _, v := range f.leaves {
		c, id := f.cells[v], f.ofVertex[v][bySpan]
		if f.Demand != nil && f.Demand[c.position][c.letter] > 0 && !seen[id] {
			seen[id] = true
			cuts = append(cuts, cut{id, 1, float64(f.Demand[c.position][c.letter])})
		}
	}
	slices.SortStableFunc(cuts, func(a, b cut) int { return cmp.Compare(b.bound, a.bound) })
	return cuts[:min(len(cuts), maxDemands)]
}

// A generator does column generation. Each goroutine needs its own.
type generator struct {
	*pass
	tally *tally
}

func newGenerator(f *features) *generator {
	return &generator{pass: newPass(f.graph), tally: newTally(f)}
}

type basis = simplex.Basis[*derivation]

// A pricing is a price for each cut, and the bound that they prove: no roster
// that meets the cuts on the live arcs costs fewer steps.
type pricing struct {
	prices []float64
	bound  float64
}

const (
	// steadiness is the weight of the best prices so far against the duals, which swing wildly.
	steadiness = 0.8
	// columnsPerClass is how many derivations of a class one pass may add.
	columnsPerClass = 8
	// converged is a gap between the linear program and the bound that is not worth closing.
	converged = 1e-4
	// integral is how far from a whole number a count may be, and still be taken for it.
	integral = 2e-3
	// maxRaises is how often the penalty for violating a cut may be raised tenfold.
	maxRaises = 4
	// maxWork bounds one linear program, to some seconds. It counts work and not
	// time, so that a compiled file is the same on every run.
	maxWork = 8e9
)

// generate solves the linear program "choose derivations for the rows, in any
// fractions, to meet the cuts at least cost". It starts from the basis and the
// prices of a program with fewer cuts, and stops early if the bound passes cutoff.
func (g *generator) generate(ctx context.Context, cuts []cut, start basis, from []float64, cutoff float64) (pricing, *simplex.LP[*derivation]) {
	var rows []simplex.Row
	for _, c := range g.Classes {
		rows = append(rows, simplex.Row{Bound: float64(len(c.Rows)), Exact: true})
	}
	for _, c := range cuts {
		rows = append(rows, simplex.Row{Bound: c.bound})
	}
	penalty := 2 * (g.heaviest + 1)
	lp := simplex.New[*derivation](rows, penalty)
	lp.Start(start, func(d *derivation) *simplex.Column[*derivation] { return g.column(d, cuts) })

	best, trial := pricing{prices: make([]float64, len(cuts))}, make([]float64, len(cuts))
	copy(best.prices, from)
	best.bound = g.lagrangian(cuts, best.prices)
	// try prices the DAGs between the best prices and the duals, and reports whether that gave a column.
	try := func(steady float64) bool {
		for k, dual := range lp.Duals()[len(g.Classes):] {
			if trial[k] = steady * best.prices[k]; dual > 0 {
				trial[k] += (1 - steady) * min(dual, penalty)
			}
		}
		if bound := g.lagrangian(cuts, trial); bound > best.bound {
			best.bound = bound
			copy(best.prices, trial)
		}
		return best.bound <= cutoff && g.addColumns(lp, cuts)
	}
	for stop, raises := g.work+maxWork, 0; best.bound <= cutoff && g.work < stop && ctx.Err() == nil; {
		pivots := lp.Pivots
		optimal := lp.Solve()
		lp.Trim(len(rows))
		g.work += float64((1 + lp.Pivots - pivots) * len(rows) * (len(rows) + 200))
		cost, violation := lp.Cost()
		if cost-best.bound > converged && (try(steadiness) || try(0) || !optimal) {
			continue
		}
		if violation < integral || raises == maxRaises {
			break
		}
		penalty, raises = 10*penalty, raises+1
		lp.SetPenalty(penalty)
	}
	return best, lp
}

// lagrangian returns the lower bound that the prices prove, and leaves the pass up under them.
func (g *generator) lagrangian(cuts []cut, prices []float64) float64 {
	clear(g.toll)
	bound := 0.0
	for _, c := range cuts {
		if id, ok := g.tally.arcOf(c.feature); ok && g.find(id) != nil {
			g.find(id).weight = g.arcs[id].weight
		}
	}
	for k, c := range cuts {
		bound += prices[k] * c.bound
		if id, ok := g.tally.arcOf(c.feature); !ok && prices[k] > 0 {
			for _, v := range g.tally.vertices[c.feature] {
				g.toll[v] -= c.sign * prices[k]
			}
		} else if ok && g.find(id) != nil {
			g.find(id).weight -= c.sign * prices[k]
		}
	}
	g.up()
	for class, root := range g.roots {
		bound += float64(len(g.Classes[class].Rows)) * g.inside[root]
	}
	return bound - g.margin(cuts, prices)
}

// margin bounds the rounding error of a bound or a regret. Each comes from at
// most a few operations for each vertex and cut, and each operation errs by at
// most 2^-53 of the largest sum that can arise.
func (g *generator) margin(cuts []cut, prices []float64) float64 {
	largest := float64(g.Rows()) * g.heaviest
	for k, c := range cuts {
		uses := 1
		if _, ok := g.tally.arcOf(c.feature); !ok {
			uses = len(g.tally.vertices[c.feature])
		}
		largest += prices[k] * (math.Abs(c.bound) + float64(g.Rows()*uses))
	}
	return largest * float64(len(g.cells)+len(cuts)) * 0x1p-49
}

// addColumns adds the cheapest derivations of the last pass, where they improve the linear program.
func (g *generator) addColumns(lp *simplex.LP[*derivation], cuts []cut) (added bool) {
	for class, root := range g.roots {
		for _, top := range g.topArcs(root) {
			c := g.column(g.derive(class, func(v vertex) (int32, bool) {
				if v == root {
					return top.id, true
				}
				return g.cheapest(v)
			}), cuts)
			if !simplex.Improves(lp.ReducedCost(c), c.Cost) {
				break
			}
			lp.Add(c)
			added = true
		}
	}
	return added
}

// topArcs returns the few cheapest arcs of a root, in order.
func (g *generator) topArcs(root vertex) []arc {
	top := make([]arc, 0, columnsPerClass+1)
	for _, a := range g.live[g.firstArc(root):g.firstArc(root+1)] {
		a.weight += g.inside[a.left] + g.inside[a.right]
		at := len(top)
		for at > 0 && a.weight < top[at-1].weight {
			at--
		}
		if at < columnsPerClass && !math.IsInf(a.weight, 1) {
			top = slices.Insert(top, at, a)
			top = top[:min(len(top), columnsPerClass)]
		}
	}
	return top
}

func (g *generator) column(d *derivation, cuts []cut) *simplex.Column[*derivation] {
	c := &simplex.Column[*derivation]{Item: d, Cost: g.weight(d), Entries: make([]simplex.Entry, 0, 48)}
	c.Entries = append(c.Entries, simplex.Entry{Row: d.class, Value: 1})
	g.tally.add(d, 1)
	for k, cut := range cuts {
		if n := g.tally.amount[cut.feature]; n > 0 {
			c.Entries = append(c.Entries, simplex.Entry{Row: len(g.Classes) + k, Value: cut.sign * n})
		}
	}
	g.tally.reset()
	return c
}
