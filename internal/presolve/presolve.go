// Package presolve makes the model of a roster problem under a total. It drops the
// parts of the DAGs and the covers that no roster within the total can use, and never a solution.
package presolve

import (
	"context"
	"fmt"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/model"
	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
)

// Options say how to make a model. They change only how fast it is solved, and the order of alike rows.
type Options struct {
	NoPresolve bool
	NoSymmetry bool
	// Shape says what the back end wants of the rules.
	Shape model.Shape
	// Floor puts the Lagrangian bound into Model.Least even without a total, and the duals into Sum.Dual, which takes time.
	Floor bool
	// NoFolding keeps a row's rules, counts and bounds side by side, and makes no automaton of a rule
	// that looks back, however small they are. It is for tests.
	NoFolding bool
}

// A Planner makes the models of one problem, for any totals up to its own. Goroutines may share it.
type Planner struct {
	// Impossible, if set, says why there is no solution. The other fields are then not to be used.
	Impossible string
	// Most is a bound on the total cost, and every cost is a multiple of Step.
	Most, Step grammar.Weight
	duals

	ctx      context.Context
	problem  *problem.Problem
	instance *model.Instance
	opts     Options
	whole    *model.Model // without a total
}

// New builds the rows' DAGs. If ctx ends later, presolve stops improving.
func New(ctx context.Context, p *problem.Problem, opts Options) (*Planner, error) {
	how := model.Options{Shape: opts.Shape, Ordered: !opts.NoSymmetry}
	newInstance := model.NewInstance
	if opts.NoFolding {
		how.Folding, newInstance = model.FoldNothing, model.NewDAGInstance
	}
	in, err := newInstance(ctx, p)
	if err != nil {
		return nil, err
	}
	m, err := model.Build(ctx, in, how)
	if err != nil {
		return nil, err
	}
	pl := &Planner{
		Impossible: m.Impossible, Most: m.Most, Step: m.Step(),
		duals: duals{noDuals}, ctx: ctx, problem: p, instance: in, opts: opts, whole: m,
	}
	if m.Impossible == "" && !opts.NoPresolve {
		chargeSurplus(ctx, m, pl.Step)
		pl.offerDuals(ctx)
	}
	return pl, nil
}

// RoundDown returns the greatest multiple of the step that is at most w, which must not be negative.
func (pl *Planner) RoundDown(w grammar.Weight) grammar.Weight { return w - w%pl.Step }

// QuickBound returns a lower bound on the total cost that needs no relaxation.
func (pl *Planner) QuickBound() grammar.Weight {
	return pl.RoundDown(max(pl.whole.Least, pl.whole.Base) + pl.Step - 1)
}

// Plan returns the model under a total, which may be grammar.Infinity.
func (pl *Planner) Plan(total grammar.Weight) *model.Model {
	m := *pl.whole
	if m.Impossible != "" {
		return &m
	}
	binds := total < pl.Most
	lower := pl.QuickBound()
	if binds || pl.opts.Floor {
		if lower <= total {
			lower = max(lower, pl.DualBound())
		}
		if lower > min(total, pl.Most) {
			return m.Refuted(pl.TooLittle(lower))
		}
	}
	if binds && !pl.restrict(&m, pl.RoundDown(total)) {
		return m.Refuted(pl.TooLittle(m.Within + pl.Step))
	}
	m.Least = min(max(m.Least, lower), m.Most)
	if pl.opts.Floor {
		pl.noteDuals(&m)
	}
	return &m
}

// TooLittle explains that the total is below a lower bound.
func (pl *Planner) TooLittle(lower grammar.Weight) string {
	bounded := func(row problem.Row) bool { return row.Bound < grammar.Infinity }
	p := pl.problem
	hasBound := p.Total < grammar.Infinity || slices.ContainsFunc(p.Staff, bounded)
	switch {
	case lower > pl.Most && hasBound:
		return "the rows cannot meet the demand; try more rows, or a higher bound on cost"
	case lower > pl.Most:
		return "the rows cannot meet the demand; try more rows"
	case !p.Plain():
		return fmt.Sprintf("every roster costs at least %s, which is above the total", p.Grammar.Format(lower))
	}
	return fmt.Sprintf("meeting the demand costs at least %s, which is above the total", pl.problem.Grammar.Format(lower))
}

// restrict narrows a copy of the whole model to what a roster within a total can use. It reports false if that is nothing.
func (pl *Planner) restrict(m *model.Model, within grammar.Weight) (ok bool) {
	m.Within = within
	spare := within - m.Least
	m.Classes = slices.Clone(m.Classes)
	for k, c := range m.Classes {
		least, _ := c.Extent()
		m.Classes[k], ok = c.Restrict(pl.ctx, least+spare, pl.useless(k, c.Rules[0].DAG, within))
		if !ok {
			return false
		}
	}
	m.Sums = slices.Clone(m.Sums)
	for k := range m.Sums {
		s := &m.Sums[k]
		s.Afford(s.Penalties, s.LeastCost()+spare)
		s.Afford(s.Charges, within-m.Base)
	}
	pl.narrowSums(m)
	return m.Settle() && m.Least <= within
}
