package presolve_test

import (
	"context"
	"errors"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/model"
	"github.com/wcfg2cnf/wcfg2cnf/internal/model/automaton"
	"github.com/wcfg2cnf/wcfg2cnf/internal/presolve"
	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
	"github.com/wcfg2cnf/wcfg2cnf/internal/testkit/brute"
	"github.com/wcfg2cnf/wcfg2cnf/internal/testkit/planning"
)

// A model is read here as its comments allow: without the bounds of its DAGs, and by its automata where it has them.
func TestAModelHasTheRostersAtTheirCosts(t *testing.T) {
	brute.Check(t, 1500, func(t *rapid.T) {
		r := []func(*rapid.T) brute.Roster{brute.DrawAny, brute.DrawLinked}[brute.Uniform(t, 0, 1)](t)
		r.Magnify([]grammar.Weight{1, 1, 7, 1e12}[brute.Uniform(t, 0, 3)])
		opts := planning.Draw(t)
		planner, err := presolve.New(context.Background(), r.Problem, opts)
		if err != nil {
			t.Fatal(err)
		}
		m, got := planner.Plan(r.Total), brute.Rosters{}
		for words := range candidates(m) {
			cost, charged, ok := weigh(t, m, opts.Shape, words)
			if !ok {
				continue
			}
			got[brute.Key(words)] = cost
			if second := m.Base + charged; cost < max(m.Least, second) || cost > m.Most || m.Exact && cost != second || cost%planner.Step != 0 {
				t.Fatalf("%v costs %d and is charged %d in %+v", words, cost, charged, m)
			}
		}
		if diff := cmp.Diff(r.Solutions, got); diff != "" {
			t.Fatalf("(-want +got):\n%s", diff)
		}
	})
}

// candidates yields each choice of words that the rows' first rules, and their other rules on their own letters, allow.
func candidates(m *model.Model) func(func([]problem.Word) bool) {
	return func(yield func([]problem.Word) bool) {
		if m.Impossible != "" {
			return
		}
		choices := make([][]problem.Word, m.Rows)
		for row, c := range m.ClassOf() {
			for word := range brute.Tuples[grammar.Letter](m.Length, len(m.Alphabet)) {
				if !slices.ContainsFunc(c.Rules, func(r model.Rule) bool { return r.Back == 0 && derive(r, word) >= brute.None }) {
					choices[row] = append(choices[row], slices.Clone(word))
				}
			}
		}
		words := make([]problem.Word, m.Rows)
		var extend func(row int) bool
		extend = func(row int) bool {
			if row == m.Rows {
				return yield(words)
			}
			for _, words[row] = range choices[row] {
				if m.Wrap == problem.Rotating || holds(m, row, words) {
					if !extend(row + 1) {
						return false
					}
				}
			}
			return true
		}
		extend(0)
	}
}

// holds reports whether a row keeps to its own sums.
func holds(m *model.Model, row int, words []problem.Word) bool {
	_, _, ok := penalties(m, m.ClassOf()[row].Sums, row, words)
	return ok
}

// weigh returns what a roster costs and is charged in a model, and whether it is a solution.
func weigh(t *rapid.T, m *model.Model, shape model.Shape, words []problem.Word) (total, charged grammar.Weight, ok bool) {
	total, charged, ok = penalties(m, m.Sums, model.Between, words)
	for row, c := range m.ClassOf() {
		if !ok {
			return 0, 0, false
		}
		var cost grammar.Weight
		cost, _, ok = penalties(m, c.Sums, row, words)
		for _, r := range c.Rules {
			word := planning.Reading(&m.Frame, row, r.Back, words)
			weight := derive(r, word)
			if shape == model.Automata && walk(r.Automaton, word) != weight {
				t.Fatalf("%v weighs %d in the DAG, and not in the automaton", word, weight)
			}
			if ok = ok && weight < brute.None && weight <= r.Bound; ok {
				cost += r.Cost(weight)
			}
		}
		ok, total = ok && cost <= c.Bound, total+cost
	}
	return total, charged, ok && total <= m.Within
}

func derive(r model.Rule, word problem.Word) grammar.Weight {
	weights := []grammar.Weight{0} // shifted by one, so that a missing child weighs 0
	for v := range r.DAG.Root() + 1 {
		least := brute.None
		if i, a, leaf := r.DAG.Leaf(v); leaf && word[i] == a {
			least = 0
		}
		for _, and := range r.DAG.Ands(v) {
			least = min(least, and.Weight+weights[and.Left+1]+weights[and.Right+1])
		}
		weights = append(weights, least)
	}
	return weights[len(weights)-1]
}

func walk(a *automaton.Automaton, word problem.Word) grammar.Weight {
	weight, state := a.Least, automaton.State(0)
	for i, letter := range word {
		k := slices.IndexFunc(a.Layers[i], func(arc automaton.Arc) bool { return arc.From == state && arc.Letter == letter })
		if k < 0 {
			return brute.None
		}
		weight, state = weight+a.Layers[i][k].Weight, a.Layers[i][k].To
	}
	return weight
}

// penalties returns what some sums cost and are charged in a roster, and whether they hold.
func penalties(m *model.Model, sums []model.Sum, owner int, words []problem.Word) (cost, charged grammar.Weight, ok bool) {
	for _, s := range sums {
		value := planning.Value(&m.Frame, &s, owner, words)
		if value < s.Least && s.Least > s.Floor || value > s.Most && s.Most < s.Reach {
			return 0, 0, false
		}
		cost, charged = cost+s.Pieces().Cost(value), charged+s.Charges.Cost(value)
	}
	return cost, charged, true
}

func newPlanner(t *testing.T, rules string, length int, opts presolve.Options) (*presolve.Planner, error) {
	return presolve.New(t.Context(), planning.Problem(t, rules, length), opts)
}

const brackets = "S -> '(' S ')' S | '[' S ']' S [1] | ε\n"

// These brackets have no small automaton, so the rules must be found idle without one.
func TestARuleThatCannotBindCostsNothing(t *testing.T) {
	const idle = "%count '(' | '[' in 30\n%count ']' in 0..40 [3]\n%also Any <= 60\nAny -> ('(' [1] | ')' | '[' | ']')*\n"
	var sizes [][3]int
	for _, rules := range []string{brackets, brackets + idle} {
		planner, err := newPlanner(t, rules, 60, presolve.Options{})
		if err != nil {
			t.Fatal(err)
		}
		c := planner.Plan(grammar.Infinity).Classes[0]
		ors, ands := c.Rules[0].DAG.Size()
		sizes = append(sizes, [3]int{ors, ands, c.Apart()})
	}
	if sizes[0] != sizes[1] {
		t.Errorf("the OR nodes, AND nodes and other rules are %v without and with the idle rules", sizes)
	}
}

func TestNestedBracketsHaveNoAutomaton(t *testing.T) {
	if _, err := newPlanner(t, brackets, 50, presolve.Options{Shape: model.Automata}); !errors.Is(err, automaton.TooLarge) {
		t.Errorf("got %v", err)
	}
}

func TestAutomatonIsMuchSmaller(t *testing.T) {
	for rules, want := range map[string]bool{
		brackets:                           false,
		"S -> 'a' S | 'b' S [1] | ε":       false,
		"S -> S S | 'a' | 'b' [1]":         true,
		"E -> E '+' E [1] | 'x' | 'x' 'x'": true,
	} {
		planner, err := newPlanner(t, rules, 120, presolve.Options{})
		if err != nil || planner.AutomatonIsMuchSmaller() != want {
			t.Errorf("%s: want %v (%v)", rules, want, err)
		}
	}
}
