package model

import (
	"context"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/andor"
	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/pack"
	"github.com/wcfg2cnf/wcfg2cnf/internal/model/automaton"
)

// mostCycleArcs bounds the automaton of a rule that wraps round its own row. It must guess how
// the row ends, which squares its states, and past this the rule is smaller if it looks back.
const mostCycleArcs = 200_000

// addQuotients gives each use the words that can follow its history. One
// automaton reads all the histories, and those that lead to the same state share what follows it.
func (in *Instance) addQuotients(ctx context.Context, g *grammar.Grammar, uses []use) error {
	whole, longest := in.padded(g, uses)
	a := in.smallAutomaton(ctx, whole)
	if a == nil {
		in.addDAGQuotients(g, uses)
		return ctx.Err()
	}
	type quotient struct {
		state  automaton.State
		weight grammar.Weight
	}
	languages := map[quotient]*Language{}
	for _, u := range uses {
		state, weight := a.Walk(pad(u.past.Letters, longest, len(in.Alphabet)))
		key := quotient{state, weight - u.past.Weight}
		if languages[key] == nil {
			languages[key] = in.regular(g, a.Suffix(longest, key.state, key.weight), whole.bound)
		}
		u.Language = languages[key]
	}
	return nil
}

// padded returns the language of any of the histories and then a row. A further letter pads
// the histories to one length, which a rule that looks back cannot notice, as it names no position.
func (in *Instance) padded(g *grammar.Grammar, uses []use) (_ *Language, longest int) {
	start := grammar.N("\x00history")
	padding := grammar.T("\x00padding")
	padded := &grammar.Grammar{Start: start.Name, Rules: slices.Clip(g.Rules), Alphabet: append(slices.Clip(in.Alphabet), padding.Name), Decimals: g.Decimals}
	padded.Add(start, 0, padding, start)
	padded.Add(start, 0, g.StartSymbol())

	for _, u := range uses {
		longest = max(longest, len(u.past.Letters))
	}
	own, bound := in.union(uses)
	domains := cloneTable(slices.Concat(make(andor.Domains, longest), own), longest+in.Length, len(padded.Alphabet))
	for _, u := range uses {
		for i, a := range pad(u.past.Letters, longest, len(in.Alphabet)) {
			domains[i][a] = true
		}
	}
	return newLanguage(padded, domains, bound), longest
}

func pad(history []grammar.Letter, length, padding int) []grammar.Letter {
	return append(slices.Repeat([]grammar.Letter{grammar.Letter(padding)}, length-len(history)), history...)
}

// smallAutomaton returns a language's automaton, or nil if that is much larger than its DAG, or cannot be made.
func (in *Instance) smallAutomaton(ctx context.Context, l *Language) *automaton.Automaton {
	if !in.unfolds {
		return nil
	}
	d, err := l.DAG(ctx)
	if err != nil {
		return nil
	}
	const arcsPerAnd = 4
	arcs := smallRow + arcsPerAnd*size(d)
	a, err := automaton.UnfoldEvenly(ctx, d, min(stepsPerArc*arcs, limit.UnfoldSteps))
	if err != nil || a.Arcs() > arcs {
		return nil
	}
	return a
}

// addDAGQuotients is addQuotients for a grammar without a small automaton. Each history then has a DAG of its own.
func (in *Instance) addDAGQuotients(g *grammar.Grammar, uses []use) {
	alike := map[string][]use{}
	for _, u := range uses {
		key := pack.Key(u.past.Letters)
		alike[key] = append(alike[key], u)
	}
	for _, uses := range alike {
		past := uses[0].past
		own, bound := in.union(uses)
		whole := newLanguage(g, slices.Concat(past.Letters.Domains(len(in.Alphabet)), own), bound)
		l := newLazy(g, bound, func(ctx context.Context) (*andor.DAG, error) {
			d, err := whole.build(ctx)
			if err != nil {
				return nil, err
			}
			return automaton.DAGSuffix(ctx, d, len(past.Letters), past.Weight)
		})
		for _, u := range uses {
			u.Language = l
		}
	}
}

// closeCycle returns the language on the row's own letters, where its automaton is small. Else it returns the language as it is.
func (in *Instance) closeCycle(ctx context.Context, l *Language) *Language {
	if a := in.smallAutomaton(ctx, l); a != nil {
		if a, err := a.Cycle(ctx, l.Back, mostCycleArcs); err == nil {
			return in.regular(l.Grammar, a, l.bound)
		}
	}
	return l
}

// regular returns the language of an automaton.
func (in *Instance) regular(g *grammar.Grammar, a *automaton.Automaton, bound grammar.Weight) *Language {
	l := newLazy(g, bound, func(ctx context.Context) (*andor.DAG, error) { return a.DAG(ctx, in.Alphabet, in.Length, bound) })
	l.automaton, l.regular = a, true
	return l
}
