package dimacs_test

import (
	"fmt"
	"io"
	"testing"

	"github.com/wcfg2cnf/wcfg2cnf/internal/backend/dimacs"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
	"github.com/wcfg2cnf/wcfg2cnf/internal/presolve"
	"github.com/wcfg2cnf/wcfg2cnf/internal/read"
	"github.com/wcfg2cnf/wcfg2cnf/internal/read/input"
)

// compile times the whole way from text to DIMACS.
func compile(b *testing.B, rules string, length, rows int) {
	b.ReportAllocs()
	clauses := 0
	for b.Loop() {
		p, err := read.Problem(b.Context(), read.Spec{Grammar: input.File{Data: []byte(rules)}, Length: length, Rows: rows})
		if err != nil {
			b.Fatal(err)
		}
		planner, err := presolve.New(b.Context(), p, presolve.Options{})
		if err != nil {
			b.Fatal(err)
		}
		out, err := dimacs.Prepare(planner.Plan(p.Total), dimacs.Options{MaxClauses: limit.Clauses})
		if err == nil {
			err = out.Write(io.Discard, nil)
		}
		if err != nil {
			b.Fatal(err)
		}
		clauses += out.Clauses
	}
	b.ReportMetric(float64(clauses)/b.Elapsed().Seconds(), "clauses/s")
}

func BenchmarkShifts(b *testing.B) {
	compile(b, `
		S -> R P{len 13..24} R | R F{len 30..38} R
		F -> P L{len 4} P
		P -> W 'b' W
		W -> A1{len 4..} | A2{len 4..}
		A1{at 33..80} -> 'a1' A1 [1] | 'a1' [1]
		A2{at 33..80} -> 'a2' A2 [1] | 'a2' [1]
		L -> 'l'+
		R -> 'r'+`, 96, 40)
}

func BenchmarkBrackets(b *testing.B) {
	compile(b, "S -> S S | '(' S ')' | '(' ')' | '[' S ']' | '[' ']'", 300, 1)
}

func BenchmarkLinear(b *testing.B) {
	for _, g := range [][2]string{
		{"right", "S -> 'a' S | 'b' T | ε\nT -> 'a' T | 'c' S"},
		{"left", "S -> S 'a' | T 'b' | ε\nT -> T 'a' | S 'c'"},
	} {
		for _, n := range []int{2_000, 20_000} {
			b.Run(fmt.Sprint(g[0], "/", n), func(b *testing.B) { compile(b, g[1], n, 1) })
		}
	}
}
