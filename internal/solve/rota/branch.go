package rota

import (
	"math"

	"github.com/wcfg2cnf/wcfg2cnf/internal/model/automaton"
)

// branches returns constraints of which each rota of a node keeps to one, or nil if it has none left.
func (s *search) branches(decided []constraint) []constraint {
	ranges := map[*tally]constraint{}
	for _, c := range decided {
		ranges[c.tally] = c
	}
	rangeOf := func(t *tally) constraint {
		if c, ok := ranges[t]; ok {
			return c
		}
		return constraint{tally: t, most: int64(s.rows)} // it is within one layer
	}
	if !s.feasible() {
		return s.exhaust(rangeOf)
	}
	if piece := s.piece(); piece != nil {
		return s.connect(piece)
	}
	for _, level := range s.levels {
		if t := s.fractional(level); t != nil && rangeOf(t).least < rangeOf(t).most {
			return split(rangeOf(t), t.value(s.times))
		}
	}
	return s.exhaust(rangeOf)
}

// split returns the parts of a range from a value up, and below it. Neither is empty.
func split(c constraint, value float64) []constraint {
	up, down := c, c
	up.least = min(max(int64(math.Ceil(value)), c.least+1), c.most)
	down.most = up.least - 1
	return []constraint{up, down}
}

// fractional returns a tally that is nearly at its next whole number, or nil if all are whole.
func (s *search) fractional(tallies []*tally) (best *tally) {
	highest := 0.0
	for _, t := range tallies {
		_, part := math.Modf(t.value(s.times))
		if 2*tolerance < part && part < 1-2*tolerance {
			if score := part + s.random.Float64()*noise; score > highest {
				best, highest = t, score
			}
		}
	}
	return best
}

// piece returns the states of the smallest piece of the solution, or nil if its arcs are connected.
func (s *search) piece() []bool {
	pieces := make([]automaton.State, s.States) // a forest of union and find
	for k := range pieces {
		pieces[k] = automaton.State(k)
	}
	find := func(k automaton.State) automaton.State {
		for ; pieces[k] != k; k = pieces[k] {
			pieces[k] = pieces[pieces[k]]
		}
		return k
	}
	for k, arc := range s.Arcs {
		if s.times[k] > tolerance {
			pieces[find(arc.From)] = find(arc.To)
		}
	}
	sizes := make([]float64, s.States)
	for k, arc := range s.Arcs {
		if s.times[k] > tolerance {
			sizes[find(arc.From)] += s.times[k]
		}
	}
	smallest, count := 0, 0
	for k, size := range sizes {
		if size > 0 && (count == 0 || size < sizes[smallest]) {
			smallest = k
		}
		count += int(one(size > 0))
	}
	if count < 2 {
		return nil
	}
	inside := make([]bool, s.States)
	for k := range inside {
		inside[k] = int(find(automaton.State(k))) == smallest
	}
	return inside
}

// connect returns the three things that a rota can do about some states: go in and out, keep out, or keep in.
func (s *search) connect(inside []bool) []constraint {
	leaving := s.tallyOf(func(arc automaton.CycleArc) int64 { return one(inside[arc.From] && !inside[arc.To]) })
	in := s.tallyOf(func(arc automaton.CycleArc) int64 { return one(inside[arc.From]) })
	out := s.tallyOf(func(arc automaton.CycleArc) int64 { return one(!inside[arc.From]) })
	return []constraint{{tally: leaving, least: 1, most: int64(s.rows * s.Period)}, {tally: in}, {tally: out}}
}

// exhaust is for a node of which the linear program tells nothing more, as with costs beyond its
// precision. It raises the lower ends of the arcs, along the solution, until those alone make up all rows.
func (s *search) exhaust(rangeOf func(*tally) constraint) []constraint {
	lows := make([]int64, len(s.Arcs))
	left := int64(s.rows * s.Period)
	var best constraint
	spare := math.Inf(-1)
	for k, t := range s.levels[len(s.levels)-1] {
		c := rangeOf(t)
		lows[k] = c.least
		left -= c.least
		mayRise := c.least < c.most && !s.banned[k]
		if own := s.times[k] - float64(c.least); mayRise && own > spare {
			best, spare = c, own
		}
	}
	if left <= 0 || best.tally == nil {
		s.offer(lows)
		return nil
	}
	return split(best, float64(best.least)+math.Round(spare))
}
