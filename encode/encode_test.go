package encode_test

import (
	"errors"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/wcfg2cnf/wcfg2cnf/andor"
	"github.com/wcfg2cnf/wcfg2cnf/encode"
	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
	"github.com/wcfg2cnf/wcfg2cnf/internal/testkit/brute"
	"github.com/wcfg2cnf/wcfg2cnf/order"
)

// An encoded is a random row in clauses.
type encoded struct {
	brute.Row
	brute.CNF
	dag  *andor.DAG
	x    [][]order.Lit
	cost order.Int
}

func draw(t *rapid.T, opts encode.Options) *encoded {
	e := &encoded{Row: brute.DrawRow(t)}
	var err error
	if e.dag, err = andor.Build(e.Grammar, andor.Row{Domains: e.Domains, Costs: e.Costs}, e.Bound); err != nil {
		t.Fatal(err)
	}
	e.x = e.NewVars(len(e.Domains), len(e.Grammar.Alphabet))
	opts.NoGuards = rapid.Bool().Draw(t, "no guards")
	if e.cost, err = encode.Post(order.NewBuilder(&e.CNF), e.dag, e.x, opts); err != nil {
		t.Fatal(err)
	}
	return e
}

// spell returns the literals that make x a word.
func (e *encoded) spell(word []grammar.Letter) (lits []order.Lit) {
	for i, a := range word {
		lits = append(lits, e.x[i][a])
	}
	return lits
}

func TestModelsAreExactlyTheWords(t *testing.T) {
	brute.Check(t, 600, func(t *rapid.T) {
		e := draw(t, encode.Options{CostVars: rapid.Bool().Draw(t, "cost vars")})
		for word := range brute.Tuples[grammar.Letter](len(e.x), len(e.x[0])) {
			want := slices.ContainsFunc(e.Solutions, func(w brute.Word) bool { return slices.Equal(w.Letters, word) })
			if got := e.Satisfiable(e.spell(word)...); got != want {
				t.Fatalf("%v is a model: %v, want %v", word, got, want)
			}
		}
		for _, lits := range e.x {
			none := make([]order.Lit, len(lits))
			for a, lit := range lits {
				none[a] = lit.Not()
			}
			if e.Satisfiable(none...) || e.Satisfiable(lits[0], lits[1]) {
				t.Fatal("a position can hold no letter, or two")
			}
		}
	})
}

func TestCostLiteralsBoundTheCost(t *testing.T) {
	brute.Check(t, 300, func(t *rapid.T) {
		exact := rapid.Bool().Draw(t, "exact")
		e := draw(t, encode.Options{CostVars: true, ExactCost: exact})
		for _, w := range e.Solutions[:min(len(e.Solutions), 12)] {
			with := func(l order.Lit) bool { return e.Satisfiable(append(e.spell(w.Letters), l)...) }
			if cost := int64(w.Cost); !with(e.cost.AtMost(cost)) || with(e.cost.AtMost(cost-1)) || exact && with(e.cost.AtLeast(cost+1)) {
				t.Fatalf("the cost literals are wrong for %v", w)
			}
		}
	})
}

// This is the paper's central claim: the decomposition does not hinder propagation.
func TestUnitPropagationIsAlgorithm1(t *testing.T) {
	brute.Check(t, 4000, func(t *rapid.T) {
		costVars := rapid.Bool().Draw(t, "cost vars")
		e := draw(t, encode.Options{CostVars: costVars})
		bounds := []int64{int64(grammar.Infinity)}
		if costVars && len(e.cost.Values) > 0 {
			bounds = append(slices.Clone(e.cost.Values), e.cost.Values[0]-1)
		}
		propagator := andor.NewPropagator(e.dag)
		for _, z := range slices.Repeat(bounds, 1+4/len(bounds)) {
			domains := brute.Domains(t, len(e.x), len(e.x[0]), 6)
			assumptions := []order.Lit{e.cost.AtMost(z)}
			for i, lits := range e.x {
				for a, lit := range lits {
					if !domains[i][a] {
						assumptions = append(assumptions, lit.Not())
					}
				}
			}
			holds := e.Propagate(assumptions...)
			least, ok := propagator.Propagate(domains, grammar.Weight(z))
			if ok != (holds != nil) {
				t.Fatalf("under %v Algorithm 1 succeeds: %v, and unit propagation does not agree", assumptions, ok)
			}
			for i := 0; ok && i < len(e.x); i++ {
				for a, lit := range e.x[i] {
					if holds.Has(lit.Not()) == domains[i][a] {
						t.Fatalf("under %v Algorithm 1 keeps letter %d at %d: %v, and unit propagation does not agree", assumptions, a, i, domains[i][a])
					}
				}
			}
			for k, v := range e.cost.Values {
				if ok && costVars && holds.Has(e.cost.Lits[k].Not()) != (v < int64(least)) {
					t.Fatalf("under %v the least cost is %d, and the literal for %d does not agree", assumptions, least, v)
				}
			}
		}
	})
}

