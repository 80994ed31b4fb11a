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

// A file may put further rules on the word. A program that heeds them says so.
func ExampleParse_allRules() {
	source := []byte(`
Week -> ('day' | 'night' | 'off')+
%also Nights <= nights
Nights -> ('day' | 'off' | 'night' [1])+
%count 'day'{at 6..7 every 7} [8] in ..8 per 7 [0.5]`)

	names, err := grammar.UsedSets("week.wcfg", source)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("sets:", names)

	file, err := grammar.Parse("week.wcfg", source, grammar.Options{AllRules: true, Sets: map[string]string{"nights": "2"}})
	if err != nil {
		log.Fatal(err)
	}
	also, count := file.Also[0], file.Counts[0]
	fmt.Println(also.Grammar.Start, "weighs at most", also.Grammar.Format(also.Bound))
	fmt.Println("each unit above", count.Most, "costs", file.Grammar.Format(count.Weight))
	fmt.Println("position 13 counts:", count.Terms[0].At(13))
	// Output:
	// sets: [nights]
	// Nights weighs at most 2
	// each unit above 8 costs 0.5
	// position 13 counts: true
}
