package presolve

import (
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
	"github.com/wcfg2cnf/wcfg2cnf/internal/model/automaton"
)

// AutomatonIsMuchSmaller reports whether the rows' DAGs are over ten times larger than
// their automata would be. It gives up, and says no, after work in proportion to the output.
func (pl *Planner) AutomatonIsMuchSmaller() bool {
	const (
		factor      = 10
		worthSaying = 10_000 // AND nodes in all rows
		stepsPerAnd = 4
	)
	ands := pl.whole.Size()
	if ands < worthSaying || factor*pl.leaves() >= ands {
		return false
	}
	arcs := 0
	for _, c := range pl.whole.Classes {
		for _, r := range c.Rules {
			a, err := automaton.UnfoldEvenly(pl.ctx, r.DAG, min(stepsPerAnd*r.Size()*len(c.Rows), limit.UnfoldSteps))
			if err != nil {
				return false
			}
			arcs += len(c.Rows) * a.Arcs()
			if factor*arcs >= ands {
				return false
			}
		}
	}
	return true
}

// leaves counts the leaves of all rows' DAGs. An automaton has at least an arc for each.
func (pl *Planner) leaves() (leaves int) {
	for _, c := range pl.whole.Classes {
		for _, r := range c.Rules {
			for v := range r.DAG.Root() + 1 {
				if _, _, leaf := r.DAG.Leaf(v); leaf {
					leaves += len(c.Rows)
				}
			}
		}
	}
	return leaves
}
