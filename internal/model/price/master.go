package price

import (
	"math"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/internal/base/simplex"
)

// MostLive bounds the needs in a linear program, whose inverse has the square of their number.
const MostLive = 1200

// A master is the linear program of a market. It has a row for each open group, and for each need that is not settled.
type master struct {
	*pricing
	penalty  float64
	live     []int     // the need of each row after those of the groups
	groupRow []int32   // by group
	needRows [][]int32 // by mark
	settled  []float64 // by need: the price of one that takes no row
	rewards  []float64 // those, by mark
	constant float64   // what the cost has beyond that of the program
}

func newMaster(p *pricing, penalty float64) *master {
	s := &master{
		pricing: p, penalty: penalty, constant: p.fixedCost, groupRow: make([]int32, len(p.Groups)+1),
		needRows: make([][]int32, len(p.tolls)), settled: make([]float64, len(p.needs)), rewards: make([]float64, len(p.tolls)),
	}
	for k, g := range p.Groups {
		s.groupRow[k+1] = s.groupRow[k] + int32(min(g.Rows, 1))
	}
	for k := range p.needs {
		n := &p.needs[k]
		price, settled := n.settled()
		if !settled {
			s.needRows[n.Mark] = append(s.needRows[n.Mark], int32(s.needRow(len(s.live))))
			s.live = append(s.live, k)
			continue
		}
		least, _ := n.cheapestAt(price)
		s.settled[k] = price
		s.rewards[n.Mark] += price
		s.constant += least
	}
	for _, mark := range p.shut {
		s.rewards[mark] = math.Inf(-1)
	}
	return s
}

// needRow returns the row of the live need with that index.
func (s *master) needRow(live int) int { return int(s.groupRow[len(s.Groups)]) + live }

// Size returns the number of rows in a market's linear program.
func (w *Worker) Size(m *Market) int {
	s := newMaster(newPricing(w, m), 0)
	return s.needRow(len(s.live))
}

func (s *master) startPrices(from *Relaxation) []float64 {
	prices := slices.Clone(s.settled)
	for _, k := range s.live {
		if k < len(from.Prices) {
			prices[k] = from.Prices[k]
		}
	}
	return prices
}

// blend returns prices between some and the duals.
func (s *master) blend(prices []float64, steady float64) []float64 {
	blend := slices.Clone(prices)
	for k, need := range s.live {
		n, dual := &s.needs[need], s.lp.Dual(s.needRow(k))
		dual = min(max(dual, -soften(n.Over, s.penalty)), soften(n.Under, s.penalty))
		if math.IsInf(n.Most, 1) {
			dual = max(dual, 0)
		}
		blend[need] = steady*prices[need] + (1-steady)*dual
	}
	return blend
}

// start sets up the program, with the columns of another that fit.
func (s *master) start(from *Relaxation) {
	var rows []simplex.Row
	dearest := s.penalty
	for k := range s.needs {
		dearest = max(dearest, soften(s.needs[k].Under, 0), soften(s.needs[k].Over, 0))
	}
	wordless := 2 * (s.Heaviest + dearest*float64(s.Length+len(s.Needs)-len(s.Sums))) // more than any word can cost
	for _, g := range s.Groups {
		if g.Rows > 0 {
			rows = append(rows, simplex.Row{Least: float64(g.Rows), Most: float64(g.Rows), Under: wordless, Over: wordless, Tight: true})
		}
	}
	for _, k := range s.live {
		n := &s.needs[k]
		rows = append(rows, simplex.Row{
			Least: n.Least, Most: n.Most, Under: soften(n.Under, s.penalty), Over: soften(n.Over, s.penalty),
			Tight: k < len(from.tight) && from.tight[k], Seed: 1 + k,
		})
	}
	var columns []*simplex.Column[Share]
	for k := range s.Groups {
		g := &s.Groups[k]
		if g.Rows == 0 {
			continue
		}
		fits := s.fitting(g)
		for _, share := range from.Shares {
			if share.Kind == g.Kind && (share.Group == k || k >= len(from.Groups)) && fits(share.Column) {
				c := s.column(share.Column, k)
				if share.Group == k {
					c.Value, c.Basic = share.Value, share.basic
				}
				columns = append(columns, c)
			}
		}
	}
	s.lp.Reset(rows, columns)
}

