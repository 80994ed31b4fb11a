// Package grammar holds weighted context-free grammars. Read one from text
// with [Parse], or build one in code with [Grammar.Add].
//
// A derivation weighs the sum of its rules' weights, and a word costs what its
// cheapest derivation weighs. Rules may be empty, of any length, and cyclic.
package grammar

// A Grammar is a set of weighted rules.
type Grammar struct {
	// Start names the start symbol. If it is empty, the first rule's head is the start.
	Start string
	Rules []Rule
	// Alphabet lists terminals that come first in [Grammar.Terminals]. It may
	// leave out terminals of the rules, and may name others.
	Alphabet []string
	// Decimals fixes the unit of weights: with 2, the Weight 482 stands for 4.82. It is from 0 to 15.
	Decimals int
}

// A Rule lets Head derive Body at a cost. A condition on Head binds this rule
// alone, and one in Body binds that occurrence alone.
type Rule struct {
	Head   Symbol
	Body   []Symbol
	Weight Weight
}

// Add appends the rule head → body.
func (g *Grammar) Add(head Symbol, weight Weight, body ...Symbol) {
	g.Rules = append(g.Rules, Rule{Head: head, Body: body, Weight: weight})
}

// A Letter is a terminal, given as its index in [Grammar.Terminals].
type Letter int32

// Terminals returns the whole alphabet: g.Alphabet, then the other terminals
// in the order in which the rules use them.
func (g *Grammar) Terminals() []string {
	var all []string
	seen := map[string]bool{}
	add := func(name string) {
		if !seen[name] {
			seen[name] = true
			all = append(all, name)
		}
	}
	for _, name := range g.Alphabet {
		add(name)
	}
	for _, r := range g.Rules {
		for _, s := range r.Body {
			if s.Kind == Terminal {
				add(s.Name)
			}
		}
	}
	return all
}

// StartSymbol returns the symbol from which derivations start.
func (g *Grammar) StartSymbol() Symbol {
	if g.Start == "" && len(g.Rules) > 0 {
		return g.Rules[0].Head.bare()
	}
	return N(g.Start)
}
