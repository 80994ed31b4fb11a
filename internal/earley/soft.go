package earley

import (
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
)

// edits is what a soft grammar adds to its hard one.
type edits struct {
	root grammar.Symbol
	// What each kind of edit costs. The last two are Infinity for the Hamming distance.
	substitution, missing, extra grammar.Weight
}

// shifts reports whether letters may be missing or extra.
func (e *edits) shifts() bool { return e.missing < grammar.Infinity }

// of returns the cost of a kind of symbol, or nil if that is no edit.
func (e *edits) of(kind grammar.Kind) *grammar.Weight {
	switch kind {
	case grammar.Substitution:
		return &e.substitution
	case grammar.Missing:
		return &e.missing
	case grammar.Extra:
		return &e.extra
	}
	return nil
}

// harden takes apart what Hamming or Edit made, with one weight for each kind
// of edit. It proves its guess by softening it again. Any other grammar it returns as it is.
func harden(g *grammar.Grammar) (*grammar.Grammar, *edits) {
	e := &edits{g.StartSymbol(), grammar.Infinity, grammar.Infinity, grammar.Infinity}
	terminals := map[string]string{} // by the helper that stands in their place
	for _, r := range g.Rules {
		if cost := e.of(r.Head.Kind); cost != nil {
			*cost = r.Weight
			if r.Weight < 0 || r.Weight > limit.Weight {
				return g, nil
			}
		}
		if len(r.Body) == 1 && r.Body[0].Kind == grammar.Substitution {
			terminals[r.Head.Name] = r.Body[0].Name
		}
	}
	if len(terminals) == 0 || len(g.Rules[0].Body) != 1 {
		return g, nil
	}
	hard := &grammar.Grammar{Alphabet: g.Terminals(), Decimals: g.Decimals}
	added := len(e.soften(hard).Rules)
	if start := g.Rules[0].Body[0]; start.Kind == grammar.Nonterminal {
		hard.Start = start.Name
	}
	for _, r := range g.Rules[min(added, len(g.Rules)):] {
		body := slices.Clone(r.Body)
		for i, s := range body {
			if name, ok := terminals[s.Name]; ok && s.Kind == grammar.Helper {
				body[i].Kind = grammar.Terminal
				body[i].Name = name
			}
		}
		hard.Add(r.Head, r.Weight, body...)
	}
	again := e.soften(hard)
	if again.StartSymbol() != e.root || !slices.EqualFunc(again.Rules, g.Rules, sameRule) || slices.ContainsFunc(hard.Rules, e.edit) {
		return g, nil
	}
	return hard, e
}

// soften returns the soft variant of a grammar with these edits, or an empty grammar if it has none.
func (e *edits) soften(hard *grammar.Grammar) *grammar.Grammar {
	soft := &grammar.Grammar{}
	if !e.shifts() {
		soft = hard.Hamming()
	} else if g, err := hard.Edit(); err == nil {
		soft = g
	}
	for k, r := range soft.Rules {
		if cost := e.of(r.Head.Kind); cost != nil {
			soft.Rules[k].Weight = *cost
		}
	}
	return soft
}

// edit reports whether a rule names an edit, as one of a grammar that was softened twice does.
func (e *edits) edit(r grammar.Rule) bool {
	isEdit := func(s grammar.Symbol) bool { return e.of(s.Kind) != nil }
	return isEdit(r.Head) || slices.ContainsFunc(r.Body, isEdit)
}

func sameRule(a, b grammar.Rule) bool {
	return a.Head == b.Head && a.Weight == b.Weight && slices.Equal(a.Body, b.Body)
}
