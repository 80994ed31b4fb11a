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

// around dives into one neighbourhood of a plan, and takes a plan that is as good too. root may be nil.
func (s *Search) around(ctx context.Context, best *plan, root *price.Relaxation) {
	mv, before := s.nextMove(), s.Work()
	rows, first, end := s.shape(mv)
	free := s.pick(best, root, rows)
	part := s.Around(s.market.Soften(s.penalty), best.columns, free, first, end)
	var own []*price.Column
	for row, c := range best.columns {
		if free[row] {
			own = append(own, c)
		}
	}
	gap := best.cost / 10
	if root != nil {
		gap = best.cost - root.Bound
	}
	d := depth{limit: best.cost + price.Whole, close: max(0.3, 0.01*gap*mv.size*4), work: 3e9}
	var found *plan
	if s.Size(part) <= price.MostLive {
		r := s.relax(ctx, part, root.Seed(part, own), d, math.Inf(-1))
		found = s.dive(ctx, r, d)
	}
	gain := -1.0
	if found != nil {
		gain = best.cost - found.cost
		s.offer(s.merge(best, found))
	}
	s.learn(mv, gain, s.Work()-before)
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

// pick picks so many rows. A few of them are those that the prices blame for the gap.
func (s *Search) pick(p *plan, root *price.Relaxation, rows int) []bool {
	const blamed = 2
	order := s.Random.Perm(len(p.columns))
	if root != nil {
		// Keys drawn so put each row first with a chance in proportion to its blame.
		keys := s.blame(p, root)
		for row := range keys {
			keys[row] /= s.Random.ExpFloat64()
		}
		slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(keys[b], keys[a]) })
		rest := order[min(blamed, len(order)):]
		s.Random.Shuffle(len(rest), func(i, j int) { rest[i], rest[j] = rest[j], rest[i] })
	}
	free := make([]bool, len(order))
	for _, row := range order[:rows] {
		free[row] = true
	}
	return free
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
