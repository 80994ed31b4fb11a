package andor_test

import (
	"fmt"
	"log"

	"github.com/wcfg2cnf/wcfg2cnf/andor"
	"github.com/wcfg2cnf/wcfg2cnf/grammar"
)

const brackets = "S -> '(' S ')' [1] | '(' ')' | S S"

// Build the DAG once, and propagate as the domains and the bound change.
func ExamplePropagator() {
	file, err := grammar.Parse("brackets.wcfg", []byte(brackets), grammar.Options{})
	if err != nil {
		log.Fatal(err)
	}
	domains := andor.NewDomains(6, 2)
	dag, err := andor.Build(file.Grammar, andor.Row{Domains: domains}, grammar.Infinity)
	if err != nil {
		log.Fatal(err)
	}
	p := andor.NewPropagator(dag)

	const opening grammar.Letter = 0
	domains.Fix(1, opening)
	for _, z := range []grammar.Weight{2, 1, 0} {
		least, ok := p.Propagate(domains, z)
		if !ok {
			fmt.Println("no word costs at most", z)
			break
		}
		fmt.Println("least cost", least, domains[2:5])
	}
	// Output:
	// least cost 1 [[true true] [true true] [true true]]
	// least cost 1 [[false true] [true true] [true true]]
	// no word costs at most 0
}

func ExampleParse() {
	file, err := grammar.Parse("brackets.wcfg", []byte(brackets), grammar.Options{})
	if err != nil {
		log.Fatal(err)
	}
	tree, err := andor.Parse(file.Grammar, andor.Row{Domains: andor.NewDomains(4, 2)})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(tree.Word(), "costs", file.Grammar.Format(tree.Cost))
	// Output: [( ) ( )] costs 0
}
