package flow

import (
	"context"
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/model"
	"github.com/wcfg2cnf/wcfg2cnf/internal/model/presolve"
	"github.com/wcfg2cnf/wcfg2cnf/internal/roster"
	"github.com/wcfg2cnf/wcfg2cnf/internal/testkit/brute"
)

// Words extend to the program just if they are a solution, at their cost, and split into a solution again.
func TestProgramHasTheSolutions(t *testing.T) {
	brute.Check(t, 1500, func(t *rapid.T) {
		r := brute.DrawRoster(t)
		opts := presolve.Options{Shape: model.Shape(brute.Uniform(t, 0, 2)), NoSymmetry: brute.Uniform(t, 0, 3) == 0}
		planner, err := presolve.New(context.Background(), r.Problem, opts)
		if err != nil {
			t.Fatal(err)
		}
		p, err := Lower(planner.Plan(r.Total))
		if err != nil {
			t.Fatal(err)
		}
		read := *p
		if err := read.ReadLegend(p.Legend()); err != nil || !reflect.DeepEqual(read.Groups, p.Groups) {
			t.Fatalf("the legend %q gives %v, %v", p.Legend(), read.Groups, err)
		}
		for _, words := range candidates(t, r) {
			judge(t, r, p, words)
		}
	})
}

// candidates returns rosters of the words that some row could hold, and a few others.
func candidates(t *rapid.T, r brute.Roster) (rosters [][]roster.Word) {
	var pool []roster.Word
	for word := range brute.Tuples[grammar.Letter](r.Length(), len(r.Alphabet)) {
		if brute.Cost(r.Grammar, brute.Spell(r.Alphabet, word)) < brute.None || pool == nil {
			pool = append(pool, slices.Clone(word))
		}
	}
	for k := 0; k < 30 && pool != nil; k++ {
		words := make([]roster.Word, r.Rows())
		for row := range words {
			words[row] = pool[brute.Uniform(t, 0, len(pool)-1)]
		}
		rosters = append(rosters, words)
	}
	return rosters
}

func judge(t *rapid.T, r brute.Roster, p *Program, words []roster.Word) {
	cost, solves := r.Solutions[brute.Key(words)]
	values, err := p.Extend(words)
	if solves != (err == nil) {
		t.Fatalf("%v is a solution: %v; the program says %v", words, solves, err)
	}
	if !solves {
		return
	}
	if p.Cost(values) != cost {
		t.Fatalf("%v costs %d, and %d in the program", words, cost, p.Cost(values))
	}
	split, err := p.Split(values)
	if again, ok := r.Solutions[brute.Key(split)]; err != nil || !ok || again > cost {
		t.Fatalf("%v splits into %v, %v", words, split, err)
	}
}
