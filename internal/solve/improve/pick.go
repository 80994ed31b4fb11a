package improve

import (
	"math"

	"github.com/wcfg2cnf/wcfg2cnf/internal/relax/colgen"
	"github.com/wcfg2cnf/wcfg2cnf/internal/relax/pricing"
)

// pick picks so many rows of a solution: a few with a high reduced cost, and then some
// that hold the same letters at about the same positions, and so could trade with them.
func (s *Search) pick(from *solution, proof *colgen.Proof, rows int) []bool {
	n := s.root
	free := make([]bool, n.Rows)
	near := make([]float64, n.CellCount())
	wanted := shortfalls(n)
	reduced := s.reducedCosts(from, proof)
	for k := range rows {
		row := s.draw(free, func(row int) float64 {
			if k < dearRows {
				return reduced[row] + 1e-9
			}
			nearness := meanWhereShort(from.columns[row].Vars[:n.Length], wanted, func(cell pricing.Var) float64 { return near[cell] })
			return math.Pow(nearness, nearnessPower)
		})
		free[row] = true
		s.spread(from.columns[row], near)
		s.Work += float64(n.Length * (n.Rows + 20))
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
func (s *Search) spread(c *pricing.Column, near []float64) {
	n := s.root
	for i, cell := range c.Vars[:n.Length] {
		for j := max(i-nearby, 0); j <= min(i+nearby, n.Length-1); j++ {
			near[n.Cell(j, n.Letter(cell))] += 1.0 / nearby
		}
	}
}

// reducedCosts splits the gap between a solution and the bound among the rows: each has what it costs under
// the duals beyond the cheapest of its class, and its share of any cover that is to spare. proof may be nil.
func (s *Search) reducedCosts(from *solution, proof *colgen.Proof) []float64 {
	n, reduced := s.root, make([]float64, s.root.Rows)
	if proof == nil || math.IsInf(proof.Bound, 0) {
		return reduced
	}
	duals := n.Values(from.columns)
	for k, value := range duals {
		duals[k] = proof.Duals[k]
		if wanted := n.Constraints[k].Cost.Cheapest(0, 0, math.Inf(1)); value > wanted && duals[k] > 0 {
			duals[k] *= wanted / value
		}
	}
	for row, c := range from.columns {
		reduced[row] = c.Cost - proof.Lowers[c.Class]
		for _, cell := range c.Vars[:n.Length] {
			for k, amount := range n.Entries(c.Class, cell) {
				reduced[row] -= duals[k] * amount
			}
		}
		reduced[row] = max(reduced[row], 0)
	}
	return reduced
}
