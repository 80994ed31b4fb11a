package normal

import (
	"math"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
)

// A binarizer rewrites rules to have at most two symbols and no conditions on those.
type binarizer struct {
	*Form
	rules []Rule
	ids   map[grammar.Symbol]ID
	tails map[[2]ID]ID
}

// binarize returns g's rules with bodies of at most two symbols. An empty rule has Left set to None.
func (f *Form) binarize(g *grammar.Grammar, size int) []Rule {
	f.Symbols = make([]Symbol, 0, size/2)
	b := binarizer{Form: f, rules: make([]Rule, 0, size), ids: map[grammar.Symbol]ID{}, tails: map[[2]ID]ID{}}
	for _, name := range f.Alphabet {
		b.symbol(grammar.T(name))
	}
	f.Start = b.symbol(g.StartSymbol())
	for _, r := range g.Rules {
		head := b.symbol(r.Head)
		left := None
		right := None
		for k := len(r.Body) - 1; k >= 0; k-- {
			left, right = b.occurrence(r.Body[k]), b.tail(head, left, right, r.Body[k+1:])
		}
		b.add(head, left, right, r.Weight, r.Head)
	}
	return b.rules
}

// add adds a rule with the condition that the symbol on carries.
func (b *binarizer) add(head, left, right ID, weight grammar.Weight, on grammar.Symbol) {
	r := plain(head, left, right, weight)
	r.Shortest, r.Longest, r.holds = on.Condition()
	if surcharge := on.Surcharge(); surcharge != nil {
		r.soft = &softLength{surcharge: surcharge}
	}
	b.rules = append(b.rules, r)
}

// symbol returns the ID of s, whatever its condition.
func (b *binarizer) symbol(s grammar.Symbol) ID {
	s = grammar.Symbol{Kind: s.Kind, Name: s.Name}
	id, ok := b.ids[s]
	if !ok {
		id = b.newSymbol(s)
		b.ids[s] = id
	}
	return id
}

// occurrence returns a symbol that derives what s does where its condition holds.
func (b *binarizer) occurrence(s grammar.Symbol) ID {
	inner := b.symbol(s)
	id, ok := b.ids[s]
	if !ok {
		id = b.newHelper(inner)
		b.ids[s] = id
		b.Symbols[id].Parts = []grammar.Symbol{s}
		b.add(id, inner, None, 0, s)
	}
	return id
}

// tail returns a symbol that derives left then right, which are those parts of a rule. Rules that end alike share it.
func (b *binarizer) tail(head, left, right ID, parts []grammar.Symbol) ID {
	if right == None {
		return left
	}
	id, ok := b.tails[[2]ID{left, right}]
	if !ok {
		id = b.newHelper(head)
		b.tails[[2]ID{left, right}], b.Symbols[id].Parts = id, parts
		b.add(id, left, right, 0, grammar.Symbol{})
	}
	return id
}

// plain returns a rule without a condition.
func plain(head, left, right ID, weight grammar.Weight) Rule {
	return Rule{Head: head, Left: left, Right: right, Before: None, After: None, Weight: weight, Longest: math.MaxInt}
}

func (r *Rule) unconditional() bool {
	return r.Shortest <= 0 && r.Longest == math.MaxInt && r.holds == nil && r.soft == nil
}
