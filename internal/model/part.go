package model

import (
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/andor"
	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
	"github.com/wcfg2cnf/wcfg2cnf/internal/model/automaton"
)

// A part is a rule of a class that is being built.
type part struct {
	RuleSpec
	*forms
	most grammar.Weight // the most that it may weigh
}

// forms has what one build has asked of a language. The output must not depend on what others have.
type forms struct {
	whole    *andor.DAG
	unfolded *automaton.Automaton
	tooLarge error      // why there is no automaton, once that has been tried
	smaller  *andor.DAG // the smaller of the whole DAG and the automaton's
}

func (b *builder) newPart(spec *RowSpec, r RuleSpec) part {
	if b.forms[r.Language] == nil {
		b.forms[r.Language] = &forms{}
	}
	return part{r, b.forms[r.Language], b.mostWeight(spec, r)}
}

// rule returns the part as a rule that has no words yet.
func (p part) rule() Rule {
	r := p.RuleSpec.rule()
	r.Back = p.Back
	return r
}

// free returns the most that the part may weigh at no cost.
func (p part) free() grammar.Weight {
	_, to := p.Limit.Penalties.Free()
	switch {
	case p.Paid:
		return 0
	case p.Limit.Penalties != nil:
		return grammar.Weight(to) * p.Unit
	}
	return p.most
}

// build gets the part's DAG.
func (b *builder) build(p part) (err error) {
	p.whole, err = p.DAG(b.ctx)
	return err
}

// unfold returns a part's automaton. Where that is only wanted for folding, it
// gets steps in proportion to the arcs that would be of use, and all failures share one limit.
func (b *builder) unfold(p part, arcs int) (*automaton.Automaton, error) {
	if err := b.build(p); err != nil {
		return nil, err
	}
	if p.unfolded != nil || p.tooLarge != nil {
		return p.unfolded, p.tooLarge
	}
	steps := limit.UnfoldSteps
	if b.Shape != Automata {
		steps = min(stepsPerArc*(arcs+size(p.whole)), steps-b.wasted)
	}
	p.unfolded, p.tooLarge = p.unfold(b.ctx, steps)
	if p.tooLarge != nil {
		b.wasted += steps
	}
	return p.unfolded, p.tooLarge
}

// size returns the AND nodes of the smaller of the DAG and, if there is one, the automaton.
func (f *forms) size() int {
	if f.unfolded == nil {
		return size(f.whole)
	}
	return min(size(f.whole), f.unfolded.Arcs())
}

// smallerDAG returns a part's DAG of that size.
func (b *builder) smallerDAG(p part) *andor.DAG {
	if p.smaller == nil && p.size() < size(p.whole) {
		p.smaller, _ = p.unfolded.DAG(b.ctx, b.Alphabet, p.whole.Length(), p.bound) // If that fails, the whole DAG will do.
	}
	if p.smaller == nil {
		p.smaller = p.whole
	}
	return p.smaller
}

// reading returns the domains of the positions that a part reads: any letter before the row's own.
func (b *builder) reading(p part, own andor.Domains) andor.Domains {
	return slices.Concat(andor.NewDomains(p.Back, len(b.Alphabet)), own)
}

// narrow returns what a DAG has within some domains and a bound.
func narrow(d *andor.DAG, domains andor.Domains, bound grammar.Weight) *andor.DAG {
	outside := func(v andor.Or) bool {
		if v == andor.None {
			return false
		}
		i, a, leaf := d.Leaf(v)
		return leaf && !domains[i][a]
	}
	return d.Restrict(bound, func(_ andor.Or, a andor.And) bool { return outside(a.Left) || outside(a.Right) })
}
