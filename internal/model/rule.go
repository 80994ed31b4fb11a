package model

import (
	"context"
	"math"

	"github.com/wcfg2cnf/wcfg2cnf/andor"
	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
	"github.com/wcfg2cnf/wcfg2cnf/internal/model/automaton"
	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
)

// Cost returns what a row pays for a word of that weight.
func (r *Rule) Cost(weight grammar.Weight) grammar.Weight {
	switch {
	case r.Paid:
		return weight
	case r.Limit.Penalties == nil:
		return 0
	}
	return r.Limit.Cost(int64(weight / r.Unit))
}

// Affordable returns the greatest weight that a budget pays for, which may be grammar.Infinity.
func (r *Rule) Affordable(budget grammar.Weight) grammar.Weight {
	if r.Paid {
		return budget
	}
	within := Sum{Most: int64(grammar.Infinity)}
	within.Afford(r.Limit.Penalties, budget)
	if most := problem.Times(max(r.Unit, 1), max(within.Most, 0)); most <= limit.Cost {
		return most
	}
	return grammar.Infinity
}

// withDAG returns the rule with the words of a DAG.
func (r Rule) withDAG(d *andor.DAG) Rule {
	r.DAG = d
	r.Automaton = nil
	r.Bound = grammar.Infinity
	if r.Paid || r.Empty() {
		return r
	}
	least, most := r.Extent()
	if r.Heaviest() > most {
		r.Bound = most
	}
	if r.Limit.Penalties != nil {
		r.Limit.Least = int64(least / r.Unit)
		r.Limit.Most = int64(most / r.Unit)
		r.Limit.Reach = int64(most / r.Unit)
	}
	return r
}

// withAutomaton returns the rule with an automaton's words within a bound. The arcs that the DAG
// would leave out go from the automaton first, so that the two have the same words.
func (r Rule) withAutomaton(ctx context.Context, a *automaton.Automaton, alphabet []string, length int, bound grammar.Weight) (Rule, error) {
	a, err := a.Trim(bound)
	if err != nil {
		return Rule{}, err
	}
	d, err := a.DAG(ctx, alphabet, length, bound)
	if err != nil {
		return Rule{}, err
	}
	r = r.withDAG(d)
	r.Automaton = a
	return r, nil
}

// restrict returns the rule without the derivations that weigh more than a bound, or use an
// AND node for which drop, unless nil, returns true. It is only a help: it may leave some in.
func (r Rule) restrict(ctx context.Context, bound grammar.Weight, drop func(andor.Or, andor.And) bool) Rule {
	narrow := r.withDAG(r.DAG.Restrict(bound, drop))
	if r.Automaton == nil || narrow.Empty() {
		return narrow
	}
	if size(narrow.DAG) == size(r.DAG) {
		narrow.Automaton = r.Automaton
		return narrow
	}
	a, err := automaton.Unfold(ctx, narrow.DAG, math.MaxInt) // which is quick, as the DAG is an automaton
	if err == nil {
		_, bound = narrow.Extent()
		narrow, err = r.withAutomaton(ctx, a, r.DAG.Alphabet(), r.DAG.Length(), bound)
	}
	if err != nil {
		return r
	}
	return narrow
}

// dropIdleBound takes the bound off a class whose rows cannot pass it, or cost at most so much for other reasons.
func (c *Class) dropIdleBound(anyway grammar.Weight) {
	if c.Bound >= anyway || c.heaviest() <= c.Bound {
		c.Bound = grammar.Infinity
	}
}

// heaviest returns the most that a row can cost, whatever the bounds.
func (c *Class) heaviest() (most grammar.Weight) {
	for _, r := range c.Rules {
		if r.Paid {
			most = problem.Plus(most, r.Heaviest())
		}
		most = problem.Plus(most, r.Limit.MostCost())
	}
	for k := range c.Sums {
		most = problem.Plus(most, c.Sums[k].MostCost())
	}
	if most > limit.Cost {
		return grammar.Infinity
	}
	return most
}

// Restrict returns the class for rows that cost at most so much, as the model's Within implies.
// It may also drop the AND nodes of the first rule for which drop, unless nil, returns true.
// It reports false if that leaves no word.
func (c Class) Restrict(ctx context.Context, most grammar.Weight, drop func(andor.Or, andor.And) bool) (_ Class, ok bool) {
	least, _ := c.Extent()
	spare := most - least
	rules, sums := c.Rules, c.Sums
	c.Rules, c.Sums = nil, nil
	for _, r := range rules {
		if own, _ := r.Extent(); r.Paid || r.Limit.Penalties != nil {
			r = r.restrict(ctx, r.Affordable(r.Cost(own)+spare), drop)
		}
		if r.Empty() {
			return c, false
		}
		c.Rules = append(c.Rules, r)
		drop = nil
	}
	for _, s := range sums {
		s.Afford(s.Penalties, s.LeastCost()+spare)
		if s.Least > s.Most {
			return c, false
		}
		c.Sums = append(c.Sums, s)
	}
	c.dropIdleBound(most)
	return c, true
}
