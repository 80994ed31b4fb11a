package flatzinc

import (
	"github.com/wcfg2cnf/wcfg2cnf/andor"
	"github.com/wcfg2cnf/wcfg2cnf/grammar"
)

// This file has the paper's equations, as equalities on integers.
// oneweight.go has what (1) to (4) come to where a node has one weight.

// postUp posts what defines the l of an OR node and of its AND nodes. Its children have been posted.
func (e *encoder) postUp(v andor.Or) {
	or := &e.nodes[v]
	if i, a, leaf := e.dag.Leaf(v); leaf {
		or.cheapest = e.leafWeight(e.word[i], a)
		return
	}
	for _, a := range e.dag.Ands(v) {
		if e.hasOneWeight(or, a) {
			or.plain = append(or.plain, plainAnd{a, e.leastWeight(a), e.andHolds(a)})
			continue
		}
		left, right := e.childL(or, a, a.Left), e.childL(or, a, a.Right)
		or.ands = append(or.ands, andNode{a, e.andSum(left, right, a.Weight), left, right})
	}
	if or.hasOneWeight() {
		or.cheapest = e.orHolds(or.plain)
	} else {
		or.l = e.orMin(or)
	}
}

// postDown posts what follows from the u of an OR node. Its parents have been posted.
func (e *encoder) postDown(v andor.Or) {
	or := &e.nodes[v]
	if _, _, leaf := e.dag.Leaf(v); leaf {
		e.pruneLeaf(or)
		return
	}
	// Equation (3), u_A = u_O, needs no constraint: every AND node shares its parent's u.
	u := e.settleU(or)
	for _, and := range or.ands {
		alive := e.guard(and, u)
		e.orMaxOverParents(and.Left, alive, u, and.right, and.Weight)
		e.orMaxOverParents(and.Right, alive, u, and.left, and.Weight)
	}
	e.passUses(or, u)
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
	for alike := range byWeight(or.plain) {
		l = e.least(l, e.choose(e.orHolds(alike), alike[0].weight, or.heaviest+1))
	}
	return l
}

// orMaxOverParents takes one parent into equation (4): u_O = max of u_A − l_O(sibling) − W.
// A child of one weight needs to know only whether that reaches its weight, which a guard says too.
func (e *encoder) orMaxOverParents(child andor.Or, alive Expr, parentU, siblingL term, weight grammar.Weight) {
	if child == andor.None {
		return
	}
	or := &e.nodes[child]
	if or.hasOneWeight() && alive != "" {
		or.uses = append(or.uses, alive)
		return
	}
	u := e.linear(parentU, -1, siblingL, -int64(weight))
	if or.hasOneWeight() {
		or.uses = append(or.uses, e.atMost(constant(or.least), u))
	} else {
		or.u = e.greatest(or.u, u)
	}
}

// leafWeight is equations (5) and (6): l is 0 where the word has the letter, and infinite where not.
func (e *encoder) leafWeight(x Expr, a grammar.Letter) (holds Expr) {
	if x == letter(a) {
		return yes
	}
	holds = e.NewVar("bool")
	e.AddConstraint("int_eq_reif", x, letter(a), holds)
	return holds
}

// pruneLeaf is equation (7): where l > u, the word does not have the letter.
func (e *encoder) pruneLeaf(leaf *orNode) {
	if leaf.cheapest != yes {
		e.implies(leaf.cheapest, leaf.uses...)
	}
}

// boundRoot is equation (8): u ≤ z at the root, whose l may be no more.
func (e *encoder) boundRoot() {
	root := &e.nodes[e.dag.Root()]
	z := constant(root.heaviest)
	if root.hasOneWeight() {
		e.implies(yes, root.cheapest)
		root.l = z
		root.uses = []Expr{yes}
		return
	}
	if root.l.max > z.max {
		e.AddConstraint("int_le", root.l.expr, z.expr)
		root.l.max = z.max
	}
	root.u = z
	if e.opts.CostVars {
		root.u = root.l
	}
}

// guard is the entailment guard. It says whether an AND node is alive, that is whether l ≤ u.
//
// It is empty unless a child has one weight. FlatZinc cannot switch an equation off, so
// a guard before an integer u would add constraints, and save none.
func (e *encoder) guard(and andNode, u term) (alive Expr) {
	plain := func(child andor.Or) bool { return child != andor.None && e.nodes[child].hasOneWeight() }
	if e.opts.NoGuards || !plain(and.Left) && !plain(and.Right) {
		return ""
	}
	return e.atMost(and.l, u)
}
