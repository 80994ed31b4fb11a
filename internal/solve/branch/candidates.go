package branch

import (
	"cmp"
	"math"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/internal/relax/colgen"
	"github.com/wcfg2cnf/wcfg2cnf/internal/relax/pricing"
)

// candidates returns the most promising splits of a node, of those with pseudocosts and of the others.
func (t *Tree) candidates(n *node) (best []candidate) {
	type ranked struct {
		candidate
		expectedScore float64
		known         bool
	}
	var all []ranked
	fractions := fractions(n)
	t.mu.Lock()
	for _, c := range fractions {
		all = append(all, ranked{c, t.expectedScore(n, c), t.pseudocosts[c.subject].splits > 0})
	}
	t.mu.Unlock()
	slices.SortStableFunc(all, func(a, b ranked) int { return cmp.Compare(b.expectedScore, a.expectedScore) })
	// It tries more near the root, where a choice matters most.
	trials := max(1, mostTrials/(1+n.depth/2))
	taken := map[bool]int{}
	for _, c := range all {
		useless := c.known && best != nil && c.expectedScore <= 2*score(0, 0)
		isTwin := func(other candidate) bool { return twins(n, other, c.candidate) }
		if taken[c.known] < trials && !useless && !slices.ContainsFunc(best, isTwin) {
			best = append(best, c.candidate)
			taken[c.known]++
		}
	}
	return best
}

// fractions returns the splits that would cut off a node's solution.
func fractions(n *node) (fractions []candidate) {
	for v, count := range counts(n) {
		if !whole(count) {
			fractions = append(fractions, candidate{subject{pricing.Var(v), allRows}, count})
		}
	}
	index := map[subject]int{}
	mixed := map[int]bool{}
	for _, share := range n.Shares {
		mixed[share.Block] = mixed[share.Block] || !whole(share.Value)
	}
	for _, share := range n.Shares {
		inMixture := mixed[share.Block] && share.Value > 0
		if !inMixture {
			continue
		}
		for _, cell := range share.Vars[:n.Length] {
			s := subject{cell, share.Block}
			if _, known := index[s]; !known {
				index[s] = len(fractions)
				fractions = append(fractions, candidate{subject: s})
			}
			fractions[index[s]].count += share.Value
		}
	}
	return slices.DeleteFunc(fractions, func(c candidate) bool {
		if c.block == allRows {
			return false
		}
		heldByNone := c.count < colgen.Whole
		heldByAll := c.count > float64(n.Blocks[c.block].Rows)-colgen.Whole
		return heldByNone || heldByAll
	})
}

// counts returns what each variable comes to in a node's solution.
func counts(n *node) []float64 {
	counts := make([]float64, n.VarCount())
	for _, share := range n.Shares {
		for k := 0; share.Value > 0 && k < len(share.Vars); k++ {
			counts[share.Vars[k]] += share.Value
		}
	}
	return counts
}

// whole allows a large count the more error that it adds up.
func whole(count float64) bool {
	return math.Abs(count-math.Round(count)) <= min(colgen.Whole*(1+count/10), 0.1)
}

// expectedScore guesses at the score of a split, from its pseudocosts or else from its grain and persistence.
func (t *Tree) expectedScore(n *node, c candidate) float64 {
	if p := t.pseudocosts[c.subject]; p.splits > 0 {
		return score(p.sum[below]/p.splits*c.distance(below), p.sum[above]/p.splits*c.distance(above))
	}
	weight := grainWeights[n.Grain(c.Var)]
	if n.Grain(c.Var) == pricing.BySymbol && c.count > 2*float64(n.Rows) {
		weight /= 3 // it counts letters rather than parts of a word
	}
	if c.block != allRows {
		weight = 1 / float64(n.Blocks[c.block].Rows*n.Blocks[c.block].Rows)
	}
	persistence := 0.1 + t.histories[c.Var].persistence
	return persistence * persistence * weight * c.distance(below) * c.distance(above)
}

// twins reports whether two splits are likely the same. Symbols that come together have counts with the same fraction.
func twins(n *node, a, b candidate) bool {
	if n.Grain(a.Var) != pricing.BySymbol || n.Grain(b.Var) != pricing.BySymbol {
		return false
	}
	return whole(math.Mod(a.count+b.count, 1)) || whole(math.Mod(math.Abs(a.count-b.count), 1))
}

// A history says how persistently a count has been the same fraction from one solution to the next. A degenerate
// program has many best solutions, and a split moves the bound only on a count that is a fraction in all of them.
type history struct{ last, persistence float64 }

func (t *Tree) observe(n *node) {
	for v, count := range counts(n) {
		h := &t.histories[v]
		h.persistence *= persistenceMemory
		if math.Abs(count-h.last) < little && !whole(count) {
			h.persistence += 1 - persistenceMemory
		}
		h.last = count
	}
}
