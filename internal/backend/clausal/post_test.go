package clausal_test

import (
	"context"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/backend/clausal"
	"github.com/wcfg2cnf/wcfg2cnf/internal/model"
	"github.com/wcfg2cnf/wcfg2cnf/internal/presolve"
	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
	"github.com/wcfg2cnf/wcfg2cnf/internal/solve/sat"
	"github.com/wcfg2cnf/wcfg2cnf/internal/testkit/brute"
	"github.com/wcfg2cnf/wcfg2cnf/internal/testkit/planning"
	"github.com/wcfg2cnf/wcfg2cnf/order"
)

func plan(t rapid.TB, p *problem.Problem, opts presolve.Options) *model.Model {
	planner, err := presolve.New(context.Background(), p, opts)
	if err != nil {
		t.Fatal(err)
	}
	return planner.Plan(p.Total)
}

func post(t rapid.TB, sink order.Sink, m *model.Model, opts clausal.Options) (clausal.Letters, clausal.Costs) {
	x := clausal.NewLetters(m.Rows, m.Length, len(m.Alphabet), sink.NewVar)
	costs, err := clausal.Post(order.NewBuilder(sink), m, x, opts)
	if err != nil {
		t.Fatal(err)
	}
	return x, costs
}

// value returns the sum of some integers in an assignment.
func value(terms []order.Int, a clausal.Assignment) (sum grammar.Weight) {
	for _, x := range terms {
		sum += grammar.Weight(x.Values[slices.IndexFunc(x.Lits, a.Holds)])
	}
	return sum
}

// draw draws a linked problem more often than a mixed one.
func draw(t *rapid.T) brute.Roster {
	if brute.Uniform(t, 0, 2) == 0 {
		return brute.DrawMixed(t)
	}
	return brute.DrawLinked(t)
}

func TestModelsAreExactlyTheRostersAtTheirCosts(t *testing.T) {
	brute.Check(t, 800, func(t *rapid.T) {
		r := draw(t)
		if len(r.Solutions) > 100 {
			t.Skip("each solution takes a call of the solver")
		}
		r.Magnify([]grammar.Weight{1, 1, 7, 1e12}[brute.Uniform(t, 0, 3)])
		m := plan(t, r.Problem, planning.Draw(t))
		opts := clausal.Options{Minimize: rapid.Bool().Draw(t, "minimize")}
		opts.NoGuards = rapid.Bool().Draw(t, "no guards")
		opts.CostVars, opts.ExactCost = brute.Uniform(t, 0, 3) == 3, brute.Uniform(t, 0, 3) == 3
		f := &clausal.Formula{}
		x, costs := post(t, f, m, opts)

		want, got := r.Expected(m.Ordered), brute.Rosters{}
		err := sat.Models(t.Context(), f, x.All, func(a clausal.Assignment) []order.Lit {
			words, err := x.Words(a.Holds)
			if err != nil {
				t.Fatal(err)
			}
			key := brute.Key(words)
			got[key] = want[key]
			if opts.ExactCost {
				got[key] = value(costs.Rows, a) + value(costs.Penalties, a)
			}
			if objective := costs.Offset + value(costs.Objective, a); opts.Minimize && objective < want[key] {
				t.Errorf("%s has the objective %d and costs %d", key, objective, want[key])
			}
			for row := range words {
				if v, err := r.JudgeRow(words, row); err != nil || value(costs.Rows[row:row+1], a) < v.Cost {
					t.Errorf("row %d of %s looks cheaper than it is (%v)", row, key, err)
				}
			}
			return x.Spell(words)
		})
		if diff := cmp.Diff(want, got); err != nil || diff != "" {
			t.Fatalf("%v (-want +got):\n%s", err, diff)
		}
	})
}

// With a solution's letters and a bound of its cost on the objective, or on each row's cost literal, there is still a model.
func TestNoRosterLooksDearerThanItIs(t *testing.T) {
	brute.Check(t, 600, func(t *rapid.T) {
		r := draw(t)
		m := plan(t, r.Problem, planning.Draw(t))
		if r.Example == nil {
			return
		}
		opts := clausal.Options{Minimize: true}
		opts.CostVars = rapid.Bool().Draw(t, "cost vars")
		f := &clausal.Formula{}
		x, costs := post(t, f, m, opts)
		b, most := order.NewBuilder(f), int64(r.Solutions[brute.Key(r.Example)]-costs.Offset)
		b.Sum(costs.Objective, most, most)
		for _, l := range x.Spell(r.Example) {
			b.Clause(l)
		}
		for row := range r.Example {
			if v, err := r.JudgeRow(r.Example, row); err != nil {
				t.Fatal(err)
			} else if opts.CostVars {
				b.Clause(costs.Rows[row].AtMost(int64(v.Cost)))
			}
		}
		if a, err := sat.Solve(t.Context(), f, nil); a == nil {
			t.Fatalf("%v has no model at its cost (%v)", r.Example, err)
		}
	})
}
