package pricing

import (
	"math"
	"sync"
)

// A network is the oracle of a row with several rules or with sums: a shortest path with resource constraints, as in
// Legrain and Omer, "A dedicated pricing algorithm to solve a large family of nurse scheduling problems with branch-and-price".
// A table over the product of the rules' automata has the cheapest way to the end. Where resources
// are dualised, that is the lower bound which guides a search with labels from the start.
type network struct {
	*Decomposition
	class     int
	source    *source
	start     int32
	costs     []float64 // by cell; infinite where the row may not hold it
	cells     []Var
	resources []*Resource

	exact, relaxed func() *plan // for Cheapest and for Shortest
}

// planned returns the network with its plans. It makes them only when it is asked,
// since the two plans of a long row take time, and many are never needed.
func (n network) planned() *network {
	n.exact = sync.OnceValue(func() *plan { return n.source.plan(n.resources, n.budget) })
	n.relaxed = sync.OnceValue(func() *plan {
		if n.Length > longRow {
			return n.source.plan(n.resources, Budget{})
		}
		return n.exact()
	})
	return &n
}

func (n *network) Within(w *Workspace, keep func(Var) bool) Oracle {
	part := *n
	part.source = &source{graph: n.source.restrict(n.start, func(cell Var) bool { return keep(cell) && n.allows(cell) })}
	_, part.cells = part.source.reach(n.start, n.allows)
	w.Work += float64((workPerBuiltArc*part.source.arcs() + workPerBuiltLayer*n.Length) * (2 + len(n.resources)))
	return part.planned()
}

func (n *network) allows(cell Var) bool { return n.costs[cell] < math.MaxFloat64 }

func (n *network) Narrow(*Workspace, []float64, float64) Oracle { return n }

func (n *network) Cells() []Var { return n.cells }

func (n *network) Resources() []*Resource { return n.resources }

func (n *network) Shortest(w *Workspace, prices, duals []float64, path *Path) {
	n.shortest(w, n.relaxed(), prices, duals, path)
}

// shortest fills a plan's table and follows it. It returns the margin that it has taken off for rounding.
func (n *network) shortest(w *Workspace, p *plan, prices, duals []float64, path *Path) (margin float64) {
	largest, constant := n.priceLetterClasses(w, p, prices, duals), 0.0
	p.fill(w)
	w.dualTerms = sized(w.dualTerms, len(p.dualised))
	for k, r := range p.dualised {
		dual := duals[r.index]
		at := r.Convex.Cheapest(dual, float64(r.left[0].least), float64(r.left[0].most))
		w.dualTerms[k] = dualTerm{dual: dual, best: at, least: r.Convex.At(at) + dual*at}
		constant += w.dualTerms[k].least
		largest += 2 * math.Abs(dual) * float64(r.left[0].most)
	}
	margin = (largest + n.MostRowCost) * float64(n.Length+len(p.dualised)+2) * Roundoff
	path.Steps, path.Uses = path.Steps[:0], path.Uses[:0]
	path.Lower = constant + p.toEnd(w, 0, n.start, 0) - margin
	if path.Lower < math.MaxFloat64 {
		n.trace(w, p, path)
	}
	return margin
}

// priceLetterClasses gives each letter class the price of its cheapest cell. It returns a bound on the size of a path's prices.
func (n *network) priceLetterClasses(w *Workspace, p *plan, prices, duals []float64) (largest float64) {
	cells := sized(w.cellPrices, len(n.costs))
	for cell, cost := range n.costs {
		cells[cell] = prices[cell] + cost
	}
	var byLetterClass []dualised
	for _, r := range p.dualised {
		dual := duals[r.index]
		if dual == 0 {
			continue
		}
		for _, cell := range r.cells {
			cells[cell] -= dual * float64(r.byCell[cell-r.firstCell])
		}
		w.Work += float64(len(r.cells))
		if r.byTag != nil || r.ofCost {
			byLetterClass = append(byLetterClass, r)
		}
	}
	w.cellPrices = cells
	w.letterClassPrices = w.letterClassPrices[:0]
	w.letterClassCosts = w.letterClassCosts[:0]
	for i := range p.graph {
		for k := range p.graph[i].letterClasses {
			l, least := &p.graph[i].letterClasses[k], math.Inf(1)
			for _, cell := range l.cells {
				if cells[cell] < least {
					least = cells[cell]
				}
			}
			cost := l.cost
			for _, r := range byLetterClass {
				cost -= duals[r.index] * float64(r.ofLetterClass(l))
			}
			w.letterClassPrices = append(w.letterClassPrices, cost+least)
			w.letterClassCosts = append(w.letterClassCosts, cost)
		}
	}
	w.Work += float64(2 * len(cells))
	return magnitude(prices[:len(cells)])
}

