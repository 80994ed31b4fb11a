package price

import (
	"cmp"
	"context"
	"math"
	"slices"
)

// The two sides of a split.
const (
	below = iota
	above
)

// A fraction is a feature whose count in a solution of the linear program is not whole.
type fraction struct {
	feature feature
	count   float64
}

// distance returns how far one side of the split moves the count.
func (f fraction) distance(side int) float64 {
	if side == below {
		return f.count - math.Floor(f.count)
	}
	return math.Ceil(f.count) - f.count
}

// A gain records by how much splits on a feature have raised the bound, for each unit of distance.
type gain struct {
	sum    [2]float64
	splits float64
}

// merit scores a split by what it adds to the bound on each side. A product favours one that lifts both.
func merit(below, above float64) float64 {
	const little = 0.01
	return (below + little) * (above + little)
}

// promise guesses at the merit of a split, from earlier ones or else from the feature's kind.
func (t *tree) promise(f fraction) float64 {
	if g := t.gains[f.feature]; g != nil {
		return merit(g.sum[below]/g.splits*f.distance(below), g.sum[above]/g.splits*f.distance(above))
	}
	grain := t.tally.grain(f.feature)
	weight := [...]float64{bySymbol: 10, byStart: 1, byEnd: 1, bySpan: 0.3, byArc: 0.01}[grain]
	if grain == bySpan && t.isLeaf(t.tally.vertices[f.feature][0]) {
		weight = 1.5
	}
	return weight * f.distance(below) * f.distance(above)
}

// mostTrials bounds the splits that are tried on one part, of each of two kinds:
// features that have been split on before, and new ones.
const mostTrials = 8

// fractions returns the most promising fractions of the tally, of both kinds.
func (t *tree) fractions() []fraction {
	type candidate struct {
		fraction
		promise float64
	}
	var candidates []candidate
	for _, id := range t.tally.seen {
		if f := (fraction{id, t.tally.amount[id]}); min(f.distance(below), f.distance(above)) > integral {
			candidates = append(candidates, candidate{f, t.promise(f)})
		}
	}
	slices.SortStableFunc(candidates, func(a, b candidate) int { return cmp.Compare(b.promise, a.promise) })
	best, taken := []fraction{}, map[bool]int{}
	for _, c := range candidates {
		if known := t.gains[c.feature] != nil; taken[known] < mostTrials {
			best, taken[known] = append(best, c.fraction), taken[known]+1
		}
	}
	return best
}

// split returns the two sides of the best split that it tries. It tries more near the root, where a choice matters most.
func (t *tree) split(ctx context.Context, p *part) (best [2]*part) {
	trials, tried := max(1, mostTrials/(1+len(p.cuts)/2)), map[bool]int{}
	bestMerit := math.Inf(-1)
	for _, f := range p.fractions {
		g := t.gains[f.feature]
		if tried[g != nil]++; tried[g != nil] > trials {
			continue
		}
		if g == nil {
			g = &gain{}
			t.gains[f.feature] = g
		}
		sides := [2]*part{
			below: t.solve(ctx, p, cut{f.feature, -1, -math.Floor(f.count)}),
			above: t.solve(ctx, p, cut{f.feature, +1, math.Ceil(f.count)}),
		}
		cutoff := t.cutoff()
		var rise [2]float64
		for side, s := range sides {
			rise[side] = max(0, min(s.bound, cutoff+1)-p.bound)
			g.sum[side] += rise[side] / f.distance(side)
		}
		g.splits++
		if max(sides[below].bound, sides[above].bound) > cutoff || ctx.Err() != nil {
			return sides
		}
		if m := merit(rise[below], rise[above]); m > bestMerit {
			best, bestMerit = sides, m
		}
	}
	return best
}
