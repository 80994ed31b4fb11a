package earley

import (
	"context"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
	"github.com/wcfg2cnf/wcfg2cnf/internal/normal"
)

// A Node is a symbol in a derivation, with its span and the cost of all below it.
type Node struct {
	Symbol        grammar.Symbol
	Start, Length int
	Cost          grammar.Weight
}

// Derive returns a cheapest derivation of a word in the grammar's own rules, or
// nil if there is none. grow makes each tree from its children. Helpers get no
// tree, except at the root. costs, unless nil, adds to each letter at each
// position. The only error is [ErrGaveUp].
func Derive[T any](ctx context.Context, p *Parser, word []grammar.Letter, costs [][]grammar.Weight, grow func(Node, []*T) *T) (*T, error) {
	best, err := p.search(ctx, word, p.patience(len(word)), true)
	if err != nil || best.cost == grammar.Infinity {
		return nil, err
	}
	b := &builder[T]{Parser: p, word: word, costs: costs, grow: grow}
	b.predictor = predictor{form: p.form, erasures: map[int][]normal.Least{}, steps: limit.TreeNodes}
	for s := range best.trail.steps() {
		if s.rule != nil {
			b.reduce(s.rule)
		} else {
			b.shift(s)
		}
	}
	root := b.finish()
	if b.predictor.steps < 0 || root.Cost > limit.Cost {
		return nil, ErrGaveUp // the table says what is too large
	}
	return b.trees[0], nil
}

// A builder turns steps into trees, as a shift-reduce parser does.
type builder[T any] struct {
	*Parser
	predictor predictor
	word      []grammar.Letter
	costs     [][]grammar.Weight
	grow      func(Node, []*T) *T

	trees    []*T
	phrases  []phrase
	position int
	extras   bool // whether the last phrase is extra letters, which go with the next terminal
}

// A phrase is what one symbol of the normal form derives: the trees from first up to the next phrase.
type phrase struct {
	Node
	first int
}

// shift adds a phrase for a letter or an edit.
func (b *builder[T]) shift(s *step) {
	b.phrases = append(b.phrases, phrase{Node{Start: b.position}, len(b.trees)})
	if s.kind != grammar.Missing {
		a := b.word[b.position]
		b.top().Length = 1
		if b.costs != nil {
			b.top().Cost = b.costs[b.position][a]
		}
		b.wrap(b.form.Symbols[a].Source, 0)
		b.position++
	}
	if s.kind == grammar.Extra {
		b.wrap(grammar.Symbol{Kind: s.kind}, b.edits.extra)
	} else if s.kind != grammar.Terminal {
		b.wrap(grammar.Symbol{Kind: s.kind, Name: b.form.Alphabet[s.letter]}, *b.edits.of(s.kind))
	}
	if b.extras {
		b.merge()
	}
	b.extras = s.kind == grammar.Extra
}

// reduce applies a rule to the last one or two phrases.
func (b *builder[T]) reduce(r *normal.Rule) {
	switch {
	case r.Right != normal.None:
		b.merge()
	case r.After != normal.None:
		b.erase(r.After, b.position)
		b.merge()
	case r.Before != normal.None:
		first, end := b.top().first, len(b.trees)
		b.erase(r.Before, b.top().Start)
		b.merge()
		vanished := slices.Clone(b.trees[end:])
		b.trees = slices.Insert(b.trees[:end], first, vanished...)
	}
	b.name(r)
}

// erase adds an empty phrase for a symbol.
func (b *builder[T]) erase(symbol normal.ID, position int) {
	b.phrases = append(b.phrases, phrase{Node{Start: position}, len(b.trees)})
	b.predictor.steps--
	if b.predictor.steps < 0 {
		return
	}
	r := b.predictor.erasure(symbol, position).Rule
	for _, child := range []normal.ID{r.Left, r.Right} {
		if child != normal.None {
			b.erase(child, position)
			b.merge()
		}
	}
	b.name(r)
}

// name makes the last phrase that of a rule's head.
func (b *builder[T]) name(r *normal.Rule) {
	weight := normal.Add(r.Weight, r.Surcharge(b.top().Length))
	if head := b.form.Symbols[r.Head].Source; head.Kind != grammar.Helper {
		b.wrap(head, weight)
	} else {
		b.top().Cost = normal.Add(b.top().Cost, weight)
	}
}

// wrap puts the trees of the last phrase below a new one.
func (b *builder[T]) wrap(symbol grammar.Symbol, weight grammar.Weight) {
	b.predictor.steps--
	top := b.top()
	top.Symbol = symbol
	top.Cost = normal.Add(top.Cost, weight)
	children := append([]*T(nil), b.trees[top.first:]...)
	b.trees = append(b.trees[:top.first], b.grow(top.Node, children))
}

// merge makes one phrase of the last two.
func (b *builder[T]) merge() {
	second := *b.top()
	b.phrases = b.phrases[:len(b.phrases)-1]
	b.top().Length += second.Length
	b.top().Cost = normal.Add(b.top().Cost, second.Cost)
}

func (b *builder[T]) top() *phrase { return &b.phrases[len(b.phrases)-1] }

// finish adds what no step stands for: an empty word, extra letters at the end, and a helper as the root.
func (b *builder[T]) finish() Node {
	if len(b.phrases) == 0 {
		b.erase(b.form.Start, 0)
	}
	b.extras = true
	for b.position < len(b.word) {
		b.shift(&step{kind: grammar.Extra})
	}
	if start := b.form.Symbols[b.form.Start].Source; b.edits != nil {
		b.wrap(b.edits.root, 0)
	} else if start.Kind == grammar.Helper {
		b.wrap(start, 0)
	}
	return b.top().Node
}
