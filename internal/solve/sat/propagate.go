package sat

import (
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/internal/backend/clausal"
	"github.com/wcfg2cnf/wcfg2cnf/order"
)

// Propagate extends an assignment by unit propagation, in linear time. It reports false on a conflict.
func Propagate(f *clausal.Formula, a clausal.Assignment) bool {
	clauses := slices.AppendSeq(make([][]order.Lit, 0, f.Count), f.Clauses)
	// A positive literal has the slot 2v, and its negation the one before.
	slot := func(l order.Lit) int { return int(2*l.Var() + min(l, 0)/l.Var()) }

	// The clauses in which literal l occurs are occurrences[end[slot(l)-1]:end[slot(l)]].
	end := make([]int32, 2*f.Vars+2)
	for _, clause := range clauses {
		for _, l := range clause {
			end[slot(l)+1]++
		}
	}
	for k := 1; k < len(end); k++ {
		end[k] += end[k-1]
	}
	occurrences := make([]int32, end[len(end)-1])
	open := make([]int32, len(clauses)) // how many literals of each clause are not false
	for k, clause := range clauses {
		for _, l := range clause {
			occurrences[end[slot(l)]] = int32(k)
			end[slot(l)]++
			if !a.Holds(l.Not()) {
				open[k]++
			}
		}
	}

	var assigned []order.Lit // the literals whose clauses have not been counted down yet
	settle := func(clause []order.Lit) bool {
		k := slices.IndexFunc(clause, func(l order.Lit) bool { return !a.Holds(l.Not()) })
		if k >= 0 && !a.Holds(clause[k]) {
			a.Set(clause[k])
			assigned = append(assigned, clause[k])
		}
		return k >= 0
	}
	for k, clause := range clauses {
		if open[k] <= 1 && !settle(clause) {
			return false
		}
	}
	for len(assigned) > 0 {
		s := slot(assigned[len(assigned)-1].Not())
		assigned = assigned[:len(assigned)-1]
		for _, k := range occurrences[end[s-1]:end[s]] {
			open[k]--
			if open[k] <= 1 && !settle(clauses[k]) {
				return false
			}
		}
	}
	return true
}
