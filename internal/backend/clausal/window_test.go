package clausal_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/backend/clausal"
	"github.com/wcfg2cnf/wcfg2cnf/internal/presolve"
	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
	"github.com/wcfg2cnf/wcfg2cnf/internal/testkit/brute"
	"github.com/wcfg2cnf/wcfg2cnf/internal/testkit/planning"
)

// Windows that are not folded propagate exactly too: with two ends if all letters count alike, and with one in any case.
func TestWindowsAreDomainConsistent(t *testing.T) {
	brute.Check(t, 300, func(t *rapid.T) {
		p, words := brute.DrawWindowRow(t, func(c *brute.Count, wraps bool) {
			if wraps || slices.ContainsFunc(c.Terms, func(term problem.Term) bool { return term.Amount != c.Terms[0].Amount }) {
				if rapid.Bool().Draw(t, "upper end") {
					c.Least = 0
				} else {
					c.Most = math.MaxInt64
				}
			}
		})
		checkPropagation(t, p, words, presolve.Options{NoFolding: true})
	})
}

func TestLongWindowsTakeFewClauses(t *testing.T) {
	for _, c := range []struct{ length, most, per, clauses int }{{72, 10, 24, 10_000}, {672, 40, 168, 300_000}} {
		p := planning.Problem(t, fmt.Sprintf("S -> ('on' | 'off' [1])*\n%%count 'on' in ..%d per any %d\n", c.most, c.per), c.length)
		m, f := plan(t, p, presolve.Options{}), &clausal.Formula{}
		if post(t, f, m, clausal.Options{}); f.Count > c.clauses {
			t.Errorf("%+v takes %d clauses", c, f.Count)
		}
		if want := grammar.Weight(c.length - c.length/c.per*c.most); m.Least != want {
			t.Errorf("%+v costs at least %d, want %d", c, m.Least, want)
		}
	}
}
