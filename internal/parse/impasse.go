package parse

import (
	"fmt"
	"math"
	"sort"
	"strings"

	"github.com/wcfg2cnf/wcfg2cnf/andor"
	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/text"
	"github.com/wcfg2cnf/wcfg2cnf/internal/earley"
)

// An Impasse is the first place where a word cannot go on.
type Impasse struct {
	// Position counts from 1. It is one past the word if that ends too soon.
	Position int `json:"position"`
	// Found is the terminal at the position, or empty past the word.
	Found string `json:"found,omitempty"`
	// Expected has the terminals that could stand there.
	Expected []string `json:"expected"`
	// MayEnd says that the word could have ended before the position.
	MayEnd bool `json:"may_end"`
}

// Impasse returns where a word leaves the language of a grammar that is not
// soft and does not have it. It returns nil if finding that takes too long.
func (p Parser) Impasse(word []grammar.Letter) *Impasse {
	at, err := p.earley.Impasse(p.ctx, word)
	if err != nil {
		return nil
	}
	if p.earley.Conditional() {
		at = p.underConditions(word, at)
	}
	alphabet := p.grammar.Terminals()
	found := &Impasse{Position: at.Position + 1, Expected: []string{}, MayEnd: at.MayEnd}
	if at.Position < len(word) {
		found.Found = alphabet[word[at.Position]]
	}
	for _, a := range at.Expected {
		found.Expected = append(found.Expected, alphabet[a])
	}
	return found
}

// underConditions moves an impasse back to where a condition can no longer be
// met. A condition may be any function, so that takes the DAG of all words up
// to some length. Where that is too large, the impasse stays.
func (p Parser) underConditions(word []grammar.Letter, late earley.Impasse) earley.Impasse {
	const farthest = 1000
	horizon := len(word) + max(min(len(word), 128), 2*longestCondition(p.grammar), 8)
	if horizon > farthest {
		return late
	}
	g := padded(p.grammar)
	letters := len(g.Alphabet)
	d, err := andor.BuildContext(p.ctx, g, andor.Row{Domains: andor.NewDomains(horizon, letters)}, grammar.Infinity)
	if err != nil || d.Root() == andor.None {
		return late
	}
	propagator := andor.NewPropagator(d)
	next := func(position int) []bool {
		domains := beginning(word[:position], horizon, letters)
		if _, ok := propagator.Propagate(domains, grammar.Infinity); !ok {
			return nil
		}
		return domains[position]
	}
	at := earley.Impasse{Position: sort.Search(late.Position, func(i int) bool { return next(i+1) == nil })}
	domain := next(at.Position)
	at.MayEnd = domain[letters-1]
	for a, possible := range domain[:letters-1] {
		if possible {
			at.Expected = append(at.Expected, grammar.Letter(a))
		}
	}
	return at
}

// longestCondition returns the greatest length that a condition names.
func longestCondition(g *grammar.Grammar) (most int) {
	for _, r := range g.Rules {
		for _, s := range append([]grammar.Symbol{r.Head}, r.Body...) {
			shortest, longest, _ := s.Condition()
			if longest == math.MaxInt {
				longest = shortest
			}
			most = max(most, min(longest, math.MaxInt32/4))
		}
	}
	return most
}

// padded returns the grammar of g's words with any number of a new last letter after them.
func padded(g *grammar.Grammar) *grammar.Grammar {
	start := grammar.Symbol{Kind: grammar.Helper, Name: "padded word"}
	padding := grammar.Symbol{Kind: grammar.Helper, Name: "its padding"}
	blank := grammar.T("") // which no grammar file can name
	p := &grammar.Grammar{Alphabet: append(g.Terminals(), blank.Name)}
	p.Add(start, 0, g.StartSymbol(), padding)
	p.Add(padding, 0, blank, padding)
	p.Add(padding, 0)
	for _, r := range g.Rules {
		p.Add(r.Head, 0, r.Body...)
	}
	return p
}

// Barren reports whether the grammar has no word at all.
func (at *Impasse) Barren() bool { return at.Position == 1 && len(at.Expected) == 0 && !at.MayEnd }

// Describe says what is wrong with the word, which it calls "it". place names a position that counts from 0.
func (at *Impasse) Describe(place func(int) string) string {
	switch {
	case at.Barren():
		return "there is no word at all"
	case at.Found == "":
		return "it ends too soon" + at.expectation()
	}
	return fmt.Sprintf("it cannot go on with %s at %s%s", text.Quote(at.Found), place(at.Position-1), at.expectation())
}

func (at *Impasse) expectation() string {
	const most = 16
	var choices []string
	for _, name := range at.Expected {
		choices = append(choices, text.Quote(name))
	}
	if len(choices) > most+1 {
		choices = append(choices[:most], fmt.Sprintf("one of %d more", len(choices)-most))
	}
	if at.MayEnd {
		choices = append(choices, "the end")
	}
	last := len(choices) - 1
	switch last {
	case -1:
		return ""
	case 0:
		return " (expected " + choices[0] + ")"
	default:
		return " (expected " + strings.Join(choices[:last], ", ") + " or " + choices[last] + ")"
	}
}
