package normal

import (
	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/queue"
)

// boundLengths sets each symbol's Shortest, which is 0 if it may vanish, and
// Longest. They bound the splits that the table tries, which is what makes a
// linear grammar take linear time. A symbol that fits in no word of the form's
// length gets Shortest > Longest.
func (f *Form) boundLengths(rules []Rule) {
	all := make([]*Rule, 0, len(rules)+len(f.Alphabet))
	for i := range rules {
		all = append(all, &rules[i])
	}
	for t := range f.Alphabet {
		all = append(all, &Rule{Head: ID(t), Left: None, Right: None, Shortest: 1, Longest: 1})
	}
	shortest := f.leastFixpoint(all, func(r *Rule, body grammar.Weight) grammar.Weight {
		if length := max(int(body), r.Shortest); length <= min(r.Longest, f.length) {
			return grammar.Weight(length)
		}
		return grammar.Infinity
	})
	for id := range f.Symbols {
		s := &f.Symbols[id]
		s.Shortest, s.Longest = f.length+1, 0
		if least := shortest[id]; least.Rule != nil {
			s.Shortest, s.Longest = int(least.Weight), f.length
		}
	}
	for t := range f.Alphabet {
		f.Symbols[t].Longest = 1
	}

	// Children before parents. One that is still open lies on a cycle, and keeps the word's length as its bound.
	own := f.byHead(rules)
	visited := make([]bool, len(f.Symbols))
	var longest func(ID) int
	longest = func(id ID) int {
		if id == None {
			return 0
		}
		s := &f.Symbols[id]
		if !visited[id] && len(own[id]) > 0 {
			visited[id] = true
			most := 0
			for _, i := range own[id] {
				most = max(most, min(longest(rules[i].Left)+longest(rules[i].Right), rules[i].Longest))
			}
			s.Longest = min(s.Longest, most)
		}
		return s.Longest
	}
	longest(f.Start)
}

// Period returns a number that divides the difference between the length of
// any non-empty word and the Shortest of its symbol. It is 2 for balanced
// brackets, for example. The form must have no cycles set apart.
func (f *Form) Period() (period int) {
	for _, head := range f.Symbols {
		for _, r := range head.Rules {
			excess := -head.Shortest
			for id := range r.body {
				excess += f.Symbols[id].Shortest
			}
			for excess = max(excess, -excess); excess != 0; {
				period, excess = excess, period%excess // Euclid's algorithm
			}
		}
	}
	return period
}

// Room returns, for each symbol, the longest span that a rule above it has any
// use for. The form must have no cycles set apart.
func (f *Form) Room() []int {
	room := make([]int, len(f.Symbols))
	var open queue.Min[int, ID] // the most room first
	for open.Push(-f.length, f.Start); open.Len() > 0; {
		negated, head := open.Pop()
		if room[head] > 0 {
			continue
		}
		room[head] = -negated
		for _, r := range f.Symbols[head].Rules {
			for id := range r.body {
				open.Push(-min(room[head], r.Longest), id)
			}
		}
	}
	return room
}