// trace follows the table from the start. It takes any of the arcs and cells that tie.
func (n *network) trace(w *Workspace, p *plan, path *Path) {
	v, sum := n.start, int64(0)
	for i := range p.graph {
		b, best := &p.layers[i], w.newChoice()
		arcs := p.graph[i].from(v)
		for k, a := range arcs {
			price := w.letterClassPrices[b.firstLetterClass+int(a.letterClass)]
			best.consider(k, price+p.toEnd(w, i+1, a.to, sum+b.amounts[a.letterClass]))
		}
		a := arcs[best.index]
		l := &p.graph[i].letterClasses[a.letterClass]
		best = w.newChoice()
		for k, cell := range l.cells {
			best.consider(k, w.cellPrices[cell])
		}
		cell := l.cells[best.index]
		for _, k := range p.active[i] {
			if amount := p.dualised[k].amount(l, cell); amount != 0 {
				path.Uses = append(path.Uses, Use{int32(p.dualised[k].index), amount})
			}
		}
		v = a.to
		sum += b.amounts[a.letterClass]
		path.Steps = append(path.Steps, Step{State: sum<<32 | int64(v), Cell: cell, Cost: l.cost + n.costs[cell], Uses: int32(len(path.Uses))})
		w.Work += float64(workPerStep + 3*(len(arcs)+len(p.active[i])))
	}
	last := &path.Steps[n.Length-1]
	last.State = 0
	last.Cost += p.endCost(sum)
}

// Dualised returns the indices of the resources that Shortest takes at their duals.
func (n *network) Dualised() []int { return n.relaxed().indices }

// Cheapest follows the table, and searches with labels if that breaks a dualised resource or pays for one. The
// table gives a bound, and so does the search: the cheapest of what it has found and what it has given up.
func (n *network) Cheapest(w *Workspace, prices []float64, effort int) Answer {
	const tie = 1e-7
	p := n.exact()
	duals := w.dualsOf(n.class, len(n.resources))
	best := Answer{Lower: math.Inf(-1)}
	found := math.Inf(1)
	consider := func(c *Column) {
		if c != nil && c.Priced(prices) < found {
			best.Column = c
			found = c.Priced(prices)
		}
	}
	for try := 0; try <= effort || best.Column == nil && try < mostTries; try++ {
		margin := n.shortest(w, p, prices, duals.values, &w.path)
		lower := w.path.Lower + margin
		if math.IsInf(lower, 1) {
			return Answer{Lower: lower}
		}
		sums := w.path.sums(len(n.resources))
		consider(n.column(p, w.path.Steps, sums))
		needsCorridor := p.corridor != nil && best.Column == nil && try < corridorTries
		if found > lower+tie && needsCorridor { // A corridor may give a word, but proves nothing.
			n.adjust(w, p, duals, sums, prices)
			consider(n.inCorridor(w, p, prices, duals.values, n.beamWidth(effort, try)))
			best.Lower = max(best.Lower, lower-margin)
			continue
		}
		if found > lower+tie {
			column, unseen := n.search(w, p, n.beamWidth(effort, try), found)
			consider(column)
			lower = max(lower, min(found, unseen))
		}
		best.Lower = max(best.Lower, lower-margin)
		n.adjust(w, p, duals, sums, prices)
		if lower >= found-tie {
			break
		}
	}
	return best
}

// inCorridor returns a legal word near the last path, or nil.
func (n *network) inCorridor(w *Workspace, p *plan, prices, duals []float64, width int) *Column {
	sums := make([]int64, n.Length+1)
	uses := int32(0)
	for i, step := range w.path.Steps {
		sums[i+1] = sums[i]
		for _, use := range w.path.Uses[uses:step.Uses] {
			if int(use.Resource) == p.guided {
				sums[i+1] += use.Amount
			}
		}
		uses = step.Uses
	}
	corridor := *p.corridor
	corridor.table = corridor.along(sums)
	n.shortest(w, &corridor, prices, duals, &w.path)
	if math.IsInf(w.path.Lower, 1) {
		return nil
	}
	if column := n.column(&corridor, w.path.Steps, w.path.sums(len(n.resources))); column != nil {
		return column
	}
	column, _ := n.search(w, &corridor, width, math.Inf(1))
	return column
}

// column returns the column of a path with its sum of each resource, or nil if it is not legal.
func (n *network) column(p *plan, steps []Step, sums []int64) *Column {
	c := &Column{Class: n.class, Vars: make([]Var, len(steps))}
	for i, s := range steps {
		c.Vars[i] = s.Cell
		c.Cost += s.Cost
	}
	for _, r := range p.dualised {
		c.Cost += r.Cost(sums[r.index])
	}
	if !n.Affordable(c) {
		return nil
	}
	return c
}

// duals are those of a class's resources. They follow the prices from call to call, by
// steps that grow while they go the same way, and shrink when they turn.
type duals struct{ values, stepSizes []float64 }

// adjust moves the dual of each dualised resource against the sum that the table's cheapest path has.
func (n *network) adjust(w *Workspace, p *plan, d duals, sums []int64, prices []float64) {
	if len(p.dualised) == 0 {
		return
	}
	usual := (1 + n.MostRowCost/float64(n.Length) + magnitude(prices[:len(n.costs)])/float64(len(n.costs))) / 8
	for k, r := range p.dualised {
		dual, stepSize := &d.values[r.index], &d.stepSizes[r.index]
		sum := float64(sums[r.index])
		if r.Convex.At(sum)+*dual*sum <= w.dualTerms[k].least+1e-9 {
			continue
		}
		way := math.Copysign(1, w.dualTerms[k].best-sum)
		switch {
		case *stepSize == 0:
			*stepSize = way * usual
		case *stepSize*way > 0:
			*stepSize = way * min(1.5*math.Abs(*stepSize), 1000*usual)
		default:
			*stepSize = way * max(math.Abs(*stepSize)/2, usual/100)
		}
		if *dual*(*dual+*stepSize) < 0 {
			*stepSize = -*dual // 0 is the likeliest best dual
		}
		*dual += *stepSize
	}
}
