package model_test

import (
	"cmp"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/wcfg2cnf/wcfg2cnf/andor"
	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/check/exhaust"
	"github.com/wcfg2cnf/wcfg2cnf/internal/model"
	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
	"github.com/wcfg2cnf/wcfg2cnf/internal/testkit/brute"
)

// Covers use only a corner of what a sum can say. The judge, the model and the exhaustive check must agree on all of it.
func TestASumBetweenRowsMayHaveAnyTermsAndBlocks(t *testing.T) {
	const rows, length, letters = 3, 3, 2
	solvable := map[bool]int{}
	brute.Check(t, 200, func(t *rapid.T) {
		g := &grammar.Grammar{Alphabet: []string{"a", "b"}}
		g.Add(grammar.N("S"), 0)
		for _, name := range g.Alphabet {
			g.Add(grammar.N("S"), 0, grammar.T(name), grammar.N("S"))
		}
		p := problem.Plain(g, grammar.Infinity, slices.Repeat([]andor.Domains{andor.NewDomains(length, letters)}, rows)...)
		for range brute.Uniform(t, 1, 2) {
			p.Sums = append(p.Sums, drawSum(t, rows, length, letters))
		}
		in, err := model.NewInstance(t.Context(), p)
		if err = cmp.Or(p.Validate(), err); err != nil {
			t.Fatal(err)
		}
		hasSolution := false
		for cells := range brute.Tuples[grammar.Letter](rows*length, letters) {
			words := slices.Collect(slices.Chunk(problem.Word(cells), length))
			want, legal := payFor(p.Sums, words)
			hasSolution = hasSolution || legal
			if got, ok := weigh(t, in, words); ok != legal || ok && got != want {
				t.Fatalf("%v: the model has %d, %t; want %d, %t", words, got, ok, want, legal)
			}
			if r, err := p.Weigh(words); (err == nil) != legal || legal && r.Total != want {
				t.Fatalf("%v: the judge has %+v, %v; want %d, %t", words, r, err, want, legal)
			}
		}
		solvable[hasSolution]++
		if r, err := exhaust.Search(t.Context(), p); err != nil || (r != nil) != hasSolution {
			t.Fatalf("trying every roster gives %v, %v", r, err)
		}
	})
	if solvable[true] == 0 || solvable[false] == 0 {
		t.Errorf("the problems were all of one kind: %v", solvable)
	}
}

func drawSum(t *rapid.T, rows, length, letters int) problem.Sum {
	price := func() problem.Price {
		return []problem.Price{problem.Hard, {Rate: 2}, {Rate: 1, Squared: true}}[brute.Uniform(t, 0, 2)]
	}
	terms := func() (terms []problem.Term) {
		for range brute.Uniform(t, 1, 3) {
			term := problem.Term{Letter: grammar.Letter(brute.Uniform(t, 0, letters-1)), Amount: int64(brute.Uniform(t, 0, 3))}
			if brute.Uniform(t, 0, 1) == 1 {
				term.At = brute.Domains(t, 1, length, 3)[0]
			}
			term.Rows = [][]int{nil, nil, {0}, {0, 1}, {1, rows - 1}}[brute.Uniform(t, 0, 4)]
			terms = append(terms, term)
		}
		return terms
	}
	least := int64(brute.Uniform(t, 0, 4))
	s := problem.Sum{Terms: terms(), Need: brute.Between(least, least+int64(brute.Uniform(t, 0, 3)), price(), price()), Origin: &problem.Origin{}}
	s.Blocks, s.Layout = problem.Per(brute.Uniform(t, 0, length), length)
	if brute.Uniform(t, 0, 3) == 0 {
		s.Each = terms()
	}
	return s
}

// payFor returns what some sums cost in a roster, cell by cell, and whether they hold.
func payFor(sums []problem.Sum, words []problem.Word) (cost grammar.Weight, ok bool) {
	value := func(terms []problem.Term, b problem.Block) (value int64) {
		for row, word := range words {
			for i := b.First; i < b.End; i++ {
				for _, t := range terms {
					if word[i] == t.Letter && (t.At == nil || t.At[i]) && (t.Rows == nil || slices.Contains(t.Rows, row)) {
						value += t.Amount
					}
				}
			}
		}
		return value
	}
	ok = true
	pay := func(price problem.Price, units int64) {
		switch {
		case units <= 0:
		case price.Rate == grammar.Infinity:
			ok = false
		case price.Squared:
			cost += price.Rate * grammar.Weight(units*units)
		default:
			cost += price.Rate * grammar.Weight(units)
		}
	}
	for _, s := range sums {
		for _, b := range s.Blocks {
			each := int64(1)
			if s.Each != nil {
				each = value(s.Each, b)
			}
			pay(s.Over, value(s.Terms, b)-s.Most*each)
			if !b.Cut {
				pay(s.Under, s.Least*each-value(s.Terms, b))
			}
		}
	}
	return cost, ok
}
