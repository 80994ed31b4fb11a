package monolith_test

import (
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/model"
	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
	"github.com/wcfg2cnf/wcfg2cnf/internal/solve/monolith"
	"github.com/wcfg2cnf/wcfg2cnf/internal/testkit/brute"
	"github.com/wcfg2cnf/wcfg2cnf/internal/testkit/planning"
)

func TestPruningAFoldedRowIsExact(t *testing.T) {
	brute.Check(t, 1000, func(t *rapid.T) {
		p, words := []func(*rapid.T) (*problem.Problem, brute.Words){brute.DrawMixedRow, brute.DrawLinkedRow}[brute.Uniform(t, 0, 1)](t)
		in, err := model.NewInstance(t.Context(), p)
		if err != nil {
			t.Fatal(err)
		}
		m, err := model.BuildRow(t.Context(), in)
		if err != nil {
			t.Fatal(err)
		}
		domains, least, err := monolith.Prune(t.Context(), m)
		if err != nil || (domains != nil) != (len(words) > 0) {
			t.Fatalf("got %v, %v, and there are %d words", domains, err, len(words))
		}
		if domains == nil {
			return
		}
		if diff := cmp.Diff(words.Support(p.Length(), len(p.Alphabet)), [][]bool(domains)); diff != "" || least != words.Least() {
			t.Fatalf("the least cost is %d, want %d (-want +got):\n%s", least, words.Least(), diff)
		}
	})
}

func TestPruningOneRowHeedsItsCovers(t *testing.T) {
	p := planning.Problem(t, "S -> 'a' 'a' | 'b' 'c' | 'c' 'b'", 2)
	need := brute.Between(1, problem.NoLimit, problem.Hard, problem.Hard)
	p.AddCover(problem.Cover{Positions: []int{0}, Letters: []grammar.Letter{0, 1}, Need: need})
	in, err := model.NewInstance(t.Context(), p)
	if err != nil {
		t.Fatal(err)
	}
	m, err := model.BuildRow(t.Context(), in)
	if err != nil {
		t.Fatal(err)
	}
	domains, _, err := monolith.Prune(t.Context(), m)
	if diff := cmp.Diff([][]bool{{true, true, false}, {true, false, true}}, [][]bool(domains)); err != nil || diff != "" {
		t.Errorf("%v (-want +got):\n%s", err, diff)
	}
}
