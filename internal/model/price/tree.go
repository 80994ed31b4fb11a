package price

import (
	"context"
	"math"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/internal/base/queue"
	"github.com/wcfg2cnf/wcfg2cnf/internal/roster"
)

// A tree is a branch-and-price search. It splits the rosters by how often they
// use a feature, such as "at most two rows start this symbol here, or at least
// three". Such a count does not ask which rows, so their symmetry costs nothing.
type tree struct {
	*generator
	demand []cut
	board  Board

	next  *part // the part to dive into, which is not in open
	open  queue.Min[float64, *part]
	deep  []*part // takes over from open when that is full, and is worked off depth first
	stuck float64 // the least bound of a part that could be neither closed nor split
	gains map[feature]*gain
}

// maxOpen bounds the memory of a long search.
const maxOpen = 20_000

// A part is the rosters that meet some cuts.
type part struct {
	cuts []cut
	arcs arcSet // those that a roster within the cutoff can use
	pricing
	basis basis
	// fractions has the best features to branch on. It is nil until the part is solved.
	fractions []fraction
}

func newTree(r *Relaxation, board Board) *tree {
	return &tree{
		generator: newGenerator(r.features), demand: r.demand, board: board,
		next: &part{pricing: r.pricing, basis: r.basis}, stuck: math.Inf(1), gains: map[feature]*gain{},
	}
}

func (t *tree) cutoff() float64 { return t.steps(t.board.Cutoff()) }

// step splits one part and reports the bound. It returns false if there was none left.
func (t *tree) step(ctx context.Context) bool {
	p := t.pop()
	if p != nil && p.fractions == nil {
		p = t.solve(ctx, p)
	}
	if p != nil && p.bound <= t.cutoff() {
		if len(p.fractions) == 0 {
			t.stuck = min(t.stuck, p.bound)
		} else {
			t.push(t.split(ctx, p))
		}
	}
	t.board.Prove(t.cost(t.leastBound()))
	return p != nil
}

func (t *tree) pop() (p *part) {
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
func (t *tree) push(sides [2]*part) {
	const tie = 0.01 // rounding up tends to lead to a roster sooner
	worse, better := sides[below], sides[above]
	if worse.bound < better.bound-tie {
		worse, better = better, worse
	}
	if t.open.Len() >= maxOpen {
		t.deep = append(t.deep, worse, better)
		return
	}
	t.open.Push(worse.bound, worse)
	const reach = 0.3 // of the gap
	if least := t.open.Least(); math.Ceil(better.bound) <= math.Ceil(least)+reach*(t.cutoff()-least) {
		t.next = better
	} else {
		t.open.Push(better.bound, better)
	}
}

// leastBound returns a lower bound on the rosters within the cutoff.
func (t *tree) leastBound() float64 {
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

// solve returns the part of parent that meets more cuts, with its linear program
// solved. If the solution is whole, it goes to the board.
func (t *tree) solve(ctx context.Context, parent *part, more ...cut) *part {
	p, cutoff := &part{cuts: slices.Concat(parent.cuts, more)}, t.cutoff()
	cuts := slices.Concat(t.demand, p.cuts)
	t.use(parent.arcs)
	own, lp := t.generate(ctx, cuts, parent.basis, parent.prices, cutoff)
	if p.bound, p.fractions = max(own.bound, parent.bound), []fraction{}; p.bound > cutoff {
		return p
	}
	t.lagrangian(cuts, own.prices)
	t.down()
	p.arcs, p.prices, p.basis = t.within(cutoff-own.bound), own.prices, lp.Basis()

	defer t.tally.reset()
	for d, times := range lp.Solution {
		if times > 0 {
			t.tally.add(d, times)
		}
	}
	if p.fractions = t.fractions(); len(p.fractions) == 0 {
		if words := t.words(); words != nil {
			t.board.Offer(words)
		}
	}
	return p
}

// words splits the tally, in which every arc has a whole count, into a
// derivation for each row. It returns nil if the tally has too few.
func (t *tree) words() []roster.Word {
	unused := map[vertex][]int32{}
	for _, f := range t.tally.seen {
		if id, ok := t.tally.arcOf(f); ok {
			v := t.arcs[id].parent
			unused[v] = append(unused[v], slices.Repeat([]int32{id}, int(math.Round(t.tally.amount[f])))...)
		}
	}
	take := func(v vertex) (id int32, ok bool) {
		if ok = len(unused[v]) > 0; ok {
			id, unused[v] = unused[v][0], unused[v][1:]
		}
		return id, ok
	}
	words := make([]roster.Word, t.Rows())
	for class, c := range t.Classes {
		for _, row := range c.Rows {
			d := t.derive(class, take)
			if d == nil {
				return nil
			}
			words[row] = t.word(d)
		}
	}
	return words
}
