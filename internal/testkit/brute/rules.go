package brute

import (
	"math"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
)

func (m *mixer) row() problem.Row {
	if m.linked != nil {
		return m.linkedRow()
	}
	return m.mixedRow()
}

// mixedRow draws a row around a random word.
func (m *mixer) mixedRow() problem.Row {
	word := make([]grammar.Letter, m.length)
	row := problem.Row{Domains: Domains(m.t, m.length, len(m.Alphabet), 20), Bound: None}
	for i := range word {
		word[i] = m.letter()
		row.Domains[i][word[i]] = true
	}
	row.Rules = m.rules(&row, word)
	for range max(Uniform(m.t, -1, 2), 0) {
		row.Counts = append(row.Counts, m.sum(m.count(word)))
	}
	for range max(Uniform(m.t, -1, 2), 0) {
		row.Wishes = append(row.Wishes, m.wish(word))
	}
	if cost := m.rowCost(&row, history{}, word); cost < None && m.oneIn(3) {
		row.Bound = max(0, cost+grammar.Weight(Uniform(m.t, -1, 5)))
	}
	return row
}

// rules draws new rules that allow a word, or takes an earlier row's and changes the word to suit them.
func (m *mixer) rules(row *problem.Row, word []grammar.Letter) []problem.Rule {
	if len(m.Staff) > 0 && m.linked == nil && !m.oneIn(3) {
		shared := problem.Row{Domains: row.Domains, Rules: m.Staff[0].Rules, Bound: None}
		if words := m.words(&shared); len(words) > 0 {
			copy(word, words[Uniform(m.t, 0, len(words)-1)].Letters)
		}
		return shared.Rules
	}
	rules := []problem.Rule{{Grammar: m.grammarWith(word), Bound: None}}
	if first := &rules[0]; m.oneIn(10) {
		first.Grammar, first.Hard = first.Grammar.Hamming(), first.Grammar
	}
	for range max(Uniform(m.t, -1, 2), 0) {
		rule := problem.Rule{Grammar: m.grammarWith(word), Bound: None}
		if m.oneIn(2) {
			rule.Bound = m.weigh(rule.Grammar, word) + grammar.Weight(Uniform(m.t, 0, 4))
		}
		rules = append(rules, rule)
	}
	return rules
}

// grammarWith draws a grammar that has a word. Most also have all words, or all with one of its letters in place.
func (m *mixer) grammarWith(word []grammar.Letter) *grammar.Grammar {
	g, _ := grammarOver(m.t, m.Alphabet, true)
	body := make([]grammar.Symbol, len(word))
	for i, a := range word {
		body[i] = grammar.T(m.Alphabet[a])
	}
	if !m.oneIn(4) {
		for _, name := range m.Alphabet {
			g.Add(grammar.N("Any"), grammar.Weight(Uniform(m.t, 0, 2)), grammar.T(name))
		}
		kept := Uniform(m.t, 0, 3*len(word)) // or none
		for i := range body {
			if i != kept {
				body[i] = grammar.N("Any")
			}
		}
	}
	g.Add(grammar.N("S"), grammar.Weight(Uniform(m.t, 0, 4)), body...)
	m.t.Logf("grammar %p: %v", g, g.Rules)
	return g
}

func (m *mixer) count(word []grammar.Letter) Count {
	c := Count{Text: "a count", Price: problem.Price{Rate: m.price()}, Per: max(Uniform(m.t, -3, 3), 0)}
	for range Uniform(m.t, 1, 2) {
		term := problem.Term{Letter: m.letter(), Amount: []int64{1, 1, 1, 2, 3, 0}[Uniform(m.t, 0, 5)]}
		if m.oneIn(3) {
			term.At = Domains(m.t, 1, m.length, 3)[0]
		}
		c.Terms = append(c.Terms, term)
	}
	sums := blockSums(c, word)
	if !c.Price.Hard() || m.oneIn(20) {
		sums = []int64{int64(Uniform(m.t, 0, 4))}
	}
	c.Least = max(0, slices.Min(sums)-int64(Uniform(m.t, 0, 1)))
	c.Most = slices.Max(sums) + int64(Uniform(m.t, 0, 1))
	if m.oneIn(4) {
		c.Most = math.MaxInt64
	}
	return c
}

func (m *mixer) wish(word []grammar.Letter) problem.Wish {
	w := problem.Wish{Letters: []grammar.Letter{m.letter()}, Yes: m.oneIn(2), Weight: m.price(), Source: "wishes.csv:2"}
	if other := m.letter(); other > w.Letters[0] && m.oneIn(2) {
		w.Letters = append(w.Letters, other)
	}
	for i, a := range word {
		if m.oneIn(3) && (w.Weight < None || slices.Contains(w.Letters, a) == w.Yes) {
			w.Positions = append(w.Positions, i)
		}
	}
	return w
}
