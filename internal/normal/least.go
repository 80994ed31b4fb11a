package normal

import (
	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/queue"
)

// A Least is the cheapest way in which a symbol derives something.
type Least struct {
	Weight grammar.Weight
	Rule   *Rule
}

// leastFixpoint finds the least value of each symbol that has a derivation, by
// Knuth's generalisation of Dijkstra's algorithm. value gives a rule's value
// from the sum of its body's. It must be at least that sum, or Infinity.
func leastFixpoint(rules []*Rule, value func(r *Rule, body grammar.Weight) grammar.Weight) map[ID]Least {
	least := map[ID]Least{}
	var ready queue.Min[grammar.Weight, *Rule]
	offer := func(r *Rule) {
		var body grammar.Weight
		for _, s := range []ID{r.Left, r.Right} {
			part, known := least[s]
			if s != None && !known {
				return
			}
			body = Add(body, part.Weight)
		}
		if w := value(r, body); w < grammar.Infinity {
			ready.Push(w, r)
		}
	}
	users := map[ID][]*Rule{}
	for _, r := range rules {
		users[r.Left] = append(users[r.Left], r)
		if r.Right != None {
			users[r.Right] = append(users[r.Right], r)
		}
	}
	for _, r := range users[None] {
		offer(r)
	}
	for ready.Len() > 0 {
		w, r := ready.Pop()
		if _, done := least[r.Head]; !done {
			least[r.Head] = Least{w, r}
			for _, user := range users[r.Head] {
				offer(user)
			}
		}
	}
	return least
}
