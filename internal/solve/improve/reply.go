package improve

import (
	"context"
	"math"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/internal/model/price"
)

// Reply finds a first plan. It takes one row at a time, and gives it the best word in reply to the
// others. A hard need counts for more with each sweep of the rows that leaves it broken.
func (s *Search) Reply(ctx context.Context) {
	m := s.market
	var kinds []int
	for k, g := range m.Groups {
		kinds = append(kinds, slices.Repeat([]int{k}, g.Rows)...)
	}
	columns, covers, tolls := make([]*price.Column, m.Rows), make([]float64, m.Cells()), make([]float64, m.Cells())
	count := func(c *price.Column, change float64) {
		for i := 0; c != nil && i < m.Length; i++ {
			covers[c.Marks[i]] += change
		}
	}
	unit := m.LetterPrice()
	urgency := slices.Repeat([]float64{unit}, len(m.Needs))
	const mostSweeps, mostWork = 200, 2e8
	last, stop := math.Inf(1), s.Work()+mostWork
	for range mostSweeps {
		for _, row := range s.Random.Perm(m.Rows) {
			if ctx.Err() != nil {
				return
			}
			count(columns[row], -1)
			for k := range m.Needs {
				n := &m.Needs[k]
				lack := max(n.Least-covers[n.Mark], 0) / float64(100*m.Rows) // among equals, the largest comes first
				tolls[n.Mark] = (n.Fine(covers[n.Mark]+1, urgency[k]) - n.Fine(covers[n.Mark], urgency[k])) * (1 + lack)
			}
			if c := s.Cheapest(&m.Groups[kinds[row]], tolls); c != nil && (columns[row] == nil || c.Tolled(tolls) <= columns[row].Tolled(tolls)) {
				columns[row] = c
			}
			count(columns[row], +1)
		}
		if slices.Contains(columns, nil) {
			continue
		}
		p := s.weigh(slices.Clone(columns))
		s.offer(p)
		if p.cost >= 0.8*last && (!p.broken || s.Work() > stop) {
			return
		}
		last = p.cost
		for k, n := range m.Needs {
			if math.IsInf(n.Fine(covers[n.Mark], math.Inf(1)), 1) {
				urgency[k] += unit + urgency[k]/8
			}
		}
	}
}
