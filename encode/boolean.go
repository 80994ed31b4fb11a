package encode

import "github.com/wcfg2cnf/wcfg2cnf/andor"

// Where an AND node, its parent and its children have one weight each, the equations with guards come to the
// decomposition of the unweighted constraint. Most nodes of most grammars are like that, so they take a short cut to the same clauses.

// isBoolean reports whether all AND nodes of an OR node may take the short cut.
// As a tight loop it also brings their children into the cache, many at once.
func (e *encoder) isBoolean(or *orNode, ands []andor.And) bool {
	if !e.guards || len(or.l.Values) > 1 {
		return false
	}
	for _, a := range ands {
		left, right := e.weights(a.Left), e.weights(a.Right)
		if len(left) > 1 || len(right) > 1 || left[0]+right[0]+int64(a.Weight) > or.l.Values[0] {
			return false
		}
	}
	return true
}

// postBoolean posts that a live AND node has a live parent and live children, and notes that it supports those.
func (e *encoder) postBoolean(or *orNode, a andor.And, only bool) {
	alive := finite(or.l)
	if !only {
		alive = e.NewVar()
		e.Implies(alive, finite(or.l))
		e.attaining[0] = append(e.attaining[0], alive)
	}
	e.meet(a.Left, alive)
	e.meet(a.Right, alive)
	for _, child := range [...]*node{&e.nodes[a.Left], &e.nodes[a.Right]} {
		e.Implies(alive, child.lits[0])
		if e.Err() == nil {
			e.offersAt(child, 0)[child.seen] = alive
			child.seen++
		}
	}
}
