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
// Give each letter in demand a price, and call what a row costs beyond the
// prices of its letters its rest. Then, whatever the prices,
//
//	total = Σ rests + Σ (price × cover + the cover's penalties).
//
// The least rests and the least of each term of the last sum make the base. What a term comes to beyond
// its least is the cover's charges, such as the price of its surplus. A total bounds those, mostly by a small number.
func chargeSurplus(ctx context.Context, m *model.Model, step grammar.Weight) {
	if len(m.Sums) == 0 {
		return
	}
	prices := priceLetters(ctx, m, step)
	base, exact, priced := grammar.Weight(0), true, false
	for _, c := range m.Classes {
		least, most := rests(&c, prices)
		base += least * grammar.Weight(len(c.Rows))
		exact = exact && least == most
	}
	sums := allCovers(m)
	for k := range sums {
		s := &sums[k]
		var price grammar.Weight
		if t, ok := s.Demand(); ok {
			price = prices[t.Position][t.Letter]
		}
		base += charge(s, price)
		priced = priced || price > 0
	}
	charged := slices.ContainsFunc(sums, func(s model.Sum) bool { return s.Charges != nil })
	if charged && (priced || exact) { // else it would only repeat the first account
		m.Sums, m.Base, m.Exact = sums, base, exact
		m.Settle()
	}
}

// allCovers returns a sum for each cell of the letters in demand, by position and letter, and then the model's other sums.
// Where the model has none for a cell, it is idle.
func allCovers(m *model.Model) (sums []model.Sum) {
	given, demanded := make([]*model.Sum, m.Length*len(m.Alphabet)), demandedLetters(m)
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

// charge writes price × value + penalties as its least, which it returns, plus the sum's Charges. That function
// is convex, so where its slope rises, what is still below 0 is a charge below the mark, and the rest is one above.
func charge(s *model.Sum, price grammar.Weight) grammar.Weight {
	slope, rises := price, map[int64]grammar.Weight{}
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
	return price*grammar.Weight(cheapest) + s.Pieces().Cost(cheapest)
}

// priceLetters prices each letter in demand at the least that it costs a row in that place,
// plus the most that can be charged to it without making any rest negative.
func priceLetters(ctx context.Context, m *model.Model, step grammar.Weight) [][]grammar.Weight {
	highest := limit.Cost / grammar.Weight(2*m.Length*m.Rows) // keeps every sum of prices in range
	prices := make([][]grammar.Weight, m.Length)
	for i := range prices {
		prices[i] = make([]grammar.Weight, len(m.Alphabet))
	}
	var letters []int
	for a, demanded := range demandedLetters(m) {
		for i := 0; demanded && i < m.Length; i++ {
			prices[i][a] = min(leastCost(m, i, a), highest)
		}
		if demanded {
			letters = append(letters, a)
		}
	}
	for _, a := range letters {
		raise := func(extra grammar.Weight) {
			for i := range prices {
				prices[i][a] += extra
			}
		}
		overcharges := func(k int) bool {
			raise(grammar.Weight(k+1) * step)
			defer raise(-grammar.Weight(k+1) * step)
			return slices.ContainsFunc(m.Classes, func(c model.Class) bool {
				if ctx.Err() != nil { // any lower price is right too
					return true
				}
				least, _ := rests(&c, prices)
				return least < 0
			})
		}
		if !overcharges(0) { // as it does at once where work costs nothing
			raise(grammar.Weight(sort.Search(int(min(m.Most, highest)/step), overcharges)) * step)
		}
	}
	return prices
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

// rests returns bounds on the rest of one of a class's rows. The prices are all taken out of the first rule.
func rests(c *model.Class, prices [][]grammar.Weight) (least, most grammar.Weight) {
	least, most = c.Rules[0].Rests(prices)
	for _, r := range c.Rules[1:] {
		if r.Paid {
			l, u := r.Rests(nil)
			least, most = least+l, min(most+u, grammar.Infinity)
		}
		least, most = least+r.Limit.LeastCost(), min(most+r.Limit.MostCost(), grammar.Infinity)
	}
	for _, s := range c.Sums {
		least, most = least+s.LeastCost(), min(most+s.MostCost(), grammar.Infinity)
	}
	return least, most
}
