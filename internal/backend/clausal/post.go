// Package clausal holds formulas, and posts a whole model as clauses: its rules, sums, order and total.
package clausal

import (
	"slices"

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
	// Penalties has integers that are at least the penalties of the sums between rows. With ExactCost they are
	// all there and exact, as Rows are, and the two add up to the total cost.
	Penalties []order.Int
	// Objective has integers whose least sum, plus Offset, is the total cost.
	Objective []order.Int
	Offset    grammar.Weight
}

// Post posts the model on the literals x.
func Post(b *order.Builder, m *model.Model, x Letters, opts Options) (costs Costs, err error) {
	if m.Impossible != "" {
		b.Clause()
		return costs, b.Err()
	}
	// Where the charges decide the cost they are the better objective, since their cores are small.
	byCharges := opts.Minimize && m.Exact
	bounded := m.Within < grammar.Infinity
	penalised := slices.ContainsFunc(m.Sums, func(s model.Sum) bool { return len(s.Penalties) > 0 })
	severalCosts := m.Rows > 1 || penalised
	addUp := bounded && !m.Exact && severalCosts
	byTerms := opts.Minimize && !byCharges
	want := wants{Options: opts.Options, terms: addUp || byTerms}

	sums := slices.Concat(m.Sums, impliedDemands(m))
	for k := range sums {
		if !want.terms && !want.ExactCost {
			sums[k].Penalties = nil
		}
		if !byCharges && !bounded {
			sums[k].Charges = nil
		}
	}
	b.Expect(countingClauses(sums))

	rows, err := postRows(b, m, x, want)
	if err != nil {
		return costs, err
	}
	classes := m.ClassOf()
	for first, second := range m.Neighbours {
		notAfter(b, x[first], x[second], classes[first].Domains)
	}
	var charges []order.Int
	for _, s := range sums {
		t, err := postSum(b, &m.Frame, &s, model.Between, x, want.ExactCost)
		if err != nil {
			return costs, err
		}
		costs.Penalties = append(costs.Penalties, t.costs(s.Penalties)...)
		charges = append(charges, t.costs(s.Charges)...)
	}
	terms := append(slices.Concat(rows...), costs.Penalties...)
	if bounded {
		b.Sum(charges, int64(m.Within-m.Base), int64(m.Within-m.Base))
	}
	if addUp {
		b.Sum(terms, int64(m.Within), int64(m.Within))
	}
	if byCharges {
		costs.Objective, costs.Offset = charges, m.Base
	} else if byTerms {
		costs.Objective = terms
	}
	for row, terms := range rows {
		costs.Rows = append(costs.Rows, rowCost(classes[row], terms))
	}
	return costs, b.Err()
}

// postRows posts each row, and returns the terms of its cost.
func postRows(b *order.Builder, m *model.Model, x Letters, want wants) ([][]order.Int, error) {
	rows := make([][]order.Int, len(x))
	for _, c := range m.Classes {
		if m.Rows == 1 {
			c.Bound = min(c.Bound, m.Within)
		}
		if err := postClass(b, &m.Frame, &c, x, want, rows); err != nil {
			return nil, err
		}
	}
	return rows, nil
}

// rowCost returns one integer that is at least the sum of a row's terms.
func rowCost(c *model.Class, terms []order.Int) order.Int {
	if len(terms) == 1 {
		return terms[0]
	}
	_, most := c.Extent()
	return constant(int64(most))
}
