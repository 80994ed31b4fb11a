package presolve

import (
	"context"
	"maps"
	"slices"
	"sort"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
	"github.com/wcfg2cnf/wcfg2cnf/internal/model"
)

// chargeSurplus gives a model its second account of the cost.
//
// Give each cover in demand a dual. A row's reduced cost is what it costs
// beyond the duals of its letters. Then, whatever the duals,
//
//	total = Σ reduced costs + Σ (dual × cover + the cover's penalties).
//
// The least reduced costs and the least of each term of the last sum make the base. What a term comes to beyond
// its least is the cover's charges, such as the dual times its surplus. A total bounds those, mostly by a small number.
func chargeSurplus(ctx context.Context, m *model.Model, step grammar.Weight) {
	if len(m.Sums) == 0 {
		return
	}
	duals := ascendDuals(ctx, m, step)
	var base grammar.Weight
	exact, anyDual := true, false
	for _, c := range m.Classes {
		least, most := reducedCosts(&c, duals)
		base += least * grammar.Weight(len(c.Rows))
		exact = exact && least == most
	}
	sums := allCovers(m)
	for k := range sums {
		s := &sums[k]
		var dual grammar.Weight
		if t, ok := s.Demand(); ok {
			dual = duals[t.Position][t.Letter]
		}
		base += charge(s, dual)
		anyDual = anyDual || dual > 0
	}
	charged := slices.ContainsFunc(sums, func(s model.Sum) bool { return s.Charges != nil })
	if charged && (anyDual || exact) { // Otherwise it would only repeat the first account.
		m.Sums = sums
		m.Base, m.Exact = base, exact
		m.Settle()
	}
}

// allCovers returns a sum for each cell of the letters in demand, by position and letter, and then the model's other sums.
// Where the model has none for a cell, it is idle.
func allCovers(m *model.Model) (sums []model.Sum) {
	given := make([]*model.Sum, m.Length*len(m.Alphabet))
	demanded := demandedLetters(m)
	var others []model.Sum
	for k, s := range m.Sums {
		if t, ok := s.Demand(); ok {
			given[int(t.Position)*len(m.Alphabet)+int(t.Letter)] = &m.Sums[k]
		} else {
			others = append(others, s)
		}
	}
	for k, s := range given {
		t := model.Term{Position: int32(k / len(m.Alphabet)), Letter: grammar.Letter(k % len(m.Alphabet)), Amount: 1}
		if s != nil {
			sums = append(sums, *s)
		} else if demanded[t.Letter] {
			sums = append(sums, model.Sum{Terms: []model.Term{t}, Most: int64(m.Rows), Reach: int64(m.Rows)})
		}
	}
	return append(sums, others...)
}

// demandedLetters says for each letter whether too few of it are ruled out or penalised somewhere.
func demandedLetters(m *model.Model) []bool {
	demanded := make([]bool, len(m.Alphabet))
	for _, s := range m.Sums {
		if t, ok := s.Demand(); ok && (s.Least > 0 || s.Cost(0) > 0) {
			demanded[t.Letter] = true
		}
	}
	return demanded
}

// charge writes dual × value + penalties as its least, which it returns, plus the sum's Charges. That function
// is convex, so where its slope rises, what is still below 0 is a charge below the mark, and the rest is one above.
func charge(s *model.Sum, dual grammar.Weight) grammar.Weight {
	slope, rises := dual, map[int64]grammar.Weight{}
	for _, p := range s.Pieces() {
		switch {
		case p.Side == model.Above && p.Mark <= s.Least:
			slope += p.Rate
		case p.Side == model.Above:
			rises[p.Mark] += p.Rate
		case p.Mark > s.Least:
			slope -= p.Rate
			rises[min(p.Mark, s.Most)] += p.Rate
		}
	}
	add := func(side model.Side, mark int64, rate grammar.Weight) {
		if rate > 0 {
			s.Charges = append(s.Charges, model.Penalty{Side: side, Mark: mark, Rate: rate})
		}
	}
	cheapest := s.Least
	add(model.Above, s.Least, slope)
	for _, mark := range slices.Sorted(maps.Keys(rises)) {
		after := slope + rises[mark]
		if slope < 0 {
			cheapest = mark
		}
		add(model.Below, mark, min(after, 0)-min(slope, 0))
		add(model.Above, mark, max(after, 0)-max(slope, 0))
		slope = after
	}
	return dual*grammar.Weight(cheapest) + s.Pieces().Cost(cheapest)
}

// ascendDuals finds whole duals by dual ascent, by position and letter. Each starts at the least that its letter costs
// a row in that place. Then one letter in demand after another is raised, as far as no reduced cost becomes negative.
func ascendDuals(ctx context.Context, m *model.Model, step grammar.Weight) [][]grammar.Weight {
	highest := limit.Cost / grammar.Weight(2*m.Length*m.Rows) // This keeps every sum of duals in range.
	duals := make([][]grammar.Weight, m.Length)
	for i := range duals {
		duals[i] = make([]grammar.Weight, len(m.Alphabet))
	}
	var letters []int
	for a, demanded := range demandedLetters(m) {
		if !demanded {
			continue
		}
		letters = append(letters, a)
		for i := range duals {
			duals[i][a] = min(leastCost(m, i, a), highest)
		}
	}
	for _, a := range letters {
		raise := func(extra grammar.Weight) {
			for i := range duals {
				duals[i][a] += extra
			}
		}
		overshoots := func(k int) bool {
			raise(grammar.Weight(k+1) * step)
			defer raise(-grammar.Weight(k+1) * step)
			return slices.ContainsFunc(m.Classes, func(c model.Class) bool {
				if ctx.Err() != nil { // Any lower dual is right too.
					return true
				}
				least, _ := reducedCosts(&c, duals)
				return least < 0
			})
		}
		if !overshoots(0) { // Where work costs nothing, the first step is already too much.
			raise(grammar.Weight(sort.Search(int(min(m.Most, highest)/step), overshoots)) * step)
		}
	}
	return duals
}

// leastCost returns the least that any row pays for one letter at one position.
func leastCost(m *model.Model, i, a int) grammar.Weight {
	least := grammar.Infinity
	for _, c := range m.Classes {
		if c.Costs == nil {
			return 0
		}
		least = min(least, c.Costs[i][a])
	}
	return least
}

// reducedCosts returns bounds on the reduced cost of one of a class's rows. The duals are all taken out of the first rule.
func reducedCosts(c *model.Class, duals [][]grammar.Weight) (least, most grammar.Weight) {
	least, most = c.Rules[0].Rests(duals)
	add := func(l, u grammar.Weight) {
		least += l
		most = min(most+u, grammar.Infinity)
	}
	for _, r := range c.Rules[1:] {
		if r.Paid {
			l, u := r.Rests(nil)
			add(l, u)
		}
		add(r.Limit.LeastCost(), r.Limit.MostCost())
	}
	for _, s := range c.Sums {
		add(s.LeastCost(), s.MostCost())
	}
	return least, most
}
