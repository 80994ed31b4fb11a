// Package brute is the tests' oracle. It weighs words straight from the
// definition of a derivation, and shares no code with what it checks.
package brute

import (
	"iter"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
)

// None is the cost of a word without a derivation.
const None = grammar.Infinity

// Cost returns the least weight of a derivation of the word.
func Cost(g *grammar.Grammar, word []string) grammar.Weight {
	type span struct {
		kind       grammar.Kind
		name       string
		start, end int
	}
	least := map[span]grammar.Weight{}
	allows := func(s grammar.Symbol, start, end int) bool {
		shortest, longest, f := s.Condition()
		return shortest <= end-start && end-start <= longest && (f == nil || f(start+1, end-start))
	}
	symbol := func(s grammar.Symbol, start, end int) grammar.Weight {
		if w, ok := least[span{s.Kind, s.Name, start, end}]; ok && allows(s, start, end) {
			return w
		}
		return None
	}
	var sequence func(body []grammar.Symbol, start, end int) grammar.Weight
	sequence = func(body []grammar.Symbol, start, end int) grammar.Weight {
		best := None
		if len(body) == 0 && start == end {
			best = 0
		}
		for middle := start; len(body) > 0 && middle <= end; middle++ {
			if first := symbol(body[0], start, middle); first < None {
				best = min(best, first+sequence(body[1:], middle, end))
			}
		}
		return best
	}

	for i, name := range word {
		least[span{grammar.Terminal, name, i, i + 1}] = 0
	}
	for length := range len(word) + 1 {
		for start, end := 0, length; end <= len(word); start, end = start+1, end+1 {
			for changed := true; changed; {
				changed = false
				for _, r := range g.Rules {
					head := span{r.Head.Kind, r.Head.Name, start, end}
					w := r.Weight + sequence(r.Body, start, end)
					if old, ok := least[head]; w < None && (!ok || w < old) && allows(r.Head, start, end) {
						least[head], changed = w, true
					}
				}
			}
		}
	}
	return symbol(g.StartSymbol(), 0, len(word))
}

// Tuples yields every tuple of n numbers below k, in lexicographic order. It reuses the slice.
func Tuples[N ~int | ~int32](n, k int) iter.Seq[[]N] {
	return func(yield func([]N) bool) {
		tuple := make([]N, n)
		for more := k > 0 || n == 0; more && yield(tuple); {
			more = false
			for i := n - 1; i >= 0 && !more; i-- {
				tuple[i] = (tuple[i] + 1) % N(k)
				more = tuple[i] > 0
			}
		}
	}
}

// Spell returns the names of the letters.
func Spell(alphabet []string, letters []grammar.Letter) []string {
	word := make([]string, len(letters))
	for i, a := range letters {
		word[i] = alphabet[a]
	}
	return word
}

// A Word is a word of the language with its cost.
type Word struct {
	Letters []grammar.Letter
	Cost    grammar.Weight
}

// Words are in lexicographic order.
type Words []Word

// Language returns the words of length n. costs, unless nil, adds to each letter at each position.
func Language(g *grammar.Grammar, n int, costs [][]grammar.Weight) (words Words) {
	alphabet := g.Terminals()
	for letters := range Tuples[grammar.Letter](n, len(alphabet)) {
		cost := Cost(g, Spell(alphabet, letters))
		if cost == None {
			continue
		}
		for i := range costs {
			cost += costs[i][letters[i]]
		}
		words = append(words, Word{append([]grammar.Letter{}, letters...), cost})
	}
	return words
}

// Within returns the words that fit the domains and cost at most z.
func (words Words) Within(domains [][]bool, z grammar.Weight) (within Words) {
	for _, w := range words {
		fits := w.Cost <= z
		for i, a := range w.Letters {
			fits = fits && domains[i][a]
		}
		if fits {
			within = append(within, w)
		}
	}
	return within
}

// Least returns the least cost of a word, or None.
func (words Words) Least() grammar.Weight {
	least := None
	for _, w := range words {
		least = min(least, w.Cost)
	}
	return least
}

// Support returns which letters occur at which positions.
func (words Words) Support(n, letters int) [][]bool {
	support := make([][]bool, n)
	for i := range support {
		support[i] = make([]bool, letters)
		for _, w := range words {
			support[i][w.Letters[i]] = true
		}
	}
	return support
}
