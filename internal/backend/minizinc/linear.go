package minizinc

import (
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/flatzinc"
)

// A linear is a sum of variables with factors, plus a constant.
type linear struct {
	factors  []int64
	vars     []expr
	constant int64
}

// add adds a multiple of a variable or a number.
func (l *linear) add(factor int64, term expr) {
	if n, ok := constant(term); ok {
		l.constant += factor * n
	} else if factor != 0 {
		l.factors = append(l.factors, factor)
		l.vars = append(l.vars, term)
	}
}

// addAll adds a multiple of another sum.
func (l *linear) addAll(factor int64, other linear) {
	for k, v := range other.vars {
		l.add(factor*other.factors[k], v)
	}
	l.constant += factor * other.constant
}

// minus returns the sum less a multiple of a term, and leaves the sum as it is.
func (l linear) minus(factor int64, term expr) linear {
	l.factors = slices.Clip(l.factors)
	l.vars = slices.Clip(l.vars)
	l.add(-factor, term)
	return l
}

// fits reports whether FlatZinc can hold the numbers of a sum.
func (l linear) fits() bool {
	return fits(l.constant) && !slices.ContainsFunc(l.factors, func(n int64) bool { return !fits(n) })
}

// zero posts l = 0.
func (s *sink) zero(l linear) { s.compare("int_lin_eq", l, l.constant == 0) }

// notPositive posts l ≤ 0.
func (s *sink) notPositive(l linear) { s.compare("int_lin_le", l, l.constant <= 0) }

// compare posts a comparison with 0. One without variables is settled here, since Chuffed takes all those for true.
func (s *sink) compare(builtin string, l linear, constantHolds bool) {
	if len(l.vars) == 0 {
		if !constantHolds {
			s.clause(nil, nil)
		}
		return
	}
	factors := make([]expr, len(l.factors))
	for k, n := range l.factors {
		factors[k] = s.number(n)
	}
	s.AddConstraint(builtin, flatzinc.Array(factors...), flatzinc.Array(l.vars...), s.number(-l.constant))
}

// define returns a variable or a number that equals a sum, and holds the sum to a range.
func (s *sink) define(l linear, least, most int64) expr {
	value := s.number(least)
	if len(l.vars) == 0 && least <= l.constant && l.constant <= most {
		return s.number(l.constant)
	} else if least < most {
		value = s.between(least, most)
	}
	s.zero(l.minus(1, value))
	return value
}
