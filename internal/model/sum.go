package model

import (
	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/roster"
)

// A Sum is a linear constraint on letters, and what its value costs. A cover is one, and so is a count.
type Sum struct {
	Terms []Term // by position, then letter; no cell comes twice
	// The value must be from Least to Most, where 0 ≤ Least and Most ≤ Reach.
	Least, Most int64
	// Reach is the most that the terms can come to anyway. A bound of 0 or Reach need not be posted.
	Reach int64
	// Fines add to the cost.
	Fines []Fine
	// Charges add to the model's second account of the cost. Only sums over all rows have any.
	Charges []Fine
}

// A Term adds an amount, which is positive, for a row that holds a letter at a position.
type Term struct {
	Position int32
	Letter   grammar.Letter
	Amount   int64
}

// A Fine is paid for each unit by which a value lies on one side of a mark.
type Fine struct {
	Side Side
	Mark int64
	Rate grammar.Weight // positive
}

// A Side is the sign of the values that are fined, seen from the mark.
type Side int64

const (
	Below Side = -1
	Above Side = +1
)

// Units returns by how much a value lies on the fined side.
func (f Fine) Units(value int64) int64 { return max(int64(f.Side)*(value-f.Mark), 0) }

// Fined returns what some fines come to for a value.
func Fined(fines []Fine, value int64) (total grammar.Weight) {
	for _, f := range fines {
		total = roster.Plus(total, roster.Times(f.Rate, f.Units(value)))
	}
	return total
}

// MostFined returns the most that the sum's fines can come to.
func (s *Sum) MostFined() grammar.Weight { return max(Fined(s.Fines, s.Least), Fined(s.Fines, s.Most)) }

// Idle reports whether the sum neither rules anything out nor costs anything.
func (s *Sum) Idle() bool { return s.Least == 0 && s.Most == s.Reach && len(s.Fines) == 0 }

// newSum returns the sum that wants a value in a range, at a price for each unit under and over it.
// If it cannot hold, Least is above Most.
func newSum(terms []Term, reach, least, most int64, under, over grammar.Weight) Sum {
	s := Sum{Terms: terms, Most: reach, Reach: reach}
	if under == grammar.Infinity {
		s.Least = least
	} else if under > 0 && least > 0 {
		s.Fines = append(s.Fines, Fine{Below, least, under})
	}
	if over == grammar.Infinity {
		s.Most = min(most, reach)
	} else if over > 0 && most < reach {
		s.Fines = append(s.Fines, Fine{Above, most, over})
	}
	return s
}
