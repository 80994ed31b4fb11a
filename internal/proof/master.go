package proof

import (
	"context"
	"math"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/internal/backend/flow"
	"github.com/wcfg2cnf/wcfg2cnf/internal/relax/simplex"
)

const (
	// smoothing is the share of the best duals so far in the next ones (Wentges, 1997). The program's own jump about.
	smoothing = 0.8
	// The penalty for breaking a link grows by penaltyGrowth whenever it proves too low. A low one keeps the first duals small.
	penaltyGrowth, mostPenalty = 16, 1e24
	// pivotsAtOnce keeps the master short of a second between two looks at the context.
	pivotsAtOnce = 100
	// spareColumns are kept out of the basis, beside one for every other link. They spare evaluations, and slow each pivot.
	spareColumns = 50
	// tolerance is what the master's perturbation and rounding stay well below.
	tolerance = 1e-3
)

// A master is the restricted master of Dantzig and Wolfe. It has a row for each link, each block, and each free variable's upper bound.
type master struct {
	*relaxation
	lp      simplex.LP[source]
	rows    []simplex.Row
	entries [][]entry // by variable, in the links
	sums    []float64 // by link; all 0 between uses
	penalty float64

	center []float64 // the best duals
	bound  float64   // the bound that the best duals give
}

type entry struct {
	link   int32
	factor float64
}

// A source is what a column stands for: a derivation in a block, or a free variable.
type source struct {
	vars []flow.Var
	own  int // its row, after those of the links
}

type column = simplex.Column[source]

// newMaster starts from the duals and the columns of a master with fewer links, if there are any.
func newMaster(r *relaxation, duals []float64, columns []*column) *master {
	m := &master{
		relaxation: r, entries: make([][]entry, len(r.Most)),
		sums: make([]float64, len(r.links)), center: make([]float64, len(r.links)),
	}
	copy(m.center, duals)
	for link, k := range r.links {
		for _, t := range r.Constraints[k].Terms {
			m.entries[t.Var] = append(m.entries[t.Var], entry{int32(link), float64(t.Factor)})
		}
	}
	m.penalty = penaltyGrowth * max(slices.Max(r.costs), 1)
	m.bound = r.evaluate(m.center, 1)
	for _, old := range columns {
		c := m.column(old.Item)
		c.Value, c.Basic = old.Value, true
		m.lp.Columns = append(m.lp.Columns, c)
	}
	m.lp.Work = 10 * r.work
	m.reset()
	return m
}

// reset states the rows at the present penalty.
func (m *master) reset() {
	var rows []simplex.Row
	add := func(least, most, penalty float64) {
		row := simplex.Range(least, most, penalty, penalty)
		row.Tight = m.rows == nil || m.lp.Tight(len(rows))
		row.Seed = len(rows) + 1
		rows = append(rows, row)
	}
	for _, k := range m.links {
		c := m.Constraints[k]
		switch c.Sense {
		case flow.AtLeast:
			add(float64(c.Value), math.Inf(1), m.penalty)
		case flow.AtMost:
			add(math.Inf(-1), float64(c.Value), m.penalty)
		default:
			add(float64(c.Value), simplex.JustAbove(float64(c.Value)), m.penalty)
		}
	}
	// A derivation may spare a penalty at each position.
	firm := m.penalty * penaltyGrowth * float64(m.Length+1)
	for _, b := range m.blocks {
		add(b.rows, simplex.JustAbove(b.rows), firm)
	}
	for _, v := range m.free {
		add(math.Inf(-1), float64(m.Most[v]), firm)
	}
	m.rows = rows
	m.lp.Reset(rows, m.lp.Columns)
}

func (m *master) column(s source) *column {
	c := &column{Rows: []int32{int32(len(m.links) + s.own)}, Coefs: []float64{1}, Item: s}
	for _, v := range s.vars {
		c.Cost += m.costs[v]
		for _, e := range m.entries[v] {
			m.sums[e.link] += e.factor
		}
	}
	for _, v := range s.vars {
		for _, e := range m.entries[v] {
			if sum := m.sums[e.link]; sum != 0 {
				c.Rows = append(c.Rows, e.link)
				c.Coefs = append(c.Coefs, sum)
				m.sums[e.link] = 0
			}
		}
	}
	return c
}

// run generates columns until the bound, rounded up, is enough or can be no better, or the work is spent.
// It returns duals that contradict each other, if it finds such.
func (m *master) run(ctx context.Context, enough, work float64) (ray []float64, err error) {
	for ray == nil && m.whole() < enough && m.lp.Work < work && ctx.Err() == nil {
		if !m.lp.Solve(pivotsAtOnce) {
			continue
		}
		feasible := m.feasible()
		if feasible && m.whole() >= m.lp.Cost()+tolerance {
			break
		}
		if m.generate(smoothing) || m.generate(0) {
			continue
		}
		if feasible || m.penalty > mostPenalty {
			break
		}
		ray = m.ray()
		m.penalty *= penaltyGrowth
		m.reset()
	}
	return ray, ctx.Err()
}

// used returns the columns of the solution.
func (m *master) used() []*column {
	return slices.DeleteFunc(slices.Clone(m.lp.Columns), func(c *column) bool { return c.Value == 0 })
}

func (m *master) whole() float64 { return math.Ceil(m.bound) }

func (m *master) feasible() bool {
	for i, row := range m.rows {
		if sum := m.lp.Sum(i); sum < row.Breaks[0]-tolerance || sum > row.Breaks[1]+tolerance {
			return false
		}
	}
	return true
}

// smoothed returns a multiple of the program's duals plus one of the best, as fractions with the signs that the links allow.
func (m *master) smoothed(ofDuals, ofCenter float64) []float64 {
	duals := make([]float64, len(m.links))
	for link, k := range m.links {
		dual := toFraction(ofDuals*m.lp.Dual(link) + ofCenter*m.center[link])
		sense := m.Constraints[k].Sense
		signFits := sense == flow.Equal || (sense == flow.AtLeast) == (dual > 0)
		if signFits {
			duals[link] = dual
		}
	}
	return duals
}

// generate adds the cheapest derivations and the gainful free variables under smoothed duals, and reports whether any improves the master.
func (m *master) generate(smoothing float64) (added bool) {
	duals := m.smoothed(1-smoothing, smoothing)
	if bound := m.evaluate(duals, 1); bound > m.bound {
		m.bound, m.center = bound, duals
	}
	m.lp.Work += m.work
	m.lp.Trim(len(m.links)/2 + spareColumns)
	offer := func(vars []flow.Var, own int) {
		if c := m.column(source{vars, own}); m.lp.Improves(c) {
			m.lp.Add(c)
			added = true
		}
	}
	for k, b := range m.blocks {
		offer(m.cheapest(b), k)
	}
	for k, v := range m.free {
		if m.reduced[v] < 0 {
			offer([]flow.Var{v}, len(m.blocks)+k)
		}
	}
	return added
}

// ray returns the duals of an infeasible master, if they contradict each other (Farkas).
func (m *master) ray() []float64 {
	if duals := m.smoothed(1/m.penalty, 0); m.evaluate(duals, 0) > 0 {
		return duals
	}
	return nil
}
