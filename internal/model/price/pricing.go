package price

import (
	"math"
	"slices"
)

// A pricing works out what prices on the needs of a market prove.
type pricing struct {
	*Worker
	*Market
	fixedCost float64
	needs     []residue
	shut      []Mark // that no open row may have, since the fixed ones have all there is room for
	tolls     []float64
}

// A residue is what the fixed rows leave of a need.
type residue struct {
	Need
	fewest, most float64 // of the open rows have the mark
}

func newPricing(w *Worker, m *Market) *pricing {
	p := &pricing{Worker: w, Market: m, tolls: make([]float64, m.Cells())}
	if slices.ContainsFunc(m.Needs, func(n Need) bool { return int(n.Mark) >= m.Cells() }) {
		p.tolls = make([]float64, m.Marks())
	}
	taken := make([]float64, len(p.tolls))
	for _, c := range m.Fixed {
		p.fixedCost += c.Cost
		for _, mark := range p.priced(c) {
			taken[mark]++
		}
	}
	fewest, most := m.supply()
	for _, n := range m.Needs {
		r := residue{Need: n, most: float64(m.Open() * m.Marks())}
		r.Least, r.Most = n.Least-taken[n.Mark], n.Most-taken[n.Mark]
		if int(n.Mark) < m.Cells() {
			r.fewest, r.most = fewest[n.Mark], most[n.Mark]
		}
		if r.Most == 0 && r.fewest == 0 && math.IsInf(r.Over, 1) {
			r.most, p.shut = 0, append(p.shut, n.Mark)
		}
		p.needs = append(p.needs, r)
	}
	w.work += float64(len(m.Fixed)*m.Length + 20*len(m.Needs) + len(p.tolls) + len(m.Groups)*m.Length)
	return p
}

// priced returns the marks of a column that have tolls.
func (p *pricing) priced(c *Column) []Mark {
	if len(p.tolls) == p.Cells() {
		return c.Marks[:p.Length]
	}
	return c.Marks
}

// supply returns how many of the open rows must hold each cell, and how many can.
func (m *Market) supply() (fewest, most []float64) {
	fewest, most = make([]float64, m.Cells()), make([]float64, m.Cells())
	for _, g := range m.Groups {
		if g.Rows == 0 {
			continue
		}
		cells := g.oracle.cells()
		for k, cell := range cells {
			most[cell] += float64(g.Rows)
			i := m.Position(cell)
			if (k == 0 || m.Position(cells[k-1]) < i) && (k+1 == len(cells) || m.Position(cells[k+1]) > i) {
				fewest[cell] += float64(g.Rows)
			}
		}
	}
	return fewest, most
}

// settled returns the price of a need whose fine is linear over all that the open rows can do.
// Such a need takes no row in the linear program.
func (r *residue) settled() (price float64, ok bool) {
	switch {
	case r.fewest == r.most || r.Least <= r.fewest && r.most <= r.Most:
		return 0, true
	case r.most <= r.Least && !math.IsInf(r.Under, 1):
		return r.Under, true
	case r.fewest >= r.Most && !math.IsInf(r.Over, 1):
		return -r.Over, true
	}
	return 0, false
}

// cheapestAt returns the least of the fine plus price × rows, and a number of rows that attains it.
func (r *residue) cheapestAt(price float64) (least, at float64) {
	least = math.Inf(1)
	for _, rows := range [...]float64{r.Least, r.Most, r.fewest, r.most} {
		rows = min(max(rows, r.fewest), r.most)
		if cost := r.Fine(rows, math.Inf(1)) + price*rows; cost < least {
			least, at = cost, rows
		}
	}
	return least, at
}

// setTolls gives each mark its toll: a row earns the prices of its marks.
func (p *pricing) setTolls(prices []float64) {
	clear(p.tolls)
	for k := range p.needs {
		p.tolls[p.needs[k].Mark] -= prices[k]
	}
	for _, mark := range p.shut {
		p.tolls[mark] = math.Inf(1)
	}
}

// A quote is what some prices come to.
type quote struct {
	prices []float64 // by need
	// No roster of the market costs less than bound. estimate is what the bound would be if the oracles had found the cheapest words.
	bound, estimate float64
	parts           []float64 // of the bound, by need
	answers         []answer  // by group
	found           []float64 // by group: the least cost with tolls of any word seen
}

// quote asks all oracles. Whatever the prices,
//
//	cost = Σ over rows (its cost − the prices of its marks) + Σ over needs (its fine + price × rows with the mark),
//
// so the least of each term gives a bound.
func (p *pricing) quote(prices []float64, effort int) *quote {
	q := &quote{
		prices: prices, bound: p.fixedCost, parts: make([]float64, len(prices)),
		answers: make([]answer, len(p.Groups)), found: make([]float64, len(p.Groups)),
	}
	largest := p.fixedCost
	for k := range p.needs {
		least, at := p.needs[k].cheapestAt(prices[k])
		q.parts[k] = least
		q.bound += least
		largest += math.Abs(least) + math.Abs(prices[k])*(2*at+float64(p.Rows))
	}
	q.estimate = q.bound
	p.setTolls(prices)
	for k := range p.Groups {
		g := &p.Groups[k]
		if g.Rows == 0 || math.IsInf(q.bound, 1) {
			continue
		}
		a := p.ask(g, p.tolls, effort)
		q.answers[k], q.found[k] = a, a.lower
		if a.column != nil && effort != roughly {
			q.found[k] = a.column.Tolled(p.tolls)
		}
		q.bound += float64(g.Rows) * a.lower
		q.estimate += float64(g.Rows) * q.found[k]
		largest += float64(g.Rows) * math.Abs(a.lower)
	}
	if !math.IsInf(q.bound, 1) {
		q.bound -= largest * float64(len(p.needs)+len(p.Groups)+p.Rows) * roundoff
	}
	p.work += float64(30*len(p.needs) + len(p.tolls)/4)
	return q
}
