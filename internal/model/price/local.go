package price

import (
	"context"
	"math/rand/v2"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/roster"
)

// A localSearch takes one row at a time, and gives it the best word in reply to
// the others: a pass up in which each demand that they leave open pays a reward.
// Rewards grow while a demand stays unmet, and shrink whenever all are met, so
// the search swings between feasible and cheap.
type localSearch struct {
	*pass
	relaxation *Relaxation
	board      Board
	random     *rand.Rand
	unit       float64 // a typical price, to which rewards are scaled

	// By position × letters + letter:
	lack  []int     // the demand less the cover
	price []float64 // from the relaxation
	bonus []float64 // the reward above that

	wanted []int // the cells with a demand
	rows   []localRow
	total  float64
}

type localRow struct {
	class  int
	word   roster.Word
	weight float64
}

// A temper sets how a round moves. No single one suits all instances.
type temper struct {
	growth float64 // of an unmet demand's bonus, in units for each sweep of the rows
	drift  float64 // the share by which a met demand's bonus fades in a sweep
	noise  float64 // in units, on each leaf
	reach  float64 // the share of the gap that an arc's regret may take; good rosters mostly use arcs of little regret
}

var tempers = []temper{
	{2, 0.001, 0.1, 0.02}, {2, 0.004, 0.1, 0}, {0.5, 0.001, 0.1, 0.1}, {8, 0.004, 0.1, 0.02}, {2, 0.001, 1, 0.3}, {4, 0, 0.1, 1},
}

const (
	sweepsPerRound = 150
	// relief is what is left of the bonuses when all demands are met.
	relief = 0.9
)

func newLocalSearch(r *Relaxation, board Board) *localSearch {
	cells := r.Length() * len(r.Alphabet)
	s := &localSearch{
		pass: newPass(r.graph), relaxation: r, board: board, random: rand.New(rand.NewPCG(1, 2)),
		lack: make([]int, cells), price: make([]float64, cells), bonus: make([]float64, cells), rows: make([]localRow, r.Rows()),
	}
	needed := 0
	for i, demand := range r.Demand {
		for a, n := range demand {
			if c := s.index(i, grammar.Letter(a)); n > 0 {
				s.lack[c], s.wanted, needed = n, append(s.wanted, c), needed+n
			}
		}
	}
	if s.unit = r.bound / float64(max(needed, 1)); s.unit <= 0 {
		s.unit = (r.heaviest + 1) / float64(r.Length())
	}
	for k, demand := range r.demand {
		at := r.cell(demand)
		s.price[s.index(int(at.position), at.letter)] = r.prices[k]
	}
	for _, c := range s.wanted {
		s.bonus[c] = s.unit
	}
	for class, c := range r.Classes {
		for _, row := range c.Rows {
			s.rows[row].class = class
		}
	}
	return s
}

func (s *localSearch) index(position int, a grammar.Letter) int {
	return position*len(s.Alphabet) + int(a)
}

// round makes a number of moves in one temper.
func (s *localSearch) round(ctx context.Context) {
	const mostMoves = 5000
	temper := tempers[s.random.IntN(len(tempers))]
	gap := s.steps(s.board.Cutoff()) - s.relaxation.bound
	s.use(s.relaxation.pass.within(max(gap, 0)*temper.reach + converged))
	for range min(sweepsPerRound*len(s.rows), mostMoves) {
		if ctx.Err() != nil {
			return
		}
		s.reply(&s.rows[s.nextRow()], temper.noise)
		if s.adjust(temper) && s.total <= s.steps(s.board.Cutoff()) {
			words := make([]roster.Word, len(s.rows))
			for row := range words {
				words[row] = s.rows[row].word
			}
			s.board.Offer(words)
		}
	}
}

// nextRow returns the first row without a word, or else any.
func (s *localSearch) nextRow() int {
	for row := 0; !s.complete(); row++ {
		if s.rows[row].word == nil {
			return row
		}
	}
	return s.random.IntN(len(s.rows))
}

// complete reports whether all rows have a word. They get their first in order.
func (s *localSearch) complete() bool { return s.rows[len(s.rows)-1].word != nil }

// reply gives a row its best word. If that breaks the row's own bound, it tries smaller rewards.
func (s *localSearch) reply(row *localRow, noise float64) {
	s.count(row, +1)
	_, bound := s.Classes[row.class].Extent()
	for _, scale := range [...]float64{1, 0.5, 0.25, 0.1, 0} {
		for _, v := range s.leaves {
			c, toll := s.index(int(s.cells[v].position), s.cells[v].letter), noise*s.unit*s.random.Float64()
			if s.lack[c] > 0 {
				toll -= s.price[c] + s.bonus[c]
			}
			s.toll[v] = scale * toll
		}
		s.work += float64(20*len(s.leaves) + 200)
		s.upFor(row.class)
		d := s.derive(row.class, s.cheapest)
		if d == nil {
			break // rounding has left the class without arcs
		}
		if row.word, row.weight = s.word(d), s.weight(d); row.weight <= s.steps(bound) {
			break
		}
	}
	s.count(row, -1)
}

// count takes a row out of the cover and the total (+1), or puts it in (−1).
func (s *localSearch) count(row *localRow, change int) {
	s.total -= float64(change) * row.weight
	for i, a := range row.word {
		s.lack[s.index(i, a)] += change
	}
}

// adjust moves the bonuses, and reports whether the rows meet all demands.
func (s *localSearch) adjust(t temper) (feasible bool) {
	const surplusDrift = 10 // a demand with rows to spare fades so much faster
	sweep := float64(len(s.rows))
	feasible = s.complete()
	for _, c := range s.wanted {
		switch {
		case s.lack[c] > 0:
			s.bonus[c] += t.growth * s.unit / sweep
			feasible = false
		case s.lack[c] < 0:
			s.bonus[c] *= 1 - surplusDrift*t.drift/sweep
		default:
			s.bonus[c] *= 1 - t.drift/sweep
		}
	}
	for k := 0; feasible && k < len(s.wanted); k++ {
		s.bonus[s.wanted[k]] *= relief
	}
	return feasible
}
