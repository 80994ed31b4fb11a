package minizinc

import (
	"fmt"
	"strings"

	"github.com/wcfg2cnf/wcfg2cnf/flatzinc"
)

// restarts lets a search that has gone astray start again, with half as much patience more each time.
const restarts = "restart_geometric(1.5,500)"

// postSearch orders the rows, posts what the search branches on, and returns its annotations.
// All of that is a function of the words, so no solution is listed twice.
//
// It goes through all rows position by position, so that a sum fails before the rows run on.
func (l *lowering) postSearch(words [][]expr) string {
	m := l.model
	for first, second := range m.Neighbours {
		l.notAfter(words[first], words[second])
	}
	var cells []expr
	for _, i := range l.plan.positions {
		var ranks *column
		if values := l.plan.ranks(i, m.Alphabet); values != nil && !l.opts.Minimize {
			ranks = l.newColumn(values)
		}
		for _, word := range words {
			if _, fixed := constant(word[i]); fixed {
				continue
			} else if ranks != nil {
				cells = append(cells, l.lookUp(ranks, word[i]))
			} else {
				cells = append(cells, word[i])
			}
		}
	}
	switch {
	case !l.opts.Minimize:
		return inTurn(branch("int", cells, "min"))
	case standsAlone(m): // its floor is its optimum
		return inTurn(branch("int", []expr{cost}, "min"), branch("int", cells, "min"))
	}
	return inTurn(append(l.postAims(), branch("int", cells, "random"))...) + " :: " + restarts
}

// postAims returns a search that tries the cost from its floor upward, in ever longer strides.
// The nearer the floor, the more the accounts of the cost prune, and the optimum is mostly near.
//
// But that finds nothing until it finds the best. So each restart tosses a coin: the costs
// near the floor first, or the others. The two do not overlap, so a proof covers no cost twice.
func (l *lowering) postAims() []string {
	m := l.model
	step := int64(m.Step())
	steps := int64(m.Most-m.Least) / step
	var aims []expr
	for gap := int64(0); gap < steps; gap += gap/2 + 1 {
		aims = append(aims, l.reify("int_le", cost, flatzinc.Int(int64(m.Least)+gap*step)))
		if gap*gap >= steps { // half the strides
			break
		}
	}
	return []string{branch("bool", aims[max(len(aims)-1, 0):], "random"), branch("bool", aims, "max")}
}

// branch returns the search that takes variables of a type in their order, or "" if there are none.
func branch(kind string, vars []expr, value string) string {
	if len(vars) == 0 {
		return ""
	}
	return fmt.Sprintf("%s_search(%s,input_order,indomain_%s,complete)", kind, flatzinc.Array(vars...), value)
}

// inTurn returns the annotation for one search after another.
func inTurn(searches ...string) string {
	switch searches = strings.Fields(strings.Join(searches, " ")); len(searches) {
	case 0:
		return ""
	case 1:
		return " :: " + searches[0]
	}
	return " :: seq_search([" + strings.Join(searches, ",") + "])"
}

// notAfter posts that one word does not come after another, in the order of [plan.compare].
func (l *lowering) notAfter(first, second []expr) {
	var equal []expr // says that the words are equal so far; empty at the start
	for _, i := range l.plan.positions {
		if first[i] == second[i] {
			continue // the same number
		}
		l.clause([]expr{l.reify("int_le", first[i], second[i])}, equal)
		premises := append(equal, l.reify("int_le", second[i], first[i]))
		equal = []expr{l.NewVar("bool")}
		l.AddConstraint("array_bool_and", flatzinc.Array(premises...), equal[0])
	}
}
