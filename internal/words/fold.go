package words

import (
	"errors"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
	"github.com/wcfg2cnf/wcfg2cnf/internal/model"
	"github.com/wcfg2cnf/wcfg2cnf/internal/model/automaton"
	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
)

// A folder multiplies all that is asked of a row. Unlike the model's, it leaves nothing apart, or else gives up.
type folder struct {
	*row
	priced bool // whether the words' costs are wanted
	arcs   int  // that may still be made
}

// fold returns the automaton of the row's words. Without prices it keeps to the bound. With them it
// has each word within the bound at its cost, and may have dearer ones.
func (r *row) fold(priced bool) (*automaton.Automaton, error) {
	if r.problem.Length() == 0 {
		return r.emptyWord()
	}
	bound := r.problem.RowBound(0)
	f := &folder{row: r, priced: priced || bound < grammar.Infinity, arcs: mostArcs}
	product, err := f.rules()
	if err == nil && len(r.Sums) > 0 && !product.Empty() {
		product, err = f.withSums(product)
	}
	if err == nil && f.priced && !priced {
		product, err = product.Priced(f.ctx, bound, nil, f.arcs)
	}
	if errors.Is(err, automaton.TooLarge) {
		return nil, errTooLarge
	}
	return product, err
}

// emptyWord is fold for a row of no positions, which has no arc to carry a rule.
func (r *row) emptyWord() (*automaton.Automaton, error) {
	roster, err := r.problem.Score([]problem.Word{{}})
	if err != nil || len(roster.Broken) > 0 {
		return &automaton.Automaton{}, err
	}
	return &automaton.Automaton{Layers: [][]automaton.Arc{}, Least: roster.Total}, nil
}

func (f *folder) rules() (*automaton.Automaton, error) {
	product, err := f.rule(f.Rules[0])
	letters := f.Row
	if !f.priced {
		letters.Costs = nil
	}
	if err == nil {
		product, err = product.Narrow(letters)
	}
	for k := 1; k < len(f.Rules) && err == nil && !product.Empty(); k++ {
		var other *automaton.Automaton
		if other, err = f.rule(f.Rules[k]); err == nil {
			product, err = f.times(product, other)
		}
	}
	return product, err
}

func (f *folder) times(a, b *automaton.Automaton) (*automaton.Automaton, error) {
	product, err := automaton.Product(f.ctx, a, b, f.arcs)
	if err == nil {
		f.arcs -= product.Arcs()
	}
	return product, err
}

// rule returns the words that keep to a rule, at what they pay for it.
// Its weights tell states apart only where something hangs on them.
func (f *folder) rule(rule model.RuleSpec) (*automaton.Automaton, error) {
	d, err := rule.DAG(f.ctx)
	if err != nil {
		return nil, err
	}
	most := problem.Times(rule.Unit, rule.Limit.Most)
	penalised := f.priced && len(rule.Limit.Penalties) > 0
	limited := most <= limit.Cost || penalised
	weighted := limited || f.priced && rule.Paid
	a, err := automaton.UnfoldWithin(f.ctx, d, mostSteps, min(f.arcs, mostUnfolded), weighted)
	if err == nil && limited {
		price := func(weight int64) grammar.Weight { return f.cost(&rule.Limit, weight/int64(rule.Unit)) }
		a, err = a.Priced(f.ctx, most, price, f.arcs)
	}
	if err == nil && rule.Back > 0 {
		return a.Cycle(f.ctx, rule.Back, f.arcs)
	}
	return a, err
}

// cost returns what a value of a sum costs, if that is wanted.
func (f *folder) cost(s *model.Sum, value int64) grammar.Weight {
	if !f.priced {
		return 0
	}
	return s.Cost(value)
}
