package cause

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/wcfg2cnf/wcfg2cnf/andor"
	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/runs"
)

// OtherLengths ends the message that a grammar has no word of some length. It names
// a symbol that can never end, and the lengths that are possible. It may be empty.
func (f Finder) OtherLengths(ctx context.Context, g *grammar.Grammar, length int) string {
	graph, note := newSymbolGraph(g), ""
	if name, ok := graph.deadEnd(); ok {
		note = fmt.Sprintf("; %s can never end", name)
	}
	if graph.endless(graph.start) {
		return note
	}
	for _, most := range []int{2*length + 32, length, 16*length + 512} {
		lengths, _ := within(ctx, f.Patience/4, func(ctx context.Context) ([]int, error) { return lengthsUpTo(ctx, g, most) })
		if lengths != nil {
			return fmt.Sprintf("; of the lengths up to %d it has %s%s", most, nearest(lengths, length), note)
		}
	}
	return note
}

// lengthsUpTo returns the lengths of a grammar's words. In the rows that are a word, an
// end mark and padding, those are the positions where the mark can stand.
func lengthsUpTo(ctx context.Context, g *grammar.Grammar, most int) (lengths []int, err error) {
	const end = 1
	marked := &grammar.Grammar{Alphabet: []string{"letter", end: "end", "padding"}}
	row := grammar.Symbol{Kind: grammar.Helper, Name: "\x00row"} // no file can name it
	marked.Add(row, 0, g.StartSymbol(), grammar.T("end"))
	marked.Add(row, 0, row, grammar.T("padding"))
	for _, r := range g.Rules {
		body := slices.Clone(r.Body)
		for k := range body {
			if body[k].Kind == grammar.Terminal {
				body[k].Name = "letter"
			}
		}
		marked.Add(r.Head, 0, body...)
	}
	d, err := andor.BuildContext(ctx, marked, andor.Row{Domains: andor.NewDomains(most+1, len(marked.Alphabet))}, grammar.Infinity)
	if err != nil {
		return nil, err
	}
	for v := range d.Root() + 1 {
		if i, a, ok := d.Leaf(v); ok && a == end {
			lengths = append(lengths, i)
		}
	}
	slices.Sort(lengths)
	return lengths, nil
}

// nearest writes the ranges of lengths that lie around one.
func nearest(lengths []int, length int) string {
	const onEitherSide = 3
	ranges := runs.Split(lengths, next)
	above, _ := slices.BinarySearchFunc(ranges, length, func(r []int, length int) int { return r[0] - length })
	var items []string
	for k, r := range ranges {
		switch {
		case k < above-onEitherSide || k >= above+onEitherSide:
			items = append(items, "…")
		case len(r) == 1:
			items = append(items, fmt.Sprint(r[0]))
		default:
			items = append(items, fmt.Sprintf("%d..%d", r[0], r[len(r)-1]))
		}
	}
	return strings.Join(slices.Compact(items), ", ")
}
