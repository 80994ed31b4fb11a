package flatzinc

import "github.com/wcfg2cnf/wcfg2cnf/andor"

// An encoder holds the variables of one row.
//
// The paper writes z + 1 for an l without a derivation, and −1 for a u without
// a use. Here each node keeps both within one of the weights that it can have,
// which is all that matters. Most nodes then have two values, where z + 2 would
// swamp a solver that makes a literal for each.
type encoder struct {
	builder
	dag   *andor.DAG
	opts  Options
	word  []Expr
	nodes []orNode
}

// An orNode has the variables of an OR node and of its AND nodes.
type orNode struct {
	least, heaviest int64
	l, u            term
	ands            []andNode
	holds           Expr // for a leaf, whether the word has its letter; empty if it must

	// For some parents, one above heaviest is not enough to rule a derivation out.
	// They get far, which is l with that value raised to beyond.
	far    term
	beyond int64
}

// An andNode has its own l, and the l of each child as it sees them.
type andNode struct{ l, left, right term }

func (n *orNode) infinite() term { return constant(n.heaviest + 1) }

func (n *orNode) dead() term { return constant(n.least - 1) }

func newEncoder(s Sink, d *andor.DAG, opts Options) *encoder {
	e := &encoder{builder: builder{Sink: s}, dag: d, opts: opts, word: newWord(s, d), nodes: make([]orNode, d.Root()+1)}
	for v := range d.Root() + 1 {
		least, _ := d.Bounds(v)
		n := &e.nodes[v]
		n.least, n.heaviest = int64(least), int64(d.Heaviest(v))
		n.u = n.dead()
		e.note(n.heaviest + 1)
		for _, a := range d.Ands(v) {
			for _, child := range []andor.Or{a.Left, a.Right} {
				if child != andor.None {
					e.nodes[child].beyond = max(e.nodes[child].beyond, e.tooHeavy(n, a, child))
				}
			}
		}
	}
	return e
}

// tooHeavy returns the least weight of a child that rules out an AND node of parent.
func (e *encoder) tooHeavy(parent *orNode, a andor.And, child andor.Or) int64 {
	others := int64(a.Weight) + e.nodes[a.Left].least - e.nodes[child].least
	if a.Right != andor.None {
		others += e.nodes[a.Right].least
	}
	return parent.heaviest + 1 - others
}

// childL returns the l of a child for an AND node of parent, and 0 for a missing child.
func (e *encoder) childL(parent *orNode, a andor.And, child andor.Or) term {
	if child == andor.None {
		return constant(0)
	}
	n := &e.nodes[child]
	if n.l.max <= n.heaviest || e.tooHeavy(parent, a, child) <= n.heaviest+1 {
		return n.l
	}
	if n.far.expr == "" {
		n.far = e.either(n.least, n.beyond)
		e.AddConstraint("int_le_reif", n.far.expr, Int(n.least), e.atMost(n.l, constant(n.heaviest)))
		if n.least < n.heaviest {
			n.far = e.greatest(n.far, n.l)
		}
	}
	return n.far
}
