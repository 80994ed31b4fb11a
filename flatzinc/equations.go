package flatzinc

import (
	"github.com/wcfg2cnf/wcfg2cnf/andor"
	"github.com/wcfg2cnf/wcfg2cnf/grammar"
)

// An encoder holds the variables of one row. As in the paper, an l without a
// derivation is z + 1, and a u without a use is −1.
type encoder struct {
	builder
	dag  *andor.DAG
	opts Options
	z    int64

	word  []Expr
	holds []Expr   // for each leaf, whether the word has its letter; empty if it must
	l, u  []term   // of the OR nodes
	andL  [][]term // of their AND nodes
}

var (
	zero = constant(0)
	dead = constant(-1)
)

func newEncoder(s Sink, d *andor.DAG, opts Options) *encoder {
	n := d.Root() + 1
	_, z := d.Bounds(d.Root())
	e := &encoder{
		builder: builder{Sink: s}, dag: d, opts: opts, z: int64(z),
		holds: make([]Expr, n), l: make([]term, n), u: make([]term, n), andL: make([][]term, n),
	}
	e.note(e.z + 1)
	for v := range e.u {
		e.u[v] = dead
	}
	e.word = newWord(s, d)
	return e
}

// postUp posts what defines the l of an OR node and of its AND nodes.
func (e *encoder) postUp(v andor.Or) {
	if i, a, leaf := e.dag.Leaf(v); leaf {
		e.l[v], e.holds[v] = e.leafWeight(e.word[i], a)
		return
	}
	for _, a := range e.dag.Ands(v) {
		e.andL[v] = append(e.andL[v], e.andSum(a))
	}
	e.l[v] = e.orMin(e.andL[v])
}

// postDown posts what follows from the u of an OR node, whose parents have been posted.
func (e *encoder) postDown(v andor.Or) {
	if _, _, leaf := e.dag.Leaf(v); leaf {
		e.pruneLeaf(v)
	}
	for k, a := range e.dag.Ands(v) {
		// Equation (3), u_A = u_O, needs no constraint: an AND node shares its parent's u.
		u := e.guard(e.andL[v][k], e.u[v])
		if e.orMaxOverParents(a.Left, u, a.Right, a.Weight); a.Right != andor.None {
			e.orMaxOverParents(a.Right, u, a.Left, a.Weight)
		}
	}
}

// lOf returns a node's l, and 0 for a missing child.
func (e *encoder) lOf(v andor.Or) term {
	if v == andor.None {
		return zero
	}
	return e.l[v]
}

// andSum is equation (1): l_A = l_O(left) + l_O(right) + W.
func (e *encoder) andSum(a andor.And) term {
	return e.linear(e.l[a.Left], +1, e.lOf(a.Right), int64(a.Weight))
}

// orMin is equation (2): l_O = min l_A, and no more than z + 1.
func (e *encoder) orMin(children []term) term {
	l := children[0]
	for _, child := range children[1:] {
		l = e.least(l, child)
	}
	if l.max <= e.z+1 {
		return l
	}
	return e.least(l, constant(e.z+1))
}

// orMaxOverParents takes one parent into equation (4): u_O = max of u_A − l_O(sibling) − W, and at least −1.
func (e *encoder) orMaxOverParents(child andor.Or, parentU term, sibling andor.Or, weight grammar.Weight) {
	e.u[child] = e.greatest(e.u[child], e.linear(parentU, -1, e.lOf(sibling), -int64(weight)))
}

// leafWeight is equations (5) and (6): l = 0 where the word has the letter, and l > z where it has not.
func (e *encoder) leafWeight(x Expr, a grammar.Letter) (l term, holds Expr) {
	if x == letter(a) {
		return zero, ""
	}
	l = e.either(0, e.z+1)
	holds = e.atMost(l, zero)
	e.AddConstraint("int_eq_reif", x, letter(a), holds)
	return l, holds
}

// pruneLeaf is equation (7): where l > u, the word does not have the letter.
func (e *encoder) pruneLeaf(v andor.Or) {
	if e.holds[v] != "" && e.u[v].min < 0 {
		e.implies(e.holds[v], e.atMost(zero, e.u[v]))
	}
}

// boundRoot is equation (8): u ≤ z at the root, whose l may be no more.
func (e *encoder) boundRoot() {
	root := e.dag.Root()
	if e.u[root] = constant(e.z); e.l[root].max > e.z {
		e.AddConstraint("int_le", e.l[root].expr, Int(e.z))
		e.l[root].max = e.z
	}
	if e.opts.CostVars {
		e.u[root] = e.l[root]
	}
}

// guard is the entailment guard. It returns what an AND node passes on: its u
// if it is alive, that is if l ≤ u, and else −1, which entails the equations below it.
func (e *encoder) guard(l, u term) term {
	if e.opts.NoGuards || l.max <= u.min {
		return u
	}
	alive, passed := e.atMost(l, u), e.between(-1, u.max)
	e.AddConstraint("int_le", passed.expr, u.expr)
	e.implies(alive, e.atMost(u, passed))
	e.AddConstraint("int_le_reif", zero.expr, passed.expr, alive) // so a dead node passes on −1
	return passed
}
