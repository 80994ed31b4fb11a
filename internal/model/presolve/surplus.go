package presolve

import (
	"sort"

	"github.com/wcfg2cnf/wcfg2cnf/andor"
	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
	"github.com/wcfg2cnf/wcfg2cnf/internal/roster"
)

// A surplus splits the cost of a roster in two.
//
// Give each letter in demand a price, and call what a word costs beyond the
// prices of its letters its rest. Then, whatever the prices,
//
//	total = Σ rests + Σ price × demand + Σ price × (cover − demand).
//
// With the least rests, the first two sums are a constant, the base. So a total
// bounds the last sum, the surplus, and mostly by a small number.
type surplus struct {
	prices [][]grammar.Weight // by position and letter; nil if all are 0
	base   grammar.Weight
	exact  bool // whether all words of a class have the same rest
}

// priceSurplus prices each letter in demand at its entry in the table of costs,
// plus the most that can be charged to it without making any rest negative.
func priceSurplus(m *roster.Model) (s surplus) {
	prices := make([][]grammar.Weight, m.Length())
	for i := range prices {
		prices[i] = make([]grammar.Weight, len(m.Alphabet))
	}
	highest := limit.Cost / grammar.Weight(2*m.Length()*m.Rows()) // keeps every sum of prices in range
	charge := func(a grammar.Letter, extra grammar.Weight) {
		for i := range prices {
			if prices[i][a] = extra; m.Costs != nil {
				prices[i][a] += min(m.Costs[i][a], highest)
			}
		}
	}
	overcharged := func() bool {
		for _, c := range m.Classes {
			if least, _ := rests(c.DAG, prices); least < 0 {
				return true
			}
		}
		return false
	}
	demanded := m.Demanded()
	for _, a := range demanded {
		charge(a, 0)
	}
	for _, a := range demanded {
		steps := sort.Search(int(min(m.Most, highest)/m.Step), func(k int) bool {
			charge(a, grammar.Weight(k+1)*m.Step)
			return overcharged()
		})
		charge(a, grammar.Weight(steps)*m.Step)
	}

	s.exact = true
	for _, c := range m.Classes {
		least, most := rests(c.DAG, prices)
		s.base, s.exact = s.base+least*grammar.Weight(len(c.Rows)), s.exact && least == most
	}
	for i, demand := range m.Demand {
		for a, rows := range demand {
			if s.base += prices[i][a] * grammar.Weight(rows); prices[i][a] > 0 {
				s.prices = prices
			}
		}
	}
	s.exact = s.exact && s.prices != nil
	return s
}

// rests returns the least and the greatest rest of a derivation. The greatest stops at Infinity.
func rests(d *andor.DAG, prices [][]grammar.Weight) (least, most grammar.Weight) {
	type extent struct{ least, most grammar.Weight }
	extents := make([]extent, d.Root()+1)
	for v := range d.Root() + 1 {
		e := extent{grammar.Infinity, -grammar.Infinity}
		if i, a, leaf := d.Leaf(v); leaf {
			e = extent{-prices[i][a], -prices[i][a]}
		}
		for _, a := range d.Ands(v) {
			left, right := extents[a.Left], extent{}
			if a.Right != andor.None {
				right = extents[a.Right]
			}
			e.least = min(e.least, a.Weight+left.least+right.least)
			e.most = max(e.most, min(a.Weight+left.most+right.most, grammar.Infinity))
		}
		extents[v] = e
	}
	return extents[d.Root()].least, extents[d.Root()].most
}
