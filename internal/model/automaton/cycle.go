package automaton

import (
	"context"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/pack"
)

// mostTracked bounds the states that Cycle tracks, over all arcs.
const mostTracked = 30_000_000

// Cycle returns the words w for which a has the last back letters of ...ww followed by w.
// It gives up with TooLarge beyond mostArcs, and where the arcs have weights.
//
// What a reads is the end of w, and then w in some laps. All are read at once. Where a lap starts
// is not known before the end, so a state says where each state at the start of each lap has got to.
func (a *Automaton) Cycle(ctx context.Context, back, mostArcs int) (*Automaton, error) {
	if a.Empty() {
		return a, nil
	}
	if a.Remaining(a.Weights)[0][0].Most > 0 {
		return nil, TooLarge
	}
	n := len(a.Layers) - back
	laps := []lap{{layer: back%n - n, end: 1}}
	start := []State{0}
	for layer := back % n; layer <= back; layer += n {
		laps = append(laps, lap{layer, len(start), len(start) + a.States(layer)})
		for s := range a.States(layer) {
			start = append(start, State(s))
		}
	}
	next := slices.Clone(start)
	mostArcs = min(mostArcs, mostTracked/len(start))
	return Explore(ctx, n, pack.Key(start), mostArcs, func(i int, packed string, arc func(grammar.Letter, grammar.Weight, string)) error {
		from := pack.Numbers[State](packed)
		for _, letter := range a.letters(back+i, from[laps[len(laps)-1].first:]) {
			copy(next, from)
			stuck := slices.ContainsFunc(laps, func(l lap) bool { return !a.advance(l.layer+i, next[l.first:l.end], letter) })
			if !stuck && (i+1 < n || joinUp(laps, next)) {
				arc(letter, 0, pack.Key(next))
			}
		}
		return nil
	})
}

// A lap is one reading of the word, which starts at a layer. It has the tracked states from first up to end.
type lap struct{ layer, first, end int }

// letters returns the letters on the arcs from some states, in order.
func (a *Automaton) letters(position int, states []State) (letters []grammar.Letter) {
	for _, s := range states {
		for _, arc := range a.From(position, s) {
			letters = append(letters, arc.Letter)
		}
	}
	slices.Sort(letters)
	return slices.Compact(letters)
}

// advance moves states on by a letter, unless the position is negative, and reports whether any is alive.
func (a *Automaton) advance(position int, states []State, letter grammar.Letter) (alive bool) {
	if position < 0 {
		return true
	}
	for k, s := range states {
		states[k] = deadEnd
		if arc, ok := a.Step(position, s, letter); ok {
			states[k] = arc.To
			alive = true
		}
	}
	return alive
}

// joinUp reports whether each lap can start where the one before has ended.
func joinUp(laps []lap, ends []State) bool {
	var s State
	for _, l := range laps {
		s = ends[l.first+int(s)]
		if s == deadEnd {
			return false
		}
	}
	return true
}
