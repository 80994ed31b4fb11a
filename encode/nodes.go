package encode

import (
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/andor"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/sumset"
	"github.com/wcfg2cnf/wcfg2cnf/order"
)

// An encoder holds the literals of one row. It goes from the root down, and
// makes a node's literals when the first parent needs them.
type encoder struct {
	*order.Builder
	dag     *andor.DAG
	x       [][]order.Lit
	settled []bool // for each position, whether it has one letter left
	guards  bool

	nodes   []node
	domains []domain
	// offers has, for each node, each of its weights d and each parent, a
	// literal saying that this parent leaves the node a budget of at least d.
	offers []order.Lit

	attaining [][]order.Lit // scratch for equation (2)
	sums      sumset.Set    // scratch for an AND node's values
	single    [1]order.Lit  // scratch for the literal of an AND node with one weight
}

// A node is what is kept of an OR node. It is small and has no pointers, since a DAG may have millions.
type node struct {
	lits          [3]order.Lit // if it has one weight, those of l and then of u
	domain        int32
	parents, seen int32
	firstOffer    int
}

// An orNode has the two bounds of an OR node.
type orNode struct {
	*node
	l, u order.Int
}

// zero stands in for the missing child of an AND node.
var zero = order.Weighted(order.False, 1)

func newEncoder(b *order.Builder, d *andor.DAG, x [][]order.Lit, guards bool) *encoder {
	return &encoder{Builder: b, dag: d, x: x, settled: make([]bool, len(x)), guards: guards, nodes: make([]node, d.Root()+1)}
}

// countParents also sets room aside for the offers, unless they are so many that the formula may yet be refused.
func (e *encoder) countParents() {
	for v := range e.dag.Root() + 1 {
		for _, a := range e.dag.Ands(v) {
			e.nodes[a.Left].parents++
			if a.Right != andor.None {
				e.nodes[a.Right].parents++
			}
		}
	}
	const most = 1 << 25
	offers := 0
	for v := range e.dag.Root() {
		offers += int(e.nodes[v].parents) * len(e.weights(v))
	}
	e.offers = make([]order.Lit, 0, min(offers, most))
}

// or returns a node with its bounds, whose literals are 0 until they are made.
func (e *encoder) or(v andor.Or) orNode {
	n := &e.nodes[v]
	d := &e.domains[n.domain]
	lits, weights := n.lits[:], len(d.values)-1
	if weights > 1 {
		if d.lits == nil {
			d.lits = make([]order.Lit, 2*weights+1)
		}
		lits = d.lits
	}
	return orNode{n, order.Int{Values: d.values[1:], Lits: lits[:weights]}, order.Int{Values: d.values, Lits: lits[weights:]}}
}

// finite returns the literal saying that l is finite. With guards, it says that the node is alive.
func finite(l order.Int) order.Lit { return l.Lits[len(l.Lits)-1] }

// meet makes a node's literals, if this is its first parent. If it has no other, it lives and dies
// with this one: alive is then its literal too. Pass 0 where the parent has no literal that says so.
func (e *encoder) meet(v andor.Or, alive order.Lit) {
	if e.nodes[v].seen == 0 {
		e.makeLiterals(v, alive)
	}
}

func (e *encoder) makeLiterals(v andor.Or, alive order.Lit) {
	n := e.or(v)
	if finite(n.l) != 0 {
		return // the Builder has stopped
	}
	usable := alive // u ≥ the least weight
	i, a, leaf := e.dag.Leaf(v)
	switch {
	case leaf:
		alive, usable = e.leafLiterals(i, a)
	case !e.guards:
		alive = e.NewVar()
		usable = e.NewVar()
	case alive == 0 || n.parents > 1:
		alive = e.NewVar()
		usable = alive
	}
	weights := len(n.l.Values)
	n.l.Lits[weights-1] = alive
	if weights > 1 {
		copy(n.l.Lits, e.NewInt(n.l.Values, alive).Lits)
	}
	n.u.Lits[0] = usable.Not()
	n.u.Lits[weights] = order.True
	for t := 1; t < weights; t++ {
		n.u.Lits[t] = e.NewVar()
		e.Implies(n.u.Lits[t-1], n.u.Lits[t])
	}
	if offers := int(n.parents) * weights; e.Expect(offers / offersPerClause) {
		n.firstOffer = len(e.offers)
		e.offers = slices.Grow(e.offers, offers)[:n.firstOffer+offers]
	}
}

// offersPerClause is how many offers a clause is taken to have, to keep their memory within the clause limit.
const offersPerClause = 4

// offer notes what the next parent leaves n, for each of n's weights.
func (e *encoder) offer(n *orNode, atLeast func(weight int64) order.Lit) {
	if e.Err() != nil {
		return // A builder that has failed may have made no room.
	}
	for t, weight := range n.l.Values {
		e.offersAt(n.node, t)[n.seen] = atLeast(weight)
	}
	n.seen++
}

// offersAt returns the offers of all parents for a node's weight number t.
func (e *encoder) offersAt(n *node, t int) []order.Lit {
	return e.offers[n.firstOffer+t*int(n.parents):][:n.parents]
}

// newL returns a new l for an AND node, which is valid until the next call.
func (e *encoder) newL(values []int64, finite order.Lit) order.Int {
	if len(values) > 1 {
		return e.NewInt(values, finite)
	}
	e.single[0] = finite
	return order.Int{Values: values, Lits: e.single[:]}
}

// andValues returns the values of an AND node's l: its sums, rounded up to its parent's values.
func (e *encoder) andValues(parent []int64, a andor.And) []int64 {
	if len(parent) == 1 {
		return parent
	}
	left := e.weights(a.Left)
	right := e.weights(a.Right)
	most := parent[len(parent)-1]
	if len(left) == 1 && len(right) == 1 {
		t, _ := slices.BinarySearch(parent, left[0]+right[0]+int64(a.Weight))
		return parent[t : t+1]
	}
	_ = e.sums.Add(left, right, int64(a.Weight), most) // no more than the parent's, which were within the limit
	values := e.sums.Take(nil, parent[0])
	values[0] = max(values[0], parent[0])
	return values
}
