package earley

import (
	"encoding/binary"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/queue"
	"github.com/wcfg2cnf/wcfg2cnf/internal/normal"
)

// A prediction has the symbols that can begin where some goals are awaited.
// It depends on the goals alone, so it serves many positions and many words.
type prediction struct {
	corners map[normal.ID]*corner
	guesses []*corner // the letters worth putting in by an edit
}

// A corner is a symbol with which a goal can begin.
type corner struct {
	id     int32
	symbol normal.ID
	goal   bool
	uses   []use
	// debt is the least that unit rules add on the way up to a goal.
	debt grammar.Weight
}

// A use is a rule that begins with a corner.
type use struct {
	*normal.Rule
	head   *corner
	weight grammar.Weight // with that of a vanished symbol, unless that depends on its position
	guard  *normal.Rule   // the rule again if its span matters, or else nil
	trail  *trail
}

// onlyUnit returns the corner's use if it is a plain unit rule, and there is nothing else to do with the corner.
func (k *corner) onlyUnit() *use {
	if k.goal || len(k.uses) != 1 || k.uses[0].Right != normal.None || k.uses[0].guard != nil {
		return nil
	}
	return &k.uses[0]
}

// A predictor keeps the predictions that have been made.
type predictor struct {
	form     *normal.Form
	known    map[string]*prediction // by their goals
	size     int32                  // the corners of all
	erasures map[int][]normal.Least // by position
	key      []byte
	steps    int // the work that is left
}

// predict returns the prediction for the goals of some waits, which are sorted by goal.
func (p *predictor) predict(waits []entry) *prediction {
	p.key = p.key[:0]
	for k := range waits {
		if k == 0 || waits[k].goal != waits[k-1].goal {
			p.key = binary.AppendUvarint(p.key, uint64(waits[k].goal))
		}
	}
	known := p.known[string(p.key)]
	if known == nil {
		known = p.descend(waits)
		p.known[string(p.key)] = known
	}
	return known
}

// descend finds the corners of the goals, with their debts by Dijkstra's algorithm.
func (p *predictor) descend(waits []entry) *prediction {
	made := &prediction{corners: map[normal.ID]*corner{}}
	var open queue.Min[grammar.Weight, *corner]
	reach := func(symbol normal.ID, debt grammar.Weight) *corner {
		k := made.corners[symbol]
		if k == nil {
			p.size++
			k = &corner{id: p.size, symbol: symbol, debt: grammar.Infinity}
			made.corners[symbol] = k
		}
		if debt < k.debt {
			k.debt = debt
			open.Push(debt, k)
		}
		return k
	}
	for _, w := range waits {
		reach(w.goal, 0).goal = true
	}
	var letters []*corner
	for open.Len() > 0 {
		debt, head := open.Pop()
		if debt > head.debt {
			continue
		}
		if int(head.symbol) < len(p.form.Alphabet) {
			letters = append(letters, head)
		}
		rules := p.form.Symbols[head.symbol].Rules
		p.steps -= 8 * (1 + len(rules))
		for k := range rules {
			u, owed := p.use(&rules[k], head), debt
			if u.Right == normal.None {
				owed = normal.Add(debt, u.weight)
			}
			left := reach(u.Left, owed)
			left.uses = append(left.uses, u)
		}
	}
	made.guesses = distinct(letters)
	return made
}

func (p *predictor) use(r *normal.Rule, head *corner) use {
	u := use{Rule: r, head: head, weight: r.Weight, trail: &trail{step: &step{rule: r}}}
	vanished := max(r.Before, r.After)
	if r.Conditional || vanished != normal.None && p.form.Positional() {
		u.guard = r
	}
	if vanished != normal.None && !p.form.Positional() {
		u.weight = normal.Add(u.weight, p.erasure(vanished, 0).Weight)
	}
	return u
}

// erasure returns the cheapest way for a symbol to vanish at a position.
func (p *predictor) erasure(symbol normal.ID, position int) normal.Least {
	if !p.form.Positional() {
		position = 0
	}
	if p.erasures[position] == nil {
		p.erasures[position] = p.form.Erasures(position)
		p.steps -= 4 * len(p.form.Symbols)
		p.size += int32(len(p.form.Symbols))
	}
	return p.erasures[position][symbol]
}

// distinct keeps one of the letters that are just names for the same symbol.
// They come in the order of their debts, so the first is the cheapest.
func distinct(letters []*corner) (kept []*corner) {
	named := map[*corner]bool{}
	for _, letter := range letters {
		if u := letter.onlyUnit(); u != nil {
			if named[u.head] {
				continue
			}
			named[u.head] = true
		}
		kept = append(kept, letter)
	}
	return kept
}
