package model

import (
	"iter"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/decimal"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
)

// A Sum is a linear constraint on letters, with a convex price on its value.
// A count is one within a row, and a cover is one between rows.
type Sum struct {
	// Terms are by position, then letter. No two have a row, a position and a letter in common. There may be none.
	Terms []Term
	// The value must be from Least to Most. If it cannot, Least is above Most.
	Least, Most int64
	// The terms come to no less than Floor and no more than Reach anyway, so a bound that equals one need not be posted.
	// Floor ≤ Least, Floor ≤ 0, and Most ≤ Reach.
	Floor, Reach int64
	Penalties    Penalties
	// Series is positive in the windows of a sliding count, and the same in all of one count. They stand together, in order.
	// Such a window is the positions from First up to End, which Terms may name otherwise where the rows wrap.
	Series, First, End int

	// Charges add to the model's second account of the cost. They are not squared, and only sums between rows have any.
	Charges Penalties
	// Dual is what one unit more of the value is worth in the Lagrangian relaxation, in Weights, or 0. It is only a hint.
	Dual float64
}

// A Term adds an amount, which is not 0, for each of some rows that holds a letter at a position.
//
// In a sum within a row, the amount is positive and Rows is nil. Only there may the
// position be negative, and then it is in another row: see [Frame.Locate].
type Term struct {
	Position int32
	Letter   grammar.Letter
	Amount   int64
	Rows     *RowSet
}

// A RowSet is a union of classes, and nil stands for all rows. Equal sets of an instance are the same pointer.
type RowSet struct {
	Rows []int // in order; neither none nor all
}

// Has reports whether a row is in the set.
func (s *RowSet) Has(row int) bool {
	if s == nil {
		return true
	}
	_, found := slices.BinarySearch(s.Rows, row)
	return found
}

// newSum returns the sum of some terms that come to no less than 0 and no more than reach, with a need.
func newSum(terms []Term, reach int64, need problem.Need) Sum {
	s := Sum{Terms: terms, Most: reach, Reach: reach}
	s.want(need)
	return s
}

// want adds a range, and the price of being outside it, to what the sum asks.
func (s *Sum) want(n problem.Need) {
	if n.Under.Hard() {
		s.Least = max(s.Least, n.Least)
	} else if n.Under.Rate > 0 && n.Least > s.Floor {
		s.Penalties = append(s.Penalties, Penalty{Side: Below, Mark: n.Least, Rate: n.Under.Rate, Squared: n.Under.Squared})
	}
	if n.Over.Hard() {
		s.Most = min(s.Most, n.Most)
	} else if n.Over.Rate > 0 && n.Most < s.Reach {
		s.Penalties = append(s.Penalties, Penalty{Side: Above, Mark: n.Most, Rate: n.Over.Rate, Squared: n.Over.Squared})
	}
}

// Cost returns what a value costs, whether or not it is in the range.
func (s *Sum) Cost(value int64) grammar.Weight { return s.Penalties.Cost(value) }

// LeastCost returns the least that a value in the range costs.
func (s *Sum) LeastCost() grammar.Weight { return s.Penalties.Least(s.Least, s.Most) }

// MostCost returns the most that a value in the range costs.
func (s *Sum) MostCost() grammar.Weight { return max(s.Cost(s.Least), s.Cost(s.Most)) }

// Pieces returns the price for a linear back end: penalties that are not
// squared, and add up to Cost at each value in the range that the terms can come to.
func (s *Sum) Pieces() (pieces Penalties) {
	for _, p := range s.Penalties {
		if p.Squared {
			pieces = p.appendPieces(pieces, s.Least, s.Most, s.step())
		} else {
			pieces = append(pieces, p)
		}
	}
	return pieces
}

// step returns a number of which every value is a multiple.
func (s *Sum) step() (step int64) {
	for _, t := range s.Terms {
		step = decimal.GCD(step, max(t.Amount, -t.Amount))
	}
	return max(step, 1)
}

