package encode

import (
	"github.com/wcfg2cnf/wcfg2cnf/andor"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/sumset"
	"github.com/wcfg2cnf/wcfg2cnf/order"
)

// sparseDomains returns the values of each node's u, which are −1 and then the values of its l.
//
// l takes only weights that the node can derive, up to its greatest u, and u
// matters only at those. Weights that fit in every context are rounded up to
// the largest of them, so under a loose bound a node has one value.
func sparseDomains(b *order.Builder, d *andor.DAG, costVars bool) ([][]int64, error) {
	loose := looseWeights(d, costVars)
	domains := make([][]int64, d.Root()+1)
	singles := map[int64][]int64{} // domains of one weight are shared, and so stay in the cache
	weights := func(v andor.Or) []int64 {
		if v == andor.None {
			return zero.Values
		}
		return domains[v][1:]
	}
	var sums sumset.Set
	work := 0
	for v := range d.Root() + 1 {
		most := heaviest(d, v)
		if least, _ := d.Bounds(v); most <= max(loose[v], int64(least)) {
			if domains[v] = singles[most]; domains[v] == nil {
				domains[v] = []int64{-1, most}
				singles[most] = domains[v]
			}
			continue
		}
		for _, a := range d.Ands(v) {
			left, right := weights(a.Left), weights(a.Right)
			// Each pair of weights takes about a clause, so this stops a hopeless formula early.
			if work += sumset.Count(left, right, int64(a.Weight), most); !b.Expect(work) {
				return nil, b.Err()
			}
			if err := sums.Add(left, right, int64(a.Weight), most); err != nil {
				return nil, err
			}
		}
		domains[v] = sums.Take([]int64{-1}, loose[v])
	}
	return domains, nil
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
