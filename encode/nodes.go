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

	domains [][]int64
	nodes   []orNode

	attaining [][]order.Lit // scratch for equation (2)
	sums      sumset.Set    // scratch for an AND node's values
	spare     []order.Lit   // not yet handed out by lits
}

// An orNode has the two bounds of an OR node.
type orNode struct {
	l order.Int
	// offers has, for each weight d and each parent seen so far, a literal
	// saying that this parent leaves the node a budget of at least d.
	offers        []order.Lit
	parents, seen int
	u             order.Int
}

// zero stands in for the missing child of an AND node.
var zero = order.Weighted(order.False, 1)

func newEncoder(b *order.Builder, d *andor.DAG, x [][]order.Lit, domains [][]int64, guards bool) *encoder {
	e := &encoder{Builder: b, dag: d, x: x, settled: make([]bool, len(x)), guards: guards, domains: domains, nodes: make([]orNode, len(domains))}
	for v := range d.Root() + 1 {
		for _, a := range d.Ands(v) {
			if e.nodes[a.Left].parents++; a.Right != andor.None {
				e.nodes[a.Right].parents++
			}
		}
	}
	return e
}

// finite returns the literal saying that l is finite. With guards, it says that the node is alive.
func finite(l order.Int) order.Lit { return l.Lits[len(l.Lits)-1] }

// child returns a node, and makes its literals if this is the first call. If
// the node has one parent, it lives and dies with it: alive is then its literal
// too. Pass 0 where the parent has no literal that says so.
func (e *encoder) child(v andor.Or, alive order.Lit) *orNode {
	n := &e.nodes[v]
	if n.l.Lits != nil {
		return n
	}
	usable := alive // u ≥ the least weight
	switch i, a, leaf := e.dag.Leaf(v); {
	case leaf:
		alive, usable = e.leafLiterals(i, a)
	case !e.guards:
		alive, usable = e.NewVar(), e.NewVar()
	case alive == 0 || n.parents > 1:
		alive = e.NewVar()
		usable = alive
	}
	n.l = e.newL(e.domains[v][1:], alive)
	n.u = order.Int{Values: e.domains[v], Lits: e.lits(len(e.domains[v]))}
	n.u.Lits[0], n.u.Lits[len(n.l.Lits)] = usable.Not(), order.True
	for t := 1; t < len(n.l.Lits); t++ {
		n.u.Lits[t] = e.NewVar()
		e.Implies(n.u.Lits[t-1], n.u.Lits[t])
	}
	if e.Expect(n.parents * len(n.l.Values) / offersPerClause) {
		n.offers = e.lits(n.parents * len(n.l.Values))
	}
	return n
}

// offersPerClause is how many offers a clause is taken to have, to keep their memory within the clause limit.
const offersPerClause = 4

// offer notes what the next parent leaves n, for each of n's weights.
func (n *orNode) offer(atLeast func(weight int64) order.Lit) {
	if n.offers == nil {
		return // the Builder has stopped
	}
	for t, weight := range n.l.Values {
		n.offers[t*n.parents+n.seen] = atLeast(weight)
	}
	n.seen++
}

// newL returns a new l with those values.
func (e *encoder) newL(values []int64, finite order.Lit) order.Int {
	if len(values) > 1 {
		return e.NewInt(values, finite)
	}
	l := order.Int{Values: values, Lits: e.lits(1)} // by far the commonest case, so it does not allocate
	l.Lits[0] = finite
	return l
}

// andValues returns the values of an AND node's l: its sums, rounded up to its parent's values.
func (e *encoder) andValues(parent []int64, a andor.And) []int64 {
	if len(parent) == 1 {
		return parent
	}
	left, right, most := e.domains[a.Left][1:], e.domains[a.Right][1:], parent[len(parent)-1]
	if len(left) == 1 && len(right) == 1 {
		t, _ := slices.BinarySearch(parent, left[0]+right[0]+int64(a.Weight))
		return parent[t : t+1]
	}
	_ = e.sums.Add(left, right, int64(a.Weight), most) // no more than the parent's, which were within the limit
	values := e.sums.Take(nil, parent[0])
	values[0] = max(values[0], parent[0])
	return values
}

// lits returns room for n literals, cut from a larger block.
func (e *encoder) lits(n int) []order.Lit {
	const block = 1 << 12
	if n > len(e.spare) {
		e.spare = make([]order.Lit, max(n, block))
	}
	room := e.spare[:n:n]
	e.spare = e.spare[n:]
	return room
}