// Idle reports whether the sum neither rules anything out nor costs anything.
func (s *Sum) Idle() bool { return s.Least == s.Floor && s.Most == s.Reach && len(s.Penalties) == 0 }

// Demand returns the only term of a sum that counts all the rows that hold one letter at one position, if it is such a sum.
func (s *Sum) Demand() (t Term, ok bool) {
	if len(s.Terms) != 1 {
		return t, false
	}
	t = s.Terms[0]
	return t, t.Amount == 1 && t.Rows == nil
}

// LooksBack reports whether a sum within a row has terms in other rows.
func (s *Sum) LooksBack() bool { return len(s.Terms) > 0 && s.Terms[0].Position < 0 }

// Afford narrows the sum to the values at which none of some penalties comes to more than a budget.
func (s *Sum) Afford(penalties Penalties, budget grammar.Weight) {
	if budget > limit.Cost {
		return // which is no budget
	}
	for _, p := range penalties {
		if p.Side == Above {
			s.Most = min(s.Most, p.Mark+p.affordable(budget))
		} else {
			s.Least = max(s.Least, p.Mark-p.affordable(budget))
		}
	}
}

// confine tells the sum that its value lies in a range anyway, and drops what then cannot apply.
// It reports false if the sum cannot hold.
func (s *Sum) confine(least, most int64) bool {
	s.Floor = max(s.Floor, min(least, 0))
	s.Reach = min(s.Reach, most)
	s.Most = min(s.Most, most)
	holds := max(s.Least, least) <= s.Most
	if s.Least <= max(least, s.Floor) {
		s.Least = s.Floor
	}
	idle := func(p Penalty) bool { return p.Units(least)+p.Units(most) == 0 }
	if slices.ContainsFunc(s.Penalties, idle) {
		s.Penalties = slices.DeleteFunc(slices.Clone(s.Penalties), idle)
	}
	return holds
}

// Positions yields, for each position that has some, the terms that count a row.
func (s *Sum) Positions(row int) iter.Seq[[]Term] {
	other := func(t Term) bool { return !t.Rows.Has(row) }
	return func(yield func([]Term) bool) {
		for first, end := 0, 0; first < len(s.Terms); first = end {
			for end < len(s.Terms) && s.Terms[end].Position == s.Terms[first].Position {
				end++
			}
			terms := s.Terms[first:end]
			if slices.ContainsFunc(terms, other) {
				terms = slices.DeleteFunc(slices.Clone(terms), other)
			}
			if len(terms) > 0 && !yield(terms) {
				return
			}
		}
	}
}

// extent returns the least and the most that a row adds to the sum with its one letter at each position, but
// no more and no less than 0. The row keeps to some domains, unless they are nil.
func (s *Sum) extent(row int, domains [][]bool) (least, most int64) {
	var low, high int64 // These are for the position at hand.
	for k, t := range s.Terms {
		if (domains == nil || domains[t.Position][t.Letter]) && t.Rows.Has(row) {
			low, high = min(low, t.Amount), max(high, t.Amount)
		}
		if k+1 == len(s.Terms) || s.Terms[k+1].Position != t.Position {
			least, most = least+low, most+high
			low, high = 0, 0
		}
	}
	return least, most
}

// amounts returns what each letter adds at each position to a sum within a row.
func (s *Sum) amounts(letters int) func(i int, a grammar.Letter) int64 {
	var first int
	var table []int64 // from the first term's position to the last one's
	if len(s.Terms) > 0 {
		first = int(s.Terms[0].Position)
		table = make([]int64, (int(s.Terms[len(s.Terms)-1].Position)+1-first)*letters)
	}
	for _, t := range s.Terms {
		table[(int(t.Position)-first)*letters+int(t.Letter)] = t.Amount
	}
	return func(i int, a grammar.Letter) int64 {
		if k := (i-first)*letters + int(a); 0 <= k && k < len(table) {
			return table[k]
		}
		return 0
	}
}
