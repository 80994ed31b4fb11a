package flow

import (
	"cmp"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/model"
	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
)

// postPrice returns the price of a sum whose value is some terms.
//
// Each side of it takes one constraint, which ends in a slack variable for each linear
// stretch. The price is convex, so the cheapest way to fill those is in their order.
func (p *Program) postPrice(s *model.Sum, terms []Term) cost {
	price := cost{most: s.MostCost()}
	all := s.Pieces()
	for _, side := range []model.Side{model.Below, model.Above} {
		pieces := all.Side(side)
		if pieces == nil {
			continue
		}
		slices.SortFunc(pieces, func(a, b model.Penalty) int { return int(side) * cmp.Compare(a.Mark, b.Mark) })
		slackened := slices.Clip(terms)
		var slope grammar.Weight
		for k, piece := range pieces {
			units := max(piece.Units(s.Least), piece.Units(s.Most))
			if k+1 < len(pieces) {
				units = min(units, piece.Units(pieces[k+1].Mark))
			}
			slope = problem.Plus(slope, piece.Rate)
			if units > 0 || k == 0 {
				slack := p.newVar(units)
				slackened = append(slackened, Term{slack, -int64(side)})
				price.terms = append(price.terms, Term{slack, int64(slope)})
			}
		}
		if len(slackened) > len(terms)+1 {
			p.format = 3
		}
		p.post(slackened, map[model.Side]Sense{model.Below: AtLeast, model.Above: AtMost}[side], pieces[0].Mark)
	}
	return price
}

// PayPenalties sets slack variables to the least that their constraint allows, where one of them is at least
// some value. Their constraint is the first to have them, and has them last.
func (p *Program) PayPenalties(values []int64, from int64) {
	newest := p.Letter(len(p.Groups), 0, 0) - 1
	for _, c := range p.Constraints {
		first := len(c.Terms)
		for first > 0 && c.Terms[first-1].Var > newest {
			first--
		}
		slacks := c.Terms[first:]
		isLarge := func(t Term) bool { return values[t.Var] >= from }
		if c.Sense != Equal && slices.ContainsFunc(slacks, isLarge) {
			missing := c.Value - sum(c.Terms[:first], values)
			for _, t := range slacks {
				values[t.Var] = min(max(missing*t.Factor, 0), p.Most[t.Var])
				missing -= values[t.Var] * t.Factor
			}
		}
		for _, t := range c.Terms {
			newest = max(newest, t.Var)
		}
	}
}
