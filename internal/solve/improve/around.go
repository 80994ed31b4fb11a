package improve

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/internal/model/price"
)

// A move is a kind of neighbourhood: some rows, or a window of positions in some rows.
type move struct {
	window bool
	// size is the share of all cells that it frees. It grows while dives find nothing better, and shrinks when they fail.
	size float64
	// gain and work are those of its latest dives, which count for the more the later they were.
	gain, work float64
}

func newMoves(m *price.Market) [2]move {
	const firstCells = 300
	cells := float64(m.Rows * m.Length)
	return [2]move{{size: min(4/float64(m.Rows), firstCells/cells)}, {window: true, size: min(firstCells/cells, 0.1)}}
}

// nextMove shares the work among the moves by what they have gained for it, and leaves none without.
func (s *Search) nextMove() *move {
	const leastShare = 0.2
	rows, window := &s.moves[0], &s.moves[1]
	share := 0.5
	if a, b := rows.gain/(rows.work+1), window.gain/(window.work+1); a+b > 0 {
		share = leastShare + (1-2*leastShare)*b/(a+b)
	}
	if window.work < share*(rows.work+window.work) {
		return window
	}
	return rows
}

// shape draws how many rows to free, and from which position up to which.
func (s *Search) shape(mv *move) (rows, first, end int) {
	m, share := s.market, mv.size
	if mv.window {
		share = math.Pow(mv.size, s.Random.Float64()*0.7)
	}
	rows = min(max(int(share*float64(m.Rows)+s.Random.Float64()), 2), m.Rows)
	if !mv.window {
		return rows, 0, m.Length
	}
	width := min(max(int(mv.size/share*float64(m.Length)), 2), m.Length)
	first = min(max(s.Random.IntN(m.Length+width/2)-width*3/4, 0), m.Length-width)
	return rows, first, first + width
}

// around dives into one neighbourhood of a plan. root may be nil.
func (s *Search) around(ctx context.Context, best *plan, root *price.Relaxation) {
	mv, before := s.nextMove(), s.Work()
	rows, first, end := s.shape(mv)
	free := s.pick(best, root, rows)
	var own []*price.Column
	for row, c := range best.columns {
		if free[row] {
			own = append(own, c)
		}
	}
	part := s.Around(s.market.Soften(s.penalty), best.columns, free, first, end)
	gain := s.improve(ctx, best, part, root.Seed(part, own), s.depth(best, root, mv))
	s.learn(mv, gain, s.Work()-before)
}

// depth is the rougher, the more a move may gain. Half the dives ask for
// a better plan, which prunes more. The others take an equal one, and so move on.
func (s *Search) depth(best *plan, root *price.Relaxation, mv *move) depth {
	gap := best.cost / 10
	if root != nil {
		gap = best.cost - root.Bound
	}
	return depth{limit: best.cost + price.Whole - float64(s.Random.IntN(2)), close: max(0.3, 0.04*gap*mv.size), work: 3e9}
}

// improve dives into a part of the market, and returns what that gains on a plan. That
// is 0 if the part has nothing better, and negative if it is too hard to tell.
func (s *Search) improve(ctx context.Context, best *plan, part *price.Market, seed *price.Relaxation, d depth) (gain float64) {
	if s.Size(part) > price.MostLive {
		return -1
	}
	r := s.relax(ctx, part, seed, d, math.Inf(-1))
	if r.Estimate > d.limit {
		return 0
	}
	found := s.dive(ctx, r, d)
	if found == nil {
		return -1
	}
	s.take(best, found)
	return best.cost - found.cost
}

// learn notes what a move has gained, which is negative if it has failed.
func (s *Search) learn(mv *move, gain, work float64) {
	const growth, memory, slow = 1.08, 5e9, 3e9
	fade := math.Exp(-work / memory)
	for k := range s.moves {
		s.moves[k].gain *= fade
		s.moves[k].work *= fade
	}
	mv.gain += max(gain, 0)
	mv.work += work
	switch {
	case gain < 0 || work > slow:
		mv.size /= growth
	case gain == 0:
		mv.size = min(mv.size*growth, 1)
	}
}

// take takes a plan that was found around an earlier one.
func (s *Search) take(earlier, found *plan) {
	if s.own != nil {
		s.own = found
	} else {
		found = s.merge(earlier, found)
	}
	s.offer(found)
}

// merge returns a plan that was found around an earlier one. If another search has changed other rows
// of that in the meantime, and both changes together are better still, it returns those.
func (s *Search) merge(earlier, found *plan) *plan {
	latest, _ := s.state()
	if latest == earlier {
		return found
	}
	uses := map[*price.Column]int{}
	for k := range latest.columns {
		uses[latest.columns[k]]++
		uses[found.columns[k]]++
		uses[earlier.columns[k]]--
	}
	var columns []*price.Column
	for _, c := range slices.Concat(latest.columns, found.columns) {
		if uses[c] > 0 {
			columns = append(columns, c)
			uses[c]--
		}
	}
	if len(columns) != len(found.columns) { // both have changed a row
		return found
	}
	return slices.MinFunc([]*plan{s.weigh(columns), found}, func(a, b *plan) int { return cmp.Compare(a.cost, b.cost) })
}
