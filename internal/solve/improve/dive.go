package improve

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/internal/relax/colgen"
	"github.com/wcfg2cnf/wcfg2cnf/internal/relax/pricing"
)

// A target says what a solution of a node is worth, and how much trouble.
type target struct {
	limit float64 // on its cost
	close float64 // a gap in a linear program that is not worth closing
	work  float64 // that a whole dive should take, about
}

// relax solves the linear program of a node, as far as a dive needs it.
func (s *Search) relax(ctx context.Context, n *colgen.Node, from *colgen.Relaxation, t target, enough float64) *colgen.Relaxation {
	return s.Relax(ctx, n, from, colgen.Goal{Cutoff: t.limit, Enough: enough, Close: t.close, Work: t.work / 8})
}

// dive returns a solution within the limit, or nil. It fixes the fullest column and prices again, until all rows have their word,
// as in Sadykov and others, "Primal heuristics for branch and price". Where that raises the cost it tries a few other columns.
func (s *Search) dive(ctx context.Context, r *colgen.Relaxation, t target) *solution {
	for batch := 1; r != nil && r.Estimate <= t.limit && ctx.Err() == nil; {
		if n, _ := r.FixWhole(); n.Open() == 0 {
			if found := s.weigh(n.Fixed); found.cost <= t.limit {
				return found
			}
			break
		}
		before := s.Work
		r = s.descend(ctx, s.Narrow(r, t.limit), t, batch)
		// Later steps are cheaper than this one. If they would still take too long, they fix several columns at once.
		if r != nil {
			batch = 1 + min(int((s.Work-before)*float64(r.Open())/(2*t.work)), r.Open()/5)
		}
	}
	return nil
}

// descend returns the best child of a node in which so many more columns are fixed, or nil.
func (s *Search) descend(ctx context.Context, r *colgen.Relaxation, t target, batch int) (best *colgen.Relaxation) {
	n, fractions := r.FixWhole()
	shortfalls := shortfalls(n)
	for k, f := range fractions {
		fractions[k].Value *= math.Pow(scarcity(f.Vars[:n.Length], shortfalls), scarcityPower) * (1 + diveNoise*s.Random.Float64())
	}
	slices.SortFunc(fractions, func(a, b colgen.Share) int { return cmp.Compare(b.Value, a.Value) })
	level := math.Ceil(r.Estimate-colgen.Whole+max(t.close-1, 0)) + colgen.Whole
	for k := 0; k < min(len(fractions), diveTries); k++ {
		child := n
		for _, f := range fractions[k:min(k+batch, len(fractions))] {
			if child.Blocks[f.Block].Rows > 0 {
				child = child.Fix(f.Block, f.Column)
			}
		}
		batch = (batch + 1) / 2
		next := s.relax(ctx, child, r, t, r.Estimate+t.close)
		if next.Estimate <= t.limit {
			best, t.limit = next, next.Estimate
		}
		if next.Estimate <= level {
			break
		}
	}
	return best
}

// shortfalls returns for each cell how many more rows some constraint wants there, beyond those that are fixed.
func shortfalls(n *colgen.Node) []float64 {
	shortfalls := make([]float64, n.CellCount())
	for k, value := range n.Values(n.Fixed) {
		c := &n.Constraints[k]
		wanted := c.Cost.Cheapest(0, value, math.Inf(1))
		for _, t := range c.Terms {
			shortfalls[t.Var] = max(shortfalls[t.Var], (wanted-value)/t.Amount)
		}
	}
	return shortfalls
}

// scarcity is near 1 for a word that few others could stand in for, since it is the last that its cells need.
// A dive takes such words first, and keeps for the end the cells where many words can be mixed and matched.
func scarcity(cells []pricing.Var, shortfalls []float64) float64 {
	return meanWhereShort(cells, shortfalls, func(cell pricing.Var) float64 { return 1 / shortfalls[cell] })
}

// meanWhereShort returns about the mean of some values over the cells with a shortfall.
func meanWhereShort(cells []pricing.Var, shortfalls []float64, value func(pricing.Var) float64) float64 {
	sum, count := 0.1, 1.0
	for _, cell := range cells {
		if shortfalls[cell] > 0 {
			sum += value(cell)
			count++
		}
	}
	return sum / count
}
