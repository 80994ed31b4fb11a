package flatzinc

import (
	"github.com/wcfg2cnf/wcfg2cnf/andor"
	"github.com/wcfg2cnf/wcfg2cnf/grammar"
)

// This file has the paper's equations, as equalities on integers.

// postUp posts what defines the l of an OR node and of its AND nodes. Its children have been posted.
func (e *encoder) postUp(v andor.Or) {
	or := &e.nodes[v]
	if i, a, leaf := e.dag.Leaf(v); leaf {
		or.l, or.holds = e.leafWeight(e.word[i], a)
		return
	}
	for _, a := range e.dag.Ands(v) {
		left, right := e.childL(or, a, a.Left), e.childL(or, a, a.Right)
		or.ands = append(or.ands, andNode{e.andSum(left, right, a.Weight), left, right})
	}
	or.l = e.orMin(or)
}

// postDown posts what follows from the u of an OR node. Its parents have been posted.
func (e *encoder) postDown(v andor.Or) {
	or := &e.nodes[v]
	if _, _, leaf := e.dag.Leaf(v); leaf {
		e.pruneLeaf(or)
		return
	}
	// Equation (3), u_A = u_O, needs no constraint: every AND node shares its parent's u.
	u := e.least(or.u, constant(or.heaviest))
	for k, a := range e.dag.Ands(v) {
		and := or.ands[k]
		passed := e.guard(and.l, u, or.dead())
		if e.orMaxOverParents(a.Left, passed, and.right, a.Weight); a.Right != andor.None {
			e.orMaxOverParents(a.Right, passed, and.left, a.Weight)
		}
	}
}

// andSum is equation (1): l_A = l_O(left) + l_O(right) + W.
func (e *encoder) andSum(left, right term, weight grammar.Weight) term {
	return e.linear(left, +1, right, int64(weight))
}

// orMin is equation (2): l_O = min l_A.
func (e *encoder) orMin(or *orNode) term {
	l := or.infinite()
	for _, and := range or.ands {
		l = e.least(l, and.l)
	}
	return l
}

// orMaxOverParents takes one parent into equation (4): u_O = max of u_A − l_O(sibling) − W.
func (e *encoder) orMaxOverParents(child andor.Or, parentU, siblingL term, weight grammar.Weight) {
	or := &e.nodes[child]
	or.u = e.greatest(or.u, e.linear(parentU, -1, siblingL, -int64(weight)))
}

// leafWeight is equations (5) and (6): l is 0 where the word has the letter, and infinite, which for a leaf is 1, where not.
func (e *encoder) leafWeight(x Expr, a grammar.Letter) (l term, holds Expr) {
	if x == letter(a) {
		return constant(0), ""
	}
	l = e.between(0, 1)
	holds = e.atMost(l, constant(0))
	e.AddConstraint("int_eq_reif", x, letter(a), holds)
	return l, holds
}

// pruneLeaf is equation (7): where l > u, the word does not have the letter.
func (e *encoder) pruneLeaf(leaf *orNode) {
	if leaf.holds != "" && leaf.u.min < 0 {
		e.implies(leaf.holds, e.atMost(constant(0), leaf.u))
	}
}

// boundRoot is equation (8): u ≤ z at the root, whose l may be no more.
func (e *encoder) boundRoot() {
	root := &e.nodes[e.dag.Root()]
	z := constant(root.heaviest)
	if root.l.max > z.max {
		e.AddConstraint("int_le", root.l.expr, z.expr)
		root.l.max = z.max
	}
	if root.u = z; e.opts.CostVars {
		root.u = root.l
	}
}

// guard is the entailment guard. It returns what an AND node passes on: its u if
// it is alive, that is if l ≤ u, and else dead, which entails the equations below it.
func (e *encoder) guard(l, u, dead term) term {
	if e.opts.NoGuards || l.max <= u.min || l.expr == u.expr {
		return u
	}
	alive, passed := e.atMost(l, u), e.between(dead.min, u.max)
	e.AddConstraint("int_le", passed.expr, u.expr)
	e.implies(alive, e.atMost(u, passed))
	e.AddConstraint("int_le_reif", Int(dead.min+1), passed.expr, alive)
	return passed
}
