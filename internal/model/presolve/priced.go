package presolve

import (
	"context"
	"slices"
	"sync"

	"github.com/wcfg2cnf/wcfg2cnf/andor"
	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/model"
	"github.com/wcfg2cnf/wcfg2cnf/internal/model/price"
	"github.com/wcfg2cnf/wcfg2cnf/internal/roster"
)

// Plain reports whether a problem has one rule on each row, and a demand alone between the rows.
func Plain(p *roster.Problem) bool {
	rich := func(row roster.Row) bool { return len(row.Rules)+len(row.Counts)+len(row.Wishes) > 1 }
	return p.Most == nil && p.Under == nil && p.Over == nil && !slices.ContainsFunc(p.Staff, rich)
}

// plainCause returns the cause that package roster knows for a plain problem without solutions, or else the given one.
func plainCause(p *roster.Problem, cause string) (string, error) {
	if !Plain(p) {
		return cause, nil
	}
	m, err := roster.Build(p)
	if err != nil || m.Impossible == "" {
		return cause, err
	}
	return m.Impossible, nil
}

// prices are a planner's Lagrangian relaxation.
type prices struct {
	// Relaxation prices the demand when it is first called. It is nil without a demand or presolve, or if the problem is not plain.
	Relaxation func() *price.Relaxation
	// Priced is what it prices.
	Priced *roster.Model
}

// offerPrices sets the relaxation up, if the linear program fits in memory. That has a row for
// each class, and some hundred bytes for each node.
func (pl *Planner) offerPrices(ctx context.Context) {
	const mostClasses, mostNodes = 1000, 4_000_000
	m := &roster.Model{Problem: pl.problem, Least: pl.whole.Least, Most: pl.Most, Step: pl.Step}
	nodes := 0
	for _, c := range pl.whole.Classes {
		m.Classes = append(m.Classes, roster.Class{Rows: c.Rows, DAG: c.Rules[0].DAG})
		ors, ands := c.Rules[0].DAG.Size()
		nodes += 3*ors + ands
	}
	if Plain(pl.problem) && len(m.Demanded()) > 0 && len(m.Classes) <= mostClasses && nodes <= mostNodes {
		pl.prices = prices{sync.OnceValue(func() *price.Relaxation { return price.Relax(ctx, m) }), m}
	}
}

// priceBound returns the lower bound on the total cost that the prices give.
func (p *prices) priceBound() grammar.Weight {
	if p.Relaxation == nil {
		return 0
	}
	return p.Relaxation().Bound()
}

// useless returns a test for the AND nodes of a class's first rule that no roster within a total uses, or nil.
func (p *prices) useless(class int, total grammar.Weight) func(andor.Or, andor.And) bool {
	if p.Relaxation == nil {
		return nil
	}
	return p.Relaxation().Useless(class, total)
}

// capSurplus lowers each cover's Most to what its price allows.
func (p *prices) capSurplus(m *model.Model) {
	if p.Relaxation == nil {
		return
	}
	caps := map[model.Term]int{}
	p.Relaxation().MaxSurplus(m.Within, func(i int, a grammar.Letter, rows int) {
		caps[model.Term{Position: int32(i), Letter: a, Amount: 1}] = rows
	})
	for k := range m.Sums {
		s := &m.Sums[k]
		if rows, ok := caps[s.Terms[0]]; ok {
			s.Most = min(s.Most, s.Least+int64(rows))
		}
	}
}

// notePrices gives each cover its price.
func (p *prices) notePrices(m *model.Model, step grammar.Weight) {
	if p.Relaxation == nil {
		return
	}
	byCell := map[model.Term]float64{}
	p.Relaxation().Prices(func(i int, a grammar.Letter, steps float64) {
		byCell[model.Term{Position: int32(i), Letter: a, Amount: 1}] = steps * float64(step)
	})
	m.Sums = slices.Clone(m.Sums)
	for k := range m.Sums {
		m.Sums[k].Price = byCell[m.Sums[k].Terms[0]]
	}
}
