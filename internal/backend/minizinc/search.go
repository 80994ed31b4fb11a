package minizinc

import (
	"fmt"
	"strings"

	"github.com/wcfg2cnf/wcfg2cnf/flatzinc"
	"github.com/wcfg2cnf/wcfg2cnf/grammar"
)

// The search uses only what all solvers take. Chuffed stops at indomain_random, and at restart_geometric.

// postSearch orders the rows, posts what the search branches on, and returns its annotations.
// All of that is a function of the words, so no solution is listed twice.
//
// It mostly goes through all rows position by position, so that a sum fails before the rows run on.
func (l *lowering) postSearch(words [][]expr) string {
	m := l.model
	ranked := l.rank(words)
	start := l.postStart(words)
	if l.strategy.byRank {
		words = ranked
	}
	for first, second := range m.Neighbours {
		l.notAfter(words[first], words[second])
	}
	switch {
	case l.opts.Minimize && standsAlone(m): // its floor is its optimum
		return inTurn(branch("int", []expr{cost}, "min"), branch("int", l.byPosition(ranked, nil), "min"))
	case l.opts.Minimize && l.strategy.fromFloor: // the accounts stop a letter in demand where it is waste, so it may go first
		return inTurn(branch("bool", append(start, l.postAims()...), "max"), branch("int", l.byPosition(ranked, nil), "max"))
	case l.strategy.rowByRow && l.strategy.ranks != nil: // no sum makes a row work, so the search does
		var vars []expr
		for row := range ranked {
			vars = append(vars, l.byPosition(ranked[row:row+1], nil)...)
		}
		return inTurn(branch("int", vars, "max"))
	}
	return inTurn(branch("int", l.byPosition(ranked, l.penalised), "min"))
}

// byPosition lists the variables of the words in the strategy's order. Those of first go before the rest of their position.
func (l *lowering) byPosition(words [][]expr, first map[int][]expr) (vars []expr) {
	for _, i := range l.strategy.positions {
		vars = append(vars, first[i]...)
		for _, word := range words {
			if _, fixed := constant(word[i]); !fixed {
				vars = append(vars, word[i])
			}
		}
	}
	return vars
}

// rank returns the words with each letter's rank in its place.
func (l *lowering) rank(words [][]expr) [][]expr {
	if l.strategy.ranks == nil {
		return words
	}
	ranked := make([][]expr, len(words))
	for i, ranks := range l.strategy.ranks {
		column := l.newColumn(ranks)
		for row, word := range words {
			ranked[row] = append(ranked[row], l.lookUp(column, word[i]))
		}
	}
	return ranked
}

// postStart returns a Boolean that says that the words are the strategy's start, if it has one.
func (l *lowering) postStart(words [][]expr) []expr {
	var same []expr
	for row, word := range l.strategy.start {
		for i, a := range word {
			if _, fixed := constant(words[row][i]); !fixed {
				same = append(same, l.reify("int_eq", words[row][i], flatzinc.Int(int64(a)+1)))
			}
		}
	}
	if same == nil {
		return nil
	}
	return []expr{l.all(same)}
}

// postAims returns Booleans that hold the cost to its floor, and then further above it in growing strides.
// The nearer the floor, the more the accounts of the cost prune, and the optimum is mostly near.
func (l *lowering) postAims() (aims []expr) {
	m := l.model
	step := m.Step()
	for gap := grammar.Weight(0); m.Least+gap*step < m.Most; gap += gap/2 + 1 {
		aims = append(aims, l.reify("int_le", cost, flatzinc.Int(int64(m.Least+gap*step))))
	}
	return aims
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
	searches = strings.Fields(strings.Join(searches, " "))
	switch len(searches) {
	case 0:
		return ""
	case 1:
		return " :: " + searches[0]
	}
	return " :: seq_search([" + strings.Join(searches, ",") + "])"
}

// notAfter posts that one word does not come after another, in the order of [strategy.compare].
func (l *lowering) notAfter(first, second []expr) {
	var equal []expr // says that the words are equal so far; empty at the start
	for _, i := range l.strategy.positions {
		if first[i] == second[i] {
			continue // the same number
		}
		l.clause([]expr{l.reify("int_le", first[i], second[i])}, equal)
		equal = []expr{l.all(append(equal, l.reify("int_le", second[i], first[i])))}
	}
}
