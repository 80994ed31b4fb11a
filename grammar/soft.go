package grammar

import (
	"errors"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/internal/base/decimal"
)

// Hamming returns the soft grammar in which a word costs the least, over all
// words of g of the same length, of that word's cost plus 1 for each position
// where the two differ. Letters that words may hold must be in g's alphabet.
func (g *Grammar) Hamming() *Grammar { return g.soften(false) }

// Edit is like [Grammar.Hamming], but also counts 1 for a missing or an extra
// letter, as the Levenshtein distance does. It refuses span conditions in the
// rules that the start symbol reaches.
func (g *Grammar) Edit() (*Grammar, error) {
	conditional := func(s Symbol) bool { return s.condition != nil }
	for _, i := range indexRules(g.Rules).reachable(g.StartSymbol()) {
		if r := g.Rules[i]; conditional(r.Head) || slices.ContainsFunc(r.Body, conditional) {
			return nil, errors.New("edit distance cannot be exact with span conditions: insertions and deletions " +
				"shift the positions and lengths that they test; use the Hamming distance, or spell the lengths out as rules")
		}
	}
	return g.soften(true), nil
}

// looseMark starts the name of the helper for a terminal or an edit of it.
const looseMark = "~"

// soften puts in place of each terminal a helper that derives the terminal or
// an edit of it. Edits apply to letters alone, never to whole phrases, so each
// is paid for; and the grammar grows by a few rules for each terminal.
func (g *Grammar) soften(edit bool) *Grammar {
	var (
		soft      = &Grammar{Alphabet: g.Terminals(), Decimals: g.Decimals}
		one       = Weight(decimal.Scale(g.Decimals))
		names     = helperNames(g)
		start     = names.fresh("word")
		anyLetter = names.fresh("any")
		extra     = Symbol{Kind: Extra}
	)
	soft.Add(start, 0, g.StartSymbol())
	if edit {
		soft.Add(start, 0, start, extra) // extra letters elsewhere go with the terminal after them
		soft.Add(extra, one, anyLetter)
	}
	loose := map[string]Symbol{}
	for _, name := range soft.Alphabet {
		helper := names.fresh(looseMark + name)
		substitution := Symbol{Kind: Substitution, Name: name}
		loose[name] = helper
		soft.Add(anyLetter, 0, T(name))
		soft.Add(helper, 0, T(name))
		soft.Add(helper, 0, substitution)
		soft.Add(substitution, one, anyLetter)
		if edit {
			missing := Symbol{Kind: Missing, Name: name}
			soft.Add(helper, 0, missing)
			soft.Add(missing, one)
			soft.Add(helper, 0, extra, helper)
		}
	}
	for _, r := range g.Rules {
		body := slices.Clone(r.Body)
		for i, s := range body {
			if s.Kind == Terminal {
				body[i].Kind, body[i].Name = Helper, loose[s.Name].Name
			}
		}
		soft.Add(r.Head, r.Weight, body...)
	}
	return soft
}

// takenNames holds the names of a grammar's helpers.
type takenNames map[string]bool

func helperNames(g *Grammar) takenNames {
	taken := takenNames{}
	for _, r := range g.Rules {
		for _, s := range append([]Symbol{r.Head}, r.Body...) {
			if s.Kind == Helper {
				taken[s.Name] = true
			}
		}
	}
	return taken
}

// fresh returns a new helper, with the given name if that is free.
func (taken takenNames) fresh(name string) Symbol {
	for taken[name] {
		name += "′"
	}
	taken[name] = true
	return Symbol{Kind: Helper, Name: name}
}
