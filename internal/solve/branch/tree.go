// Package branch is branch and price, which raises the lower bound until it meets the best roster: see Barnhart
// and others, "Branch-and-price: column generation for solving huge integer programs". Several threads may share a tree.
package branch

import (
	"context"
	"math"
	"slices"
	"sync"

	"github.com/wcfg2cnf/wcfg2cnf/internal/base/queue"
	"github.com/wcfg2cnf/wcfg2cnf/internal/relax/colgen"
	"github.com/wcfg2cnf/wcfg2cnf/internal/relax/pricing"
)

// The tuning numbers. Work is counted in about nanoseconds.
const (
	// mostShares bounds the columns in all open nodes, and with them the memory of a long search. Beyond it the search is depth first.
	mostShares = 1_000_000
	// nodeWork bounds one go at a node's relaxation, so that the thread can do other things in between.
	nodeWork = 2e9
	// The search plunges into the better child while its bound is within plunge of the gap above the least, since that ends in a roster.
	plunge = 0.3
	// mostTrials bounds strong branching at the root, for each of two kinds of candidate: those with pseudocosts, and new ones.
	mostTrials = 10
	// It gives up after trialWork if no trial has moved the bound. The bound is then mostly the optimum, and only a roster is missing.
	trialWork = 3e7
	// A count's persistence fades by this with each solution, and grows where it is the same fraction as in the last.
	persistenceMemory = 0.85
	// little keeps a product of gains or distances from being 0.
	little = 0.01
)

// grainWeights rank the candidates without pseudocosts. A coarse count splits the rosters most evenly.
var grainWeights = [...]float64{pricing.BySymbol: 10, pricing.ByStart: 1, pricing.ByEnd: 1, pricing.BySpan: 0.3, pricing.ByCell: 1.5}

// A Tree splits the rosters of a root into nodes, until each is pruned by its bound or gives its best roster.
type Tree struct {
	relaxer   Relaxer
	incumbent colgen.Incumbent
	found     func([]*pricing.Column)
	room      int // for nodes in open

	mu          sync.Mutex
	stack       []*node // to plunge into, before those in open
	open        queue.Min[float64, *node]
	busy        []*node // that some thread works on
	stuck       float64 // the least bound of a node that could be neither pruned nor split
	pseudocosts map[subject]pseudocost
	histories   []history // by variable
}

// A Relaxer solves the linear program of a node, starting from that of another.
type Relaxer func(ctx context.Context, w *colgen.Worker, n *colgen.Node, from *colgen.Relaxation, goal colgen.Goal) *colgen.Relaxation

// Simplex is the Relaxer that generates columns for the simplex method.
func Simplex(ctx context.Context, w *colgen.Worker, n *colgen.Node, from *colgen.Relaxation, goal colgen.Goal) *colgen.Relaxation {
	return w.Relax(ctx, n, from, goal)
}

// A node has a relaxation. Its bound may come from its parent.
type node struct {
	*colgen.Relaxation
	bound float64
	depth int
}

// New returns the tree of a relaxed root. found is given the columns of each roster that it meets.
func New(root *colgen.Relaxation, relaxer Relaxer, incumbent colgen.Incumbent, found func([]*pricing.Column)) *Tree {
	return &Tree{
		relaxer: relaxer, incumbent: incumbent, found: found,
		room:        1 + mostShares/(len(root.Shares)+100),
		stack:       []*node{{root, root.Proof.Bound, 0}},
		stuck:       math.Inf(1),
		pseudocosts: map[subject]pseudocost{},
		histories:   make([]history, root.VarCount()),
	}
}

// Exhausted reports whether no node is left. Should the optimum not be proved by then, it takes a method that sees more than the oracles do.
func (t *Tree) Exhausted() bool {
	t.mu.Lock()
	defer t.mu.Unlock()
	return len(t.stack)+t.open.Len()+len(t.busy) == 0
}

// Step works on one node and reports the bound. It returns false if there was none to be had.
func (t *Tree) Step(ctx context.Context, w *colgen.Worker) bool {
	n := t.pop()
	if n == nil {
		return false
	}
	var children []*node
	stuck := math.Inf(1)
	cutoff := n.Cutoff(t.incumbent.Cutoff())
	switch {
	case n.bound > cutoff:
	case n.Unfinished || !n.Solved: // its fractions mean little yet, and strong branching would cost many times as much
		children = []*node{t.relax(ctx, w, n, n.Node)}
		children[0].depth = n.depth
	default:
		if candidates := t.candidates(n); len(candidates) > 0 {
			children = t.split(ctx, w, &node{w.Narrow(n.Relaxation, cutoff), n.bound, n.depth}, candidates)
		} else {
			stuck = n.bound
			t.offer(n)
		}
	}
	t.incumbent.Prove(n.Cost(t.replace(n, children, stuck)))
	return true
}

// offer reports the roster of a node in whose solution all columns are whole.
func (t *Tree) offer(n *node) {
	rounded := *n.Relaxation
	rounded.Shares = slices.Clone(n.Shares)
	for k, share := range n.Shares {
		rounded.Shares[k].Value = math.Round(share.Value)
	}
	if whole, _ := rounded.FixWhole(); !n.Broken && whole.Open() == 0 {
		t.found(whole.Fixed)
	}
}

func (t *Tree) pop() (n *node) {
	t.mu.Lock()
	defer t.mu.Unlock()
	last := len(t.stack) - 1
	switch {
	case last >= 0:
		n, t.stack = t.stack[last], t.stack[:last]
	case t.open.Len() > 0:
		_, n = t.open.Pop()
	default:
		return nil
	}
	t.busy = append(t.busy, n)
	return n
}

// replace puts a node's children in its place, and returns a lower bound on the rosters within the cutoff.
func (t *Tree) replace(n *node, children []*node, stuck float64) (least float64) {
	cutoff := n.Cutoff(t.incumbent.Cutoff())
	t.mu.Lock()
	defer t.mu.Unlock()
	t.busy = slices.DeleteFunc(t.busy, func(other *node) bool { return other == n })
	t.stuck = min(t.stuck, stuck)
	// The better child goes last. At a tie, rounding up tends to lead to a roster sooner.
	if len(children) == 2 && children[below].bound < children[above].bound-little {
		slices.Reverse(children)
	}
	for k, child := range children {
		last := k+1 == len(children)
		plunges := last && (k == 0 || t.nearLeast(child.bound, cutoff))
		if plunges || t.open.Len() >= t.room {
			t.stack = append(t.stack, child)
		} else {
			t.open.Push(child.bound, child)
		}
	}
	least = t.stuck
	if t.open.Len() > 0 {
		least = min(least, t.open.Least())
	}
	for _, other := range slices.Concat(t.stack, t.busy) {
		least = min(least, other.bound)
	}
	return least
}

// nearLeast reports whether a bound is close enough to that of the best open node to plunge on.
func (t *Tree) nearLeast(bound, cutoff float64) bool {
	least := t.open.Least()
	return math.Ceil(bound) <= math.Ceil(least)+plunge*(cutoff-least)
}

// relax returns a child of a node.
func (t *Tree) relax(ctx context.Context, w *colgen.Worker, parent *node, child *colgen.Node) *node {
	goal := colgen.Goal{Cutoff: child.Cutoff(t.incumbent.Cutoff()), Enough: parent.bound + 1e-4, Close: 1e-3, Work: nodeWork, Prove: true}
	r := t.relaxer(ctx, w, child, parent.Relaxation, goal)
	return &node{r, max(r.Proof.Bound, parent.bound), parent.depth + 1}
}
