// Package presolve works out, once for all back ends, what must be posted for a
// roster problem: the rows' DAGs, the covers, and the bounds on cost.
//
// Under a total it also presolves. It drops the parts of the DAGs and the
// covers that no roster within the total can use, and never a solution.
package presolve

import (
	"context"
	"fmt"
	"sync"

	"github.com/wcfg2cnf/wcfg2cnf/andor"
	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/model/price"
	"github.com/wcfg2cnf/wcfg2cnf/internal/roster"
)

// A Plan lists the constraints of a problem under one total.
type Plan struct {
	*roster.Problem
	// Within is the total that the plan is for, or grammar.Infinity.
	Within grammar.Weight
	// Impossible, if set, says why there is no solution. There is then nothing else to post.
	Impossible string

	Classes []roster.Class
	// Ordered says that the rows of a class are to be in lexicographic order.
	Ordered bool
	Covers  []Cover

	// RowSum bounds the sum of the rows' costs. It is Infinity if other constraints see to that.
	RowSum grammar.Weight
	// Surplus bounds the sum over the covers of Price × (rows − Least), or is Infinity.
	Surplus grammar.Weight
	// A roster costs at least Base plus that sum, and exactly so if Exact is set.
	Base  grammar.Weight
	Exact bool
}

// A Cover bounds the number of rows that hold a letter at a position.
type Cover struct {
	Position    int
	Letter      grammar.Letter
	Least, Most int
	Supply      int // the rows that can hold it
	Price       grammar.Weight
}

// Options turn off parts of a plan that change only how fast it is solved.
type Options struct {
	NoPresolve bool
	NoSymmetry bool
}

// A Planner makes the plans of one problem, for any totals. Goroutines may share it.
type Planner struct {
	*roster.Model
	opts    Options
	surplus surplus
	// Relaxation prices the demand when it is first called. It is nil without a demand or presolve.
	Relaxation func() *price.Relaxation
}

// New builds the rows' DAGs. If ctx ends, presolve stops improving.
func New(ctx context.Context, p *roster.Problem, opts Options) (*Planner, error) {
	m, err := roster.Build(p)
	if err != nil {
		return nil, err
	}
	pl := &Planner{Model: m, opts: opts}
	if m.Impossible == "" && !opts.NoPresolve && len(p.Demanded()) > 0 {
		pl.surplus = priceSurplus(m)
		if priceable(m) {
			pl.Relaxation = sync.OnceValue(func() *price.Relaxation { return price.Relax(ctx, m) })
		}
	}
	return pl, nil
}

// priceable reports whether the linear program fits in memory. It has a row for
// each class, and some hundred bytes for each node.
func priceable(m *roster.Model) bool {
	const mostClasses, mostNodes = 1000, 4_000_000
	nodes := 0
	for _, c := range m.Classes {
		ors, ands := c.DAG.Size()
		nodes += 3*ors + ands
	}
	return len(m.Classes) <= mostClasses && nodes <= mostNodes
}

// QuickBound returns a lower bound on the total cost that needs no relaxation.
func (pl *Planner) QuickBound() grammar.Weight { return pl.RoundUp(max(pl.Least, pl.surplus.base)) }

// Plan returns the plan under a total, which may be grammar.Infinity.
func (pl *Planner) Plan(total grammar.Weight) *Plan {
	p := &Plan{
		Problem: pl.Problem, Within: total, Impossible: pl.Impossible, Classes: pl.Classes, Ordered: !pl.opts.NoSymmetry,
		RowSum: grammar.Infinity, Surplus: grammar.Infinity, Base: pl.surplus.base, Exact: pl.surplus.exact,
	}
	if p.Impossible != "" {
		return p
	}
	if total >= pl.Most {
		p.Covers = pl.covers(p)
		return p
	}
	lower := pl.QuickBound()
	if lower <= total && pl.Relaxation != nil {
		lower = max(lower, pl.Relaxation().Bound())
	}
	if lower > total {
		p.Impossible = pl.TooLittle(lower)
		return p
	}

	total = pl.RoundDown(total)
	if pl.surplus.prices != nil {
		p.Surplus = total - p.Base
	}
	if !p.Exact && pl.Rows() > 1 {
		p.RowSum = total
	}
	if pl.restrict(p, total); p.Impossible == "" {
		p.Covers = pl.covers(p)
		pl.capSurplus(p, total)
	}
	return p
}

