package automaton

import (
	"context"
	"math"
	"slices"
	"sort"

	"github.com/wcfg2cnf/wcfg2cnf/andor"
	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
)

// The operations of this file give up with TooLarge once they have made more than mostArcs, before minimising.

// From returns the arcs from a state before a position.
func (a *Automaton) From(position int, s State) []Arc {
	arcs := a.Layers[position]
	arcs = arcs[sort.Search(len(arcs), func(k int) bool { return arcs[k].From >= s }):]
	end := 0
	for end < len(arcs) && arcs[end].From == s {
		end++
	}
	return arcs[:end]
}

// Step returns the arc for a letter from a state before a position, if there is one.
func (a *Automaton) Step(position int, s State, letter grammar.Letter) (Arc, bool) {
	arcs := a.Layers[position]
	k := sort.Search(len(arcs), func(k int) bool { return arcs[k].From > s || arcs[k].From == s && arcs[k].Letter >= letter })
	if k == len(arcs) || arcs[k].From != s || arcs[k].Letter != letter {
		return Arc{}, false
	}
	return arcs[k], true
}

// weight returns what an arc weighs, where those of the first position carry the least weight too.
func (a *Automaton) weight(position int, arc Arc) grammar.Weight {
	if position == 0 {
		return a.Least + arc.Weight
	}
	return arc.Weight
}

// Product returns the words of both automata, at the sum of their weights.
func Product(ctx context.Context, a, b *Automaton, mostArcs int) (*Automaton, error) {
	if a.Empty() || b.Empty() {
		return &Automaton{}, nil
	}
	return Explore(ctx, len(a.Layers), [2]State{}, mostArcs, func(i int, from [2]State, arc func(grammar.Letter, grammar.Weight, [2]State)) error {
		others := b.From(i, from[1])
		for _, x := range a.From(i, from[0]) {
			for len(others) > 0 && others[0].Letter < x.Letter {
				others = others[1:]
			}
			if len(others) > 0 && others[0].Letter == x.Letter {
				arc(x.Letter, a.weight(i, x)+b.weight(i, others[0]), [2]State{x.To, others[0].To})
			}
		}
		return nil
	})
}

// reweigh gives each arc a new weight, and drops it if that is Infinity.
func (a *Automaton) reweigh(weight func(position int, arc Arc) grammar.Weight) (*Automaton, error) {
	if a.Empty() {
		return a, nil
	}
	return Explore(context.Background(), len(a.Layers), State(0), math.MaxInt, func(i int, from State, arc func(grammar.Letter, grammar.Weight, State)) error {
		for _, x := range a.From(i, from) {
			if w := weight(i, x); w < grammar.Infinity {
				arc(x.Letter, w, x.To)
			}
		}
		return nil
	})
}

// Narrow returns the words within a row's domains, with its costs added.
func (a *Automaton) Narrow(row andor.Row) (*Automaton, error) {
	return a.reweigh(func(i int, arc Arc) grammar.Weight {
		switch {
		case !row.Domains[i][arc.Letter]:
			return grammar.Infinity
		case row.Costs == nil:
			return a.weight(i, arc)
		}
		return a.weight(i, arc) + row.Costs[i][arc.Letter]
	})
}

// An Amount says what an arc at a position adds to a sum. It is not negative.
type Amount func(position int, arc Arc) int64

// Weights is the Amount that adds up to a word's weight.
func (a *Automaton) Weights(position int, arc Arc) int64 { return int64(a.weight(position, arc)) }

// A Range has the least and the most that a sum comes to. Both stop just above limit.Cost.
type Range struct{ Least, Most int64 }

// Remaining returns the range of a sum from each state to the end, by position and state.
// Its entry [0][0] is the range over all words, of which there must be some.
func (a *Automaton) Remaining(amount Amount) [][]Range {
	left := make([][]Range, len(a.Layers)+1)
	left[len(a.Layers)] = []Range{{}}
	for i, arcs := range slices.Backward(a.Layers) {
		left[i] = slices.Repeat([]Range{{limit.Cost + 1, 0}}, a.States(i))
		for _, arc := range arcs {
			r, after := &left[i][arc.From], left[i+1][arc.To]
			n := amount(i, arc)
			r.Least = min(r.Least, n+after.Least)
			r.Most = min(max(r.Most, n+after.Most), limit.Cost+1)
		}
	}
	return left
}

// Count returns the words whose sum is within a range. price, which must be convex or nil, adds to their weight.
func (a *Automaton) Count(ctx context.Context, amount Amount, within Range, price func(sum int64) grammar.Weight, mostArcs int) (*Automaton, error) {
	return a.count(ctx, amount, within, price, a.weight, mostArcs)
}

// count is Count with other weights on the arcs.
func (a *Automaton) count(
	ctx context.Context, amount Amount, within Range,
	price func(int64) grammar.Weight, weight func(int, Arc) grammar.Weight, mostArcs int,
) (*Automaton, error) {
	if a.Empty() {
		return a, nil
	}
	if price == nil {
		price = func(int64) grammar.Weight { return 0 }
	}
	type state struct {
		State
		sum int64
	}
	left := a.Remaining(amount)
	return Explore(ctx, len(a.Layers), state{}, mostArcs, func(i int, from state, arc func(grammar.Letter, grammar.Weight, state)) error {
		for _, x := range a.From(i, from.State) {
			if sum, due, ok := advanceSum(from.sum, amount(i, x), left[i+1][x.To], within, price); ok {
				arc(x.Letter, weight(i, x)+due, state{x.To, sum})
			}
		}
		return nil
	})
}

// settled stands in place of a sum that no longer matters.
const settled = -1

// advanceSum adds an amount to a sum, to which the rest of the word adds something in the range left. It returns the
// sum, and its price if that is settled here. It reports false if the sum can no longer be within its range.
func advanceSum(sum, amount int64, left, within Range, price func(int64) grammar.Weight) (_ int64, due grammar.Weight, ok bool) {
	least, most := sum+amount+left.Least, sum+amount+left.Most
	surelyWithin := within.Least <= least && most <= within.Most
	switch {
	case sum == settled:
		return settled, 0, true
	case most < within.Least || least > within.Most:
		return 0, 0, false
	case least == most, surelyWithin && price(least)+price(most) == 0:
		return settled, price(least), true
	}
	return sum + amount, 0, true
}

// Within returns the words that weigh at most a bound.
func (a *Automaton) Within(ctx context.Context, bound grammar.Weight, mostArcs int) (*Automaton, error) {
	return a.Count(ctx, a.Weights, Range{0, int64(bound)}, nil, mostArcs)
}

// Priced returns the words that weigh at most a bound, each at the price of its weight, which must be convex.
func (a *Automaton) Priced(ctx context.Context, bound grammar.Weight, price func(weight int64) grammar.Weight, mostArcs int) (*Automaton, error) {
	return a.count(ctx, a.Weights, Range{0, int64(bound)}, price, func(int, Arc) grammar.Weight { return 0 }, mostArcs)
}
