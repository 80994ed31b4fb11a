package monolith

import (
	"context"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
)

// propagate runs all propagators to a fixpoint, and reports false on a dead end.
func (s *search) propagate(ctx context.Context, total grammar.Weight) bool {
	s.forgetPenalties()
	for ctx.Err() == nil {
		removed, least := len(s.trail), s.leastTotal()
		consistent := s.propagateRules(total) && s.weighSums() && s.propagateSums(total) && s.propagateOrder()
		if !consistent {
			return false
		}
		if len(s.trail) == removed && s.leastTotal() == least {
			return true
		}
	}
	return false
}

func (r *row) least() grammar.Weight {
	least := r.penalties
	for _, rule := range r.rules {
		least = problem.Plus(least, rule.least)
	}
	return least
}

func (s *search) leastTotal() grammar.Weight {
	least := s.penalties
	for k := range s.rows {
		least = problem.Plus(least, s.rows[k].least())
	}
	return least
}

// propagateRules runs Algorithm 1 on each rule, with what all else leaves of the total and of its row's bound.
func (s *search) propagateRules(total grammar.Weight) bool {
	spare := total - s.leastTotal()
	for k := range s.rows {
		r := &s.rows[k]
		for j := range r.rules {
			rule := &r.rules[j]
			before := rule.least
			z := min(rule.ceiling, rule.Affordable(before+min(spare, r.bound-r.least())))
			if z < rule.z && !s.propagateRule(k, rule, z) {
				return false
			}
			spare -= rule.least - before
		}
	}
	return true
}

func (s *search) propagateRule(row int, r *rule, z grammar.Weight) bool {
	domains := s.scratch[:r.Back+s.Length]
	for i := range domains {
		at := s.Locate(row, i-r.Back)
		copy(domains[i], s.rows[at.Row].domains[at.Position])
	}
	least, ok := r.propagator.Propagate(domains, z)
	if !ok {
		return false
	}
	r.z = z
	r.least = r.Cost(least)
	for i, domain := range domains {
		at := s.Locate(row, i-r.Back)
		for a, supported := range domain {
			if !supported {
				s.remove(cell{int32(at.Row), int32(at.Position), grammar.Letter(a)})
			}
		}
	}
	if r.Back == 0 { // A rule that looks back may read a cell twice, and learn from its own work.
		r.z = z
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
