package words

import (
	"sort"

	"github.com/wcfg2cnf/wcfg2cnf/andor"
	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/model/automaton"
)

// A graph is what a lister needs of an [andor.DAG]. Of the bounds it reads only l.
type graph interface {
	Root() andor.Or
	Ands(andor.Or) []andor.And
	Leaf(andor.Or) (position int, a grammar.Letter, ok bool)
	Bounds(andor.Or) (l, u grammar.Weight)
}

// graph returns the row's words at their costs. One grammar alone needs no automaton, which could be exponentially larger than its DAG.
func (r *row) graph() (graph, error) {
	if len(r.Rules) == 1 && len(r.Sums) == 0 && r.problem.Length() > 0 {
		return andor.BuildContext(r.ctx, r.problem.Staff[0].Rules[0].Grammar, r.Row, r.problem.RowBound(0))
	}
	a, err := r.fold(true)
	if err != nil {
		return nil, err
	}
	g := &automatonGraph{a, []andor.Or{andor.Or(len(r.problem.Alphabet)) + 1}}
	for i := range a.Layers {
		g.first = append(g.first, g.first[i]+andor.Or(a.States(i)))
	}
	return g, nil
}

// An automatonGraph shows an automaton as a graph without building one. Its nodes
// are the letters, then a root that carries the least weight, and then the states.
type automatonGraph struct {
	*automaton.Automaton
	first []andor.Or // the node of each position's first state
}

func (g *automatonGraph) Root() andor.Or {
	if g.Empty() {
		return andor.None
	}
	return g.first[0] - 1
}

func (g *automatonGraph) Leaf(v andor.Or) (int, grammar.Letter, bool) {
	return 0, grammar.Letter(v), v < g.Root()
}

func (g *automatonGraph) Ands(v andor.Or) (ands []andor.And) {
	if v == g.Root() {
		return []andor.And{{Left: g.node(0, 0), Right: andor.None, Weight: g.Least}}
	}
	i := sort.Search(len(g.first), func(i int) bool { return g.first[i] > v }) - 1
	for _, arc := range g.From(i, automaton.State(v-g.first[i])) {
		ands = append(ands, andor.And{Left: andor.Or(arc.Letter), Right: g.node(i+1, arc.To), Weight: arc.Weight})
	}
	return ands
}

// Bounds holds for all nodes below the root, since an automaton's weights are pushed to the front.
func (g *automatonGraph) Bounds(andor.Or) (l, u grammar.Weight) { return 0, grammar.Infinity }

// node returns the node of a state before a position, or None for the end.
func (g *automatonGraph) node(position int, s automaton.State) andor.Or {
	if position == len(g.Layers) {
		return andor.None
	}
	return g.first[position] + andor.Or(s)
}
