package rota

import (
	"context"
	"math"
	"slices"
	"sort"

	"github.com/wcfg2cnf/wcfg2cnf/internal/model"
	"github.com/wcfg2cnf/wcfg2cnf/internal/relax/simplex"
)

// A tally is a sum over the arcs, each times how often the rota takes it.
type tally struct {
	terms []term // by arc
	seed  int    // of its row's perturbation
	tight bool   // in the latest master that had it
}

type term struct {
	index int32 // of an arc; or of a row, in an arc's entries
	coef  float64
}

func (t *tally) value(times []float64) (sum float64) {
	for _, e := range t.terms {
		sum += e.coef * times[e.index]
	}
	return sum
}

// A constraint keeps a tally in a range, and may price its value.
type constraint struct {
	*tally
	least, most int64
	price       model.Penalties // not squared
}

// row returns the constraint as a row that may leave its range at a penalty.
func (c constraint) row(penalty float64) simplex.Row {
	slope, inside := 0.0, model.Penalties(nil)
	for _, p := range c.price {
		falling := p.Side == model.Below && p.Mark > c.least
		rising := p.Side == model.Above && p.Mark <= c.least
		if falling || rising {
			slope += float64(p.Side) * float64(p.Rate)
		}
		if c.least < p.Mark && p.Mark < c.most {
			inside = append(inside, p)
		}
	}
	slices.SortFunc(inside, func(a, b model.Penalty) int { return int(a.Mark - b.Mark) })
	row := simplex.Row{Breaks: []float64{float64(c.least)}, Slopes: []float64{min(slope, 0) - penalty, slope}, Tight: c.tight, Seed: c.seed}
	for _, p := range inside {
		slope += float64(p.Rate)
		row.Breaks = append(row.Breaks, float64(p.Mark))
		row.Slopes = append(row.Slopes, slope)
	}
	row.Breaks = append(row.Breaks, simplex.JustAbove(float64(c.most)))
	row.Slopes = append(row.Slopes, max(slope, 0)+penalty)
	return row
}

// cheapest returns the least that a value in the range costs, with its price times a weight, and a dual for each unit.
// It also returns the size of the numbers in that.
func (c constraint) cheapest(dual, weight float64) (least, size float64) {
	value := c.least + int64(sort.Search(int(c.most-c.least), func(k int) bool {
		return weight*float64(c.price.Cost(c.least+int64(k)+1)-c.price.Cost(c.least+int64(k))) >= -dual
	}))
	least = weight*float64(c.price.Cost(value)) + dual*float64(value)
	return least, math.Abs(least) + 2*math.Abs(dual)*float64(max(c.most, -c.least))
}

// bansItsArcs reports whether the constraint only says that none of its arcs is taken.
func (c constraint) bansItsArcs() bool {
	isZero := c.least == 0 && c.most == 0 && c.price == nil
	return isZero && !slices.ContainsFunc(c.terms, func(t term) bool { return t.coef < 0 })
}

// A path is the arcs of one row.
type path []int32

// A master is the linear program of a node. Its columns are paths, so only the starts need a row for their balance.
type master struct {
	*model.Rota
	rows        int
	constraints []constraint
	banned      []bool   // by arc
	entries     [][]term // by arc
	penalty     float64
	lp          simplex.LP[path]

	times []float64 // by arc, in the solution
	// These have an element for each state, and then one for each start as the end of a path.
	distances []float64
	via       []int32
}

func newMaster(r *model.Rota, rows int) *master {
	return &master{
		Rota: r, rows: rows, banned: make([]bool, len(r.Arcs)), entries: make([][]term, len(r.Arcs)), times: make([]float64, len(r.Arcs)),
		distances: make([]float64, r.States+r.Starts), via: make([]int32, r.States+r.Starts),
	}
}

// state sets the constraints, and starts from what is left of the last solution.
func (m *master) state(constraints []constraint) {
	clear(m.banned)
	for k := range m.entries {
		m.entries[k] = m.entries[k][:0]
	}
	m.constraints = m.constraints[:0]
	for _, c := range constraints {
		if c.bansItsArcs() {
			for _, t := range c.terms {
				m.banned[t.index] = true
			}
			continue
		}
		for _, t := range c.terms {
			m.entries[t.index] = append(m.entries[t.index], term{int32(len(m.constraints)), t.coef})
		}
		m.constraints = append(m.constraints, c)
	}
	m.lp.Columns = slices.DeleteFunc(m.lp.Columns, func(c *simplex.Column[path]) bool {
		return slices.ContainsFunc(c.Item, func(k int32) bool { return m.banned[k] })
	})
	for _, c := range m.lp.Columns {
		m.fill(c)
	}
	m.reset()
}

