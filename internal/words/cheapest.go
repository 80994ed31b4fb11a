package words

import (
	"context"
	"fmt"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/andor"
	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/queue"
	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
)

// Cheapest shows the k cheapest words of a problem's first row to found, in order of cost; or all, if it has fewer.
func Cheapest(ctx context.Context, p *problem.Problem, k int, found func(*problem.Roster) error) error {
	r, err := newRow(ctx, p)
	if err != nil {
		return err
	}
	g, err := r.graph()
	if err != nil || g.Root() == andor.None {
		return err
	}
	l := &lister{ctx: ctx, graph: g, lists: map[andor.Or]*list{}, ranks: map[fingerprint]int32{}}
	for rank := range int32(min(k, mostCandidates+1)) {
		w, ok := l.word(g.Root(), rank)
		if !ok || w.cost > p.RowBound(0) {
			break
		}
		roster, err := r.judge(l.spell(nil, g.Root(), w))
		if err != nil {
			return err
		}
		if roster.Total != w.cost {
			return fmt.Errorf("internal error: a word that was found at %d costs %d", w.cost, roster.Total)
		}
		if err := found(roster); err != nil {
			return err
		}
	}
	return l.err
}

// A lister lists the words of each node in order of cost, as far as they are asked for. This is Algorithm 3 of
// Huang and Chiang, "Better k-best Parsing", but a node drops each derivation of a word that it already has.
// A word comes up once at most in each AND node, whose split is fixed, so ambiguity costs little.
type lister struct {
	ctx context.Context
	graph
	lists      map[andor.Or]*list
	ranks      map[fingerprint]int32
	candidates int
	err        error // once set, no node has another word
}

type list struct {
	words      []derived
	candidates queue.Min[grammar.Weight, choice]
	taken      *choice // the last from the candidates, if its successors are not yet among them
}

// A choice is an AND node, with the rank of a word for each child.
type choice struct {
	andor.And
	left, right int32
}

// A derived is a word, by its cheapest derivation.
type derived struct {
	choice
	cost        grammar.Weight
	hash, power uint64 // its letters as the digits of a number, and the base to the power of its length
}

type fingerprint struct {
	node andor.Or
	hash uint64
}

const base = 0x9e3779b97f4a7c15

// word returns the word of a node that has so many before it, if there is one. None has the empty word.
func (l *lister) word(v andor.Or, rank int32) (derived, bool) {
	if v == andor.None {
		return derived{power: 1}, rank == 0
	}
	if _, a, leaf := l.Leaf(v); leaf {
		return derived{hash: uint64(a), power: base}, rank == 0
	}
	own := l.list(v)
	for int(rank) >= len(own.words) {
		if !l.takeNext(v, own) {
			return derived{}, false
		}
	}
	return own.words[rank], true
}

// list returns a node's list. At first its candidates are the cheapest of each AND node.
func (l *lister) list(v andor.Or) *list {
	if l.lists[v] == nil {
		l.lists[v] = &list{}
		for _, and := range l.Ands(v) {
			l.offer(l.lists[v], choice{And: and}, l.least(and.Left)+l.least(and.Right))
		}
	}
	return l.lists[v]
}

func (l *lister) offer(to *list, c choice, children grammar.Weight) {
	to.candidates.Push(problem.Plus(c.Weight, children), c)
	l.candidates++
	if l.candidates > mostCandidates {
		l.err = limit.Exceeded(mostCandidates, "parts of words to hold", "ask for fewer words")
	} else if l.candidates%1024 == 0 {
		l.err = l.ctx.Err()
	}
}

// takeNext takes a node's cheapest candidate, and reports false if it has none.
func (l *lister) takeNext(v andor.Or, own *list) bool {
	if c := own.taken; c != nil {
		own.taken = nil
		l.offerIfAny(own, choice{c.And, c.left, c.right + 1})
		if c.right == 0 { // so that each pair of ranks follows just one other
			l.offerIfAny(own, choice{c.And, c.left + 1, 0})
		}
	}
	if own.candidates.Len() == 0 || l.err != nil {
		return false
	}
	cost, c := own.candidates.Pop()
	own.taken = &c
	left, right, ok := l.children(c)
	if ok {
		l.keepIfNew(v, own, derived{c, cost, left.hash*right.power + right.hash, left.power * right.power})
	}
	return ok
}

func (l *lister) children(c choice) (left, right derived, ok bool) {
	if left, ok = l.word(c.Left, c.left); ok {
		right, ok = l.word(c.Right, c.right)
	}
	return left, right, ok
}

func (l *lister) offerIfAny(to *list, c choice) {
	if left, right, ok := l.children(c); ok {
		l.offer(to, c, left.cost+right.cost)
	}
}

// keepIfNew adds a word to a node's list. Hashes only say which words to compare.
func (l *lister) keepIfNew(v andor.Or, own *list, w derived) {
	for key := (fingerprint{v, w.hash}); ; key.hash++ {
		rank, known := l.ranks[key]
		if !known {
			l.ranks[key] = int32(len(own.words))
			own.words = append(own.words, w)
			return
		}
		if slices.Equal(l.spell(nil, v, w), l.spell(nil, v, own.words[rank])) {
			return
		}
	}
}

// spell appends the letters of a node's word.
func (l *lister) spell(letters problem.Word, v andor.Or, w derived) problem.Word {
	if v == andor.None {
		return letters
	}
	if _, a, leaf := l.Leaf(v); leaf {
		return append(letters, a)
	}
	left, right, _ := l.children(w.choice)
	return l.spell(l.spell(letters, w.Left, left), w.Right, right)
}

func (l *lister) least(v andor.Or) grammar.Weight {
	if v == andor.None {
		return 0
	}
	least, _ := l.Bounds(v)
	return least
}