func TestLiteralsMayBeNegativeConstantOrShared(t *testing.T) {
	brute.Check(t, 400, func(t *rapid.T) {
		r := brute.DrawRow(t)
		d, err := andor.Build(r.Grammar, andor.Row{Domains: r.Domains, Costs: r.Costs}, r.Bound)
		if err != nil {
			t.Fatal(err)
		}
		const vars = 4
		f, x := &brute.CNF{Vars: vars}, make([][]order.Lit, len(r.Domains))
		for i := range x {
			v := order.Lit(brute.Uniform(t, 1, vars))
			x[i] = []order.Lit{v, -v, order.False}[:len(r.Grammar.Alphabet)]
			if brute.Uniform(t, 0, 3) == 0 {
				x[i][brute.Uniform(t, 0, len(x[i])-1)] = []order.Lit{order.True, order.False, 1, -2}[brute.Uniform(t, 0, 3)]
			}
		}
		if _, err := encode.Post(order.NewBuilder(f), d, x, encode.Options{NoGuards: rapid.Bool().Draw(t, "no guards")}); err != nil {
			t.Fatal(err)
		}
		for signs := range brute.Tuples[int](vars, 2) {
			assumptions := []order.Lit{order.True}
			for v, sign := range signs {
				assumptions = append(assumptions, order.Lit((v+1)*(2*sign-1)))
			}
			want := slices.ContainsFunc(r.Solutions, func(w brute.Word) bool {
				for i, lits := range x {
					for a, lit := range lits {
						if slices.Contains(assumptions, lit) != (w.Letters[i] == grammar.Letter(a)) {
							return false
						}
					}
				}
				return true
			})
			if got := f.Satisfiable(assumptions...); got != want {
				t.Fatalf("with x = %v, %v is a model: %v, want %v", x, assumptions, got, want)
			}
		}
	})
}

func TestPostReportsBadLiteralsAndTheClauseLimit(t *testing.T) {
	g := &grammar.Grammar{}
	g.Add(grammar.N("S"), 0, grammar.N("S"), grammar.N("S"))
	g.Add(grammar.N("S"), 1, grammar.T("a"))
	g.Add(grammar.N("S"), 2, grammar.T("b"))
	d, err := andor.Build(g, andor.Row{Domains: andor.NewDomains(8, 2)}, 12)
	if err != nil {
		t.Fatal(err)
	}
	f := &brute.CNF{}
	for _, x := range [][][]order.Lit{f.NewVars(7, 2), f.NewVars(8, 3), slices.Repeat([][]order.Lit{{1, 0}}, 8)} {
		if _, err := encode.Post(order.NewBuilder(f), d, x, encode.Options{}); err == nil || len(f.Clauses) > 0 {
			t.Errorf("the literals %v give %v and %d clauses", x, err, len(f.Clauses))
		}
	}
	b := order.NewBuilder(f)
	b.MaxClauses = 100
	_, err = encode.Post(b, d, f.NewVars(8, 2), encode.Options{})
	if _, ok := errors.AsType[*limit.Error](err); !ok || len(f.Clauses) > 100 {
		t.Errorf("a limit of 100 gives %v and %d clauses", err, len(f.Clauses))
	}
}
