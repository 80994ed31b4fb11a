package automaton

import (
	"context"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/pack"
)

// A Window is a sum over the positions from First up to End.
type Window struct {
	First, End int
	Amount     func(position int, a grammar.Letter) int64 // not negative
	Within     Range
	Price      func(sum int64) grammar.Weight // convex
}

// Windows is [Automaton.Count] for many sums at once, of which few overlap at any position.
// A state has the sums of the windows that are open.
func (a *Automaton) Windows(ctx context.Context, windows []Window, mostArcs int) (*Automaton, error) {
	if a.Empty() {
		return a, nil
	}
	type open struct {
		*Window
		left Range // what the positions after this one can add
	}
	at := make([][]open, len(a.Layers)) // in the order in which the windows open
	windows = slices.SortedStableFunc(slices.Values(windows), func(v, w Window) int { return v.First - w.First })
	letters := a.lettersByPosition()
	for k := range windows {
		w := open{Window: &windows[k]}
		for i := w.End - 1; i >= w.First; i-- {
			at[i] = append(at[i], w)
			here := Range{w.Amount(i, letters[i][0]), 0}
			for _, letter := range letters[i] {
				here = Range{min(here.Least, w.Amount(i, letter)), max(here.Most, w.Amount(i, letter))}
			}
			w.left = Range{w.left.Least + here.Least, w.left.Most + here.Most}
		}
	}
	type state struct {
		State
		sums string
	}
	var next []int64
	return Explore(ctx, len(a.Layers), state{}, mostArcs, func(i int, from state, arc func(grammar.Letter, grammar.Weight, state)) error {
		sums := pack.Numbers[int64](from.sums)
		sums = append(sums, make([]int64, len(at[i])-len(sums))...)
	arcs:
		for _, x := range a.From(i, from.State) {
			weight := a.weight(i, x)
			next = next[:0]
			for k, w := range at[i] {
				sum, price, ok := advanceSum(sums[k], w.Amount(i, x.Letter), w.left, w.Within, w.Price)
				if !ok {
					continue arcs
				}
				weight = min(weight+price, grammar.Infinity)
				if i+1 < w.End {
					next = append(next, sum)
				}
			}
			arc(x.Letter, weight, state{x.To, pack.Key(next)})
		}
		return nil
	})
}

func (a *Automaton) lettersByPosition() [][]grammar.Letter {
	letters := make([][]grammar.Letter, len(a.Layers))
	for i, arcs := range a.Layers {
		for _, arc := range arcs {
			letters[i] = append(letters[i], arc.Letter)
		}
		slices.Sort(letters[i])
		letters[i] = slices.Compact(letters[i])
	}
	return letters
}