// solve pivots for a while: at least for as much work as the oracles have just had, and then as much again.
func (s *master) solve(priced float64) (optimal bool) {
	size := s.needRow(len(s.live))
	for until := s.lp.Work + 2*priced; !optimal && s.lp.Work <= until; {
		optimal = s.lp.Solve(size/3 + 20)
	}
	s.lp.Trim(size/6 + 20)
	return optimal
}

// solution returns the program's columns, and which needs are tight.
func (s *master) solution() (shares []Share, tight []bool) {
	for _, c := range s.lp.Columns {
		shares = append(shares, Share{c.Item.Column, c.Item.Group, c.Value, c.Basic})
	}
	tight = make([]bool, len(s.needs))
	for k, need := range s.live {
		tight[need] = s.lp.Tight(s.needRow(k))
	}
	return shares, tight
}

// fitting returns a test for the columns that a group may take.
func (s *master) fitting(g *Group) func(*Column) bool {
	clear(s.tolls)
	for cell := range s.Cells() {
		s.tolls[cell] = 1
	}
	for _, cell := range g.oracle.cells() {
		s.tolls[cell] = 0
	}
	for _, mark := range slices.Concat(g.banned, s.shut) {
		s.tolls[mark] = 1
	}
	s.work += float64(2 * len(s.tolls))
	return func(c *Column) bool {
		s.work += float64(len(s.priced(c)))
		return !slices.ContainsFunc(s.priced(c), func(mark Mark) bool { return s.tolls[mark] != 0 })
	}
}

func (s *master) column(c *Column, group int) *simplex.Column[Share] {
	column := &simplex.Column[Share]{Cost: c.Cost, Item: Share{Column: c, Group: group}, Rows: append(make([]int32, 0, 40), s.groupRow[group])}
	for _, mark := range s.priced(c) {
		column.Cost -= s.rewards[mark]
		column.Rows = append(column.Rows, s.needRows[mark]...)
	}
	s.work += float64(4*len(s.priced(c)) + 100)
	return column
}

// add adds the columns of a quote, as far as they improve the program. For
// a group of several rows it asks for more, each of which earns less for the cells of those before it, so that they fit together.
func (s *master) add(q *quote, all bool) (added bool) {
	const mostMore, damping = 16, 0.925
	for k, a := range q.answers {
		g := &s.Groups[k]
		if g.Rows > 1 {
			s.setTolls(q.prices)
		}
		for more := min(g.Rows-1, mostMore); a.column != nil; more-- {
			c := s.column(a.column, k)
			if !all && !s.lp.Improves(c) {
				break
			}
			s.lp.Add(c)
			if added = true; more == 0 {
				break
			}
			for _, cell := range a.cells {
				s.tolls[cell] = max(s.tolls[cell], damping*s.tolls[cell])
			}
			a = s.ask(g, s.tolls, 0)
		}
	}
	return added
}

// broken reports whether the solution breaks a hard need, or gives a group too many words or too few.
func (s *master) broken() bool {
	excess := 0.0
	for k, g := range s.Groups {
		if g.Rows > 0 {
			excess += math.Abs(s.lp.Sum(int(s.groupRow[k])) - float64(g.Rows))
		}
	}
	for k, need := range s.live {
		n, rows := &s.needs[need], s.lp.Sum(s.needRow(k))
		if math.IsInf(n.Fine(rows, math.Inf(1)), 1) {
			excess = max(excess, n.Least-rows, rows-n.Most)
		}
	}
	return excess > Whole
}

// correct lowers the estimate of a quote where the program has words that are cheaper than those that the oracles found.
func (s *master) correct(q *quote) {
	if q.estimate-q.bound < Whole {
		return
	}
	s.setTolls(q.prices)
	for _, c := range s.lp.Columns {
		k := c.Item.Group
		saving := max(q.found[k]-c.Item.Column.Tolled(s.tolls), 0)
		q.found[k] -= saving
		q.estimate -= saving * float64(s.Groups[k].Rows)
	}
	s.work += float64(len(s.lp.Columns) * s.Length)
}
