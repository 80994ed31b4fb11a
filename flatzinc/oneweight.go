package flatzinc

import (
	"cmp"
	"iter"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/andor"
)

// Where a node has one weight, its l is that or infinite, and all that matters of its u is
// whether it reaches that weight. Both are Booleans: the node holds, and it is used.
// A sum is then a conjunction, and a minimum or a maximum is a disjunction.

// A plainAnd is an AND node of one weight.
type plainAnd struct {
	andor.And
	weight int64
	holds  Expr
}

func (n *orNode) hasOneWeight() bool { return n.least == n.heaviest }

// hasOneWeight reports whether an AND node's children have one weight, or its parent has room for no second.
func (e *encoder) hasOneWeight(parent *orNode, a andor.And) bool {
	return e.leastWeight(a) == parent.heaviest ||
		e.nodes[a.Left].hasOneWeight() && (a.Right == andor.None || e.nodes[a.Right].hasOneWeight())
}

// andHolds is equation (1): an AND node has its least weight if both children have theirs.
func (e *encoder) andHolds(a andor.And) Expr { return e.both(e.cheapest(a.Left), e.cheapest(a.Right)) }

// orHolds is equation (2), for AND nodes of the same weight.
func (e *encoder) orHolds(ands []plainAnd) Expr {
	holds := make([]Expr, len(ands))
	for k, and := range ands {
		holds[k] = and.holds
	}
	return e.some(holds)
}

// passUses is equations (3) and (4) for a node's AND nodes of one weight. Without guards, a child is used
// if its parent has room and its sibling holds. With them, one Boolean serves both children: the AND node is alive.
func (e *encoder) passUses(or *orNode, u term) {
	for alike := range byWeight(or.plain) {
		room := e.hasRoom(or, u, alike[0].weight)
		for _, and := range alike {
			switch {
			case e.opts.NoGuards:
				e.use(and.Left, e.both(room, e.cheapest(and.Right)))
				if and.Right != andor.None {
					e.use(and.Right, e.both(room, e.cheapest(and.Left)))
				}
			case or.hasOneWeight() && len(alike) == 1: // behind guards, a node that is used holds
				e.useBoth(and, room)
			default:
				e.useBoth(and, e.both(room, and.holds))
			}
		}
	}
}

func (e *encoder) use(child andor.Or, used Expr) {
	e.nodes[child].uses = append(e.nodes[child].uses, used)
}

func (e *encoder) useBoth(and plainAnd, alive Expr) {
	e.use(and.Left, alive)
	if and.Right != andor.None {
		e.use(and.Right, alive)
	}
}

// hasRoom returns a Boolean that says whether a node's u reaches a weight.
func (e *encoder) hasRoom(or *orNode, u term, weight int64) Expr {
	if or.hasOneWeight() {
		return e.some(or.uses)
	}
	return e.atMost(constant(weight), u)
}

// cheapest returns a Boolean that says whether a node has its least weight. A missing child has.
func (e *encoder) cheapest(v andor.Or) Expr {
	if v == andor.None {
		return yes
	}
	n := &e.nodes[v]
	if n.cheapest == "" {
		n.cheapest = e.atMost(n.l, constant(n.least))
	}
	return n.cheapest
}

// byWeight sorts AND nodes, and yields those of each weight.
func byWeight(ands []plainAnd) iter.Seq[[]plainAnd] {
	slices.SortStableFunc(ands, func(a, b plainAnd) int { return cmp.Compare(a.weight, b.weight) })
	return func(yield func([]plainAnd) bool) {
		for first, end := 0, 0; first < len(ands); first = end {
			for end < len(ands) && ands[end].weight == ands[first].weight {
				end++
			}
			if !yield(ands[first:end]) {
				return
			}
		}
	}
}
