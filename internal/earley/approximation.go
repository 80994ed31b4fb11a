package earley

import (
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/normal"
)

// An approximation is a regular superset of a grammar: a weighted automaton that takes its every
// word at no more than its cost. It is the grammar without a stack: a recursive symbol may
// return to any of the places that call it. So it sees weights and local faults,
// though not an unmatched bracket, and bounds what the rest of a word must cost.
//
// It charges each weight no later than the chart does, so the two never count one twice.
type approximation struct {
	*edits
	form       *normal.Form
	into       [][]arc // by the state that they lead to; state 0 is final
	start      int32
	components [][]normal.ID  // by symbol: those that derive each other with it
	calls      map[call]int32 // the state at which each begins
	letters    map[normal.ID]*letters
	erasures   []normal.Least // at the start of the word
	size       int
}

// An arc reads one of some letters, or nothing if those are nil.
type arc struct {
	from    int32
	weight  grammar.Weight
	letters *letters
}

// letters is what a symbol of length one derives.
type letters struct {
	weights map[grammar.Letter]grammar.Weight
	least   grammar.Weight
}

// A call is a symbol, and the state that follows it.
type call struct {
	symbol normal.ID
	next   int32
}

// maxArcs keeps the approximation's work on a letter near that of the chart.
const maxArcs = 20_000

// newApproximation returns nil if the approximation would be too large.
func newApproximation(form *normal.Form, edits *edits) *approximation {
	e := &approximation{edits: edits, form: form, calls: map[call]int32{}, letters: map[normal.ID]*letters{}}
	e.erasures = form.Erasures(0)
	e.components = make([][]normal.ID, len(form.Symbols))
	children := func(id normal.ID, visit func(normal.ID)) {
		for _, r := range form.Symbols[id].Rules {
			visit(r.Left)
			if r.Right != normal.None {
				visit(r.Right)
			}
		}
	}
	normal.Components(len(form.Symbols), children, func(component []normal.ID) {
		component = slices.Clone(component)
		for _, id := range component {
			e.components[id] = component
		}
	})
	final := e.state()
	e.start = e.state()
	e.link(e.start, e.call(form.Start, final), 0)
	e.link(e.start, final, e.erasures[form.Start].Weight)
	if e.size > maxArcs {
		return nil
	}
	return e
}

func (e *approximation) state() int32 {
	e.size++
	e.into = append(e.into, nil)
	return int32(len(e.into) - 1)
}

func (e *approximation) link(from, to int32, weight grammar.Weight) {
	e.size++
	e.into[to] = append(e.into[to], arc{from: from, weight: weight})
}

// call returns a state that reads what a symbol derives, and goes on to next.
func (e *approximation) call(symbol normal.ID, next int32) int32 {
	if state, ok := e.calls[call{symbol, next}]; ok || e.size > maxArcs {
		return state
	}
	var state int32
	if l := e.lettersOf(symbol); l != nil {
		state = e.state()
		e.into[next] = append(e.into[next], arc{from: state, letters: l})
	} else {
		state = e.copyComponent(symbol, next)
	}
	e.calls[call{symbol, next}] = state
	return state
}

// copyComponent gives each symbol of a component one state to begin at and one to end at.
func (e *approximation) copyComponent(symbol normal.ID, next int32) int32 {
	begins := map[normal.ID]int32{}
	ends := map[normal.ID]int32{}
	for _, member := range e.components[symbol] {
		begins[member] = e.state()
		ends[member] = e.state()
	}
	through := func(id normal.ID, next int32) int32 {
		if begin, member := begins[id]; member {
			e.link(ends[id], next, 0)
			return begin
		}
		return e.call(id, next)
	}
	for _, member := range e.components[symbol] {
		for _, r := range e.form.Symbols[member].Rules {
			if r.Right == normal.None {
				e.link(begins[member], through(r.Left, ends[member]), e.unitWeight(r))
				continue
			}
			middle := e.state()
			e.link(middle, through(r.Right, ends[member]), r.Weight)
			e.link(begins[member], through(r.Left, middle), 0)
		}
	}
	return through(symbol, next)
}

// unitWeight returns the least that a unit rule weighs anywhere.
func (e *approximation) unitWeight(r normal.Rule) grammar.Weight {
	if vanished := max(r.Before, r.After); vanished != normal.None && !e.form.Positional() {
		return normal.Add(r.Weight, e.erasures[vanished].Weight)
	}
	return r.Weight
}

// lettersOf returns what a symbol derives if it is a terminal or a plain choice of such, and else nil.
func (e *approximation) lettersOf(symbol normal.ID) *letters {
	if l, ok := e.letters[symbol]; ok || e.form.Symbols[symbol].Longest != 1 || len(e.components[symbol]) > 1 {
		return l
	}
	e.letters[symbol] = nil
	l := &letters{weights: map[grammar.Letter]grammar.Weight{}, least: grammar.Infinity}
	if int(symbol) < len(e.form.Alphabet) {
		l.add(grammar.Letter(symbol), 0)
	}
	for _, r := range e.form.Symbols[symbol].Rules {
		below := e.lettersOf(r.Left)
		if below == nil || r.Right != normal.None {
			return nil
		}
		for a, weight := range below.weights {
			l.add(a, normal.Add(weight, e.unitWeight(r)))
		}
	}
	e.letters[symbol] = l
	return l
}

func (l *letters) add(a grammar.Letter, weight grammar.Weight) {
	if known, ok := l.weights[a]; !ok || weight < known {
		l.weights[a] = weight
		l.least = min(l.least, weight)
	}
}
