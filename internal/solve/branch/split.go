package branch

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/internal/model/price"
)

// The two sides of a split.
const (
	below = iota
	above
)

// A subject is what a split asks: how many of all rows have a mark, as in "at most two start this symbol
// here, or at least three"; or whether any row of one group holds a cell. Neither asks which of alike
// rows, so their symmetry costs nothing. The second can tell all rosters apart.
type subject struct {
	mark  price.Mark
	group int
}

const allRows = -1

// A fraction is a subject with its count in a solution of the linear program.
type fraction struct {
	subject
	count float64
}

// distance returns how far one side of the split moves the count.
func (f fraction) distance(side int) float64 {
	const little = 0.01
	switch {
	case f.group != allRows && side == below:
		return f.count
	case f.group != allRows:
		return max(1-f.count, little)
	case side == below:
		return f.count - math.Floor(f.count)
	}
	return math.Ceil(f.count) - f.count
}

// sides returns the two markets of the split.
func (f fraction) sides(m *price.Market) [2]*price.Market {
	if f.group != allRows {
		return [2]*price.Market{below: m.Ban(f.group, f.mark), above: m.Hold(f.group, f.mark)}
	}
	return [2]*price.Market{below: m.Require(f.mark, 0, math.Floor(f.count)), above: m.Require(f.mark, math.Ceil(f.count), math.Inf(1))}
}

// A gain records by how much splits on a subject have raised the bound, for each unit of distance.
type gain struct {
	sum    [2]float64
	splits float64
}

// merit scores a split by what it adds to the bound on each side. A product favours one that lifts both.
func merit(below, above float64) float64 {
	const little = 0.01
	return (below + little) * (above + little)
}

// promise guesses at the merit of a split, from earlier ones or else from its grain.
func (t *Tree) promise(p *part, f fraction) float64 {
	if g := t.gains[f.subject]; g != nil {
		return merit(g.sum[below]/g.splits*f.distance(below), g.sum[above]/g.splits*f.distance(above))
	}
	weight := [...]float64{price.BySymbol: 10, price.ByStart: 1, price.ByEnd: 1, price.BySpan: 0.3, price.ByCell: 1.5}[p.Grain(f.mark)]
	if p.Grain(f.mark) == price.BySymbol && f.count > 2*float64(p.Rows) {
		weight = 3 // it counts letters rather than parts of a word
	}
	if f.group != allRows {
		weight = 1 / float64(p.Groups[f.group].Rows*p.Groups[f.group].Rows)
	}
	firm := 0.1 + t.habits[f.mark].firmness
	return firm * firm * weight * f.distance(below) * f.distance(above)
}

// mostTrials bounds the splits that are tried on one part, of each of two kinds:
// subjects that have been split on before, and new ones.
const mostTrials = 4

// fractions returns the most promising splits of a part, of both kinds.
func (t *Tree) fractions(p *part) (best []fraction) {
	type candidate struct {
		fraction
		promise float64
	}
	var candidates []candidate
	for _, f := range t.counts(p) {
		candidates = append(candidates, candidate{f, t.promise(p, f)})
	}
	slices.SortStableFunc(candidates, func(a, b candidate) int { return cmp.Compare(b.promise, a.promise) })
	// It tries more near the root, where a choice matters most.
	trials, taken := max(1, mostTrials/(1+p.depth/2)), map[bool]int{}
	for _, c := range candidates {
		known := t.gains[c.subject] != nil
		barren := known && best != nil && c.promise <= 2*merit(0, 0)
		if taken[known] < trials && !barren && !slices.ContainsFunc(best, func(f fraction) bool { return twins(p, f, c.fraction) }) {
			best = append(best, c.fraction)
			taken[known]++
		}
	}
	return best
}

// twins reports whether two splits are likely the same. Symbols that come together have counts with the same fraction.
func twins(p *part, a, b fraction) bool {
	return p.Grain(a.mark) == price.BySymbol && p.Grain(b.mark) == price.BySymbol &&
		(whole(math.Mod(a.count+b.count, 1)) || whole(math.Mod(math.Abs(a.count-b.count), 1)))
}

// split returns the two sides of the best split that it tries.
func (t *Tree) split(ctx context.Context, p *part, fractions []fraction) (best [2]*part) {
	bestMerit := math.Inf(-1)
	for _, f := range fractions {
		g := t.gains[f.subject]
		if g == nil {
			g = &gain{}
			t.gains[f.subject] = g
		}
		var sides [2]*part
		var rise [2]float64
		cutoff := p.Cutoff(t.board.Cutoff())
		for side, m := range f.sides(p.Market) {
			sides[side] = t.relax(ctx, p, m)
			if sides[side].Solved && !sides[side].Broken {
				t.observe(sides[side])
			}
			rise[side] = max(0, min(sides[side].bound, cutoff+1)-p.bound)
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
