package clausal

import (
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/encode"
	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
	"github.com/wcfg2cnf/wcfg2cnf/internal/model"
	"github.com/wcfg2cnf/wcfg2cnf/order"
)

// wants says what is wanted of a row's cost. The options ask for it as one integer.
type wants struct {
	encode.Options
	terms bool // it is to be added up, so any integers with that sum will do
}

// postRow posts the rules, sums and bound of one row. It returns integers whose sum is at
// least the row's cost, or none if neither the bound nor the caller needs them.
func postRow(b *order.Builder, f *model.Frame, c *model.Class, row int, x Letters, want wants) (terms []order.Int, err error) {
	whole := want.CostVars || want.ExactCost
	bounded := needsBound(c)
	want.terms = want.terms || whole || bounded
	for k, r := range c.Rules {
		costs, err := postRule(b, c, k, x.reading(f, row, r.Back), want)
		if err != nil {
			return nil, err
		}
		terms = append(terms, costs...)
	}
	for _, series := range model.Series(c.Sums) {
		costs, err := postSeries(b, f, series, row, x, want)
		if err != nil {
			return nil, err
		}
		terms = append(terms, costs...)
	}
	_, most := c.Extent()
	switch {
	case !want.terms:
		return nil, b.Err()
	case !bounded && (len(terms) == 1 || !whole):
		return terms, b.Err()
	case want.ExactCost:
		cost, err := exactSum(b, terms, int64(most))
		return []order.Int{cost}, err
	default:
		return []order.Int{b.Sum(terms, -1, int64(most))}, b.Err()
	}
}

// needsBound reports whether a row can pass its bound while each rule and sum keeps to its own.
func needsBound(c *model.Class) bool {
	unbounded := *c
	unbounded.Bound = grammar.Infinity
	_, most := unbounded.Extent()
	return most > c.Bound
}

// postRule posts a class's rule number k, and returns integers whose sum is at least what it costs, if that is wanted.
func postRule(b *order.Builder, c *model.Class, k int, x [][]order.Lit, want wants) ([]order.Int, error) {
	r := c.Rules[k]
	opts := encode.Options{NoGuards: want.NoGuards}
	costs := want.terms && (r.Paid || r.Limit.Penalties != nil)
	if costs {
		if k == 0 && !want.CostVars && !want.ExactCost {
			if rest, ok := restBeyondLetters(c); ok {
				_, err := encode.Post(b, r.DAG, x, opts)
				return append(letterCosts(b, c, x), constant(int64(rest))), err
			}
		}
		opts.CostVars, opts.ExactCost = true, want.ExactCost
	}
	weight, err := encode.Post(b, r.DAG, x, opts)
	if !costs {
		return nil, err
	}
	if !r.Paid {
		weight = image(weight, func(w int64) int64 { return int64(r.Limit.Cost(w / int64(r.Unit))) })
	}
	return []order.Int{weight}, err
}

// postSeries posts one sum of a row, or the windows of one count. It returns
// integers whose sum is at least their penalties, if those are wanted.
func postSeries(b *order.Builder, f *model.Frame, series []model.Sum, row int, x Letters, want wants) (costs []order.Int, err error) {
	series = slices.Clone(series)
	if !want.terms {
		for k := range series {
			series[k].Penalties = nil
		}
	}
	soft := slices.ContainsFunc(series, func(s model.Sum) bool { return s.Penalties != nil })
	if len(series) > 1 && !(soft && want.ExactCost) {
		return postWindows(b, f, series, row, x), b.Err()
	}
	for k := range series {
		t, err := postSum(b, f, &series[k], row, x, want.ExactCost)
		if err != nil {
			return nil, err
		}
		costs = append(costs, t.costs(series[k].Penalties)...)
	}
	return costs, nil
}

// restBeyondLetters returns what the first rule weighs beyond the costs of single letters, if that is the same for
// all words and none is beyond its bound. The letters then tell the weight, and the nodes need not tell weights apart.
func restBeyondLetters(c *model.Class) (rest grammar.Weight, ok bool) {
	if c.Costs == nil || !addable(c.Costs) {
		return 0, false
	}
	r := c.Rules[0]
	_, bound := r.Extent()
	least, most := r.Rests(c.Costs)
	return least, least == most && r.Heaviest() <= bound
}

// addable reports whether the dearest letters of all positions, which no word may hold together, have a sum in any number of rows.
func addable(costs [][]grammar.Weight) bool {
	room := grammar.Weight(limit.Cost / limit.Rows)
	for i := 0; i < len(costs) && room >= 0; i++ {
		room -= slices.Max(costs[i])
	}
	return room >= 0
}

// letterCosts returns the cost of the letter at each position where that can be more than 0.
func letterCosts(b *order.Builder, c *model.Class, x [][]order.Lit) (costs []order.Int) {
	for i, support := range c.Rules[0].Support() {
		var terms []model.Term
		for a, cost := range c.Costs[i] {
			if support[a] && cost > 0 {
				terms = append(terms, model.Term{Letter: grammar.Letter(a), Amount: int64(cost)})
			}
		}
		if terms != nil {
			costs = append(costs, amount(b, terms, x[i]))
		}
	}
	return costs
}