// TooLittle explains that the total is below a lower bound.
func (pl *Planner) TooLittle(lower grammar.Weight) string {
	switch {
	case lower > pl.Most && pl.RowBound() < grammar.Infinity:
		return "the rows cannot meet the demand; try more rows, or a higher bound on cost"
	case lower > pl.Most:
		return "the rows cannot meet the demand; try more rows"
	}
	return fmt.Sprintf("meeting the demand costs at least %s, which is above the total", pl.Grammar.Format(lower))
}

// restrict narrows each class to the derivations that a roster within the total can use.
func (pl *Planner) restrict(p *Plan, total grammar.Weight) {
	p.Classes = make([]roster.Class, len(pl.Classes))
	for k, c := range pl.Classes {
		var useless func(andor.Or, andor.And) bool
		if pl.Relaxation != nil {
			useless = pl.Relaxation().Useless(k, total)
		}
		least, _ := c.Extent()
		p.Classes[k] = roster.Class{Rows: c.Rows, DAG: c.DAG.Restrict(total-(pl.Least-least), useless)}
		if p.Classes[k].DAG.Root() == andor.None {
			p.Impossible = pl.TooLittle(total + pl.Step)
		}
	}
}

// covers returns a cover for each cell with a demand or a price.
func (pl *Planner) covers(p *Plan) (covers []Cover) {
	if pl.Demand == nil {
		return nil
	}
	supply := roster.Supply(p.Classes)
	for i, demand := range pl.Demand {
		for a, least := range demand {
			c := Cover{Position: i, Letter: grammar.Letter(a), Least: least, Most: supply[i][a], Supply: supply[i][a]}
			if pl.surplus.prices != nil {
				c.Price = pl.surplus.prices[i][a]
			}
			if c.Least > 0 || c.Price > 0 && c.Supply > 0 {
				covers = append(covers, c)
			}
		}
	}
	return covers
}

// capSurplus lowers each cover's Most to what its prices allow.
func (pl *Planner) capSurplus(p *Plan, total grammar.Weight) {
	type cell struct {
		position int
		letter   grammar.Letter
	}
	caps := map[cell]int{}
	if pl.Relaxation != nil {
		pl.Relaxation().MaxSurplus(total, func(i int, a grammar.Letter, rows int) { caps[cell{i, a}] = rows })
	}
	for k := range p.Covers {
		c := &p.Covers[k]
		if rows, ok := caps[cell{c.Position, c.Letter}]; ok {
			c.Most = min(c.Most, c.Least+rows)
		}
		if c.Price > 0 {
			c.Most = min(c.Most, c.Least+int(min(p.Surplus/c.Price, grammar.Weight(c.Supply))))
		}
		if c.Most < c.Least {
			p.Impossible = pl.TooLittle(total + pl.Step)
		}
	}
}

// DAGs returns the DAG of each row.
func (p *Plan) DAGs() []*andor.DAG {
	dags := make([]*andor.DAG, p.Rows())
	for _, c := range p.Classes {
		for _, row := range c.Rows {
			dags[row] = c.DAG
		}
	}
	return dags
}

// Neighbours yields the pairs of rows of which the first must not come after the second.
func (p *Plan) Neighbours(yield func(first, second int) bool) {
	for _, c := range p.Classes {
		for k := 1; p.Ordered && k < len(c.Rows); k++ {
			if !yield(c.Rows[k-1], c.Rows[k]) {
				return
			}
		}
	}
}
