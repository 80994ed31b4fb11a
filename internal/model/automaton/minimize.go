package automaton

import (
	"context"
	"encoding/binary"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/setting"
)

// TooLarge is the error for an automaton beyond the limits, or beyond the effort that its caller allows.
var TooLarge = limit.Exceeded(limit.Arcs, "arcs in a row's automaton, or too much work to make it",
	"leave out "+string(setting.Encoding)+" automaton: the default takes any grammar")

// Explore returns the minimal automaton of the paths from start. next shows the arcs from a state before a
// position, by letter; whatever state they reach after the last is the end. It gives up beyond mostArcs.
func Explore[S comparable](
	ctx context.Context, length int, start S, mostArcs int,
	next func(i int, from S, arc func(grammar.Letter, grammar.Weight, S)) error,
) (*Automaton, error) {
	layers := make([][]Arc, length)
	states := []S{start}
	numbers := map[S]State{}
	for i := range layers {
		var reached []S
		clear(numbers)
		for from, state := range states {
			err := next(i, state, func(a grammar.Letter, w grammar.Weight, target S) {
				to, known := numbers[target]
				if !known && i+1 < length {
					to = State(len(reached))
					numbers[target] = to
					reached = append(reached, target)
				}
				layers[i] = append(layers[i], Arc{State(from), to, a, w})
			})
			if err == nil && from%64 == 0 {
				err = ctx.Err()
			}
			if err != nil {
				return nil, err
			}
			if len(layers[i]) > mostArcs {
				return nil, TooLarge
			}
		}
		mostArcs -= len(layers[i])
		states = reached
	}
	return minimize(layers)
}

// An outcome says what has become of a state: its number among the minimal ones, and the weight pushed out of it.
type outcome struct {
	state  State
	weight grammar.Weight
}

const deadEnd State = -1

// minimize goes from the back, and merges the states whose arcs are the same once their weights are pushed.
// It rewrites the layers, in which every state must be reachable.
func minimize(layers [][]Arc) (*Automaton, error) {
	after := []outcome{{}}
	numbers := map[string]State{}
	var key []byte
	for i, arcs := range slices.Backward(layers) {
		var before []outcome
		kept := arcs[:0]
		clear(numbers)
		for own := range byState(arcs) {
			for len(before) <= int(own[0].From) {
				before = append(before, outcome{state: deadEnd})
			}
			s := &before[own[0].From]
			own, s.weight = push(own, after)
			if len(own) == 0 {
				continue
			}
			key = key[:0]
			for _, arc := range own {
				if s.weight+arc.Weight > limit.Cost {
					return nil, limit.TooCostly
				}
				key = appendArc(key, arc)
			}
			var known bool
			s.state, known = numbers[string(key)]
			if known {
				continue
			}
			s.state = State(len(numbers))
			numbers[string(key)] = s.state
			for _, arc := range own {
				kept = append(kept, Arc{s.state, arc.To, arc.Letter, arc.Weight})
			}
		}
		if len(kept) == 0 {
			return &Automaton{}, nil
		}
		layers[i] = slices.Clone(kept)
		after = before
	}
	return &Automaton{Layers: layers, Least: after[0].weight}, nil
}

// appendArc spells all of an arc but where it comes from.
func appendArc(key []byte, arc Arc) []byte {
	key = binary.AppendUvarint(key, uint64(arc.Letter))
	key = binary.AppendUvarint(key, uint64(arc.To))
	return binary.AppendUvarint(key, uint64(arc.Weight))
}

// push leads the arcs of one state to the minimal states after them, and takes out the weight that they share.
func push(arcs []Arc, after []outcome) (alive []Arc, least grammar.Weight) {
	alive, least = arcs[:0], grammar.Infinity
	for _, arc := range arcs {
		if int(arc.To) < len(after) && after[arc.To].state != deadEnd {
			arc.Weight += after[arc.To].weight
			arc.To = after[arc.To].state
			alive = append(alive, arc)
			least = min(least, arc.Weight)
		}
	}
	for k := range alive {
		alive[k].Weight -= least
	}
	return alive, least
}

// byState yields the arcs of each state of a layer.
func byState(arcs []Arc) func(yield func([]Arc) bool) {
	return func(yield func([]Arc) bool) {
		for first, end := 0, 0; first < len(arcs); first = end {
			for end < len(arcs) && arcs[end].From == arcs[first].From {
				end++
			}
			if !yield(arcs[first:end]) {
				return
			}
		}
	}
}
