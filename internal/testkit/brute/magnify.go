package brute

import (
	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
)

// Magnify multiplies all weights, prices, bounds and totals by a factor.
func (r Roster) Magnify(factor grammar.Weight) {
	weights := map[*grammar.Weight]bool{&r.Total: true, &r.ChangeCost: true} // a set, since rows share their slices
	addPrices := func(s *problem.Sum) {
		weights[&s.Under.Rate] = true
		weights[&s.Over.Rate] = true
	}
	for k := range r.Staff {
		row := &r.Staff[k]
		weights[&row.Bound] = true
		for k, rule := range row.Rules {
			weights[&row.Rules[k].Bound] = true
			weights[&row.Rules[k].Unit] = true
			weights[&row.Rules[k].Price.Rate] = true
			for _, g := range []*grammar.Grammar{rule.Grammar, rule.Hard} {
				for k := 0; g != nil && k < len(g.Rules); k++ {
					weights[&g.Rules[k].Weight] = true
					r.magnifyLengths(g.Rules[k].Body, factor)
				}
			}
		}
		for _, s := range row.Counts {
			addPrices(s)
		}
		for k := range row.Wishes {
			weights[&row.Wishes[k].Weight] = true
		}
	}
	for _, line := range r.Costs {
		for a := range line {
			weights[&line[a]] = true
		}
	}
	for k := range r.Sums {
		addPrices(&r.Sums[k])
	}
	for w := range weights {
		if *w < grammar.Infinity {
			*w *= factor
		}
	}
	for _, rosters := range []Rosters{r.Solutions, r.Ordered} {
		for key := range rosters {
			rosters[key] *= factor
		}
	}
}

// magnifyLengths replaces the soft lengths that were drawn by dearer ones.
func (r Roster) magnifyLengths(body []grammar.Symbol, factor grammar.Weight) {
	for k := 0; r.mixer != nil && k < len(body); k++ {
		if soft, drawn := r.mixer.softLengths[body[k]]; drawn {
			soft.Rate *= factor
			body[k] = soft.symbol()
		}
	}
}
