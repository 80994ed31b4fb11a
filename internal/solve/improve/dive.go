package improve

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/internal/model/price"
)

// A depth says how a dive goes about it.
type depth struct {
	limit float64 // on the cost of the plan
	close float64 // a gap in a linear program that is not worth closing
	work  float64 // that the whole dive should take, about
}

// relax solves the linear program of a part of the market, as far as a dive needs it.
func (s *Search) relax(ctx context.Context, m *price.Market, from *price.Relaxation, d depth, enough float64) *price.Relaxation {
	return s.Relax(ctx, m, from, price.Goal{Cutoff: d.limit, Enough: enough, Close: d.close, Work: d.work / 8})
}

// dive returns a plan within the limit, or nil. It fixes the fullest column and prices again, until all
// rows have their word. Where that raises the cost it tries a few other columns, and takes the best.
func (s *Search) dive(ctx context.Context, r *price.Relaxation, d depth) *plan {
	for batch := 1; r != nil && r.Estimate <= d.limit && ctx.Err() == nil; {
		if m, _ := fixWhole(r); m.Open() == 0 {
			if p := s.weigh(m.Fixed); p.cost <= d.limit {
				return p
			}
			break
		}
		before := s.Work()
		r = s.descend(ctx, s.Narrow(r, d.limit), d, batch)
		// Later steps are cheaper than this one. If they would still take too long, they fix several columns at once.
		if r != nil {
			batch = 1 + min(int((s.Work()-before)*float64(r.Open())/(2*d.work)), r.Open()/5)
		}
	}
	return nil
}

// descend returns the best part of a market in which so many more columns are fixed, or nil.
func (s *Search) descend(ctx context.Context, r *price.Relaxation, d depth, batch int) (best *price.Relaxation) {
	const tries, noise = 3, 0.1
	m, fractions := fixWhole(r)
	lacks := lacks(m)
	for k, f := range fractions {
		fractions[k].Value *= math.Pow(scarcity(f.Marks[:m.Length], lacks), 3) * (1 + noise*s.Random.Float64())
	}
	slices.SortFunc(fractions, func(a, b price.Share) int { return cmp.Compare(b.Value, a.Value) })
	level := math.Ceil(r.Estimate-price.Whole+max(d.close-1, 0)) + price.Whole
	for k := 0; k < min(len(fractions), tries); k++ {
		part := m
		for _, f := range fractions[k:min(k+batch, len(fractions))] {
			if part.Groups[f.Group].Rows > 0 {
				part = part.Fix(f.Group, f.Column)
			}
		}
		batch = (batch + 1) / 2
		next := s.relax(ctx, part, r, d, r.Estimate+d.close)
		if next.Estimate <= d.limit {
			best, d.limit = next, next.Estimate
		}
		if next.Estimate <= level {
			break
		}
	}
	return best
}

// lacks returns how many more rows each cell needs, beyond those that are fixed.
func lacks(m *price.Market) []float64 {
	covers, lacks := covers(m, m.Fixed), make([]float64, m.Cells())
	for _, n := range m.Needs {
		lacks[n.Mark] = max(n.Least-covers[n.Mark], 0)
	}
	return lacks
}

// scarcity is near 1 for a word that few others could stand in for, since it is the last that its cells need.
// A dive takes such words first, and keeps for the end the cells where many words can be mixed and matched.
func scarcity(cells []price.Mark, lacks []float64) float64 {
	sum, count := 0.1, 1.0
	for _, cell := range cells {
		if lacks[cell] > 0 {
			sum += 1 / lacks[cell]
			count++
		}
	}
	return sum / count
}

// fixWhole returns the market in which the whole parts of the shares are fixed, and the fractions that are left.
func fixWhole(r *price.Relaxation) (m *price.Market, fractions []price.Share) {
	m = r.Market
	for _, share := range r.Shares {
		for ; share.Value > 1-price.Whole && m.Groups[share.Group].Rows > 0; share.Value-- {
			m = m.Fix(share.Group, share.Column)
		}
		if share.Value > price.Whole {
			fractions = append(fractions, share)
		}
	}
	return m, slices.DeleteFunc(fractions, func(f price.Share) bool { return m.Groups[f.Group].Rows == 0 })
}
