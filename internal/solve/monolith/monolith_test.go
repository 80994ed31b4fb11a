package monolith_test

import (
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/presolve"
	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
	"github.com/wcfg2cnf/wcfg2cnf/internal/solve/monolith"
	"github.com/wcfg2cnf/wcfg2cnf/internal/testkit/brute"
	"github.com/wcfg2cnf/wcfg2cnf/internal/testkit/planning"
)

// The total is given to presolve, or to the search alone as it is in branch and bound.
func TestTheSearchFindsEachRosterOnce(t *testing.T) {
	brute.Check(t, 1000, func(t *rapid.T) {
		r := brute.DrawLinked(t)
		r.Magnify([]grammar.Weight{1, 1, 7, 1e12}[brute.Uniform(t, 0, 3)])
		planner, err := presolve.New(t.Context(), r.Problem, planning.Draw(t))
		if err != nil {
			t.Fatal(err)
		}
		m := planner.Plan([]grammar.Weight{r.Total, grammar.Infinity}[brute.Uniform(t, 0, 1)])
		want, got := r.Expected(m.Ordered), brute.Rosters{}
		err = monolith.Search(t.Context(), m, func() grammar.Weight { return r.Total }, func(words []problem.Word) bool {
			key := brute.Key(words)
			if _, again := got[key]; again {
				t.Fatalf("%s comes twice", key)
			}
			got[key] = want[key]
			return true
		})
		if diff := cmp.Diff(want, got); err != nil || diff != "" {
			t.Fatalf("%v (-want +got):\n%s", err, diff)
		}
	})
}
