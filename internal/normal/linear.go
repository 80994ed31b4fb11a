package normal

import "github.com/wcfg2cnf/wcfg2cnf/grammar"

// A linearizer rewrites a grammar in which no unbounded symbol nests in itself
// as a right-linear one. Its new symbols are states: each derives all the rest
// of the word, and so has O(n) spans. A state's rule is a symbol of bounded
// length and the next state, or just one of them. None is the state at the end.
//
// Derivations correspond one to one, at the same weights.
type linearizer struct {
	*Form
	*shape
	added  map[ID][]Rule // the rules of the new symbols
	states map[[2]ID]ID  // by a symbol and the state that follows it
	pieces map[piece]ID
	room   int // for more symbols and rules; negative once the rewriting has failed
}

// buildFromTheLeft makes a regular grammar right-linear, if its DAG is not
// linear already. Symbols of bounded length stay as they are.
func (f *Form) buildFromTheLeft(rules []Rule) []Rule {
	s := f.shapeOf(rules)
	if !s.needlesslyQuadratic(f.Start) {
		return rules
	}
	f.boundLengths(rules)
	old := len(f.Symbols)
	l := linearizer{Form: f, shape: s, added: map[ID][]Rule{}, states: map[[2]ID]ID{}, pieces: map[piece]ID{}}
	// An automaton can be exponentially larger than its grammar. Past a few states for each position, spans are cheaper.
	l.room = min(1000+8*len(rules)+4*f.length, maxStates)
	start := l.state(f.Start, None)
	if l.room < 0 {
		f.Symbols = f.Symbols[:old]
		return rules
	}
	f.Symbols[start].Source = f.Symbols[f.Start].Source
	f.Start = start
	for id := old; id < len(f.Symbols); id++ {
		rules = append(rules, l.added[ID(id)]...)
	}
	return rules
}

// maxStates bounds the work on a rewriting, and the depth of its recursion.
const maxStates = 200_000

func (l *linearizer) giveUp() { l.room = -1 }

func (l *linearizer) helper(serves ID) ID {
	l.room--
	return l.newHelper(serves)
}

func (l *linearizer) add(r Rule) {
	l.room--
	l.added[r.Head] = append(l.added[r.Head], r)
}

// state returns a state that derives what a symbol does, and then what next does.
func (l *linearizer) state(symbol, next ID) ID {
	if symbol == None || l.room < 0 {
		return next
	}
	key := [2]ID{symbol, next}
	if id, ok := l.states[key]; ok {
		return id
	}
	id := l.helper(symbol)
	l.states[key] = id
	c := l.recursions[symbol]
	switch {
	case c == nil:
		l.add(plain(id, symbol, next, 0))
	case c.left:
		l.turn(id, symbol, next)
	default:
		for _, k := range l.own[symbol] {
			l.spell(id, l.rules[k], next)
		}
	}
	return id
}

// step returns the rule by which a state derives left, right, and then what next does.
func (l *linearizer) step(from, left, right, next ID, weight grammar.Weight) Rule {
	next = l.state(right, next)
	if left == None || l.unbounded(left) {
		return plain(from, l.state(left, next), None, weight)
	}
	return plain(from, left, next, weight)
}

// spell lets a state derive what a rule does, and then what next does.
func (l *linearizer) spell(from ID, r Rule, next ID) {
	switch {
	case r.unconditional():
		l.add(l.step(from, r.Left, r.Right, next, r.Weight))
	case !l.long(&r) || next != None && !l.countable(r):
		l.add(plain(from, l.enclose(r), next, 0))
	case next == None: // the state's span is the rule's, so the condition carries over
		step := l.step(from, r.Left, r.Right, next, r.Weight)
		step.Shortest = r.Shortest
		step.holds = r.holds
		step.soft = r.soft
		l.add(step)
	default:
		step := plain(from, l.counted(r, next), None, r.Weight)
		step.holds = l.onStartAlone(r)
		l.add(step)
	}
}

// enclose returns a new symbol with just one rule, a copy of r.
func (l *linearizer) enclose(r Rule) ID {
	id := l.helper(r.Head)
	shortest, longest := 0, 0
	for part := range r.body {
		shortest += l.Symbols[part].Shortest
		longest += l.Symbols[part].Longest
	}
	l.Symbols[id].Shortest = max(r.Shortest, shortest)
	l.Symbols[id].Longest = min(r.Longest, longest)
	r.Head = id
	l.add(r)
	return id
}

// turn lets a state derive a left-recursive symbol, and then what next does.
// It starts with a rule that ends the recursion, and goes up from there: each
// member gets a state for the point at which that member is complete.
func (l *linearizer) turn(from, symbol, next ID) {
	c := l.recursions[symbol]
	complete := map[ID]ID{}
	for _, member := range c.members {
		complete[member] = l.helper(member)
	}
	l.add(plain(complete[symbol], next, None, 0))
	for _, member := range c.members {
		for _, k := range l.own[member] {
			r := l.rules[k]
			switch {
			case !l.long(&r) || l.recursions[r.Left] != c:
				l.spell(from, r, complete[member])
			case r.unconditional():
				l.add(l.step(complete[r.Left], r.Right, None, complete[member], r.Weight))
			default:
				l.giveUp()
			}
		}
	}
}

// onStartAlone returns a rule's test of spans as one that ignores their length,
// since a state does not know where the rule ends. It gives up if the length matters.
func (l *linearizer) onStartAlone(r Rule) func(i, j int) bool {
	if r.holds == nil {
		return nil
	}
	n := l.Form.length
	l.room -= n * n / 10_000 // a function can only be tried on every span
	shortest := max(r.Shortest, 0)
	at := make([]bool, n+2)
	for i := 1; i+shortest <= n+1 && l.room >= 0; i++ {
		at[i] = r.holds(i, shortest)
		for j := shortest + 1; i+j <= n+1; j++ {
			if r.holds(i, j) != at[i] {
				l.giveUp()
			}
		}
	}
	return func(i, _ int) bool { return at[i] }
}
