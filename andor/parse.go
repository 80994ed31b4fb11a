package andor

import (
	"context"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
	"github.com/wcfg2cnf/wcfg2cnf/internal/normal"
)

// A Tree is a derivation in the grammar's own rules. Helpers do not appear in
// it, except as its root.
type Tree struct {
	Symbol        grammar.Symbol
	Start, Length int
	Cost          grammar.Weight // of the whole subtree; the surcharge on a symbol in a rule's body is that rule's
	Children      []*Tree
}

// Parse returns a cheapest derivation among the row's words, or nil if it has
// none. It needs the table alone, and so less memory than [Build].
//
// A long row with one letter in each domain is parsed from left to right. That
// takes linear time on most unambiguous grammars, and on their soft variants
// if the word needs few edits.
func Parse(g *grammar.Grammar, row Row) (*Tree, error) {
	return ParseContext(context.Background(), g, row)
}

// ParseContext is like [Parse], and stops with the context's error once that is done.
func ParseContext(ctx context.Context, g *grammar.Grammar, row Row) (*Tree, error) {
	if tree, ok := parseWord(ctx, g, row); ok {
		return tree, nil
	}
	t, err := newTable(ctx, g, row, grammar.Infinity, true)
	if err != nil {
		return nil, err
	}
	root := item{t.form.Start, 0, int32(len(row.Domains))}
	cost := t.cost(root)
	switch {
	case cost == grammar.Infinity:
		return nil, nil
	case cost > limit.Cost:
		return nil, limit.TooCostly
	}

	// Each pending item goes below its parent, in the order of the word.
	type pending struct {
		item
		parent *Tree
	}
	top := &Tree{}
	for stack, size := []pending{{root, top}}, 0; len(stack) > 0; size++ {
		if size > limit.TreeNodes {
			return nil, limit.Exceeded(limit.TreeNodes, "nodes in the derivation", "use a shorter word, or fewer nested empty rules")
		}
		p := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		parent := p.parent
		if symbol := t.form.Symbols[p.symbol].Source; symbol.Kind != grammar.Helper || parent == top {
			parent = &Tree{Symbol: symbol, Start: int(p.start), Length: int(p.length), Cost: t.cost(p.item)}
			p.parent.Children = append(p.parent.Children, parent)
		}
		children := t.cheapestChildren(p.item)
		for k := len(children) - 1; k >= 0; k-- {
			if children[k].symbol != normal.None {
				stack = append(stack, pending{children[k], parent})
			}
		}
	}
	return top.Children[0], nil
}

// Word returns the terminals at the tree's leaves.
func (t *Tree) Word() []string {
	word := make([]string, 0, t.Length)
	for stack := []*Tree{t}; len(stack) > 0; {
		next := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if next.Symbol.Kind == grammar.Terminal {
			word = append(word, next.Symbol.Name)
		}
		for k := len(next.Children) - 1; k >= 0; k-- {
			stack = append(stack, next.Children[k])
		}
	}
	return word
}

// cost returns the least weight of an item, whose span may be empty.
func (t *table) cost(it item) grammar.Weight {
	if it.length == 0 {
		return t.erasure(it.symbol, it.start).Weight
	}
	if id := t.index.find(it); id >= 0 {
		return t.least(id)
	}
	return grammar.Infinity
}

// cheapestChildren returns the children of an item in a cheapest derivation.
// Some may have normal.None as their symbol, which stands for no child.
func (t *table) cheapestChildren(it item) []item {
	if t.isLeaf(it) {
		return nil
	}
	if it.length == 0 {
		r := t.erasure(it.symbol, it.start).Rule
		return []item{{r.Left, it.start, 0}, {r.Right, it.start, 0}}
	}
	w := t.cheapestWay(t.entries[t.index.find(it)])
	left := t.entries[w.left].item
	switch {
	case w.right != absent:
		return []item{left, t.entries[w.right].item}
	case w.rule == nil:
		return []item{left}
	}
	return []item{{w.rule.Before, it.start, 0}, left, {w.rule.After, it.start + it.length, 0}}
}
