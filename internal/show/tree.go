package show

import (
	"fmt"
	"io"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/andor"
	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/text"
)

// A derivation may be as deep as its word is long, so nothing here recurs.

// writeTree writes a derivation, a symbol to a line, with its span and what it costs.
// A run of terminals takes one line, as spell writes it.
func writeTree(w io.Writer, g *grammar.Grammar, root *andor.Tree, spell func([]string) string) {
	const deepest = 40 // indentation stops here, or a long word would need quadratic space
	type line struct {
		*andor.Tree
		depth int
		noRun bool // It continues a chain that is known to be no run.
	}
	for stack := []line{{Tree: root}}; len(stack) > 0; {
		t := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		fmt.Fprintf(w, "%*s", 2*min(t.depth, deepest), "")
		if t.Symbol.Kind == grammar.Terminal {
			fmt.Fprintln(w, text.Quote(t.Symbol.Name))
			continue
		}
		fmt.Fprintf(w, "%s %s", text.Escape(t.Symbol.Name), span(t.Start, t.Length))
		if t.Cost > 0 {
			fmt.Fprintf(w, " [%s]", g.Format(t.Cost))
		}
		if !t.noRun && isRun(t.Tree) {
			fmt.Fprintf(w, ": %s\n", spell(t.Word()))
			continue
		}
		fmt.Fprintln(w)
		next, _ := restOfRun(t.Tree)
		for _, child := range slices.Backward(t.Children) {
			stack = append(stack, line{child, t.depth + 1, child == next})
		}
	}
}

// isRun reports whether a tree is terminals, with at most a chain of its own symbol along one edge.
func isRun(t *andor.Tree) bool {
	ok := true
	for t != nil {
		t, ok = restOfRun(t)
	}
	return ok
}

// restOfRun reports whether a node may be part of a run, and returns the child in which that goes on, if any.
func restOfRun(t *andor.Tree) (next *andor.Tree, ok bool) {
	for k, child := range t.Children {
		if child.Symbol.Kind == grammar.Terminal {
			continue
		}
		if next != nil || child.Symbol != t.Symbol || k > 0 && k < len(t.Children)-1 {
			return nil, false
		}
		next = child
	}
	return next, true
}

// writeTreeJSON writes a derivation as JSON. A node is a terminal, or a symbol with its children.
func writeTreeJSON(w io.Writer, g *grammar.Grammar, root *andor.Tree) {
	names := map[string]string{}
	separator := ""
	for stack := []*andor.Tree{root}; len(stack) > 0; { // nil closes a list of children
		t := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if t == nil {
			io.WriteString(w, "]}")
			separator = ","
			continue
		}
		if names[t.Symbol.Name] == "" {
			names[t.Symbol.Name] = jsonOf(t.Symbol.Name)
		}
		kind := "terminal"
		end := "}"
		next := ","
		if t.Symbol.Kind != grammar.Terminal {
			kind = "symbol"
			end = `,"children":[`
			next = ""
			stack = append(stack, nil)
		}
		fmt.Fprintf(w, `%s{"%s":%s,"start":%d,"length":%d,"cost":%s%s`, separator, kind, names[t.Symbol.Name], t.Start+1, t.Length, g.Format(t.Cost), end)
		separator = next
		for _, child := range slices.Backward(t.Children) {
			stack = append(stack, child)
		}
	}
}
