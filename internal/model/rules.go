package model

import (
	"cmp"
	"context"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/andor"
	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
)

// A use is one rule of one class.
type use struct {
	*RuleSpec
	domains andor.Domains
	most    grammar.Weight // the most that it may weigh
	past    problem.Past
}

// A useKey names the uses that are built together. Rows with most of their letters fixed
// stay apart, since several such rows together allow far more words than they do alone.
type useKey struct {
	grammar *grammar.Grammar
	owner   *RowSpec // the class, if its letters are mostly fixed, and else nil
	back    int      // where the rows wrap
	past    bool     // The rule may look back on a given history.
}

// addRules gives each class its rules, and each rule its language.
func (in *Instance) addRules(ctx context.Context, p *problem.Problem) error {
	var keys []useKey
	uses := map[useKey][]use{}
	for k := range in.Classes {
		spec := &in.Classes[k]
		rules, fixed := p.Staff[spec.Rows[0]].Rules, mostlyFixed(spec.Domains)
		spec.Rules = make([]RuleSpec, len(rules))
		for j, rule := range rules {
			past, err := p.WithContext(ctx).Past(spec.Rows[0], rule)
			if err = cmp.Or(ctx.Err(), err); err != nil {
				return err
			}
			key := useKey{grammar: rule.Grammar, back: rule.Back}
			if in.Wrap == problem.NoWrap {
				key.back, key.past = 0, rule.Back > 0
			}
			if fixed {
				key.owner = spec
			}
			if uses[key] == nil {
				keys = append(keys, key)
			}
			spec.Rules[j] = newRuleSpec(rule)
			uses[key] = append(uses[key], use{&spec.Rules[j], spec.Domains, in.mostWeight(spec, spec.Rules[j]), past})
		}
	}
	for _, key := range keys {
		if err := in.addLanguages(ctx, key, uses[key]); err != nil {
			return err
		}
	}
	return nil
}

func (in *Instance) addLanguages(ctx context.Context, key useKey, uses []use) error {
	if slices.ContainsFunc(uses, func(u use) bool { return len(u.past.Letters) > 0 }) {
		return in.addQuotients(ctx, key.grammar, uses)
	}
	if key.back > limit.Length {
		return limit.Exceeded(limit.Length, "letters to look back on", "try a smaller number after back")
	}
	domains, bound := in.union(uses)
	l := newLanguage(key.grammar, slices.Concat(andor.NewDomains(key.back, len(in.Alphabet)), domains), bound)
	l.Back = key.back
	if l.Back > 0 && in.Wrap == problem.Cyclic {
		l = in.closeCycle(ctx, l)
	}
	for _, u := range uses {
		u.Language = l
	}
	return ctx.Err()
}

// union returns the widest of some uses' domains and bounds, before any weight is taken off for a history.
func (in *Instance) union(uses []use) (domains andor.Domains, bound grammar.Weight) {
	domains = cloneTable[bool](nil, in.Length, len(in.Alphabet))
	for _, u := range uses {
		bound = max(bound, min(u.most+u.past.Weight, grammar.Infinity))
		widen(domains, u.domains)
	}
	return domains, bound
}

// newRuleSpec returns a rule without its language.
func newRuleSpec(rule problem.Rule) RuleSpec {
	r := RuleSpec{Paid: rule.Paid(), Unit: 1}
	price := problem.Hard
	if rule.Unit > 0 && !r.Paid && !rule.Price.Hard() {
		price = rule.Price
		if price.Rate > 0 {
			r.Unit = rule.Unit
		}
	}
	within := problem.Range{Most: int64(rule.Bound / r.Unit)}
	r.Limit = newSum(nil, int64(grammar.Infinity), problem.Need{Range: within, Under: price, Over: price})
	return r
}

// mostWeight returns the most that a rule may weigh in a row, or grammar.Infinity.
func (in *Instance) mostWeight(spec *RowSpec, r RuleSpec) grammar.Weight {
	rule := r.rule()
	return min(rule.Affordable(min(spec.Bound, in.Total)), grammar.Weight(r.Limit.Most))
}

// rule returns the rule of a model, which has no words yet.
func (r RuleSpec) rule() Rule {
	return Rule{Paid: r.Paid, Bound: grammar.Infinity, Limit: Sum{Penalties: r.Limit.Penalties}, Unit: r.Unit}
}

func mostlyFixed(domains andor.Domains) bool {
	open := 0
	for _, domain := range domains {
		if first := slices.Index(domain, true); slices.Contains(domain[first+1:], true) {
			open++
		}
	}
	return 4*open < len(domains)
}
