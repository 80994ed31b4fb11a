package model

import (
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/andor"
	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
)

// Open returns a class's row without the letters that the sums between rows bar.
func (in *Instance) Open(spec *RowSpec) andor.Row { return in.without(spec, in.barred()) }

func (in *Instance) without(spec *RowSpec, barred []Term) andor.Row {
	row := spec.Row
	if len(barred) > 0 {
		row.Domains = cloneTable(row.Domains, in.Length, len(in.Alphabet))
	}
	for _, t := range barred {
		if t.Rows.Has(spec.Rows[0]) {
			row.Domains[t.Position][t.Letter] = false
		}
	}
	return row
}

// barred returns the letters that some rows cannot hold: those of which one
// is too much for a sum, and those where the other letters need every row.
func (in *Instance) barred() (barred []Term) {
	if len(in.Sums) == 0 {
		return nil
	}
	for _, s := range in.Sums {
		for _, t := range s.Terms {
			if s.Floor+t.Amount > s.Most || s.Reach+t.Amount < s.Least && t.Amount < 0 {
				barred = append(barred, t)
			}
		}
	}
	for k := 0; in.Rows == 1 && k < len(in.Sums); k++ {
		barred = append(barred, in.wanting(&in.Sums[k])...)
	}
	for i, demand := range demands(&in.Frame, in.Sums) {
		var rows int64
		for _, least := range demand {
			rows += least
		}
		for a, least := range demand {
			if rows > int64(in.Rows) || rows == int64(in.Rows) && least == 0 {
				barred = append(barred, Term{Position: int32(i), Letter: grammar.Letter(a)})
			}
		}
	}
	return barred
}

// wanting returns the letters with which the only row falls short of a sum on one position.
func (in *Instance) wanting(s *Sum) (barred []Term) {
	cells := slices.Collect(s.Positions(0))
	if len(cells) != 1 || s.Least == s.Floor {
		return nil
	}
	amount, i := s.amounts(len(in.Alphabet)), cells[0][0].Position
	for a := range grammar.Letter(len(in.Alphabet)) {
		if amount(int(i), a) < s.Least {
			barred = append(barred, Term{Position: i, Letter: a})
		}
	}
	return barred
}

// demands returns how many rows must hold each letter at each position, by the sums that say just that.
func demands(f *Frame, sums []Sum) [][]int64 {
	table := cloneTable[int64](nil, f.Length, len(f.Alphabet))
	for k := range sums {
		if t, ok := sums[k].Demand(); ok {
			table[t.Position][t.Letter] = sums[k].Least
		}
	}
	return table
}

// hasCapacity reports whether the rows, each with its most useful word, hold as many letters as are demanded in all.
func (m *Model) hasCapacity() bool {
	var short int64
	for k := range m.Sums {
		if _, ok := m.Sums[k].Demand(); ok {
			short += m.Sums[k].Least
		}
	}
	if short == 0 {
		return true
	}
	demand := demands(&m.Frame, m.Sums)
	for _, c := range m.Classes {
		_, most := measure(c.Rules[0].DAG, 0, func(i int, a grammar.Letter) grammar.Weight { return grammar.Weight(min(demand[i][a], 1)) })
		short -= int64(most) * int64(len(c.Rows))
	}
	return short <= 0
}

// Settle fits the sums between rows, which it rewrites, and the range of the cost to the classes.
// It reports false if a sum cannot hold.
func (m *Model) Settle() bool {
	if !m.fitSums() {
		return false
	}
	m.Least, m.Most = 0, 0
	for _, c := range m.Classes {
		least, most := c.Extent()
		m.Least = problem.Plus(m.Least, problem.Times(least, int64(len(c.Rows))))
		m.Most = problem.Plus(m.Most, problem.Times(most, int64(len(c.Rows))))
	}
	for _, s := range m.Sums {
		m.Least = problem.Plus(m.Least, s.LeastCost())
		m.Most = problem.Plus(m.Most, s.MostCost())
	}
	m.Most = min(m.Most, m.Within)
	return true
}

// fitSums confines each sum between rows to what the letters of the rows' words can make of it.
func (m *Model) fitSums() bool {
	if len(m.Sums) == 0 {
		return true
	}
	floor := make([]int64, len(m.Sums))
	reach := make([]int64, len(m.Sums))
	for _, c := range m.Classes {
		support := c.Rules[0].Support()
		for k := range m.Sums {
			least, most := m.Sums[k].extent(c.Rows[0], support)
			floor[k] += least * int64(len(c.Rows))
			reach[k] += most * int64(len(c.Rows))
		}
	}
	for k := range m.Sums {
		if !m.Sums[k].confine(floor[k], reach[k]) {
			return false
		}
	}
	m.Sums = slices.DeleteFunc(m.Sums, func(s Sum) bool { return s.Idle() && (s.Charges == nil || s.Floor == s.Reach) })
	return true
}
