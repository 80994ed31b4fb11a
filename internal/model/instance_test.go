package model_test

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
	"github.com/wcfg2cnf/wcfg2cnf/internal/model"
	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
	"github.com/wcfg2cnf/wcfg2cnf/internal/testkit/brute"
	"github.com/wcfg2cnf/wcfg2cnf/internal/testkit/planning"
)

// The search reads an instance as it is, by its automata.
func TestAnInstanceHasTheRostersAtTheirCosts(t *testing.T) {
	brute.Check(t, 600, func(t *rapid.T) {
		r := brute.DrawLinked(t)
		r.Magnify([]grammar.Weight{1, 7}[brute.Uniform(t, 0, 1)])
		newInstance := []func(context.Context, *problem.Problem) (*model.Instance, error){model.NewInstance, model.NewDAGInstance}
		in, err := newInstance[brute.Uniform(t, 0, 1)](t.Context(), r.Problem)
		if err != nil {
			t.Fatal(err)
		}
		words := r.Example
		if words == nil {
			for range r.Rows() {
				words = append(words, make(problem.Word, r.Length()))
			}
		}
		for row := range words {
			own := words[row]
			for words[row] = range brute.Tuples[grammar.Letter](r.Length(), len(r.Alphabet)) {
				want, legal := r.Solutions[brute.Key(words)]
				if got, ok := weigh(t, in, words); ok != legal || ok && got != want {
					t.Fatalf("%v: got %d, %t; want %d, %t", words, got, ok, want, legal)
				}
			}
			words[row] = own
		}
	})
}

// weigh returns what a roster costs in an instance, and whether it is a solution.
func weigh(t *rapid.T, in *model.Instance, words []problem.Word) (total grammar.Weight, ok bool) {
	ok = true
	pay := func(s *model.Sum, value int64) grammar.Weight {
		ok = ok && s.Least <= value && value <= s.Most
		return s.Cost(value)
	}
	sums := func(sums []model.Sum, owner int) (cost grammar.Weight) {
		for _, s := range sums {
			cost += pay(&s, planning.Value(&in.Frame, &s, owner, words))
		}
		return cost
	}
	for _, spec := range in.Classes {
		for _, row := range spec.Rows {
			cost := sums(spec.Sums, row)
			for i, a := range words[row] {
				if ok = ok && spec.Domains[i][a]; spec.Costs != nil {
					cost += spec.Costs[i][a]
				}
			}
			for _, rule := range spec.Rules {
				a, err := rule.Automaton(t.Context())
				if err != nil {
					t.Fatal(err)
				}
				state, weight := a.Walk(planning.Reading(&in.Frame, row, rule.Back, words))
				if ok = ok && state >= 0; rule.Paid {
					cost += weight
				}
				cost += pay(&rule.Limit, int64(weight/rule.Unit))
			}
			ok, total = ok && cost <= spec.Bound, total+cost
		}
	}
	total += sums(in.Sums, model.Between)
	return total, ok && total <= in.Total
}

func instance(t *testing.T, p *problem.Problem) *model.Instance {
	t.Helper()
	in, err := model.NewInstance(t.Context(), p)
	if err != nil {
		t.Fatal(err)
	}
	return in
}

func TestCoversOfTheSameRowsAndLettersAreOneSum(t *testing.T) {
	p := planning.Problem(t, "S -> 'a' | 'b'", 1)
	p.Staff = append(p.Staff, p.Staff[0], p.Staff[0])
	p.AddTables(problem.Tables{Demand: [][]int64{{1, 0}}})
	wished := problem.Cover{Positions: []int{0}, Rows: []int{0, 1, 2}, Letters: []grammar.Letter{0}}
	wished.Need = brute.Between(2, problem.NoLimit, problem.Price{Rate: 30}, problem.Hard)
	p.AddCover(wished)
	want := []model.Sum{{Terms: []model.Term{{Amount: 1}}, Least: 1, Most: 3, Reach: 3, Penalties: model.Penalties{{Side: model.Below, Mark: 2, Rate: 30}}}}
	if diff := cmp.Diff(want, instance(t, p).Sums); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func TestHistoriesThatLeaveTheSameToComeShareALanguage(t *testing.T) {
	p := planning.Problem(t, "S -> ('a' | 'b')*\n%also R back 5\nR -> 'b'* ('a'+{len ..3} 'b'+)* 'a'*{len ..3}\n", 6)
	row := p.Staff[0]
	p.Staff = nil
	for _, row.History = range []problem.Word{{0, 1, 0}, {1, 1, 1, 1, 0}, {0}, {1, 0, 0}} {
		p.Staff = append(p.Staff, row)
	}
	classes := instance(t, p).Classes
	for k, want := range []bool{true, true, true, false} {
		if got := classes[k].Rules[1].Language == classes[0].Rules[1].Language; got != want {
			t.Errorf("row %d shares the first row's language: %t", k+1, got)
		}
	}
}

func TestTooManyValuesAndTermsAreRefused(t *testing.T) {
	for rules, length := range map[string]int{
		"S -> ('a' | 'b')*\n%count 'a' [1000000] | 'b' in 0 [1] squared\n": 5,
		"S -> ('a' | 'b')*\n%count 'a' | 'b' [2] in ..5000 per any 4000\n": 8000,
	} {
		in, err := model.NewInstance(t.Context(), planning.Problem(t, rules, length))
		if err == nil {
			_, err = model.Build(t.Context(), in, model.Options{})
		}
		if !limit.IsExceeded(err) {
			t.Errorf("%s: got %v", rules, err)
		}
	}
}

func TestManyTermsAreBlamedOnTheCounts(t *testing.T) {
	in := instance(t, planning.Problem(t, "S -> ('a' | 'b')*\n%count 'a' | 'b' [2] in ..5000 per any 4000\n", 8000))
	_, err := model.Build(t.Context(), in, model.Options{})
	if !strings.Contains(fmt.Sprint(err), "terms in the counts of all different rows") {
		t.Errorf("got %v", err)
	}
}

func TestACancelledBuildLeavesTheInstanceFitForAnother(t *testing.T) {
	in := instance(t, planning.Problem(t, "S -> ('a' | 'b' [1])*\n%also R\nR -> ('a' 'b')*\n", 6))
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := model.Build(cancelled, in, model.Options{}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
	if m, err := model.Build(t.Context(), in, model.Options{}); err != nil || m.Least != 3 {
		t.Errorf("got %+v, %v", m, err)
	}
}
