package improve

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/internal/relax/alm"
	"github.com/wcfg2cnf/wcfg2cnf/internal/relax/colgen"
	"github.com/wcfg2cnf/wcfg2cnf/internal/relax/pricing"
)

// A move is a kind of neighbourhood, with a way to solve it. The moves share the
// work by what they gain for it, as in Ropke and Pisinger's adaptive large neighbourhood search.
type move struct {
	kind kind
	// size is the share of all cells that it frees, or how loose its anchor is.
	// It grows while the move finds nothing better, and shrinks when it fails.
	size float64
	// gain and work are those of its latest tries, which count for the more the later they were.
	gain, work float64
}

type kind int

const (
	diveIntoRows   kind = iota // frees some rows
	diveIntoWindow             // frees a window of positions in some rows
	roundWindow                // frees such a window, for the first-order method
	roundAnchored              // frees all, but makes the solution's own cells cheaper
)

func newMoves(n *colgen.Node) []move {
	cells := float64(n.Rows * n.Length)
	return []move{
		{kind: diveIntoRows, size: min(4/float64(n.Rows), firstCells/cells)},
		{kind: diveIntoWindow, size: min(firstCells/cells, 0.1)},
		{kind: roundWindow, size: min(firstRounded, firstRoundedCells/cells)},
		{kind: roundAnchored, size: firstRounded},
	}
}

// nextMove returns the move that is furthest behind its share of the work. None is left without.
func (s *Search) nextMove() (next *move) {
	rate := func(m *move) float64 { return m.gain / (m.work + 1) }
	total, least := 1e-300, math.Inf(1)
	for k := range s.moves {
		total += rate(&s.moves[k])
	}
	for k := range s.moves {
		m := &s.moves[k]
		share := leastShare + rate(m)/total
		if s.root.MostlyAlike() && m.kind >= roundWindow {
			share *= alikeShare
		}
		if done := m.work / share; done < least {
			next, least = m, done
		}
	}
	return next
}

// shape draws how many rows to free, and from which position up to which.
func (s *Search) shape(m *move) (rows, first, end int) {
	n, share := s.root, m.size
	if m.kind != diveIntoRows {
		share = math.Pow(m.size, s.Random.Float64()*0.7)
	}
	rows = min(max(int(share*float64(n.Rows)+s.Random.Float64()), 2), n.Rows)
	if m.kind == diveIntoRows {
		return rows, 0, n.Length
	}
	width := min(max(int(m.size/share*float64(n.Length)), 2), n.Length)
	first = min(max(s.Random.IntN(n.Length+width/2)-width*3/4, 0), n.Length-width)
	return rows, first, first + width
}

// explore solves one neighbourhood of the best solution.
func (s *Search) explore(ctx context.Context, g guides) {
	m, before := s.nextMove(), s.Work
	var duals []float64
	gap := g.best.cost / 10
	if g.proof != nil && !math.IsInf(g.proof.Bound, 0) {
		duals = g.proof.Duals
		gap = g.best.cost - g.proof.Bound
	}
	// Half the tries ask for a better solution, which prunes more. The others take an equal one, and so move on.
	t := target{limit: g.best.cost + colgen.Whole - float64(s.Random.IntN(2)), close: max(0.3, 0.04*gap*m.size), work: moveWork}
	var found *solution
	var pruned bool
	switch m.kind {
	case roundAnchored:
		found, pruned = s.byAnchoring(ctx, g, m.size)
	case roundWindow:
		n, _ := s.neighbourhood(s.root, g, m)
		found, pruned = s.byRounding(ctx, n, duals, t)
	default:
		n, own := s.neighbourhood(s.soft, g, m)
		found, pruned = s.byDiving(ctx, colgen.Seed(n, duals, own), t)
	}
	gain := -1.0
	if found != nil && found.cost <= g.best.cost+colgen.Whole {
		gain = g.best.cost - found.cost
		s.take(g.best, found)
	} else if pruned {
		gain = 0
	}
	s.learn(m, gain, s.Work-before)
}

