package minizinc

import (
	"fmt"

	"github.com/wcfg2cnf/wcfg2cnf/flatzinc"
	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/backend/clausal"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
	"github.com/wcfg2cnf/wcfg2cnf/order"
)

// postOrder posts the order encoding as bool_clause, and ties the words and the cost to its literals.
func (o *Output) postOrder(s flatzinc.Sink) (x [][]expr, err error) {
	p, booleans := o.plan, &clauseSink{Sink: s}
	if count, ok := s.(*sink); ok && count.calls == nil {
		booleans.skipped = &count.constraints
	}
	b := order.NewBuilder(booleans)
	b.MaxClauses = o.opts.MaxConstraints
	letters := clausal.NewLetters(p.Rows, p.Length, len(p.Alphabet), b.NewVar)
	for _, row := range letters {
		word := make([]expr, len(row))
		for i, lits := range row {
			word[i] = s.NewVar(fmt.Sprintf("1..%d", len(lits)))
			for a, lit := range lits {
				s.AddConstraint("int_eq_reif", word[i], flatzinc.Int(int64(a)+1), booleans.name(lit))
			}
		}
		x = append(x, word)
	}

	opts := clausal.Options{Minimize: o.opts.Minimize && p.Exact}
	opts.NoGuards, opts.ExactCost = o.opts.NoGuards, true
	costs, err := clausal.Post(b, p, letters, opts)
	if err != nil {
		return nil, err
	}
	total, most := booleans.sum(costs.Rows)
	if most > limit.FlatZincInt {
		return nil, limit.TooWide
	}
	total.add(-1, cost)
	total.post(s, "int_lin_eq", -most)
	if surplus, most := booleans.sum(costs.Objective); most <= limit.FlatZincInt {
		surplus.atMostCost(s, costs.Offset+grammar.Weight(most))
	}
	return x, nil
}

// A clauseSink is an order.Sink that posts to a flatzinc.Sink.
type clauseSink struct {
	flatzinc.Sink
	names []expr
	// skipped, unless nil, counts the clauses in place of posting them. A pass that prints none need not spell them.
	skipped *int
}

func (c *clauseSink) NewVar() order.Lit {
	c.names = append(c.names, c.Sink.NewVar("bool"))
	return order.Lit(len(c.names))
}

func (c *clauseSink) name(l order.Lit) expr { return c.names[l.Var()-1] }

func (c *clauseSink) AddClause(lits []order.Lit) {
	if c.skipped != nil {
		*c.skipped++
		return
	}
	var positive, negative []expr
	for _, l := range lits {
		if l > 0 {
			positive = append(positive, c.name(l))
		} else {
			negative = append(negative, c.name(l))
		}
	}
	clause(c.Sink, positive, negative)
}

// sum returns the sum of the integers as most plus a linear term: each true literal takes off a step.
// No literal below the top may be a constant.
func (c *clauseSink) sum(ints []order.Int) (less linear, most int64) {
	for _, x := range ints {
		for t, v := range x.Values {
			if t == len(x.Values)-1 {
				most += v
			} else if step := x.Values[t+1] - v; x.Lits[t] > 0 {
				less.add(-step, asInt(c.Sink, c.name(x.Lits[t])))
			} else {
				most -= step
				less.add(step, asInt(c.Sink, c.name(x.Lits[t])))
			}
		}
	}
	return less, most
}
