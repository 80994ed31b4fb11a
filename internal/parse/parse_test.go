package parse_test

import (
	"fmt"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/parse"
	"github.com/wcfg2cnf/wcfg2cnf/internal/testkit/brute"
)

func parserOf(t rapid.TB, g *grammar.Grammar) parse.Parser {
	p, err := parse.For(g)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func TestGoroutinesShareAParser(t *testing.T) {
	brute.Check(t, 100, func(t *rapid.T) {
		g, text := brute.Grammar(t, true)
		t.Log(text)
		var group sync.WaitGroup
		for _, n := range []int{0, 3, 3, 4} {
			group.Go(func() {
				for word := range brute.Tuples[grammar.Letter](n, 2) {
					want := brute.Cost(g, brute.Spell(g.Alphabet, word))
					if cost, err := parserOf(t, g).Cost(word); cost != want {
						t.Errorf("%v costs %d, %v; want %d", word, cost, err, want)
					}
				}
			})
		}
		group.Wait()
	})
}

// Every split of every span derives something, so this word is left to the table.
func TestAVeryAmbiguousWordIsWeighedToo(t *testing.T) {
	s := grammar.N("S")
	g := &grammar.Grammar{}
	g.Add(s, 1, s, s)
	g.Add(s, 0, grammar.T("a"))
	if cost, err := parserOf(t, g).Cost(make([]grammar.Letter, 200)); cost != 199 {
		t.Errorf("got %d, %v; want 199", cost, err)
	}
}

// A bound on the length lets brute force list the whole language.
func TestAnImpasseIsWhereNoWordGoesOn(t *testing.T) {
	const longest = 4
	brute.Check(t, 300, func(t *rapid.T) {
		g, text := brute.Grammar(t, true)
		t.Log(text)
		g.Add(grammar.N("Short"), 0, g.StartSymbol().Len(0, longest))
		g.Start = "Short"
		var language brute.Words
		for n := range longest + 1 {
			language = append(language, brute.Language(g, n, nil)...)
		}
		word := make([]grammar.Letter, brute.Uniform(t, 0, longest+1))
		for i := range word {
			word[i] = grammar.Letter(brute.Uniform(t, 0, len(g.Alphabet)-1))
		}
		if len(language) == 0 || brute.Cost(g, brute.Spell(g.Alphabet, word)) != brute.None {
			return
		}
		if diff := cmp.Diff(impasse(g.Alphabet, language, word), parserOf(t, g).Impasse(word)); diff != "" {
			t.Fatalf("for %v (-want +got):\n%s", word, diff)
		}
	})
}

func impasse(alphabet []string, language brute.Words, word []grammar.Letter) *parse.Impasse {
	begins := func(prefix ...grammar.Letter) bool {
		return slices.ContainsFunc(language, func(w brute.Word) bool {
			return slices.Equal(w.Letters[:min(len(prefix), len(w.Letters))], prefix)
		})
	}
	good := 0
	for good < len(word) && begins(word[:good+1]...) {
		good++
	}
	at := &parse.Impasse{Position: good + 1, Expected: []string{}}
	if good < len(word) {
		at.Found = alphabet[word[good]]
	}
	at.MayEnd = slices.ContainsFunc(language, func(w brute.Word) bool { return slices.Equal(w.Letters, word[:good]) })
	for a, name := range alphabet {
		if begins(append(word[:good:good], grammar.Letter(a))...) {
			at.Expected = append(at.Expected, name)
		}
	}
	return at
}

func TestImpassesInWords(t *testing.T) {
	const sum = "E -> E '+' T | T\nT -> '1' | '(' E ')' | '-' Never\nNever -> '1' Never"
	for _, c := range [][3]string{
		{sum, "1++1", "it cannot go on with '+' at 3 (expected '1' or '(')"},
		{sum, "1+-1", "it cannot go on with '-' at 3 (expected '1' or '(')"},
		{sum, "(1))", "it cannot go on with ')' at 4 (expected '+' or the end)"},
		{sum, "((1)", "it ends too soon (expected '+' or ')')"},
		{sum, "", "it ends too soon (expected '1' or '(')"},
		{"S -> 'a'", "aa", "it cannot go on with 'a' at 2 (expected the end)"},
		{"S -> 'a' S", "aa", "there is no word at all"},
		{"S -> 'o'* 'w'+{len 2..3} 'o'*", "owwwwwo", "it cannot go on with 'w' at 5 (expected 'o' or the end)"},
		{"S -> 'o'* 'w'+{at 3..} 'o'*", "owwwo", "it cannot go on with 'w' at 2 (expected 'o')"},
		{"S -> 'w'+{len 40..} | 'o'", "ww", "it ends too soon (expected 'w')"},
	} {
		file, err := grammar.Parse("test.wcfg", []byte(c[0]), grammar.Options{})
		if err != nil {
			t.Fatal(err)
		}
		var word []grammar.Letter
		for name := range strings.SplitSeq(c[1], "") {
			word = append(word, grammar.Letter(slices.Index(file.Grammar.Alphabet, name)))
		}
		if got := parserOf(t, file.Grammar).Impasse(word).Describe(func(i int) string { return fmt.Sprint(i + 1) }); got != c[2] {
			t.Errorf("%q: got %q, want %q", c[1], got, c[2])
		}
	}
}
