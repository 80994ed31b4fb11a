package read

import (
	"reflect"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
	"github.com/wcfg2cnf/wcfg2cnf/internal/read/position"
)

// A contract is what the grammar file means under one start symbol and one value for each set.
type contract struct {
	rules  []problem.Rule
	counts []*problem.Sum
	sets   *position.Sets
	// These are [grammar.File.CheckHistory] and [grammar.File.CheckLength].
	checkHistory func(wraps bool) error
	checkLength  func(int) error
	warnings     []string
}

// A ruleBook turns grammar files into contracts. It keeps one grammar for all that mean the same, so that what is built from it is built once.
type ruleBook struct {
	alphabet []string
	counts   *countBook
	soft     Soft
	editCost grammar.Weight
	byStart  map[string][]*grammar.Grammar
	softened map[*grammar.Grammar]*grammar.Grammar
}

func newRuleBook(alphabet []string, h position.Horizon) *ruleBook {
	return &ruleBook{
		alphabet: slices.Clip(alphabet), counts: newCountBook(alphabet, h),
		byStart: map[string][]*grammar.Grammar{}, softened: map[*grammar.Grammar]*grammar.Grammar{},
	}
}

// contractOf returns the contract of a file that so many rows have. It has no sets yet.
func (b *ruleBook) contractOf(file *grammar.File, rows int) (*contract, error) {
	c := &contract{checkHistory: file.CheckHistory, checkLength: file.CheckLength}
	for _, warning := range file.Warnings {
		c.warnings = append(c.warnings, warning.Error())
	}
	start, err := b.startRule(file.Grammar)
	if err != nil {
		return nil, err
	}
	c.rules = []problem.Rule{start}
	for _, also := range file.Also {
		c.rules = append(c.rules, problem.Rule{
			Grammar: b.intern(also.Grammar), Bound: also.Bound, Back: also.Back,
			Unit: also.Unit, Price: problem.Price{Rate: also.Price, Squared: also.Squared},
		})
	}
	c.counts, err = b.counts.sumsOf(file.Counts, rows)
	return c, err
}

// intern returns the book's grammar that means the same as g. It has the problem's alphabet, and no rule out of reach.
func (b *ruleBook) intern(g *grammar.Grammar) *grammar.Grammar {
	rules := reachable(g)
	for _, known := range b.byStart[g.Start] {
		if slices.EqualFunc(known.Rules, rules, sameRule) {
			return known
		}
	}
	own := &grammar.Grammar{Start: g.Start, Rules: rules, Alphabet: b.alphabet, Decimals: g.Decimals}
	b.byStart[g.Start] = append(b.byStart[g.Start], own)
	return own
}

// startRule returns the rule of the start symbol, which alone may be soft.
func (b *ruleBook) startRule(g *grammar.Grammar) (rule problem.Rule, err error) {
	hard := b.intern(g)
	if b.soft == "" {
		return problem.Rule{Grammar: hard, Bound: grammar.Infinity}, nil
	}
	if b.softened[hard] == nil {
		b.softened[hard], err = b.soften(hard)
	}
	return problem.Rule{Grammar: b.softened[hard], Hard: hard, Bound: grammar.Infinity}, err
}

func (b *ruleBook) soften(hard *grammar.Grammar) (soft *grammar.Grammar, err error) {
	if b.soft == Hamming {
		soft = hard.Hamming()
	} else if soft, err = hard.Edit(); err != nil {
		return nil, err
	}
	for i, r := range soft.Rules {
		switch r.Head.Kind {
		case grammar.Substitution, grammar.Missing, grammar.Extra:
			soft.Rules[i].Weight = b.editCost
		}
	}
	return soft, nil
}

// reachable returns, in their order, the rules that derivations from the start symbol can come to.
func reachable(g *grammar.Grammar) []grammar.Rule {
	bodies := map[grammar.Symbol][][]grammar.Symbol{}
	for _, r := range g.Rules {
		bodies[bare(r.Head)] = append(bodies[bare(r.Head)], r.Body)
	}
	// A symbol leaves the map once it is reached.
	pending := [][]grammar.Symbol{{g.StartSymbol()}}
	for next := 0; next < len(pending); next++ {
		for _, s := range pending[next] {
			pending = append(pending, bodies[bare(s)]...)
			delete(bodies, bare(s))
		}
	}
	return slices.DeleteFunc(slices.Clone(g.Rules), func(r grammar.Rule) bool { return bodies[bare(r.Head)] != nil })
}

// sameRule compares conditions by what they hold, which from a file is plain data.
func sameRule(a, b grammar.Rule) bool {
	same := func(s, t grammar.Symbol) bool { return s == t || reflect.DeepEqual(s, t) }
	return a.Weight == b.Weight && same(a.Head, b.Head) && slices.EqualFunc(a.Body, b.Body, same)
}

// bare returns a symbol without its condition.
func bare(s grammar.Symbol) grammar.Symbol { return grammar.Symbol{Kind: s.Kind, Name: s.Name} }
