package encode

import (
	"github.com/wcfg2cnf/wcfg2cnf/andor"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/sumset"
	"github.com/wcfg2cnf/wcfg2cnf/order"
)

// A domain has the values of a node's u, which are −1 and then the values of its l.
// Nodes of one weight share theirs. Any other has its own, which also holds its literals.
type domain struct {
	values []int64
	lits   []order.Lit
}

// chooseDomains gives each node its domain.
//
// l takes only weights that the node can derive, up to its greatest u, and u
// matters only at those. Weights that fit in every context are rounded up to
// the largest of them, so under a loose bound a node has one value.
func (e *encoder) chooseDomains(costVars bool) error {
	d := e.dag
	loose := looseWeights(d, costVars)
	singles := map[int64]int32{}
	add := func(values []int64) int32 {
		e.domains = append(e.domains, domain{values: values})
		return int32(len(e.domains) - 1)
	}
	work := 0
	for v := range d.Root() + 1 {
		most := heaviest(d, v)
		if least, _ := d.Bounds(v); most <= max(loose[v], int64(least)) {
			shared, ok := singles[most]
			if !ok {
				shared = add([]int64{-1, most})
				singles[most] = shared
			}
			e.nodes[v].domain = shared
			continue
		}
		for _, a := range d.Ands(v) {
			left, right := e.weights(a.Left), e.weights(a.Right)
			// Each pair of weights takes about a clause, so this stops a hopeless formula early.
			work += sumset.Count(left, right, int64(a.Weight), most)
			if !e.Expect(work) {
				return e.Err()
			}
			if err := e.sums.Add(left, right, int64(a.Weight), most); err != nil {
				return err
			}
		}
		e.nodes[v].domain = add(e.sums.Take([]int64{-1}, loose[v]))
	}
	return nil
}

// weights returns the values of a node's l, and 0 for a missing child.
func (e *encoder) weights(v andor.Or) []int64 {
	if v == andor.None {
		return zero.Values
	}
	return e.domains[e.nodes[v].domain].values[1:]
}

// looseWeights returns the most that each node may weigh whatever the rest of
// the word is, and whichever bound is asserted. It is equation (4) at its worst.
func looseWeights(d *andor.DAG, costVars bool) []int64 {
	least, bound := d.Bounds(d.Root())
	loose := make([]int64, d.Root()+1)
	for v := range loose {
		loose[v] = int64(bound)
	}
	if costVars {
		loose[d.Root()] = int64(least)
	}
	if bound == 0 { // nothing weighs anything
		return loose
	}
	for v := d.Root(); v >= 0; v-- {
		for _, a := range d.Ands(v) {
			room := loose[v] - int64(a.Weight)
			loose[a.Left] = max(min(loose[a.Left], room-heaviest(d, a.Right)), -1)
			if a.Right != andor.None {
				loose[a.Right] = max(min(loose[a.Right], room-heaviest(d, a.Left)), -1)
			}
		}
	}
	return loose
}

// heaviest returns the most that a node weighs, and 0 for a missing child.
func heaviest(d *andor.DAG, v andor.Or) int64 {
	if v == andor.None {
		return 0
	}
	return int64(d.Heaviest(v))
}
