package andor_test

import (
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/wcfg2cnf/wcfg2cnf/andor"
	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/testkit/brute"
)

func fixed(g *grammar.Grammar, word []string) andor.Row {
	alphabet := g.Terminals()
	row := free(g, len(word))
	for i, name := range word {
		row.Domains.Fix(i, grammar.Letter(slices.Index(alphabet, name)))
	}
	return row
}

// Such words are too long for brute force. BuildVerbatim always takes the table, which is tested against that.
func TestALongWordCostsWhatTheTableSays(t *testing.T) {
	brute.Check(t, 100, func(t *rapid.T) {
		distance := brute.Uniform(t, 0, 2)
		g, text := brute.Grammar(t, distance < 2)
		n := brute.Uniform(t, 33, 40)
		some, err := andor.Parse(g, andor.Row{Domains: andor.NewDomains(n, len(g.Alphabet)), Costs: brute.Costs(t, n, len(g.Alphabet))})
		if some == nil {
			return
		}
		word := some.Word()
		for range brute.Uniform(t, 0, 2) {
			word[brute.Uniform(t, 0, n-1)] = g.Alphabet[brute.Uniform(t, 0, 1)]
		}
		if distance == 1 {
			g = g.Hamming()
		} else if distance == 2 {
			g, err = g.Edit()
		}
		t.Log(text, distance, word, err)
		row := fixed(g, word)
		row.Costs = brute.Costs(t, n, len(g.Alphabet))
		agree(t, g, row)
	})
}

// agree checks Parse and Build against the table.
func agree(t *rapid.T, g *grammar.Grammar, row andor.Row) {
	least := func(d *andor.DAG, err error) grammar.Weight {
		if err != nil {
			t.Fatal(err)
		}
		cost, _ := andor.NewPropagator(d).Propagate(andor.NewDomains(d.Length(), len(d.Alphabet())), grammar.Infinity)
		return cost
	}
	want := least(andor.BuildVerbatim(g, row, grammar.Infinity))
	tree, err := andor.Parse(g, row)
	if err != nil || (tree == nil) != (want == brute.None) || tree != nil && tree.Cost != want {
		t.Fatalf("Parse returns %v, %v for the least cost %d", tree, err, want)
	}
	if got := least(andor.Build(g, row, want)); got != want {
		t.Fatalf("the DAG's least cost is %d, want %d", got, want)
	}
	if want > 0 && least(andor.Build(g, row, want-1)) != brute.None {
		t.Fatalf("the DAG has a word below its cost %d", want)
	}
}

func TestRepairsOfNestedTextsAreTheTables(t *testing.T) {
	hard := read(t, `V -> '[' (V (',' V)*)? ']' [0.1] | '{' P '}' [0.3] | Q | '1'+
		P -> Q ':' V | Q ':' V ',' P [0.2]
		Q -> '"' ('1' | ',' [0.1])* '"'`)
	edit, err := hard.Edit()
	if err != nil {
		t.Fatal(err)
	}
	brute.Check(t, 8, func(t *rapid.T) {
		word := strings.Split(`[{"1":[1,11,[]],"":{"1,":1}},[[1],"1,1",[1,1]],1]`, "")
		for range 3 {
			at, cut := brute.Uniform(t, 0, len(word)-1), brute.Uniform(t, 0, 1)
			letter := brute.Uniform(t, 0, len(hard.Alphabet)-1)
			word = slices.Replace(word, at, at+cut, hard.Alphabet[letter:letter+brute.Uniform(t, 1-cut, 1)]...)
		}
		t.Log(word)
		agree(t, edit, fixed(edit, word))
		agree(t, hard.Hamming(), fixed(hard, word))
	})
}

func TestAWordFarBeyondTheTableIsParsedAndCompiled(t *testing.T) {
	const terms = 5000
	g := read(t, "E -> T '+' E [1] | T\nT -> '(' E ')' | '1'")
	soft, err := g.Edit()
	if err != nil {
		t.Fatal(err)
	}
	row := fixed(g, strings.Split(strings.Repeat("(1)+", terms)+"1", ""))
	if tree, err := andor.Parse(g, row); err != nil || tree.Cost != terms {
		t.Errorf("Parse returns the error %v, or a wrong cost", err)
	}
	for _, g := range []*grammar.Grammar{g, soft} {
		d, err := andor.Build(g, row, grammar.Infinity)
		if err != nil {
			t.Fatal(err)
		}
		if least, _ := d.Bounds(d.Root()); least != terms {
			t.Errorf("the DAG's least cost is %d, want %d", least, terms)
		}
	}
}
