package grammar_test

import (
	"fmt"
	"log"

	"github.com/wcfg2cnf/wcfg2cnf/andor"
	"github.com/wcfg2cnf/wcfg2cnf/grammar"
)

// A grammar built in code may have any function as a condition.
func ExampleGrammar_Add() {
	day, rest, work := grammar.N("Day"), grammar.N("Rest"), grammar.N("Work")
	onTheHour := func(i, j int) bool { return i%4 == 1 && j%4 == 0 }

	g := &grammar.Grammar{Decimals: 2}
	g.Add(day, 0, rest, work.Where(onTheHour), rest)
	g.Add(rest, 0, grammar.T("."), rest)
	g.Add(rest, 0, grammar.T("."))
	g.Add(work, 325, grammar.T("w"), work)
	g.Add(work, 325, grammar.T("w"))

	tree, err := andor.Parse(g, andor.Row{Domains: andor.NewDomains(10, len(g.Terminals()))})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(tree.Word(), g.Format(tree.Cost))
	// Output: [. . . . w w w w . .] 13
}

func ExampleParse() {
	_, err := grammar.Parse("shift.wcfg", []byte("P -> W 'b' [-1]"), grammar.Options{})
	fmt.Println(err)
	// Output:
	// shift.wcfg:1:13: weight -1 is negative; weights are costs of 0 or more
	//     P -> W 'b' [-1]
	//                 ^
}
