package encode_test

import (
	"fmt"
	"log"

	"github.com/crillab/gophersat/solver"

	"github.com/wcfg2cnf/wcfg2cnf/andor"
	"github.com/wcfg2cnf/wcfg2cnf/encode"
	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/order"
)

// A formula is an order.Sink that keeps clauses as gophersat takes them.
type formula struct {
	vars    int
	clauses [][]int
}

func (f *formula) NewVar() order.Lit {
	f.vars++
	return order.Lit(f.vars)
}

func (f *formula) AddClause(clause []order.Lit) {
	lits := make([]int, len(clause))
	for i, l := range clause {
		lits[i] = int(l)
	}
	f.clauses = append(f.clauses, lits)
}

// Find one string that is a word of the grammar both forwards and backwards,
// and costs at most 2. The constraint is posted twice, on our own literals.
func ExamplePost() {
	file, err := grammar.Parse("runs.wcfg", []byte("S -> 'a' S | 'b' 'a' S [1] | 'b' [1]"), grammar.Options{})
	if err != nil {
		log.Fatal(err)
	}
	const n = 5
	dag, err := andor.Build(file.Grammar, andor.Row{Domains: andor.NewDomains(n, 2)}, grammar.Infinity)
	if err != nil {
		log.Fatal(err)
	}

	f := &formula{}
	b := order.NewBuilder(f)
	forwards, backwards := make([][]order.Lit, n), make([][]order.Lit, n)
	for i := range n {
		isB := b.NewVar() // one variable to a position: a is its negation
		forwards[i] = []order.Lit{isB.Not(), isB}
		backwards[n-1-i] = forwards[i]
	}
	for _, x := range [][][]order.Lit{forwards, backwards} {
		cost, err := encode.Post(b, dag, x, encode.Options{CostVars: true})
		if err != nil {
			log.Fatal(err)
		}
		b.Clause(cost.AtMost(2))
	}

	s := solver.New(solver.ParseSliceNb(f.clauses, f.vars))
	if s.Solve() != solver.Sat {
		log.Fatal("no solution")
	}
	for _, isB := range s.Model()[:n] {
		fmt.Print(map[bool]string{false: "a", true: "b"}[isB])
	}
	// Output: baaab
}
