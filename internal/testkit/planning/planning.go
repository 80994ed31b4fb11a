// Package planning helps tests to make models and to read them. It is apart from package brute, which the packages below presolve use.
package planning

import (
	"testing"

	"pgregory.net/rapid"

	"github.com/wcfg2cnf/wcfg2cnf/internal/model"
	"github.com/wcfg2cnf/wcfg2cnf/internal/presolve"
	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
	"github.com/wcfg2cnf/wcfg2cnf/internal/read"
	"github.com/wcfg2cnf/wcfg2cnf/internal/read/input"
	"github.com/wcfg2cnf/wcfg2cnf/internal/testkit/brute"
)

// Draw draws a way to make a model: any shape, folded or side by side.
func Draw(t *rapid.T) presolve.Options {
	opts := presolve.Options{
		NoPresolve: brute.Uniform(t, 0, 3) == 3,
		NoSymmetry: brute.Uniform(t, 0, 1) == 1,
		NoFolding:  brute.Uniform(t, 0, 1) == 1,
		Floor:      brute.Uniform(t, 0, 1) == 1,
		Shape:      model.Shape(brute.Uniform(t, 0, 2)),
	}
	t.Logf("%+v", opts)
	return opts
}

// Problem returns the problem of one row, from the text of its grammar.
func Problem(t testing.TB, rules string, length int) *problem.Problem {
	t.Helper()
	p, err := read.Problem(t.Context(), read.Spec{Grammar: input.File{Data: []byte(rules)}, Length: length, Rows: 1})
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// Value returns what a sum comes to in a roster. The sum is within its owner's row, or between rows.
func Value(f *model.Frame, s *model.Sum, owner int, words []problem.Word) (value int64) {
	for at, terms := range f.Cells(s, owner) {
		for _, t := range terms {
			if words[at.Row][at.Position] == t.Letter {
				value += t.Amount
			}
		}
	}
	return value
}

// Reading returns a row's word in a roster, after so many letters before it.
func Reading(f *model.Frame, row, back int, words []problem.Word) (word problem.Word) {
	for i := -back; i < f.Length; i++ {
		at := f.Locate(row, i)
		word = append(word, words[at.Row][at.Position])
	}
	return word
}
