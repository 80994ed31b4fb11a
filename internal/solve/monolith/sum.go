package monolith

import (
	"math"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/model"
	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
)

// A sum is a model's Sum within one row or between rows, with what was last found out about it.
type sum struct {
	*model.Sum
	owner  int // or model.Between
	cells  []addend
	widest int64 // the most that one cell can change it by

	sure, possible int64          // the least and the most that the domains make of it
	cost, charged  grammar.Weight // the least that it costs and is charged
}

// An addend is what one cell adds to a sum.
type addend struct {
	row, position int32
	terms         []model.Term
}

func (s *search) addSum(of *model.Sum, owner int) {
	c := sum{Sum: of, owner: owner}
	for at, terms := range s.Cells(of, owner) {
		c.cells = append(c.cells, addend{int32(at.Row), int32(at.Position), terms})
	}
	var least, most int64
	for _, t := range of.Terms {
		least, most = min(least, t.Amount), max(most, t.Amount)
	}
	c.widest = most - least
	s.sums = append(s.sums, c)
}

// amounts calls visit for each letter of a domain, with what the terms of its position add for it.
func amounts(domain []bool, terms []model.Term, visit func(grammar.Letter, int64)) {
	for a, open := range domain {
		var amount int64
		if len(terms) > 0 && int(terms[0].Letter) == a {
			amount, terms = terms[0].Amount, terms[1:]
		}
		if open {
			visit(grammar.Letter(a), amount)
		}
	}
}

// extent returns the least and the most that the terms of one position add. An empty domain is left for its rules to find.
func extent(domain []bool, terms []model.Term) (least, most int64) {
	least, most = math.MaxInt64, math.MinInt64
	amounts(domain, terms, func(_ grammar.Letter, amount int64) { least, most = min(least, amount), max(most, amount) })
	if least > most {
		return 0, 0
	}
	return least, most
}

func (s *search) forgetPenalties() {
	s.penalties, s.charged = 0, 0
	for k := range s.rows {
		s.rows[k].penalties = 0
	}
}

// weighSums finds the range of each sum, and the least that it costs and is charged.
func (s *search) weighSums() bool {
	s.forgetPenalties()
	for k := range s.sums {
		c := &s.sums[k]
		c.sure, c.possible = 0, 0
		for _, at := range c.cells {
			least, most := extent(s.rows[at.row].domains[at.position], at.terms)
			c.sure += least
			c.possible += most
		}
		from, to := max(c.sure, c.Least), min(c.possible, c.Most)
		if from > to {
			return false
		}
		c.cost = c.Penalties.Least(from, to)
		c.charged = c.Charges.Least(from, to)
		s.charged = problem.Plus(s.charged, c.charged)
		if c.owner == model.Between {
			s.penalties = problem.Plus(s.penalties, c.cost)
		} else {
			s.rows[c.owner].penalties = problem.Plus(s.rows[c.owner].penalties, c.cost)
		}
	}
	return true
}

// propagateSums keeps each sum within its range, and within what both accounts of the cost leave for it.
func (s *search) propagateSums(total grammar.Weight) bool {
	spare, spareCharges := total-s.leastTotal(), total-s.Base-s.charged
	if spare < 0 || spareCharges < 0 {
		return false
	}
	for k := range s.sums {
		c := &s.sums[k]
		own := spare
		if c.owner != model.Between {
			own = min(spare, s.rows[c.owner].bound-s.rows[c.owner].least())
		}
		if own < 0 {
			return false
		}
		within := model.Sum{Least: c.Least, Most: c.Most}
		within.Afford(c.Penalties, c.cost+own)
		within.Afford(c.Charges, c.charged+spareCharges)
		if c.sure < within.Least || c.possible > within.Most {
			s.keepWithin(c, within.Least, within.Most)
		}
	}
	return true
}

// keepWithin removes the letters that would take a sum out of a range.
func (s *search) keepWithin(c *sum, from, to int64) {
	if c.sure+c.widest <= to && from <= c.possible-c.widest {
		return // No one letter can.
	}
	for _, at := range c.cells {
		domain := s.rows[at.row].domains[at.position]
		least, most := extent(domain, at.terms)
		amounts(domain, at.terms, func(a grammar.Letter, amount int64) {
			if c.sure-least+amount > to || c.possible-most+amount < from {
				s.remove(cell{at.row, at.position, a})
			}
		})
	}
}
