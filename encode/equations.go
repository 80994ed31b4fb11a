package encode

import (
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/andor"
	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/order"
)

// This file has the paper's equations. Each is posted in the one direction that
// prunes: lower bounds on l go up, and upper bounds on u go down.
//
// With guards, a node where l > u is dead, and saturates to l = ∞ and u = −1.
// That satisfies every clause of its equations, which is what entailment means
// to a SAT solver. So "alive", "l is finite" and "u is at least the node's least
// weight" are one literal, and a node with one weight is one variable.

// postOr posts all clauses of an OR node and its AND nodes. Its parents have been posted.
func (e *encoder) postOr(v andor.Or) {
	or := e.or(v)
	ands := e.dag.Ands(v)
	if v != e.dag.Root() {
		e.orMaxOverParents(&or)
	}
	if len(ands) == 0 {
		return
	}
	e.guard(or.l, or.u)
	e.attaining = slices.Grow(e.attaining[:0], len(or.l.Values))[:len(or.l.Values)]
	for t := range e.attaining {
		e.attaining[t] = e.attaining[t][:0]
	}
	only, boolean := len(ands) == 1, e.isBoolean(&or, ands)
	for _, a := range ands {
		switch {
		case a.Right == andor.None:
			e.postUnit(&or, a, only)
		case boolean:
			e.postBoolean(&or, a, only)
		default:
			e.postAnd(&or, a, only)
		}
	}
	if !only || ands[0].Right == andor.None {
		e.orMin(or.l)
	}
}

// postAnd posts an AND node with two children. An only child shares its parent's l.
//
// Equation (3), u_A = u_O, needs no clause: every AND node shares its parent's u.
func (e *encoder) postAnd(or *orNode, a andor.And, only bool) {
	l := or.l
	u := or.u
	weight := int64(a.Weight)
	if !only {
		l = e.newL(e.andValues(or.l.Values, a), e.NewVar())
		e.guard(l, u)
		e.attains(or.l, l, 0)
	}
	e.meet(a.Left, finite(l))
	e.meet(a.Right, finite(l))
	left, right := e.or(a.Left), e.or(a.Right)
	e.andSum(l, left.l, right.l, weight)
	e.budget(&left, right.l, l, u, weight, only)
	e.budget(&right, left.l, l, u, weight, only)
}

// postUnit posts an AND node with one child. It needs no literals: its l is the
// child's plus its weight, and the child's budget is the parent's less its weight.
func (e *encoder) postUnit(or *orNode, a andor.And, only bool) {
	var alive order.Lit
	if only {
		alive = finite(or.l)
	}
	e.meet(a.Left, alive)
	child := e.or(a.Left)
	e.attains(or.l, child.l, int64(a.Weight))
	e.offer(&child, func(d int64) order.Lit { return or.u.AtLeast(d + int64(a.Weight)) })
}

// andSum posts equation (1): l_A = l_O(left) + l_O(right) + W.
func (e *encoder) andSum(l, left, right order.Int, weight int64) {
	e.Implies(finite(l), finite(left))
	e.Implies(finite(l), finite(right))
	if len(left.Values) > 1 || len(right.Values) > 1 {
		e.AtLeastSum(l, left, right, weight)
	}
}

// orMin posts equation (2): l_O = min l_A. If l_O is at most a value, it is at
// most the one before, or a child attains this one.
func (e *encoder) orMin(l order.Int) {
	for t, d := range l.Values {
		e.attaining[t] = append(e.attaining[t], l.AtMost(d-1))
		e.Implies(l.Lits[t], e.attaining[t]...)
	}
}

// attains notes for equation (2) which of its parent's values a child, plus an offset, can attain.
func (e *encoder) attains(parent, child order.Int, offset int64) {
	noted := -1
	for _, d := range child.Values {
		t, _ := slices.BinarySearch(parent.Values, d+offset)
		if t == len(parent.Values) {
			return
		}
		if t != noted {
			e.attaining[t] = append(e.attaining[t], child.AtMost(parent.Values[t]-offset))
			noted = t
		}
	}
}

// orMaxOverParents posts equation (4): u_O = max over parents of the budget that each leaves.
func (e *encoder) orMaxOverParents(or *orNode) {
	for t, d := range or.l.Values {
		e.Implies(or.u.AtLeast(d), e.offersAt(or.node, t)...)
	}
}

// budget posts one term of equation (4): the budget u_A − l_O(sibling) − W that
// an AND node with the bounds l and u leaves a child.
func (e *encoder) budget(child *orNode, sibling, l, u order.Int, weight int64, only bool) {
	e.offer(child, func(d int64) order.Lit {
		needed := u.AtLeast(d + sibling.Values[0] + weight)
		switch {
		case needed == order.False:
			return order.False
		case e.guards && d == child.l.Values[0]:
			return finite(l) // a live node leaves each child at least its least weight
		case e.guards && only && len(sibling.Values) == 1:
			return needed
		}
		enough := e.NewVar()
		if e.guards {
			e.Implies(enough, finite(l))
		} else {
			e.Implies(enough, finite(sibling))
		}
		previous := order.True
		for _, s := range sibling.Values {
			needed = u.AtLeast(d + s + weight)
			if needed != previous {
				e.Implies(enough, sibling.AtMost(s-1), needed)
			}
			previous = needed
			if needed == order.False {
				break
			}
		}
		return enough
	})
}

// leafLiterals stands for equations (5) to (7). A leaf has l = 0 if x holds and
// l = ∞ if not, by (5) and (6); and x needs u ≥ 0, by (7). So x serves as both
// literals, and the clause of equation (4) is the one that prunes it.
func (e *encoder) leafLiterals(i int, a grammar.Letter) (finite, usable order.Lit) {
	if e.settled[i] {
		return order.True, order.True
	}
	return e.x[i][a], e.x[i][a]
}

// boundRoot stands for equation (8): u ≤ z at the root, which must be alive.
// No value of the root exceeds z. Its u is its l, so any bound on the cost goes down too.
func (e *encoder) boundRoot() (cost order.Int) {
	root := e.or(e.dag.Root())
	cost = e.NewInt(root.l.Values, order.True)
	copy(root.l.Lits, cost.Lits)
	copy(root.u.Lits, append([]order.Lit{order.False}, cost.Lits...))
	return cost
}

// guard posts the entailment guard, alive → l ≤ u: for each value, l is below it or u reaches it.
func (e *encoder) guard(l, u order.Int) {
	if !e.guards {
		return
	}
	for _, d := range l.Values {
		e.Implies(finite(l), l.AtMost(d-1), u.AtLeast(d))
	}
}
