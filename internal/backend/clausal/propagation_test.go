package clausal_test

import (
	"testing"

	"pgregory.net/rapid"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/backend/clausal"
	"github.com/wcfg2cnf/wcfg2cnf/internal/model"
	"github.com/wcfg2cnf/wcfg2cnf/internal/presolve"
	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
	"github.com/wcfg2cnf/wcfg2cnf/internal/testkit/brute"
	"github.com/wcfg2cnf/wcfg2cnf/internal/testkit/planning"
	"github.com/wcfg2cnf/wcfg2cnf/order"
)

// checkPropagation checks that unit propagation leaves exactly the letters of a row's words,
// whichever letters are removed and whichever bound is asserted.
func checkPropagation(t *rapid.T, p *problem.Problem, words brute.Words, how presolve.Options) {
	var opts clausal.Options
	opts.NoGuards, opts.CostVars = rapid.Bool().Draw(t, "no guards"), rapid.Bool().Draw(t, "cost vars")
	f := &brute.CNF{}
	x, costs := post(t, f, plan(t, p, how), opts)
	for range 6 {
		domains, z := brute.Domains(t, p.Length(), len(p.Alphabet), 6), grammar.Infinity
		var assumptions []order.Lit
		if opts.CostVars && len(words) > 0 {
			z = brute.Bound(t, words)
			assumptions = append(assumptions, costs.Rows[0].AtMost(int64(z)))
		}
		for i, lits := range x[0] {
			for a, lit := range lits {
				if !domains[i][a] {
					assumptions = append(assumptions, lit.Not())
				}
			}
		}
		holds, left := f.Propagate(assumptions...), words.Within(domains, z)
		if (holds != nil) != (len(left) > 0) {
			t.Fatalf("%d words are left under %v, and unit propagation does not agree", len(left), assumptions)
		}
		for i, support := range left.Support(p.Length(), len(p.Alphabet)) {
			for a, supported := range support {
				if holds != nil && holds.Has(x[0][i][a].Not()) == supported {
					t.Fatalf("under %v letter %d at %d has a word: %v, and unit propagation does not agree", assumptions, a, i, supported)
				}
			}
		}
	}
}

func TestAnAutomatonIsDomainConsistent(t *testing.T) {
	brute.Check(t, 2000, func(t *rapid.T) {
		r := brute.DrawRow(t)
		p := problem.Plain(r.Grammar, r.Bound, r.Domains)
		p.Costs = r.Costs
		checkPropagation(t, p, r.Solutions, presolve.Options{Shape: model.Automata})
	})
}

func TestFoldedRulesAreDomainConsistent(t *testing.T) {
	brute.Check(t, 1000, func(t *rapid.T) {
		p, words := []func(*rapid.T) (*problem.Problem, brute.Words){brute.DrawMixedRow, brute.DrawLinkedRow}[brute.Uniform(t, 0, 1)](t)
		checkPropagation(t, p, words, presolve.Options{Shape: model.Shape(brute.Uniform(t, 0, 2))})
	})
}

func TestTheAutomatonOfAShiftIsSmall(t *testing.T) {
	p := planning.Problem(t, `
		S -> R P{len 13..24} R | R F{len 30..38} R
		F -> P L{len 4} P
		P -> W 'b' W
		W -> A{len 4..}
		A{at 37..80} -> 'a' A [1] | 'a' [1]
		L -> 'l' L | 'l'
		R -> 'r' R | 'r'`, 96)
	f := &clausal.Formula{}
	post(t, f, plan(t, p, presolve.Options{Shape: model.Automata}), clausal.Options{})
	if f.Count > 16_000 {
		t.Errorf("it has %d clauses", f.Count)
	}
}
