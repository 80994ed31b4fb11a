package andor

import (
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/queue"
	"github.com/wcfg2cnf/wcfg2cnf/internal/normal"
)

// Members of a cycle of unit rules depend on each other within one span. As
// nodes they would support themselves in CNF, so Dijkstra's algorithm settles
// them together, and the DAG gets shortest paths in place of the cycle.

// viaExit is the via of a member whose cheapest derivation leaves the cycle at once.
const viaExit = -1

// cycleScratch is the memory of Dijkstra's algorithm, kept from span to span.
type cycleScratch struct {
	distance []grammar.Weight
	via      []int32
	open     queue.Min[grammar.Weight, int]
}

func (s *cycleScratch) reset(members int) {
	s.distance = slices.Grow(s.distance[:0], members)[:members]
	s.via = slices.Grow(s.via[:0], members)[:members]
	for m := range members {
		s.distance[m] = grammar.Infinity
	}
}

// reach notes a path to a member, if it is the shortest so far.
func (s *cycleScratch) reach(member int, distance grammar.Weight, via int32) {
	if distance < s.distance[member] {
		s.distance[member], s.via[member] = distance, via
		s.open.Push(distance, member)
	}
}

// settled yields the members that have been reached, nearest first.
func (s *cycleScratch) settled(yield func(member int, distance grammar.Weight) bool) {
	for s.open.Len() > 0 {
		if distance, m := s.open.Pop(); distance == s.distance[m] && !yield(m, distance) {
			return
		}
	}
}

// exit returns the item by which a member leaves the cycle on a span.
func exit(m *normal.Member, span item) item { return item{m.Exit, span.start, span.length} }

// advanceCycle enters all members for f's span, once their exits are in the table.
func (t *table) advanceCycle(f *frame, cycle *normal.Cycle) (needed item, done bool) {
	for ; int(f.rule) < len(cycle.Members); f.rule++ {
		needed = exit(&cycle.Members[f.rule], f.item)
		if t.index.find(needed) == unknown {
			return needed, false
		}
	}
	s := &t.cycles
	s.reset(len(cycle.Members))
	for m := range cycle.Members {
		t.index.set(item{cycle.Members[m].Symbol, f.start, f.length}, absent)
		if id := t.index.find(exit(&cycle.Members[m], f.item)); id != absent {
			s.reach(m, t.least(id), viaExit)
		}
	}
	for m, distance := range s.settled {
		member := &cycle.Members[m]
		t.enter(entry{item{member.Symbol, f.start, f.length}, s.via[m], distance})
		for _, k := range member.In {
			r := &cycle.Rules[k]
			s.reach(t.form.Symbols[r.Head].Member, normal.Add(distance, t.ruleWeight(r, f.item)), k)
		}
	}
	return item{}, true
}

// stepOnCycle returns the first step of a member's cheapest derivation.
func (t *table) stepOnCycle(e entry, symbol *normal.Symbol) way {
	if e.via == viaExit {
		return way{left: t.index.find(exit(&symbol.Cycle.Members[symbol.Member], e.item)), right: absent}
	}
	r := &symbol.Cycle.Rules[e.via]
	return way{r, t.index.find(item{r.Left, e.start, e.length}), absent, t.ruleWeight(r, e.item)}
}

// exits adds to t.within, as one way each, the shortest paths of at most budget from a member to the exits.
func (t *table) exits(span item, symbol *normal.Symbol, budget grammar.Weight) {
	members, s := symbol.Cycle.Members, &t.cycles
	t.steps += len(members) / 4
	s.reset(len(members))
	s.reach(symbol.Member, 0, viaExit)
	for m, distance := range s.settled {
		if id := t.index.find(exit(&members[m], span)); id != absent && normal.Add(distance, t.least(id)) <= budget {
			t.within = append(t.within, way{left: id, right: absent, weight: distance})
		}
		t.steps += 16
		for _, k := range members[m].Out {
			r := &symbol.Cycle.Rules[k]
			if further := normal.Add(distance, t.ruleWeight(r, span)); further <= budget {
				s.reach(t.form.Symbols[r.Left].Member, further, viaExit)
			}
		}
	}
}
