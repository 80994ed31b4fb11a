package minizinc

import (
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/flatzinc"
	"github.com/wcfg2cnf/wcfg2cnf/internal/backend/clausal"
	"github.com/wcfg2cnf/wcfg2cnf/order"
)

// postOrder posts the order encoding as bool_clause, and ties the words and the cost to its literals.
func (l *lowering) postOrder() (words [][]expr, err error) {
	m := *l.model
	m.Ordered = false // the search has its own order
	booleans := &clauseSink{sink: l.sink}
	b := order.NewBuilder(booleans)
	b.MaxClauses, b.Context = l.opts.MaxConstraints, l.ctx
	letters := clausal.NewLetters(m.Rows, m.Length, len(m.Alphabet), b.NewVar)
	for _, row := range letters {
		word := make([]expr, len(row))
		for i, lits := range row {
			word[i] = l.between(1, int64(len(lits)))
			for a, lit := range lits {
				l.AddConstraint("int_eq_reif", word[i], flatzinc.Int(int64(a)+1), booleans.name(lit))
			}
		}
		words = append(words, word)
	}

	opts := clausal.Options{Minimize: l.opts.Minimize && m.Exact}
	opts.NoGuards, opts.ExactCost = l.opts.NoGuards, true
	costs, err := clausal.Post(b, &m, letters, opts)
	if err != nil {
		return nil, err
	}
	l.zero(booleans.sum(slices.Concat(costs.Rows, costs.Penalties)).minus(1, cost))
	charges := booleans.sum(costs.Objective)
	charges.constant += int64(costs.Offset)
	if len(charges.vars) > 0 && charges.fits() {
		l.notPositive(charges.minus(1, cost))
	}
	return words, nil
}

// A clauseSink is an order.Sink that posts FlatZinc.
type clauseSink struct {
	sink  *sink
	names []expr
}

func (c *clauseSink) NewVar() order.Lit {
	c.names = append(c.names, c.sink.NewVar("bool"))
	return order.Lit(len(c.names))
}

func (c *clauseSink) name(l order.Lit) expr { return c.names[l.Var()-1] }

func (c *clauseSink) AddClause(lits []order.Lit) {
	if c.sink.calls == nil { // a pass that prints no clause need not spell it
		c.sink.constraints++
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
	c.sink.clause(positive, negative)
}

// sum returns the sum of some integers. Each is its greatest value, less a step for each literal that holds.
func (c *clauseSink) sum(ints []order.Int) (total linear) {
	for _, x := range ints {
		for t, v := range x.Values {
			if t == len(x.Values)-1 {
				total.constant += v
				break
			}
			lit, step := x.Lits[t], x.Values[t+1]-v
			switch {
			case lit == order.False:
			case lit == order.True:
				total.constant -= step
			case lit > 0:
				total.add(-step, c.sink.asInt(c.name(lit)))
			default:
				total.constant -= step
				total.add(step, c.sink.asInt(c.name(lit)))
			}
		}
	}
	return total
}
