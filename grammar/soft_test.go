package grammar_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/agnivade/levenshtein"
	"pgregory.net/rapid"

	"github.com/wcfg2cnf/wcfg2cnf/andor"
	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/parse/repair"
	"github.com/wcfg2cnf/wcfg2cnf/internal/testkit/brute"
)

func hamming(a, b string) (distance int) {
	for i := range a {
		if a[i] != b[i] {
			distance++
		}
	}
	return distance
}

// Brute force tries words up to a length, and so gives the exact cost only where a longer word cannot be nearer.
// Elsewhere the repair itself shows that the cost is not too low.
func TestSoftCostIsTheTrueDistancePlusTheRules(t *testing.T) {
	brute.Check(t, 500, func(t *rapid.T) {
		edit := rapid.Bool().Draw(t, "edit")
		hard, text := brute.Grammar(t, !edit)
		longest := 8 - len(hard.Alphabet)
		word := make([]string, brute.Uniform(t, 0, 4))
		for i := range word {
			word[i] = slices.Concat(hard.Alphabet, []string{"x"})[brute.Uniform(t, 0, len(hard.Alphabet))]
		}
		t.Log(text, word)

		distance, want := hamming, brute.None
		if edit {
			distance = levenshtein.ComputeDistance
		}
		cost := func(other []string, rules grammar.Weight) grammar.Weight {
			return rules + 10*grammar.Weight(distance(strings.Join(word, ""), strings.Join(other, "")))
		}
		for n := range longest + 1 {
			if edit || n == len(word) {
				for _, w := range brute.Language(hard, n, nil) {
					want = min(want, cost(brute.Spell(hard.Alphabet, w.Letters), w.Cost))
				}
			}
		}

		hard.Decimals, hard.Alphabet = 1, slices.Concat(hard.Alphabet, []string{"x"})
		soft, err := hard.Hamming(), error(nil)
		if edit {
			soft, err = hard.Edit()
		}
		if err != nil {
			t.Fatal(err)
		}
		tree, err := andor.Parse(soft, fixed(soft, word))
		if err != nil || tree == nil && want != brute.None || tree != nil && tree.Cost > want {
			t.Fatalf("got %+v, %v; want the cost %d", tree, err, want)
		}
		if tree == nil {
			return
		}
		r, err := repair.New(hard, tree)
		if err != nil {
			t.Fatal(err)
		}
		if real := cost(r.Nearest, brute.Cost(hard, r.Nearest)); real != tree.Cost || r.Tree.Cost+10*grammar.Weight(len(r.Edits)) != real {
			t.Fatalf("the nearest word %v costs %d, and the derivation %d with the edits %v", r.Nearest, real, tree.Cost, r.Edits)
		}
		if got := apply(word, r.Edits); !slices.Equal(got, r.Nearest) {
			t.Fatalf("the edits %v lead to %v, not to %v", r.Edits, got, r.Nearest)
		}
	})
}

func apply(word []string, edits []repair.Edit) []string {
	word = slices.Clone(word)
	for _, e := range slices.Backward(edits) {
		switch i := e.Position - 1; {
		case e.Op == repair.Insert:
			word = slices.Insert(word, i, e.To)
		case word[i] != e.From:
			return nil
		case e.Op == repair.Delete:
			word = slices.Delete(word, i, i+1)
		default:
			word[i] = e.To
		}
	}
	return word
}

func TestEditRefusesConditions(t *testing.T) {
	if _, err := parse(t, "S -> 'a'+{len 2}", grammar.Options{}).Grammar.Edit(); err == nil || !strings.Contains(err.Error(), "span conditions") {
		t.Errorf("got %v", err)
	}
}

func TestSoftGrammarsGrowWithTheAlphabetAlone(t *testing.T) {
	g := &grammar.Grammar{}
	for i := range 300 {
		g.Add(grammar.N(string(rune('A'+i))), 0, grammar.T(string(rune('a'+i))), grammar.N(string(rune('B'+i))))
	}
	if soft, err := g.Edit(); err != nil || len(soft.Rules) > 10*len(g.Rules) {
		t.Errorf("%d rules become %d; %v", len(g.Rules), len(soft.Rules), err)
	}
}
