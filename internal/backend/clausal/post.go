// Package clausal holds formulas, and posts a whole roster as clauses: its rows, covers, order and total.
package clausal

import (
	"github.com/wcfg2cnf/wcfg2cnf/encode"
	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/model"
	"github.com/wcfg2cnf/wcfg2cnf/order"
)

// Options say what a formula is for.
type Options struct {
	encode.Options
	// Minimize asks for an Objective.
	Minimize bool
}

// Costs are the literals that speak of cost.
type Costs struct {
	// Rows has an integer for each row that is at least its cost. It tells costs apart if the options ask for it.
	Rows []order.Int
	// Fines has integers that are at least the fines of the sums over all rows, if the options ask for costs.
	// With Rows, they add up to the total cost.
	Fines []order.Int
	// Objective has integers whose least sum, plus Offset, is the total cost.
	Objective []order.Int
	Offset    grammar.Weight
}

// Post posts the model on the literals x.
func Post(b *order.Builder, p *model.Model, x Letters, opts Options) (costs Costs, err error) {
	if p.Impossible != "" {
		b.Clause()
		return costs, b.Err()
	}
	// Where the surplus decides the cost it is the better objective, since its cores are small.
	bySurplus := opts.Minimize && p.Exact
	bounded := p.Within < grammar.Infinity
	sumRows := bounded && !p.Exact && p.Rows > 1
	opts.CostVars = opts.CostVars || sumRows || opts.Minimize && !bySurplus
	costs.Rows = make([]order.Int, len(x))
	for _, c := range p.Classes {
		if err := postClass(b, c, x, opts.Options, costs.Rows); err != nil {
			return costs, err
		}
	}
	classes := p.ClassOf()
	for first, second := range p.Neighbours {
		notAfter(b, x[first], x[second], classes[first].Domains)
	}
	surpluses := postCovers(b, p, x, bySurplus || bounded)
	if bounded {
		b.Sum(surpluses, int64(p.Within-p.Base), int64(p.Within-p.Base))
	}
	if sumRows {
		b.Sum(costs.Rows, int64(p.Within), int64(p.Within))
	}
	if bySurplus {
		costs.Objective, costs.Offset = surpluses, p.Base
	} else if opts.Minimize {
		costs.Objective = costs.Rows
	}
	return costs, b.Err()
}

// postCovers posts the bounds of each cover. If priced is set, it returns an
// integer for each that is at least the price of its surplus.
func postCovers(b *order.Builder, p *model.Model, x Letters, priced bool) (surpluses []order.Int) {
	for _, c := range p.Sums {
		holding, others := make([]order.Int, len(x)), make([]order.Int, len(x))
		for row := range x {
			lit := x[row][c.Terms[0].Position][c.Terms[0].Letter]
			holding[row], others[row] = order.Weighted(lit, 1), order.Weighted(lit.Not(), 1)
		}
		if c.Least == 1 {
			var someone []order.Lit
			for row := range x {
				someone = append(someone, x[row][c.Terms[0].Position][c.Terms[0].Letter])
			}
			b.Clause(someone...)
		} else {
			b.Sum(others, int64(len(x))-c.Least, int64(len(x))-c.Least)
		}
		switch {
		case priced && c.Charges != nil:
			count := b.Sum(holding, c.Least, c.Most)
			surplus := order.Int{Lits: count.Lits}
			for _, rows := range count.Values {
				surplus.Values = append(surplus.Values, max(rows-c.Least, 0)*int64(c.Charges[0].Rate))
			}
			surpluses = append(surpluses, surplus)
		case c.Most < c.Reach:
			b.Sum(holding, c.Most, c.Most)
		}
	}
	return surpluses
}

// notAfter posts that one word does not come after another in lexicographic order. Both keep to the domains.
func notAfter(b *order.Builder, first, second [][]order.Lit, domains [][]bool) {
	const longest = 4   // more letters than this get a variable for their disjunction, which keeps the size linear
	equal := order.True // so far
	for i := range first {
		stillEqual := order.True
		if i+1 < len(first) {
			stillEqual = b.NewVar()
		}
		var later []order.Lit // second holds this letter or a later one
		for a := len(first[i]) - 1; a >= 0; a-- {
			if !domains[i][a] {
				continue
			}
			if len(later) > longest {
				some := b.NewVar()
				b.Implies(some, later...)
				later = append(later[:0], some)
			}
			later = append(later, second[i][a])
			b.Implies(equal, append(later, first[i][a].Not())...)
			b.Implies(equal, first[i][a].Not(), second[i][a].Not(), stillEqual)
		}
		equal = stillEqual
	}
}
