package flow

import (
	"context"
	"reflect"
	"testing"

	"pgregory.net/rapid"

	"github.com/wcfg2cnf/wcfg2cnf/internal/model"
	"github.com/wcfg2cnf/wcfg2cnf/internal/presolve"
	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
	"github.com/wcfg2cnf/wcfg2cnf/internal/testkit/brute"
)

// Words extend to the program just if they are a solution, at their cost, and split into a solution again.
func TestProgramHasTheSolutions(t *testing.T) {
	brute.Check(t, 600, func(t *rapid.T) {
		r := brute.DrawEveryKind(t)
		opts := presolve.Options{Shape: model.Shape(brute.Uniform(t, 0, 2)), NoSymmetry: brute.Uniform(t, 0, 3) == 0, NoFolding: brute.Uniform(t, 0, 1) == 0}
		planner, err := presolve.New(context.Background(), r.Problem, opts)
		if err != nil {
			t.Fatal(err)
		}
		p, err := Lower(t.Context(), planner.Plan(r.Total))
		if err != nil {
			t.Fatal(err)
		}
		read := *p
		if err := read.ReadLegend(p.Legend()); err != nil || !reflect.DeepEqual(read.Groups, p.Groups) {
			t.Fatalf("the legend %q gives %v, %v", p.Legend(), read.Groups, err)
		}
		for _, words := range brute.Candidates(t, r.Problem, r.Solutions, 300) {
			judge(t, r, p, words)
		}
	})
}

func judge(t *rapid.T, r brute.Roster, p *Program, words []problem.Word) {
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
