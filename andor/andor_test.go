package andor_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/wcfg2cnf/wcfg2cnf/andor"
	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
	"github.com/wcfg2cnf/wcfg2cnf/internal/testkit/brute"
)

func read(t testing.TB, text string) *grammar.Grammar {
	t.Helper()
	file, err := grammar.Parse("test.wcfg", []byte(text), grammar.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return file.Grammar
}

func free(g *grammar.Grammar, n int) andor.Row {
	return andor.Row{Domains: andor.NewDomains(n, len(g.Terminals()))}
}

func TestAlgorithm1PrunesExactlyTheValuesInNoSolution(t *testing.T) {
	brute.Check(t, 1500, func(t *rapid.T) {
		r := brute.DrawRow(t)
		n, letters := len(r.Domains), len(r.Grammar.Alphabet)
		build := andor.Build
		if rapid.Bool().Draw(t, "verbatim") {
			build = andor.BuildVerbatim
		}
		d, err := build(r.Grammar, andor.Row{Domains: r.Domains, Costs: r.Costs}, r.Bound)
		if err != nil {
			t.Fatal(err)
		}
		if least, _ := d.Bounds(d.Root()); least != r.Solutions.Least() {
			t.Fatalf("the root's l is %d, want %d", least, r.Solutions.Least())
		}
		p := andor.NewPropagator(d)
		for range 5 {
			domains, z := brute.Domains(t, n, letters, 7), brute.Bound(t, r.Solutions)
			want := r.Solutions.Within(domains, z)
			least, ok := p.Propagate(domains, z)
			if ok != (len(want) > 0) || least != want.Least() {
				t.Fatalf("at z = %d the least cost is %d, %v; want %d", z, least, ok, want.Least())
			}
			if diff := cmp.Diff(want.Support(n, letters), domains); ok && diff != "" {
				t.Fatalf("at z = %d the domains differ (-want +got):\n%s", z, diff)
			}
		}
	})
}

func TestRestrictKeepsTheWordsThatAvoidDroppedNodes(t *testing.T) {
	brute.Check(t, 400, func(t *rapid.T) {
		r := brute.DrawRow(t)
		n, letters := len(r.Domains), len(r.Grammar.Alphabet)
		d, err := andor.Build(r.Grammar, andor.Row{Domains: r.Domains, Costs: r.Costs}, r.Bound)
		if err != nil {
			t.Fatal(err)
		}
		allowed, z := brute.Domains(t, n, letters, 7), brute.Bound(t, r.Solutions)
		forbidden := func(v andor.Or) bool {
			if v == andor.None {
				return false
			}
			i, a, leaf := d.Leaf(v)
			return leaf && !allowed[i][a]
		}
		restricted := d.Restrict(z, func(_ andor.Or, a andor.And) bool { return forbidden(a.Left) || forbidden(a.Right) })
		want, domains := r.Solutions.Within(allowed, z), andor.NewDomains(n, letters)
		least, ok := andor.NewPropagator(restricted).Propagate(domains, grammar.Infinity)
		if least != want.Least() || ok && !cmp.Equal(want.Support(n, letters), [][]bool(domains)) {
			t.Fatalf("got cost %d and domains %v for the words %v", least, domains, want)
		}
	})
}

func TestParseFindsACheapestDerivation(t *testing.T) {
	brute.Check(t, 1000, func(t *rapid.T) {
		g, text := brute.Grammar(t, true)
		t.Log(text)
		n := brute.Uniform(t, 0, 4)
		domains := brute.Domains(t, n, len(g.Alphabet), 4)
		want := brute.Language(g, n, nil).Within(domains, grammar.Infinity).Least()
		tree, err := andor.Parse(g, andor.Row{Domains: domains})
		if err != nil || (tree == nil) != (want == brute.None) {
			t.Fatalf("got %v, %v for the least cost %d", tree, err, want)
		}
		if tree != nil && (tree.Cost != want || brute.Cost(g, tree.Word()) != want || !derives(g, tree)) {
			t.Fatalf("the tree for %v costs %d; want a derivation that costs %d", tree.Word(), tree.Cost, want)
		}
	})
}

// derives reports whether each step of the tree is a rule of g, at its weight and within its conditions.
func derives(g *grammar.Grammar, tree *andor.Tree) bool {
	matches := func(s grammar.Symbol, t *andor.Tree) bool {
		shortest, longest, f := s.Condition()
		return s.Kind == t.Symbol.Kind && s.Name == t.Symbol.Name &&
			shortest <= t.Length && t.Length <= longest && (f == nil || f(t.Start+1, t.Length))
	}
	weight, at := tree.Cost, tree.Start
	for _, child := range tree.Children {
		if child.Start != at || !derives(g, child) {
			return false
		}
		weight, at = weight-child.Cost, at+child.Length
	}
	return tree.Symbol.Kind == grammar.Terminal || at == tree.Start+tree.Length && slices.ContainsFunc(g.Rules, func(r grammar.Rule) bool {
		return r.Weight == weight && matches(r.Head, tree) && slices.EqualFunc(r.Body, tree.Children, matches)
	})
}

func TestPropagateDoesNotAllocate(t *testing.T) {
	g := read(t, "S -> S S | '(' S ')' [1] | '(' ')'")
	row := free(g, 30)
	d, err := andor.Build(g, row, 5)
	if err != nil {
		t.Fatal(err)
	}
	p := andor.NewPropagator(d)
	if allocs := testing.AllocsPerRun(10, func() { p.Propagate(row.Domains, 3) }); allocs != 0 {
		t.Errorf("Propagate allocates %v times", allocs)
	}
}

func TestLinearGrammarsHaveLinearDAGs(t *testing.T) {
	for _, text := range []string{
		"S -> 'a' S | 'b' T [1] | ε\nT -> 'a' 'b' S",
		"S -> S 'a' | T 'b' [1] | ε\nT -> S 'a' 'b'",
		"S -> 'a' S 'a' | 'b' S 'b' | ε",
		"S -> 'a'+ 'b' 'a'*",
	} {
		const n = 20_000
		g := read(t, text)
		d, err := andor.Build(g, free(g, n), grammar.Infinity)
		if err != nil {
			t.Fatal(err)
		}
		if _, ands := d.Size(); ands < n || ands > 5*n {
			t.Errorf("%s has %d AND nodes at n = %d", text, ands, n)
		}
	}
}

// Each level doubles the weight of the empty word, so its sum would wrap many times over.
func TestNoSumWraps(t *testing.T) {
	var text strings.Builder
	text.WriteString("S -> 'a' E200 | 'b' [7]\nE0 -> ε [1000000000000000]\n")
	for i := range 200 {
		fmt.Fprintf(&text, "E%d -> E%d E%[2]d\n", i+1, i)
	}
	g := read(t, text.String())
	if _, err := andor.Build(g, free(g, 1), grammar.Infinity); !errors.Is(err, limit.TooCostly) {
		t.Errorf("without a bound, Build returns %v", err)
	}
	if _, err := andor.Parse(g, andor.Row{Domains: andor.Domains{{true, false}}}); !errors.Is(err, limit.TooCostly) {
		t.Errorf("Parse returns %v", err)
	}
	row := free(g, 1)
	d, err := andor.Build(g, row, limit.Cost)
	if err != nil {
		t.Fatal(err)
	}
	if least, _ := andor.NewPropagator(d).Propagate(row.Domains, grammar.Infinity); least != 7 || row.Domains[0][0] {
		t.Errorf("under a bound, the least cost is %d and the domains are %v", least, row.Domains)
	}
}

func TestBadArgumentsAreErrors(t *testing.T) {
	rule := func(head grammar.Symbol, w grammar.Weight) *grammar.Grammar {
		return &grammar.Grammar{Rules: []grammar.Rule{{Head: head, Weight: w, Body: []grammar.Symbol{grammar.T("a")}}}}
	}
	good, one := rule(grammar.N("S"), 0), andor.NewDomains(1, 1)
	for want, c := range map[string]struct {
		g   *grammar.Grammar
		row andor.Row
	}{
		"only nonterminals have rules": {rule(grammar.T("a"), 0), andor.Row{Domains: one}},
		"weight -1 is not from 0":      {rule(grammar.N("S"), -1), andor.Row{Domains: one}},
		"at least one position":        {good, andor.Row{}},
		"each of the 1 terminals":      {good, andor.Row{Domains: andor.NewDomains(1, 2)}},
		"costs for 2 positions":        {good, andor.Row{Domains: one, Costs: [][]grammar.Weight{{0}, {0}}}},
		"a cost that is not from 0":    {good, andor.Row{Domains: one, Costs: [][]grammar.Weight{{-1}}}},
	} {
		if _, err := andor.Build(c.g, c.row, 0); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}
