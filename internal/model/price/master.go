package price

import (
	"math"
	"slices"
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

// solve pivots for about twice the work that the oracles have just had, or until the program is solved.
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
