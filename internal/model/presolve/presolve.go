// Package presolve makes the model of a roster problem under a total. It drops the
// parts of the DAGs and the covers that no roster within the total can use, and never a solution.
package presolve

import (
	"context"
	"fmt"
	"sync"

	"github.com/wcfg2cnf/wcfg2cnf/andor"
	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/model"
	"github.com/wcfg2cnf/wcfg2cnf/internal/model/price"
	"github.com/wcfg2cnf/wcfg2cnf/internal/roster"
)

// Options turn off parts of a plan that change only how fast it is solved.
type Options struct {
	NoPresolve bool
	NoSymmetry bool
	// Shape says what the back end wants of the rules.
	Shape model.Shape
	// Floor puts the price bound into Model.Least even without a total, which takes time.
	Floor bool
	// NoFolding keeps a row's rules, counts and bounds side by side however small they are, for tests.
	NoFolding bool
}

// A Planner makes the plans of one problem, for any totals. Goroutines may share it.
type Planner struct {
	*roster.Model
	opts    Options
	frame   model.Frame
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
	pl := &Planner{Model: m, opts: opts, frame: model.NewOutline(p).Frame}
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

// Plan returns the model under a total, which may be grammar.Infinity.
func (pl *Planner) Plan(total grammar.Weight) *model.Model {
	m := &model.Model{
		Frame: pl.frame, Within: grammar.Infinity, Impossible: pl.Impossible, Ordered: !pl.opts.NoSymmetry,
		Base: pl.surplus.base, Exact: pl.surplus.exact,
	}
	if m.Impossible != "" {
		return m
	}
	if total >= pl.Most {
		pl.fill(m, pl.Classes)
		return m
	}
	lower := pl.QuickBound()
	if lower <= total && pl.Relaxation != nil {
		lower = max(lower, pl.Relaxation().Bound())
	}
	if lower > total {
		m.Impossible = pl.TooLittle(lower)
		return m
	}
	m.Within = pl.RoundDown(total)
	if classes := pl.restrict(m); m.Impossible == "" {
		pl.fill(m, classes)
		pl.capSurplus(m)
	}
	return m
}

// fill gives a model its classes, its sums and the range of its cost.
func (pl *Planner) fill(m *model.Model, classes []roster.Class) {
	for _, c := range classes {
		rule := model.Rule{DAG: c.DAG, Paid: true, Bound: grammar.Infinity}
		m.Classes = append(m.Classes, model.Class{Rows: c.Rows, Domains: pl.Staff[c.Rows[0]].Domains, Rules: []model.Rule{rule}, Bound: pl.Staff[c.Rows[0]].Bound})
		least, most := c.Extent()
		m.Least += least * grammar.Weight(len(c.Rows))
		m.Most += most * grammar.Weight(len(c.Rows))
	}
	m.Most = min(m.Most, m.Within)
	m.Least = min(max(m.Least, m.Base), m.Most)
	m.Sums = pl.covers(classes)
}

// TooLittle explains that the total is below a lower bound.
func (pl *Planner) TooLittle(lower grammar.Weight) string {
	switch {
	case lower > pl.Most && pl.RowBound(0) < grammar.Infinity:
		return "the rows cannot meet the demand; try more rows, or a higher bound on cost"
	case lower > pl.Most:
		return "the rows cannot meet the demand; try more rows"
	}
	return fmt.Sprintf("meeting the demand costs at least %s, which is above the total", pl.Grammar.Format(lower))
}

// restrict narrows each class to the derivations that a roster within the total can use.
func (pl *Planner) restrict(m *model.Model) []roster.Class {
	classes := make([]roster.Class, len(pl.Classes))
	for k, c := range pl.Classes {
		var useless func(andor.Or, andor.And) bool
		if pl.Relaxation != nil {
			useless = pl.Relaxation().Useless(k, m.Within)
		}
		least, _ := c.Extent()
		classes[k] = roster.Class{Rows: c.Rows, DAG: c.DAG.Restrict(m.Within-(pl.Least-least), useless)}
		if classes[k].DAG.Root() == andor.None {
			m.Impossible = pl.TooLittle(m.Within + pl.Step)
		}
	}
	return classes
}

// covers returns a sum for each cell with a demand or a price.
func (pl *Planner) covers(classes []roster.Class) (sums []model.Sum) {
	if pl.Demand == nil {
		return nil
	}
	supply := roster.Supply(classes)
	for i, demand := range pl.Demand {
		for a, least := range demand {
			s := model.Sum{Terms: []model.Term{{Position: int32(i), Letter: grammar.Letter(a), Amount: 1}}, Least: int64(least), Reach: int64(supply[i][a])}
			if s.Most = s.Reach; pl.surplus.prices != nil && pl.surplus.prices[i][a] > 0 {
				s.Charges = []model.Fine{{Side: model.Above, Mark: s.Least, Rate: pl.surplus.prices[i][a]}}
			}
			if s.Least > 0 || s.Charges != nil && s.Reach > 0 {
				sums = append(sums, s)
			}
		}
	}
	return sums
}

// capSurplus lowers each cover's Most to what its prices allow.
func (pl *Planner) capSurplus(m *model.Model) {
	caps := map[model.Term]int{}
	if pl.Relaxation != nil {
		pl.Relaxation().MaxSurplus(m.Within, func(i int, a grammar.Letter, rows int) {
			caps[model.Term{Position: int32(i), Letter: a, Amount: 1}] = rows
		})
	}
	for k := range m.Sums {
		s := &m.Sums[k]
		if rows, ok := caps[s.Terms[0]]; ok {
			s.Most = min(s.Most, s.Least+int64(rows))
		}
		for _, charge := range s.Charges {
			s.Most = min(s.Most, s.Least+min(int64((m.Within-m.Base)/charge.Rate), s.Reach))
		}
		if s.Most < s.Least {
			m.Impossible = pl.TooLittle(m.Within + pl.Step)
		}
	}
}
