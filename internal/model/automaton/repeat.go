package automaton

import (
	"context"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/pack"
)

// A Cycle is a deterministic automaton whose last layer leads back to its first. Its closed walks are circular words,
// and each word has one. The states are numbered through all layers.
type Cycle struct {
	Period int        // the number of layers
	States int        // the number of states
	Starts int        // the number of states in the first layer, which come first
	Arcs   []CycleArc // by From
}

// A CycleArc is an arc with its layer.
type CycleArc struct {
	Arc
	Position int
}

// Prefixed returns the words that are any so many letters and then one of the automaton's, at that one's weight.
func (a *Automaton) Prefixed(length, letters int) *Automaton {
	if a.Empty() {
		return a
	}
	free := make([]Arc, letters)
	for letter := range free {
		free[letter].Letter = grammar.Letter(letter)
	}
	return &Automaton{Layers: append(slices.Repeat([][]Arc{free}, length), a.Layers...), Least: a.Least}
}

// Repeat returns the minimal cycle of the circular words in which a word of the automaton ends after every period, at
// the sum of those words' weights. The automaton's length must be a multiple of the period. It gives up beyond mostArcs.
func (a *Automaton) Repeat(ctx context.Context, period, mostArcs int) (*Cycle, error) {
	if a.Empty() {
		return &Cycle{Period: period}, nil
	}
	c, err := a.overlap(ctx, period, mostArcs)
	if err != nil {
		return nil, err
	}
	c.trim()
	return c.minimal(ctx)
}

// overlap runs copies of the automaton side by side, of which one starts in each period. A state has those of all copies,
// the newest first. So it depends only on the last letters, and repeats when they do. The first states have fewer copies, and lie on no cycle.
func (a *Automaton) overlap(ctx context.Context, period, mostArcs int) (*Cycle, error) {
	type state struct {
		position int
		copies   []State
	}
	c := &Cycle{Period: period}
	states := []state{{0, []State{0}}}
	numbers := map[string]State{}
	number := func(s state) State {
		key := pack.Append(pack.Append(nil, s.position), s.copies...)
		if _, known := numbers[string(key)]; !known {
			numbers[string(key)] = State(len(states))
			states = append(states, s)
		}
		return numbers[string(key)]
	}
	copies := len(a.Layers) / period
	for from := 0; from < len(states); from++ {
		s := states[from]
		for _, arc := range a.From(s.position, s.copies[0]) {
			next, weight := a.stepAll(s.copies, s.position, period, arc.Letter)
			if next == nil {
				continue
			}
			if s.position+1 == period {
				next = slices.Insert(next[:min(len(next), copies-1)], 0, 0)
			}
			to := number(state{(s.position + 1) % period, next})
			c.Arcs = append(c.Arcs, CycleArc{Arc{State(from), to, arc.Letter, weight}, s.position})
			if weight > limit.Cost || len(c.Arcs)*copies > mostArcs {
				return nil, TooLarge
			}
		}
		if from%256 == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
	}
	c.States = len(states)
	return c, nil
}

// stepAll has each copy read a letter. It returns nil if one cannot.
func (a *Automaton) stepAll(copies []State, position, period int, letter grammar.Letter) (next []State, weight grammar.Weight) {
	for k, s := range copies {
		arc, ok := a.Step(k*period+position, s, letter)
		if !ok {
			return nil, 0
		}
		next = append(next, arc.To)
		weight = min(weight+a.weight(k*period+position, arc), limit.Cost+1)
	}
	return next, weight
}

// trim drops the arcs that no endless walk comes from, or none goes on from.
func (c *Cycle) trim() {
	for before := -1; len(c.Arcs) != before; {
		entered := make([]bool, c.States)
		left := make([]bool, c.States)
		for _, arc := range c.Arcs {
			entered[arc.To], left[arc.From] = true, true
		}
		before = len(c.Arcs)
		c.Arcs = slices.DeleteFunc(c.Arcs, func(arc CycleArc) bool { return !entered[arc.From] || !left[arc.To] })
	}
}

