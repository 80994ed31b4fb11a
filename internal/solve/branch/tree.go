// Package branch is branch and price, which raises the lower bound until it meets the best roster.
package branch

import (
	"context"
	"math"

	"github.com/wcfg2cnf/wcfg2cnf/internal/base/queue"
	"github.com/wcfg2cnf/wcfg2cnf/internal/model/price"
)

// A Tree splits the rosters of a market into parts, until prices rule out each or find its best roster.
type Tree struct {
	*price.Worker
	board price.Board
	found func([]*price.Column)

	next    *part // the part to dive into, which is not in open
	open    queue.Min[float64, *part]
	deep    []*part // takes over from open when that is full, and is worked off depth first
	room    int     // for parts in open
	stuck   float64 // the least bound of a part that could be neither closed nor split
	gains   map[subject]*gain
	habits  []habit // by mark
	tallied []float64
}

// A part is a market with its relaxation. Its bound may come from the part that it was split from.
type part struct {
	*price.Relaxation
	bound float64
	depth int
}

// New returns the tree of a relaxed market. found is given the columns of each roster that it meets.
func New(w *price.Worker, root *price.Relaxation, board price.Board, found func([]*price.Column)) *Tree {
	const mostShares = 1_000_000 // in all open parts, which bounds the memory of a long search
	return &Tree{
		Worker: w, board: board, found: found, next: &part{root, root.Bound, 0},
		room: mostShares / (len(root.Shares) + 100), stuck: math.Inf(1), gains: map[subject]*gain{},
		habits: make([]habit, root.Marks()), tallied: make([]float64, root.Marks()),
	}
}

// Step works on one part and reports the bound. It returns false if there was none left.
// Should the optimum not be proved by then, it takes a method that sees more than prices do.
func (t *Tree) Step(ctx context.Context) bool {
	p := t.pop()
	if p == nil {
		return false
	}
	switch cutoff := p.Cutoff(t.board.Cutoff()); {
	case p.bound > cutoff:
	case p.Unfinished: // its fractions mean little yet, and trying splits would cost many times as much
		t.next = t.relax(ctx, p, p.Market)
	default:
		if fractions := t.fractions(p); len(fractions) > 0 {
			t.push(t.split(ctx, &part{t.Narrow(p.Relaxation, cutoff), p.bound, p.depth}, fractions))
		} else {
			t.stuck = min(t.stuck, p.bound)
			t.offer(p)
		}
	}
	t.board.Prove(p.Cost(t.leastBound()))
	return true
}

// offer reports the roster of a part in whose solution all columns are whole.
func (t *Tree) offer(p *part) {
	m := p.Market
	for _, share := range p.Shares {
		for range min(int(math.Round(share.Value)), m.Groups[share.Group].Rows) {
			m = m.Fix(share.Group, share.Column)
		}
	}
	if !p.Broken && m.Open() == 0 {
		t.found(m.Fixed)
	}
}

func (t *Tree) pop() (p *part) {
	switch {
	case t.next != nil:
		p, t.next = t.next, nil
	case len(t.deep) > 0:
		p, t.deep = t.deep[len(t.deep)-1], t.deep[:len(t.deep)-1]
	case t.open.Len() > 0:
		_, p = t.open.Pop()
	}
	return p
}

// push keeps the two sides of a split. It dives into the better side while that
// is among the best parts, since a dive ends in a roster.
func (t *Tree) push(sides [2]*part) {
	const tie = 0.01 // rounding up tends to lead to a roster sooner
	worse, better := sides[below], sides[above]
	if worse.bound < better.bound-tie {
		worse, better = better, worse
	}
	if t.open.Len() >= t.room {
		t.deep = append(t.deep, worse, better)
		return
	}
	t.open.Push(worse.bound, worse)
	const reach = 0.3 // of the gap
	least, cutoff := t.open.Least(), better.Cutoff(t.board.Cutoff())
	if math.Ceil(better.bound) <= math.Ceil(least)+reach*(cutoff-least) {
		t.next = better
	} else {
		t.open.Push(better.bound, better)
	}
}

// leastBound returns a lower bound on the rosters within the cutoff.
func (t *Tree) leastBound() float64 {
	least := t.stuck
	if t.next != nil {
		least = min(least, t.next.bound)
	}
	if t.open.Len() > 0 {
		least = min(least, t.open.Least())
	}
	for _, p := range t.deep {
		least = min(least, p.bound)
	}
	return least
}

// relax returns a smaller market of a part as a part of its own.
func (t *Tree) relax(ctx context.Context, parent *part, m *price.Market) *part {
	const mostWork = 4e9
	goal := price.Goal{Cutoff: m.Cutoff(t.board.Cutoff()), Enough: parent.bound + 1e-4, Close: 1e-3, Work: mostWork, Prove: true}
	r := t.Relax(ctx, m, parent.Relaxation, goal)
	return &part{r, max(r.Bound, parent.bound), parent.depth + 1}
}
