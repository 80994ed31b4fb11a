package andor

import (
	"context"
	"errors"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
	"github.com/wcfg2cnf/wcfg2cnf/internal/normal"
)

// Build returns the DAG of the row's words that cost at most z, which may be
// grammar.Infinity. Each such word keeps a cheapest derivation, but the DAG
// takes short cuts: it skips nodes with a single child, for example. A row
// without solutions is no error; its DAG has no root.
func Build(g *grammar.Grammar, row Row, z grammar.Weight) (*DAG, error) {
	return BuildContext(context.Background(), g, row, z)
}

// BuildContext is like [Build], and stops with the context's error once that is done.
func BuildContext(ctx context.Context, g *grammar.Grammar, row Row, z grammar.Weight) (*DAG, error) {
	if tree, ok := parseWord(ctx, g, row); ok {
		return dagOf(tree, g.Terminals(), len(row.Domains), z), nil
	}
	return build(ctx, g, row, z, false)
}

// BuildVerbatim is like [Build] without the short cuts, so that the DAG shows
// the derivations as the grammar writes them. It is larger, and meant to be looked at:
// [grammar.Symbol.String] gives each helper as the part of a rule that it stands for.
func BuildVerbatim(g *grammar.Grammar, row Row, z grammar.Weight) (*DAG, error) {
	return build(context.Background(), g, row, z, true)
}

func build(ctx context.Context, g *grammar.Grammar, row Row, z grammar.Weight, verbatim bool) (*DAG, error) {
	if len(row.Domains) == 0 {
		return nil, errors.New("a row needs at least one position")
	}
	t, err := newTable(ctx, g, row, z, verbatim)
	if err != nil {
		return nil, err
	}
	d := &DAG{alphabet: t.form.Alphabet, length: len(row.Domains), bound: t.bound}
	for _, s := range t.form.Symbols {
		if verbatim {
			s.Source = s.Written()
		}
		d.symbols = append(d.symbols, s.Source)
	}
	if t.root == absent {
		return d, nil
	}
	if err := t.extract(d, verbatim); err != nil {
		return nil, err
	}
	if !verbatim {
		d.shortcut()
	}
	d.setBounds()
	if d.bound > limit.Cost {
		return nil, limit.TooCostly
	}
	return d, nil
}

// extract fills d with the entries where l ≤ u. It goes from the root down,
// computing u as Algorithm 1 does, and then turns the nodes round.
func (t *table) extract(d *DAG, verbatim bool) error {
	u := slices.Repeat([]grammar.Weight{dead}, len(t.entries))
	u[t.root] = t.bound
	rank := make([]Or, len(t.entries)) // an entry's place among the nodes, from the root
	fixed := t.row.Domains.fixedSpans()
	if !fixed(t.entries[t.root].item) {
		d.ands = make([]And, 0, min(t.found, limit.AndNodes)) // saves copying; what is not used is not touched
		d.nodes = make([]node, 0, len(t.entries))
	}
	for id := t.root; id >= 0; id-- {
		e, first := t.entries[id], len(d.ands)
		if e.least > u[id] {
			continue
		}
		keep := func(w way) {
			spare := u[id] - w.weight - t.least(w.left) - t.least(w.right)
			for _, child := range []entryID{w.left, w.right} {
				if child == absent {
					continue
				}
				u[child] = max(u[child], t.least(child)+spare)
				if t.bound == normal.Overweight {
					u[child] = t.bound // no bound prunes nothing, however heavy
				}
				if t.isLeaf(t.entries[child].item) {
					w.weight = normal.Add(w.weight, t.least(child))
				}
			}
			d.ands = append(d.ands, And{Or(w.left), Or(w.right), w.weight})
		}
		switch {
		case t.isLeaf(e.item):
		case !verbatim && fixed(e.item): // only one word fits, so its cheapest derivation will do
			keep(t.cheapestWay(e))
		default:
			for _, w := range t.ways(e, u[id]) {
				keep(w)
			}
		}
		rank[id] = d.add(e.item, first)
		if len(d.ands) > limit.AndNodes {
			return limit.Exceeded(limit.AndNodes, "AND nodes", t.advice("a tighter bound"))
		}
		if err := t.withinLimits(0); err != nil {
			return err
		}
	}
	d.reverse(rank)
	return nil
}

// reverse puts children first, and turns the entry IDs in AND nodes into nodes.
func (d *DAG) reverse(rank []Or) {
	slices.Reverse(d.nodes)
	slices.Reverse(d.ands)
	for v, n := range d.nodes {
		d.nodes[v].first = int32(len(d.ands)) - n.end
		d.nodes[v].end = int32(len(d.ands)) - n.first
		slices.Reverse(d.Ands(Or(v))) // back to the order of the rules
	}
	renumber := func(id Or) Or {
		if entryID(id) == absent {
			return None
		}
		return d.Root() - rank[id]
	}
	for k, a := range d.ands {
		d.ands[k].Left, d.ands[k].Right = renumber(a.Left), renumber(a.Right)
	}
}

// fixedSpans returns a test for spans in which no position has a choice.
func (d Domains) fixedSpans() func(item) bool {
	choices := make([]int32, len(d)+1) // the positions with a choice, before each
	for i, domain := range d {
		choices[i+1] = choices[i]
		if first := slices.Index(domain, true); slices.Contains(domain[first+1:], true) {
			choices[i+1]++
		}
	}
	return func(span item) bool { return choices[span.start] == choices[span.start+span.length] }
}
