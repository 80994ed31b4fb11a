package model

import (
	"github.com/wcfg2cnf/wcfg2cnf/andor"
	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/decimal"
)

// measure returns the least and the most that a derivation comes to, whatever the DAG's bound: the
// values of its letters, plus its weights times scale, which is 0 or 1. The most stops at Infinity.
func measure(d *andor.DAG, scale grammar.Weight, value func(i int, a grammar.Letter) grammar.Weight) (least, most grammar.Weight) {
	type extent struct{ least, most grammar.Weight }
	extents := make([]extent, d.Root()+1)
	for v := range d.Root() + 1 {
		e := extent{grammar.Infinity, -grammar.Infinity}
		if i, a, leaf := d.Leaf(v); leaf {
			e = extent{value(i, a), value(i, a)}
		}
		for _, a := range d.Ands(v) {
			left, right := extents[a.Left], extent{}
			if a.Right != andor.None {
				right = extents[a.Right]
			}
			e.least = min(e.least, scale*a.Weight+left.least+right.least)
			e.most = max(e.most, min(scale*a.Weight+left.most+right.most, grammar.Infinity))
		}
		extents[v] = e
	}
	return extents[d.Root()].least, extents[d.Root()].most
}

// extentOf returns the least and the most that the rule's words make of a sum within a row.
func (r Rule) extentOf(s *Sum) (least, most int64) {
	amount := s.amounts(len(r.DAG.Alphabet()))
	l, u := measure(r.DAG, 0, func(i int, a grammar.Letter) grammar.Weight { return grammar.Weight(amount(i, a)) })
	return int64(l), int64(u)
}

// Rests returns the least and the most that a derivation weighs beyond some amounts for
// its letters, which are by position and letter, or nil. It ignores the DAG's bound.
func (r Rule) Rests(amounts [][]grammar.Weight) (least, most grammar.Weight) {
	return measure(r.DAG, 1, func(i int, a grammar.Letter) grammar.Weight {
		if amounts == nil {
			return 0
		}
		return -amounts[i][a]
	})
}

// Heaviest returns the weight of the heaviest derivation, which may be beyond the DAG's bound.
func (r Rule) Heaviest() grammar.Weight {
	_, most := r.Rests(nil)
	return most
}

// Empty reports whether the rule has no word.
func (r Rule) Empty() bool { return r.DAG.Root() == andor.None }

// Support returns the letters that the rule's words hold.
func (r Rule) Support() andor.Domains {
	support := cloneTable[bool](nil, r.DAG.Length(), len(r.DAG.Alphabet()))
	for v := range r.DAG.Root() + 1 {
		if i, a, leaf := r.DAG.Leaf(v); leaf {
			support[i][a] = true
		}
	}
	return support
}

// Support returns the letters that the words of any row's first rule hold.
func (m *Model) Support() andor.Domains {
	support := cloneTable[bool](nil, m.Length, len(m.Alphabet))
	for _, c := range m.Classes {
		widen(support, c.Rules[0].Support())
	}
	return support
}

// widen adds to some domains the letters of others.
func widen(domains, others andor.Domains) {
	for i, domain := range others {
		for a, allowed := range domain {
			domains[i][a] = domains[i][a] || allowed
		}
	}
}

// Size returns the number of the rule's AND nodes.
func (r Rule) Size() int { return size(r.DAG) }

// Size returns the number of AND nodes in all rows.
func (m *Model) Size() (ands int) {
	for _, c := range m.Classes {
		for _, r := range c.Rules {
			ands += len(c.Rows) * r.Size()
		}
	}
	return ands
}

// size returns the number of AND nodes.
func size(d *andor.DAG) int {
	_, ands := d.Size()
	return ands
}

// Step returns a number of which every cost is a multiple.
func (m *Model) Step() grammar.Weight {
	var step grammar.Weight
	include := func(sums ...Sum) {
		for _, s := range sums {
			for _, p := range s.Penalties {
				step = decimal.GCD(step, p.Rate)
			}
		}
	}
	include(m.Sums...)
	for _, c := range m.Classes {
		include(c.Sums...)
		for _, r := range c.Rules {
			include(r.Limit)
			for v := andor.Or(0); r.Paid && step != 1 && v <= r.DAG.Root(); v++ {
				for _, a := range r.DAG.Ands(v) {
					step = decimal.GCD(step, a.Weight)
				}
			}
		}
	}
	return max(step, 1)
}
