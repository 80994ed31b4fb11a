package problem

import (
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/andor"
	"github.com/wcfg2cnf/wcfg2cnf/grammar"
)

// Cheapest returns a cheapest word of a row's first rule, whatever the bounds and the
// demand, by weighted CYK alone. The word is nil if the row has none.
func (p *Problem) Cheapest(row int) (Word, grammar.Weight, error) {
	tree, err := andor.ParseContext(p.context(), p.Staff[row].Rules[0].Grammar, andor.Row{Domains: p.Staff[row].Domains, Costs: p.Costs})
	if tree == nil {
		return nil, grammar.Infinity, err
	}
	letters := map[string]grammar.Letter{}
	for a, name := range p.Alphabet {
		letters[name] = grammar.Letter(a)
	}
	var word Word
	for _, name := range tree.Word() {
		word = append(word, letters[name])
	}
	return word, tree.Cost, nil
}

// Plain returns the problem of rows that have one grammar and one bound, and differ in their domains alone.
func Plain(g *grammar.Grammar, bound grammar.Weight, domains ...andor.Domains) *Problem {
	p := &Problem{Grammar: g, Alphabet: g.Terminals(), Total: grammar.Infinity}
	rules := []Rule{{Grammar: g, Bound: grammar.Infinity}}
	for _, d := range domains {
		p.Staff = append(p.Staff, Row{Rules: rules, Domains: d, Bound: bound})
	}
	return p
}

// Plain reports whether a problem has one rule on each row, and a demand alone between the rows.
func (p *Problem) Plain() bool {
	rich := func(row Row) bool {
		return len(row.Rules)+len(row.Counts)+len(row.Wishes) > 1 || row.Plan != nil || row.Reach() > 0
	}
	beyondDemand := func(s Sum) bool { return !s.InTable || !s.Hard() || s.Most != NoLimit }
	return p.Wrap == NoWrap && !slices.ContainsFunc(p.Staff, rich) && !slices.ContainsFunc(p.Sums, beyondDemand)
}