// minimal merges the states that have the same future, by Moore's refinement. A circular word
// that one of them takes again and again soon leads to states that repeat, so no new word comes in.
func (c *Cycle) minimal(ctx context.Context) (*Cycle, error) {
	layers := make([][]Arc, c.Period)
	for _, arc := range c.Arcs {
		layers[arc.Position] = append(layers[arc.Position], arc.Arc)
	}
	classes := make([]State, c.States) // Each layer numbers its own classes.
	counts := make([]int, c.Period)
	for before := -1; counts[0] != before; {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		before = counts[0]
		for i, arcs := range slices.Backward(layers) {
			counts[i] = refine(arcs, classes)
		}
	}
	m := &Cycle{Period: c.Period, Starts: counts[0]}
	for i, arcs := range layers {
		first := State(m.States)
		after := State(m.States + counts[i])
		if i+1 == c.Period {
			after = 0
		}
		for own := range byState(arcs) {
			if from := first + classes[own[0].From]; int(from) == m.States {
				m.States++
				for _, arc := range own {
					m.Arcs = append(m.Arcs, CycleArc{Arc{from, after + classes[arc.To], arc.Letter, arc.Weight}, i})
				}
			}
		}
	}
	return m, nil
}

// refine numbers the states of a layer in the order in which they first differ, by their arcs and the classes that those lead to.
func refine(arcs []Arc, classes []State) (count int) {
	numbers := map[string]State{}
	var found []State
	var key []byte
	for own := range byState(arcs) {
		key = key[:0]
		for _, arc := range own {
			key = appendArc(key, Arc{To: classes[arc.To], Letter: arc.Letter, Weight: arc.Weight})
		}
		if _, known := numbers[string(key)]; !known {
			numbers[string(key)] = State(len(numbers))
		}
		found = append(found, numbers[string(key)])
	}
	for own := range byState(arcs) { // The classes change only now, since a single layer leads to itself.
		classes[own[0].From] = found[0]
		found = found[1:]
	}
	return len(numbers)
}

// leaving returns the number of each state's first arc, and then that of all arcs.
func (c *Cycle) leaving() []int {
	first := make([]int, c.States+1)
	for _, arc := range c.Arcs {
		first[arc.From+1]++
	}
	for s := range c.States {
		first[s+1] += first[s]
	}
	return first
}

// Walk returns the arcs of a circular word, or nil if it is not one of the cycle's.
func (c *Cycle) Walk(word []grammar.Letter) []int {
	first := c.leaving()
	walk := make([]int, 0, len(word))
	for start := range State(c.Starts) {
		at := start
		walk = walk[:0]
		for _, letter := range word {
			k := slices.IndexFunc(c.Arcs[first[at]:first[at+1]], func(arc CycleArc) bool { return arc.Letter == letter })
			if k < 0 {
				break
			}
			walk = append(walk, first[at]+k)
			at = c.Arcs[first[at]+k].To
		}
		if len(walk) == len(word) && at == start {
			return walk
		}
	}
	return nil
}

// Circuit returns a circular word that takes each arc so many times, or nil
// if no word of so many periods does. It is an Euler circuit, found as Hierholzer does.
func (c *Cycle) Circuit(times []int64, periods int) []grammar.Letter {
	used := slices.IndexFunc(times, func(n int64) bool { return n > 0 })
	if used < 0 {
		return nil
	}
	left := slices.Clone(times)
	first := c.leaving()
	next, length := slices.Clone(first), periods*c.Period
	var trail, circuit []CycleArc
	for at := c.Arcs[used].From; len(trail)+len(circuit) <= length; {
		for next[at] < first[at+1] && left[next[at]] <= 0 {
			next[at]++
		}
		if k := next[at]; k < first[at+1] {
			left[k]--
			trail = append(trail, c.Arcs[k])
			at = c.Arcs[k].To
		} else if last := len(trail) - 1; last >= 0 {
			circuit = append(circuit, trail[last])
			at = trail[last].From
			trail = trail[:last]
		} else {
			break
		}
	}
	if len(circuit) != length || slices.ContainsFunc(left, func(n int64) bool { return n != 0 }) {
		return nil
	}
	slices.Reverse(circuit)
	word := make([]grammar.Letter, length)
	for k, arc := range circuit {
		if arc.Position != k%c.Period || arc.To != circuit[(k+1)%length].From {
			return nil
		}
		word[k] = arc.Letter
	}
	return word
}
