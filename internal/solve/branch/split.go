package branch

import (
	"context"
	"math"

	"github.com/wcfg2cnf/wcfg2cnf/internal/relax/colgen"
	"github.com/wcfg2cnf/wcfg2cnf/internal/relax/pricing"
)

// The two children of a node.
const (
	below = iota
	above
)

// A subject is what a split asks: what a variable comes to in all rows, as in "at most two start this symbol
// here, or at least three"; or whether any row of one block holds a cell. Neither asks which of alike
// rows, so their symmetry costs nothing. The second can tell all rosters apart.
type subject struct {
	pricing.Var
	block int
}

const allRows = -1

// A candidate is a subject with its count in a solution of the linear program.
type candidate struct {
	subject
	count float64
}

// distance returns how far one child moves the count.
func (c candidate) distance(child int) float64 {
	switch {
	case c.block != allRows && child == below:
		return c.count
	case c.block != allRows:
		return max(1-c.count, little)
	case child == below:
		return c.count - math.Floor(c.count)
	}
	return math.Ceil(c.count) - c.count
}

func (c candidate) children(n *colgen.Node) [2]*colgen.Node {
	if c.block != allRows {
		return [2]*colgen.Node{below: n.Ban(c.block, c.Var), above: n.Hold(c.block, c.Var)}
	}
	return [2]*colgen.Node{below: n.Require(c.Var, 0, math.Floor(c.count)), above: n.Require(c.Var, math.Ceil(c.count), math.Inf(1))}
}

// A pseudocost records by how much splits on a subject have raised the bound, for each unit of distance.
type pseudocost struct {
	sum    [2]float64
	splits float64
}

// score rates a split by what it adds to the bound in each child. A product favours one that lifts both.
func score(below, above float64) float64 { return (below + little) * (above + little) }

// split is strong branching: it tries each candidate, and returns the children of the best.
func (t *Tree) split(ctx context.Context, w *colgen.Worker, n *node, candidates []candidate) (best []*node) {
	bestScore, stop := math.Inf(-1), w.Work+trialWork
	for _, c := range candidates {
		if w.Work > stop && bestScore < score(little, little) {
			break
		}
		children := make([]*node, 2)
		cutoff := n.Cutoff(t.incumbent.Cutoff())
		var gains [2]float64
		for k, child := range c.children(n.Node) {
			children[k] = t.relax(ctx, w, n, child)
			gains[k] = max(0, min(children[k].bound, cutoff+1)-n.bound)
		}
		t.learn(c, children, gains)
		if max(children[below].bound, children[above].bound) > cutoff || ctx.Err() != nil {
			return children
		}
		if s := score(gains[below], gains[above]); s > bestScore {
			best, bestScore = children, s
		}
	}
	return best
}

func (t *Tree) learn(c candidate, children []*node, gains [2]float64) {
	t.mu.Lock()
	defer t.mu.Unlock()
	p := t.pseudocosts[c.subject]
	for k, child := range children {
		p.sum[k] += gains[k] / c.distance(k)
		if child.Solved && !child.Broken {
			t.observe(child)
		}
	}
	p.splits++
	t.pseudocosts[c.subject] = p
}
