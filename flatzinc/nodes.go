package flatzinc

import "github.com/wcfg2cnf/wcfg2cnf/andor"

// An encoder holds the variables of one row.
//
// The paper writes z + 1 for an l without a derivation, and −1 for a u without
// a use. Here each node keeps both within one of the weights that it can have,
// which is all that matters. Most nodes then have a few values, where z + 2 would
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
	l, u            term // unless it has one weight
	ands            []andNode
	plain           []plainAnd

	cheapest Expr   // says that l is least; empty until it is needed
	uses     []Expr // each says that a parent has room for the least weight

	// For some parents, one above heaviest is not enough to rule a derivation out.
	// They get far, which is l with that value raised to beyond.
	far    term
	beyond int64
}

// An andNode has several weights. It has its own l, and the l of each child as it sees them.
type andNode struct {
	andor.And
	l, left, right term
}

func (n *orNode) infinite() term { return constant(n.heaviest + 1) }

func (n *orNode) dead() term { return constant(n.least - 1) }

func newEncoder(s Sink, d *andor.DAG, opts Options) *encoder {
	e := &encoder{builder: builder{Sink: s}, dag: d, opts: opts, word: newWord(s, d), nodes: make([]orNode, d.Root()+1)}
	for v := range d.Root() + 1 {
		least, _ := d.Bounds(v)
		n := &e.nodes[v]
		n.least = int64(least)
		n.heaviest = int64(d.Heaviest(v))
		n.u = n.dead()
		e.note(n.heaviest + 1)
		for _, a := range d.Ands(v) {
			for _, child := range []andor.Or{a.Left, a.Right} {
				if child != andor.None && !e.hasOneWeight(n, a) {
					e.nodes[child].beyond = max(e.nodes[child].beyond, e.tooHeavy(n, a, child))
				}
			}
		}
	}
	return e
}

// leastWeight returns that of an AND node.
func (e *encoder) leastWeight(a andor.And) int64 {
	weight := int64(a.Weight) + e.nodes[a.Left].least
	if a.Right != andor.None {
		weight += e.nodes[a.Right].least
	}
	return weight
}

// tooHeavy returns the least weight of a child that rules out an AND node of parent.
func (e *encoder) tooHeavy(parent *orNode, a andor.And, child andor.Or) int64 {
	return parent.heaviest + 1 - e.leastWeight(a) + e.nodes[child].least
}

// childL returns the l of a child for an AND node of parent, and 0 for a missing child.
func (e *encoder) childL(parent *orNode, a andor.And, child andor.Or) term {
	if child == andor.None {
		return constant(0)
	}
	n := &e.nodes[child]
	if !n.hasOneWeight() && (n.l.max <= n.heaviest || e.tooHeavy(parent, a, child) <= n.heaviest+1) {
		return n.l
	}
	switch {
	case n.far.expr != "":
	case n.hasOneWeight():
		n.far = e.choose(n.cheapest, n.least, n.beyond)
	default:
		n.far = e.greatest(e.choose(e.atMost(n.l, constant(n.heaviest)), n.least, n.beyond), n.l)
	}
	return n.far
}

// settleU returns the u of a node with several weights, once all its parents have been posted.
func (e *encoder) settleU(n *orNode) term {
	if n.hasOneWeight() {
		return term{}
	}
	u := e.greatest(n.u, e.choose(e.some(n.uses), n.least, n.dead().min))
	return e.least(u, constant(n.heaviest))
}