func (m *master) reset() {
	rows := make([]simplex.Row, len(m.constraints))
	for k, c := range m.constraints {
		rows[k] = c.row(m.penalty)
	}
	m.lp.Reset(rows, m.lp.Columns)
}

// fill sets a column from its path.
func (m *master) fill(c *simplex.Column[path]) {
	c.Cost = 0
	c.Rows, c.Coefs = c.Rows[:0], c.Coefs[:0]
	for _, k := range c.Item {
		c.Cost += float64(m.Arcs[k].Weight)
		for _, e := range m.entries[k] {
			c.Rows = append(c.Rows, e.index)
			c.Coefs = append(c.Coefs, e.coef)
		}
	}
}

// solve returns a lower bound on the cost, or +Inf if there is no solution. It stops early once the bound is above a cutoff.
func (m *master) solve(ctx context.Context, cutoff float64) (bound float64) {
	for rounds := 0; rounds < mostRounds && ctx.Err() == nil; rounds++ {
		optimal := m.lp.Solve(pivotsAtOnce)
		bound = max(bound, m.evaluate(1))
		if bound > cutoff {
			break
		}
		if m.generate() || !optimal {
			continue
		}
		if m.feasible() {
			break
		}
		if m.evaluate(0) > 0 { // the duals are a ray, as Farkas has it
			bound = math.Inf(1)
			break
		}
		if m.penalty > mostPenalty {
			break
		}
		m.penalty *= penaltyGrowth
		m.keepBasis()
		m.reset()
	}
	m.keepBasis()
	clear(m.times)
	for _, c := range m.lp.Columns {
		for _, k := range c.Item {
			m.times[k] += c.Value
		}
	}
	return bound
}

func (m *master) keepBasis() {
	for k, c := range m.constraints {
		c.tight = m.lp.Tight(k)
	}
}

func (m *master) feasible() bool {
	for k, c := range m.constraints {
		if sum := m.lp.Sum(k); sum < float64(c.least)-tolerance || sum > float64(c.most)+tolerance {
			return false
		}
	}
	return true
}

// evaluate returns the Lagrangian bound of the duals, where costs count with a weight of 1 or 0. That holds for any duals.
// It takes off the most that rounding can have added: an ulp of all the numbers for each addition.
func (m *master) evaluate(weight float64) float64 {
	shortest, size, additions := m.shortestPaths(weight)
	bound := float64(m.rows) * shortest
	size *= float64(m.rows)
	for k, c := range m.constraints {
		least, own := c.cheapest(m.lp.Dual(k), weight)
		bound += least
		size += own
	}
	return bound - size*float64(additions+len(m.constraints)+4)*0x1p-52
}

// shortestPaths finds the path of least reduced cost to each end. It returns the least of
// all, and bounds on the size of the numbers in any path's cost, and on how many they are.
func (m *master) shortestPaths(weight float64) (shortest, size float64, additions int) {
	for s := range m.distances {
		m.distances[s] = math.Inf(1)
		if s < m.Starts {
			m.distances[s] = 0
		}
	}
	for k, arc := range m.Arcs {
		if m.banned[k] {
			continue
		}
		cost := weight * float64(arc.Weight)
		own := cost
		for _, e := range m.entries[k] {
			earned := e.coef * m.lp.Dual(int(e.index))
			cost -= earned
			own += math.Abs(earned)
		}
		if own > size {
			size = own
		}
		additions = max(additions, len(m.entries[k]))
		to := int(arc.To)
		if to < m.Starts {
			to += m.States
		}
		if distance := m.distances[arc.From] + cost; distance < m.distances[to] {
			m.distances[to] = distance
			m.via[to] = int32(k)
		}
	}
	return slices.Min(m.distances[m.States:]), size * float64(m.Period), (additions + 2) * m.Period
}

// generate adds the shortest paths that improve the master, and reports whether there are any.
func (m *master) generate() (added bool) {
	m.lp.Trim(len(m.constraints))
	for end := m.States; end < len(m.distances); end++ {
		if m.distances[end] >= 0 {
			continue
		}
		c := &simplex.Column[path]{Item: make(path, m.Period)}
		for i, at := m.Period-1, end; i >= 0; i-- {
			c.Item[i] = m.via[at]
			at = int(m.Arcs[m.via[at]].From)
		}
		m.fill(c)
		if m.lp.Improves(c) {
			m.lp.Add(c)
			added = true
		}
	}
	return added
}
