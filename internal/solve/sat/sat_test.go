package sat_test

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/wcfg2cnf/wcfg2cnf/internal/backend/clausal"
	"github.com/wcfg2cnf/wcfg2cnf/internal/solve/sat"
	"github.com/wcfg2cnf/wcfg2cnf/internal/testkit/brute"
	"github.com/wcfg2cnf/wcfg2cnf/order"
)

// The formulas have what users' own may: units, repeated literals, tautologies and unused variables.
func TestSolveAndModelsAgreeWithATruthTable(t *testing.T) {
	const vars = 7
	all := []order.Lit{1, 2, 3, 4, 5, 6, 7}
	brute.Check(t, 1000, func(t *rapid.T) {
		literal := func() order.Lit { return order.Lit(brute.Uniform(t, 1, vars) * (1 - 2*brute.Uniform(t, 0, 1))) }
		f, plain := &clausal.Formula{Vars: vars}, &brute.CNF{Vars: vars}
		for range brute.Uniform(t, 0, 20) {
			clause := []order.Lit{literal(), literal(), literal(), literal()}[:1+min(brute.Uniform(t, 0, 9), 3)]
			f.AddClause(clause)
			plain.AddClause(clause)
		}
		want := 0
		for signs := range brute.Tuples[order.Lit](vars, 2) {
			lits := slices.Clone(all)
			for v, sign := range signs {
				lits[v] *= 2*sign - 1
			}
			if plain.Propagate(lits...) != nil {
				want++
			}
		}
		got := 0
		err := sat.Models(t.Context(), f, slices.Values(all), func(model clausal.Assignment) (lits []order.Lit) {
			got++
			for _, v := range all {
				lits = append(lits, v*order.Lit(model[v]))
			}
			return lits
		})
		if err != nil || got != want {
			t.Fatalf("%v has %d models, want %d; %v", plain.Clauses, got, want, err)
		}
		assumed, start := literal(), clausal.NewAssignment(vars)
		start.Set(assumed)
		if model, err := sat.Solve(t.Context(), f, start); err != nil || (model != nil) != plain.Satisfiable(assumed) || model != nil && !model.Holds(assumed) {
			t.Fatalf("%v under %d gives %v, %v", plain.Clauses, assumed, model, err)
		}
	})
}
