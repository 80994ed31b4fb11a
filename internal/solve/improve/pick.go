package improve

import (
	"math"

	"github.com/wcfg2cnf/wcfg2cnf/internal/model/price"
)

// pick picks so many rows of a plan: two that the prices blame for the gap, and then
// some that hold the same letters at about the same positions, and so could trade with them.
func (s *Search) pick(p *plan, root *price.Relaxation, rows int) []bool {
	const blamed = 2
	m := s.market
	free, near := make([]bool, m.Rows), make([]float64, m.Cells())
	wanted, blame := lacks(m), make([]float64, m.Rows)
	if root != nil {
		blame = s.blame(p, root)
	}
	for k := range rows {
		row := s.draw(free, func(row int) float64 {
			if k < blamed {
				return blame[row] + 1e-9
			}
			return math.Pow(nearness(p.columns[row].Marks[:m.Length], wanted, near), 4)
		})
		free[row] = true
		spread(m, p.columns[row], near)
		s.Spend(float64(m.Length * (m.Rows + 20)))
	}
	return free
}

// draw returns a row that is not taken, with a chance in proportion to its weight.
func (s *Search) draw(taken []bool, weight func(row int) float64) (drawn int) {
	most := -1.0
	for row := range taken {
		if taken[row] {
			continue
		}
		if key := weight(row) / s.Random.ExpFloat64(); key > most {
			drawn, most = row, key
		}
	}
	return drawn
}

// spread adds to near for each cell that is close to one of a word's, with the same letter.
func spread(m *price.Market, c *price.Column, near []float64) {
	const reach = 8
	for i, cell := range c.Marks[:m.Length] {
		for j := max(i-reach, 0); j <= min(i+reach, m.Length-1); j++ {
			near[int(cell)+(j-i)*len(m.Alphabet)] += 1.0 / reach
		}
	}
}

// nearness returns about the mean of near over the cells that are wanted.
func nearness(cells []price.Mark, wanted, near []float64) float64 {
	sum, count := 0.1, 1.0
	for _, cell := range cells {
		if wanted[cell] > 0 {
			sum += near[cell]
			count++
		}
	}
	return sum / count
}

// blame splits the gap between a plan and the bound among the rows: each has
// what it costs beyond the cheapest of its kind, and its share of any cover that is to spare.
func (s *Search) blame(p *plan, root *price.Relaxation) []float64 {
	m, covers := s.market, covers(s.market, p.columns)
	tolls := make([]float64, m.Cells())
	for k, n := range m.Needs {
		tolls[n.Mark] = -root.Prices[k]
		if rows := covers[n.Mark]; rows > n.Least {
			tolls[n.Mark] += max(root.Prices[k], 0) * (rows - n.Least) / rows
		}
	}
	blame := make([]float64, m.Rows)
	for row, c := range p.columns {
		blame[row] = max(c.Tolled(tolls)-root.Part(c.Kind), 0)
	}
	return blame
}
