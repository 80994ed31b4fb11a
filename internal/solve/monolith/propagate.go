package monolith

import (
	"context"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
)

// propagate runs all propagators to a fixpoint, and reports false on a dead end.
func (s *search) propagate(ctx context.Context, total grammar.Weight) bool {
	for ctx.Err() == nil {
		removed, least := len(s.trail), s.leastTotal()
		if !s.propagateRows(total) || !s.propagateCovers(total) || !s.propagateOrder() {
			return false
		}
		if len(s.trail) == removed && s.leastTotal() == least {
			return true
		}
	}
	return false
}

func (s *search) leastTotal() (least grammar.Weight) {
	for _, r := range s.rows {
		least += r.least
	}
	return least
}

// propagateRows runs Algorithm 1 on each row, with what the others leave of the total.
func (s *search) propagateRows(total grammar.Weight) bool {
	spare := total - s.leastTotal()
	for k := range s.rows {
		r := &s.rows[k]
		z := min(r.least+spare, r.ceiling)
		if z == r.z && z != stale {
			continue
		}
		for i, domain := range r.domains {
			copy(s.scratch[i], domain)
		}
		least, ok := r.Propagate(s.scratch, z)
		if !ok {
			return false
		}
		for i, domain := range s.scratch {
			for a, supported := range domain {
				if !supported {
					s.remove(cell{int32(k), int32(i), grammar.Letter(a)})
				}
			}
		}
		spare, r.least, r.z = spare-(least-r.least), least, z
	}
	return true
}

// count returns how many rows are sure to hold a cover's letter, and how many may.
func (s *search) count(c cover) (sure, possible int) {
	for _, r := range s.rows {
		if domain := r.domains[c.Position]; domain[c.Letter] {
			possible++
			if _, fixed := only(domain); fixed {
				sure++
			}
		}
	}
	return sure, possible
}

// propagateCovers keeps each cover within its bounds, and the surplus within the total.
func (s *search) propagateCovers(total grammar.Weight) bool {
	spare := total - s.Base
	for _, c := range s.covers {
		sure, _ := s.count(c)
		spare -= c.Price * grammar.Weight(max(sure-c.Least, 0))
	}
	if spare < 0 {
		return false
	}
	for _, c := range s.covers {
		sure, possible := s.count(c)
		if possible < c.Least || sure > c.Most {
			return false
		}
		needed, full := possible == c.Least, sure == c.Most || sure >= c.Least && c.Price > spare
		for k := 0; sure < possible && (needed || full) && k < len(s.rows); k++ {
			at := cell{int32(k), int32(c.Position), c.Letter}
			if _, fixed := only(s.rows[k].domains[c.Position]); fixed || !s.has(at) {
				continue
			}
			if needed {
				s.fix(at)
			} else {
				s.remove(at)
			}
		}
	}
	return true
}

// propagateOrder orders neighbours at the first position where they may differ.
func (s *search) propagateOrder() bool {
	for first, second := range s.Neighbours {
		for i := range s.Length {
			x, y := s.rows[first].domains[i], s.rows[second].domains[i]
			for a := 0; a < len(x) && !x[a]; a++ {
				s.remove(cell{int32(second), int32(i), grammar.Letter(a)})
			}
			for a := len(y) - 1; a >= 0 && !y[a]; a-- {
				s.remove(cell{int32(first), int32(i), grammar.Letter(a)})
			}
			if !slices.Contains(x, true) || !slices.Contains(y, true) {
				return false
			}
			if _, fixed := only(x); !fixed || !slices.Equal(x, y) {
				break
			}
		}
	}
	return true
}
