package minizinc

import (
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/flatzinc"
	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
	"github.com/wcfg2cnf/wcfg2cnf/internal/model"
)

type expr = flatzinc.Expr

// cost is the variable of the total cost, which the frame declares.
const cost expr = "cost"

// costRange returns bounds on the total cost.
func (o *Output) costRange() (least, most grammar.Weight) {
	return o.plan.Least, o.plan.Most
}

// post makes the model, and returns the rows' words. It gives the same each time.
func (o *Output) post(s flatzinc.Sink) (x [][]expr, err error) {
	p := o.plan
	if p.Impossible != "" {
		clause(s, nil, nil)
		return slices.Repeat([][]expr{slices.Repeat([]expr{flatzinc.Int(1)}, p.Length)}, p.Rows), nil
	}
	if _, most := o.costRange(); most > limit.FlatZincInt {
		return nil, limit.TooWide
	}
	if o.opts.Order {
		return o.postOrder(s)
	}

	opts := flatzinc.Options{NoGuards: o.opts.NoGuards}
	opts.CostVars = o.opts.Minimize || o.opts.Predicate != "" || p.Rows > 1 && p.Within < grammar.Infinity
	var total linear
	for _, c := range p.ClassOf() {
		word, rowCost, err := flatzinc.Post(s, c.Rules[0].DAG, opts)
		if err != nil {
			return nil, err
		}
		x = append(x, word)
		total.add(1, rowCost)
	}
	total.add(-1, cost)
	total.post(s, "int_lin_eq", 0)
	for first, second := range p.Neighbours {
		notAfter(s, x[first], x[second])
	}
	postCovers(s, p, x, o.opts.Minimize || p.Within < grammar.Infinity)
	return x, nil
}

// postCovers bounds each cover. If priced is set, the cost bounds their surplus too.
func postCovers(s flatzinc.Sink, p *model.Model, x [][]expr, priced bool) {
	var surplus linear
	for _, c := range p.Sums {
		if c.Least == 0 && c.Most == c.Reach && !priced {
			continue
		}
		var count linear
		for _, word := range x {
			holds := s.NewVar("bool")
			s.AddConstraint("int_eq_reif", word[c.Terms[0].Position], flatzinc.Int(int64(c.Terms[0].Letter)+1), holds)
			count.add(1, asInt(s, holds))
		}
		beyond := s.NewVar("0.." + string(flatzinc.Int(c.Most-c.Least)))
		count.add(-1, beyond)
		count.post(s, "int_lin_eq", c.Least)
		if c.Charges != nil && c.Charges[0].Rate <= limit.FlatZincInt {
			surplus.add(int64(c.Charges[0].Rate), beyond)
		}
	}
	if priced {
		surplus.atMostCost(s, p.Base)
	}
}

// notAfter posts that one word does not come after another in lexicographic order.
func notAfter(s flatzinc.Sink, first, second []expr) {
	compare := func(a, b expr) expr {
		atMost := s.NewVar("bool")
		s.AddConstraint("int_le_reif", a, b, atMost)
		return atMost
	}
	var equal []expr // says that the words are equal so far; empty at the start
	for i := range first {
		if first[i] == second[i] {
			continue // the same number
		}
		clause(s, []expr{compare(first[i], second[i])}, equal)
		premises, stillEqual := append(equal, compare(second[i], first[i])), s.NewVar("bool")
		clause(s, []expr{stillEqual}, premises)
		for _, premise := range premises {
			clause(s, []expr{premise}, []expr{stillEqual})
		}
		equal = []expr{stillEqual}
	}
}

// clause posts that one of the positive Booleans is true, or one of the negative ones false.
func clause(s flatzinc.Sink, positive, negative []expr) {
	s.AddConstraint("bool_clause", flatzinc.Array(positive...), flatzinc.Array(negative...))
}

// asInt returns a new integer that is 1 where a Boolean is true, and else 0.
func asInt(s flatzinc.Sink, b expr) expr {
	n := s.NewVar("0..1")
	s.AddConstraint("bool2int", b, n)
	return n
}

// A linear is a sum of integers with factors.
type linear struct{ factors, terms []expr }

func (l *linear) add(factor int64, term expr) {
	l.factors, l.terms = append(l.factors, flatzinc.Int(factor)), append(l.terms, term)
}

func (l *linear) post(s flatzinc.Sink, builtin string, constant int64) {
	s.AddConstraint(builtin, flatzinc.Array(l.factors...), flatzinc.Array(l.terms...), flatzinc.Int(constant))
}

// atMostCost posts base + l ≤ cost. It is implied, and lets a falling cost prune sooner.
func (l *linear) atMostCost(s flatzinc.Sink, base grammar.Weight) {
	if len(l.terms) > 0 && base <= limit.FlatZincInt {
		l.add(-1, cost)
		l.post(s, "int_lin_le", -int64(base))
	}
}
