package model

import (
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/andor"
	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/model/automaton"
)

// A draft is a class in the making. Its further rules and its sums go as they prove idle, or are folded into the first rule.
type draft struct {
	*builder
	kind    *Kind
	row     andor.Row // the kind's, without the letters that the covers bar
	first   part
	further []part
	sums    []Sum

	folded *automaton.Automaton // the first rule with its costs and all that has been folded in, or nil if nothing has
}

// A part is one rule of a draft.
type part struct {
	*source
	paid bool
	most grammar.Weight // that it may weigh
}

func (b *builder) newDraft(k *Kind, barred []Term) *draft {
	d := &draft{builder: b, kind: k, row: b.without(k.Row, barred), sums: k.Sums}
	parts := []part{{&source{grammar: k.Rules[0].Grammar}, true, b.boundOf(k, k.Rules[0])}}
	if len(k.Rules)+len(k.Sums) > 1 || b.Shape != DAGs { // else the row takes the paper's DAG, and nothing more is built
		parts = nil
		for _, rule := range k.Rules {
			parts = append(parts, part{b.share(k, rule), rule.Paid(), b.boundOf(k, rule)})
		}
	}
	d.first, d.further = parts[0], parts[1:]
	return d
}

func (d *draft) class() (c Class, err error) {
	if len(d.further)+len(d.sums) > 0 {
		if err := d.dropIdle(); err != nil {
			return c, err
		}
		d.fold()
	}
	first, err := d.firstRule()
	if err == nil && d.wantsBoundFolded(first) && d.foldBound() {
		first, err = d.firstRule()
	}
	if err != nil {
		return c, err
	}
	c = Class{Rows: d.kind.Rows, Domains: d.kind.Domains, Rules: []Rule{first}, Costs: d.row.Costs, Bound: d.first.most}
	if len(d.further)+len(d.sums) > 0 {
		if err := d.addRest(&c); err != nil {
			return c, err
		}
	}
	if least, _ := c.Extent(); least > c.Bound {
		return c, noWord
	}
	c.dropIdleBound(grammar.Infinity)
	return c, nil
}

// dropIdle drops the rules and sums that all words of the first rule keep to at no cost, as far as that is quick to see.
func (d *draft) dropIdle() error {
	for _, p := range append([]part{d.first}, d.further...) {
		if err := p.build(); err != nil {
			return err
		}
	}
	first := newRule(narrow(d.first.dag, d.row.Domains, d.first.most), true)
	if first.Empty() {
		return noWord
	}
	support := first.Support()
	d.further = slices.DeleteFunc(d.further, func(p part) bool {
		a, err := d.unfold(p.source, d.fairShare())
		if p.paid {
			return err == nil && a.HasAll(support, 0)
		}
		return err == nil && a.HasAll(support, p.most)
	})
	return d.fitSums(first)
}

// mostMeasured bounds the AND nodes that are visited to find the ranges of sums, in all rows together.
const mostMeasured = 50_000_000

// fitSums narrows the sums to what the words of a rule can make of them, and the row's bound can pay for.
func (d *draft) fitSums(r Rule) error {
	support, affordable := r.Support(), mostMeasured/len(d.Kinds)/size(r.DAG)
	var kept []Sum
	for k, s := range d.sums {
		s.Terms = slices.DeleteFunc(slices.Clone(s.Terms), func(t Term) bool { return !support[t.Position][t.Letter] })
		least, most := grammar.Weight(0), grammar.Weight(reach(s.Terms))
		if k < affordable {
			amount := s.amounts(len(d.Alphabet))
			least, most = measure(r.DAG, 0, func(i int, a grammar.Letter) grammar.Weight { return grammar.Weight(amount(i, a)) })
		}
		s.Afford(s.Fines, d.first.most)
		if !s.confine(int64(least), int64(most)) {
			return noWord
		}
		if !s.Idle() {
			kept = append(kept, s)
		}
	}
	d.sums = kept
	return nil
}

// firstRule returns the first rule as it stands. It is the paper's DAG unless an automaton is needed.
func (d *draft) firstRule() (r Rule, err error) {
	switch {
	case d.folded != nil:
		r, err = automatonRule(d.folded, d.Alphabet, d.Length, d.first.most, true)
	case d.Shape == Automata:
		r, err = d.asAutomaton(d.first, d.row)
	default:
		r = Rule{Paid: true, Bound: grammar.Infinity}
		r.DAG, err = andor.Build(d.first.grammar, d.row, d.first.most)
	}
	if d.Shape != Automata {
		r.Automaton = nil
	}
	if err == nil && r.Empty() {
		err = noWord
	}
	return r, err
}

// asAutomaton returns a part as a rule with an automaton.
func (d *draft) asAutomaton(p part, row andor.Row) (Rule, error) {
	a, err := d.unfold(p.source, 0)
	if err == nil {
		a, err = a.Narrow(row)
	}
	if err != nil {
		return Rule{}, err
	}
	return automatonRule(a, d.Alphabet, d.Length, p.most, p.paid)
}

// addRest sets the rules and sums that are left beside the class's first rule.
func (d *draft) addRest(c *Class) (err error) {
	support := c.Rules[0].Support()
	for _, p := range d.further {
		var r Rule
		if d.Shape != Automata {
			r = newRule(narrow(p.smallerDAG(), support, p.most), p.paid)
		} else if r, err = d.asAutomaton(p, andor.Row{Domains: support}); err != nil {
			return err
		}
		if r.Empty() {
			return noWord
		}
		c.Rules = append(c.Rules, r)
	}
	if d.folded != nil || d.first.most < grammar.Infinity { // else the first rule has the words that they were fitted to
		err = d.fitSums(c.Rules[0])
	}
	c.Sums = d.sums
	return err
}
