package model

import (
	"cmp"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/andor"
	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/model/automaton"
)

// A classBuilder builds one class. Its further rules and its sums go as they prove idle, or are folded into the first rule.
type classBuilder struct {
	*builder
	spec    *RowSpec
	row     andor.Row // the spec's, without the letters that are barred
	first   part
	further []part
	sums    []Sum

	folded *automaton.Automaton // the first rule with its costs and all that has been folded in, or nil if nothing has
}

func (b *builder) class(spec *RowSpec, barred []Term) (Class, error) {
	cb := &classBuilder{builder: b, spec: spec, row: b.without(spec, barred), first: b.newPart(spec, spec.Rules[0]), sums: spec.Sums}
	for _, r := range spec.Rules[1:] {
		cb.further = append(cb.further, b.newPart(spec, r))
	}
	c, err := cb.class()
	return c, cmp.Or(b.ctx.Err(), err) // folding takes any failure as a reason to leave things apart
}

func (b *classBuilder) class() (c Class, err error) {
	if len(b.further)+len(b.sums) > 0 {
		if err := b.dropIdle(); err != nil {
			return c, err
		}
		b.fold()
	}
	first, err := b.firstRule()
	if err == nil && b.wantsBoundFolded(first) && b.foldBound() {
		first, err = b.firstRule()
	}
	if err != nil {
		return c, err
	}
	c = Class{Rows: b.spec.Rows, Domains: b.spec.Domains, Rules: []Rule{first}, Costs: b.row.Costs, Bound: b.first.most}
	if len(b.further)+len(b.sums) > 0 {
		if err := b.addRest(&c); err != nil {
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
func (b *classBuilder) dropIdle() error {
	for _, p := range append([]part{b.first}, b.further...) {
		if err := b.build(p); err != nil {
			return err
		}
	}
	first := b.first.rule().withDAG(narrow(b.first.whole, b.row.Domains, b.first.most))
	if first.Empty() {
		return noWord
	}
	support := first.Support()
	b.further = slices.DeleteFunc(b.further, func(p part) bool {
		a, err := b.unfold(p, b.fairShare())
		return err == nil && a.HasAll(b.reading(p, support), p.free())
	})
	return b.fitSums(first)
}

// mostMeasured bounds the AND nodes that are visited to find the ranges of sums, in all rows together.
const mostMeasured = 50_000_000

// fitSums narrows the sums to what the words of a rule can make of them, and the row's bound can pay for.
func (b *classBuilder) fitSums(r Rule) error {
	support := r.Support()
	affordable := mostMeasured / len(b.Classes) / size(r.DAG)
	var kept []Sum
	for _, series := range Series(b.sums) {
		var fitted, whole []Sum // Those in whole are fitted to the rule's letters alone.
		for _, s := range series {
			s.Terms = slices.DeleteFunc(slices.Clone(s.Terms), func(t Term) bool { return t.Position >= 0 && !support[t.Position][t.Letter] })
			s.Afford(s.Penalties, b.first.most)
			least, most := s.extent(0, nil)
			if loose := s; loose.confine(least, most) && !loose.Idle() {
				whole = append(whole, loose)
			}
			affordable--
			if affordable >= 0 && !s.LooksBack() {
				least, most = r.extentOf(&s)
			}
			if !s.confine(least, most) {
				return noWord
			}
			if !s.Idle() {
				fitted = append(fitted, s)
			}
		}
		if fitted != nil && isSequence(series) { // Propagation on a sequence needs even the windows that the rule implies.
			fitted = whole
		}
		kept = append(kept, fitted...)
	}
	b.sums = kept
	return b.ctx.Err()
}

// isSequence reports whether some sums are the windows of a hard sliding count.
func isSequence(series []Sum) bool {
	return series[0].Series > 0 && !slices.ContainsFunc(series, func(s Sum) bool { return len(s.Penalties) > 0 })
}

// firstRule returns the first rule as it stands. It is the paper's DAG unless an automaton is needed.
func (b *classBuilder) firstRule() (r Rule, err error) {
	switch {
	case b.folded != nil:
		r, err = b.first.rule().withAutomaton(b.ctx, b.folded, b.Alphabet, b.Length, b.first.most)
	case b.Shape == Automata:
		r, err = b.asAutomaton(b.first, b.row)
	default:
		r = b.first.rule()
		r.DAG, err = andor.BuildContext(b.ctx, b.first.Grammar, b.row, b.first.most)
	}
	if b.Shape != Automata {
		r.Automaton = nil
	}
	if err == nil && r.Empty() {
		err = noWord
	}
	return r, err
}

// asAutomaton returns a part as a rule with an automaton.
func (b *classBuilder) asAutomaton(p part, row andor.Row) (Rule, error) {
	a, err := b.unfold(p, 0)
	if err == nil {
		a, err = a.Narrow(row)
	}
	if err != nil {
		return Rule{}, err
	}
	return p.rule().withAutomaton(b.ctx, a, b.Alphabet, len(row.Domains), p.most)
}

// addRest sets the rules and sums that are left beside the class's first rule.
func (b *classBuilder) addRest(c *Class) (err error) {
	support := c.Rules[0].Support()
	for _, p := range b.further {
		var r Rule
		if b.Shape != Automata {
			r = p.rule().withDAG(narrow(b.smallerDAG(p), b.reading(p, support), p.most))
		} else if r, err = b.asAutomaton(p, andor.Row{Domains: b.reading(p, support)}); err != nil {
			return err
		}
		if r.Empty() {
			return noWord
		}
		if r.Limit.tooWide() {
			return errWideSquare
		}
		c.Rules = append(c.Rules, r)
	}
	if b.folded != nil || b.first.most < grammar.Infinity { // Otherwise the first rule still has the words that the sums were fitted to.
		err = b.fitSums(c.Rules[0])
	}
	c.Sums = b.sums
	return err
}
