package cause

import (
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/text"
)

// A symbolGraph says which symbols use which, and which derive a word. It leaves conditions aside.
type symbolGraph struct {
	start grammar.Symbol
	uses  map[grammar.Symbol][]grammar.Symbol
	users map[grammar.Symbol][]grammar.Rule
	ends  map[grammar.Symbol]bool
}

func bare(s grammar.Symbol) grammar.Symbol { return grammar.Symbol{Kind: s.Kind, Name: s.Name} }

func newSymbolGraph(g *grammar.Grammar) *symbolGraph {
	graph := &symbolGraph{bare(g.StartSymbol()), map[grammar.Symbol][]grammar.Symbol{}, map[grammar.Symbol][]grammar.Rule{}, map[grammar.Symbol]bool{}}
	for _, r := range g.Rules {
		for _, s := range r.Body {
			graph.uses[bare(r.Head)] = append(graph.uses[bare(r.Head)], bare(s))
			graph.users[bare(s)] = append(graph.users[bare(s)], r)
		}
	}
	for todo := slices.Clone(g.Rules); len(todo) > 0; todo = todo[1:] {
		r := todo[0]
		if graph.endless(r.Head) && !slices.ContainsFunc(r.Body, graph.endless) {
			graph.ends[bare(r.Head)] = true
			todo = append(todo, graph.users[bare(r.Head)]...)
		}
	}
	return graph
}

func (g *symbolGraph) endless(s grammar.Symbol) bool {
	return s.Kind != grammar.Terminal && !g.ends[bare(s)]
}

// deadEnd names an endless nonterminal that the start comes to. It takes the
// first that a walk is done with, since those above may owe their fault to it.
func (g *symbolGraph) deadEnd() (name string, ok bool) {
	seen := map[grammar.Symbol]bool{}
	var walk func(s grammar.Symbol) bool
	walk = func(s grammar.Symbol) bool {
		if seen[s] || g.endless(g.start) && !g.endless(s) {
			return false
		}
		seen[s] = true
		if slices.ContainsFunc(g.uses[s], walk) {
			return true
		}
		name = text.Escape(s.Name)
		return s.Kind == grammar.Nonterminal && g.endless(s)
	}
	ok = walk(g.start)
	return name, ok
}
