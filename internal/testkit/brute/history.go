package brute

import (
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
)

// A history is the letters before a word.
type history struct {
	letters []grammar.Letter
	endless bool // they come again and again, and are not given
}

func (h history) last(k int) []grammar.Letter {
	letters := h.letters
	for h.endless && len(letters) < k {
		letters = slices.Concat(letters, letters)
	}
	return letters[max(len(letters)-k, 0):]
}

// weighAfter returns what a word weighs in a rule, after its history.
func (m *mixer) weighAfter(rule problem.Rule, h history, word []grammar.Letter) grammar.Weight {
	before := h.last(rule.Back)
	for !h.endless && len(before) > 0 && m.lightest(rule.Grammar, before) == None {
		before = before[1:]
	}
	weight := m.weigh(rule.Grammar, slices.Concat(before, word))
	if h.endless || len(before) == 0 || weight == None || m.weigh(rule.Grammar, before) == None {
		return weight
	}
	return weight - min(m.weigh(rule.Grammar, before), m.lightest(rule.Grammar, before))
}

// lightest returns the least weight of some letters followed by any word.
func (m *mixer) lightest(g *grammar.Grammar, before []grammar.Letter) grammar.Weight {
	key := weighing{g, spell(before) + "..."}
	if _, known := m.weights[key]; !known {
		least := None
		for word := range Tuples[grammar.Letter](m.length, len(m.Alphabet)) {
			least = min(least, m.weigh(g, slices.Concat(before, word)))
		}
		m.weights[key] = least
	}
	return m.weights[key]
}

// withWindows adds to a cost what is paid for the windows of a sliding count.
func (m *mixer) withWindows(cost grammar.Weight, c Count, h history, word []grammar.Letter) grammar.Weight {
	before := h.last(c.Per - 1)
	letters := slices.Concat(before, word)
	if len(letters) < c.Per {
		c.Per, c.Least = len(letters), 0
	}
	for first := 0; first+c.Per <= len(letters); first++ {
		var sum, lowest, highest int64 // the last two over all words
		for k := first; k < first+c.Per; k++ {
			var choices []int64
			for a := range grammar.Letter(len(m.Alphabet)) {
				if k >= len(before) || a == letters[k] {
					choices = append(choices, amount(c, k-len(before), a))
				}
			}
			sum = sum + amount(c, k-len(before), letters[k])
			lowest = lowest + slices.Min(choices)
			highest = highest + slices.Max(choices)
		}
		least, most := c.Least, c.Most
		if !h.endless && first < len(before) {
			least, most = min(least, highest), max(most, lowest)
		}
		cost = pay(cost, c.Price, max(least-sum, sum-most))
	}
	return cost
}

// rotaCost returns what the rows of a rota cost, or None.
func (m *mixer) rotaCost(words []problem.Word) (total grammar.Weight) {
	for row, word := range words {
		above := slices.Concat(slices.Concat(words[row:]...), slices.Concat(words[:row]...))
		cost := m.rowCost(&m.Staff[row], history{above, true}, word)
		if cost == None || cost > m.Staff[row].Bound {
			return None
		}
		total += cost
	}
	return total
}