// neighbourhood draws one of a move, and returns its node with the columns that it frees.
func (s *Search) neighbourhood(root *colgen.Node, g guides, m *move) (_ *colgen.Node, own []*pricing.Column) {
	rows, first, end := s.shape(m)
	free := s.pick(g.best, g.proof, rows)
	for row, c := range g.best.columns {
		if free[row] {
			own = append(own, c)
		}
	}
	return root.Neighbourhood(s.Workspace, g.best.columns, free, first, end), own
}

// byDiving returns a solution of a node within the limit, or else whether there seems to be none.
func (s *Search) byDiving(ctx context.Context, seed *colgen.Relaxation, t target) (_ *solution, pruned bool) {
	if s.Size(seed.Node) > colgen.MostRows {
		return nil, false
	}
	r := s.relax(ctx, seed.Node, seed, t, math.Inf(-1))
	if r.Estimate > t.limit {
		return nil, true
	}
	return s.dive(ctx, r, t), false
}

// byRounding is like byDiving, by the first-order method.
func (s *Search) byRounding(ctx context.Context, n *colgen.Node, duals []float64, t target) (_ *solution, pruned bool) {
	flows := alm.New(n, duals, s.Random.Uint64(), 1)
	flows.Converge(ctx, colgen.Goal{Cutoff: t.limit, Close: t.close, Work: t.work}, alm.Rough)
	if flows.Proof.Bound > t.limit {
		s.Work += flows.Work
		return nil, true
	}
	return s.round(ctx, flows, firstSteps), false
}

// byAnchoring rounds the pool's flows once they have been drawn towards the best solution.
func (s *Search) byAnchoring(ctx context.Context, g guides, looseness float64) (_ *solution, pruned bool) {
	if g.flows == nil {
		return nil, false
	}
	flows := g.flows.Clone(s.Random.Uint64(), 1)
	flows.Anchor(g.best.columns, leastAnchor/looseness)
	flows.Converge(ctx, colgen.Goal{Cutoff: math.Inf(1), Work: moveWork}, anchorSteps)
	return s.round(ctx, flows, firstSteps-anchorSteps), false
}

// learn notes what a move has gained, which is negative if it has failed.
func (s *Search) learn(m *move, gain, work float64) {
	fade := math.Exp(-work / memory)
	for k := range s.moves {
		s.moves[k].gain *= fade
		s.moves[k].work *= fade
	}
	m.gain += max(gain, 0)
	m.work += work
	switch {
	case gain < 0 || work > moveWork:
		m.size /= sizeGrowth
	case gain == 0:
		m.size = min(m.size*sizeGrowth, 1)
	}
}

// take takes a solution that was found around an earlier one.
func (s *Search) take(earlier, found *solution) {
	if s.own != nil {
		s.own = found
	} else {
		found = s.merge(earlier, found)
	}
	s.offer(found)
}

// merge returns a solution that was found around an earlier one. If another search has changed other rows
// of that in the meantime, and both changes together are better still, it returns those.
func (s *Search) merge(earlier, found *solution) *solution {
	latest := s.state().best
	if latest == earlier {
		return found
	}
	uses := map[*pricing.Column]int{}
	for k := range latest.columns {
		uses[latest.columns[k]]++
		uses[found.columns[k]]++
		uses[earlier.columns[k]]--
	}
	var columns []*pricing.Column
	left := make([]int, len(s.root.Classes))
	for _, c := range slices.Concat(latest.columns, found.columns) {
		if uses[c] > 0 {
			columns = append(columns, c)
			uses[c]--
			left[c.Class]++
		}
	}
	fills := func(rows int, b colgen.Block) bool { return rows == b.Rows }
	if !slices.EqualFunc(left, s.root.Blocks, fills) { // Both have changed the same row.
		return found
	}
	return slices.MinFunc([]*solution{s.weigh(columns), found}, func(a, b *solution) int { return cmp.Compare(a.cost, b.cost) })
}
