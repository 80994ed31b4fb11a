package show

import (
	"fmt"
	"io"
	"strings"

	"github.com/wcfg2cnf/wcfg2cnf/andor"
	"github.com/wcfg2cnf/wcfg2cnf/grammar"
)

// Graphviz reads escapes and HTML entities in labels.
var dotEscaper = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "&", "&amp;")

// DOT writes a DAG that was built under the bound z, for Graphviz. OR nodes are
// boxes with their symbol, span, l and u. AND nodes are ovals with their weight
// and l, and share their parent's u.
func DOT(w io.Writer, g *grammar.Grammar, d *andor.DAG, z grammar.Weight) {
	io.WriteString(w, "digraph wcfg {\n  ordering=out\n"+
		"  node [fontname=\"Helvetica\" fontsize=11 shape=box style=\"rounded,filled\" fillcolor=\"#dbeafe\"]\n"+
		"  edge [arrowsize=0.6 color=\"#64748b\"]\n")
	own := map[string]bool{}
	for _, r := range g.Rules {
		own[r.Head.Name] = true
	}
	for v := d.Root(); v >= 0; v-- {
		symbol, start, length := d.Span(v)
		l, u := d.Bounds(v)
		if _, lowered := d.Bounds(d.Root()); z < grammar.Infinity {
			u += z - lowered
		}
		name := nodeName(g, symbol, own[symbol.Name], v == d.Root())
		style := map[grammar.Kind]string{grammar.Terminal: ` fillcolor="#fef3c7"`, grammar.Helper: ` fillcolor="#f1f5f9"`}[symbol.Kind]
		fmt.Fprintf(w, "  or%d [label=\"%s %s\\nl=%s u=%s\"%s]\n", v, dotEscaper.Replace(name), span(start, length), g.Format(l), g.Format(u), style)
		for k, a := range d.Ands(v) {
			sum, children := a.Weight, ""
			for _, child := range []andor.Or{a.Left, a.Right} {
				if child != andor.None {
					l, _ := d.Bounds(child)
					sum = sum + l
					children = children + fmt.Sprintf("  and%d_%d -> or%d\n", v, k, child)
				}
			}
			fmt.Fprintf(w, "  and%d_%d [label=\"+%s l=%s\" shape=oval fillcolor=white fontsize=9 height=0.3]\n  or%[1]d -> and%[1]d_%[2]d\n%[5]s",
				v, k, g.Format(a.Weight), g.Format(sum), children)
		}
	}
	io.WriteString(w, "}\n")
}

// nodeName names a node as the grammar is written. A nonterminal that is not its own is a state of an automaton.
func nodeName(g *grammar.Grammar, s grammar.Symbol, own, root bool) string {
	start := g.StartSymbol()
	if start.Kind == grammar.Helper && len(g.Rules[0].Body) == 1 { // a soft grammar wraps it
		root = root || s == start
		start = g.Rules[0].Body[0]
	}
	switch {
	case root && s.Kind != grammar.Terminal:
		return start.String()
	case s.Kind == grammar.Nonterminal && !own:
		return "rest of " + start.String()
	}
	return s.String()
}
