package brute

import (
	"slices"

	"pgregory.net/rapid"

	"github.com/wcfg2cnf/wcfg2cnf/andor"
	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
)

// DrawMixed draws a problem of up to four rows with a random mix of all kinds of rule. Each
// row is drawn around a word, which most of its rules allow, so most problems have solutions.
func DrawMixed(t *rapid.T) Roster { return newMixer(t).roster() }

func (m *mixer) roster() Roster {
	t := m.t
	var choices []Words
	var row problem.Row
	var words Words
	size := 1
	for k := range Uniform(t, 1, 4) {
		if k == 0 || m.oneIn(2) {
			row = m.row()
			words = m.words(&row)
		}
		size *= max(len(words), 1)
		if size > 1500 {
			break
		}
		m.Staff = append(m.Staff, row)
		choices = append(choices, words)
	}
	m.Grammar = m.Staff[0].Rules[0].Grammar
	switch {
	case m.linked != nil && m.linked.covers:
		words := m.anyRoster(choices)
		m.covers(words)
		if m.oneIn(2) {
			m.needs(words)
		}
	case m.Wrap == problem.Rotating && m.oneIn(2):
		m.exactNeeds(m.anyRoster(choices))
	case !m.oneIn(6):
		m.needs(m.anyRoster(choices))
	}
	r := Roster{Problem: m.Problem, Links: m.Links, Bound: None, mixer: m}
	r.solve(choices)
	if len(r.Solutions) > 0 && m.oneIn(2) {
		r.Total = max(0, r.Solutions.Least()+grammar.Weight(Uniform(t, -1, 12)))
		r.solve(choices)
	}
	t.Logf("%+v\n%+v\n%+v", *r.Problem, m.counts, r.Links)
	return r
}

// DrawAny draws from DrawRoster or from DrawMixed.
func DrawAny(t *rapid.T) Roster {
	if Uniform(t, 0, 1) == 0 {
		return DrawRoster(t)
	}
	return DrawMixed(t)
}

// DrawMixedRow draws a problem of one such row without covers, and returns its words.
func DrawMixedRow(t *rapid.T) (*problem.Problem, Words) { return newMixer(t).oneRow() }

func (m *mixer) oneRow() (*problem.Problem, Words) {
	m.Staff = []problem.Row{m.row()}
	m.Grammar = m.Staff[0].Rules[0].Grammar
	m.t.Logf("%+v\n%+v", *m.Problem, m.counts)
	return m.Problem, m.words(&m.Staff[0])
}

// DrawCountedRow is like DrawMixedRow for a longer row, which may hold any word that keeps to its many counts.
func DrawCountedRow(t *rapid.T) (*problem.Problem, Words) {
	const length = 7
	m, row := newFreeRow(t, length, []string{"a", "b", "c"})
	word := make([]grammar.Letter, length)
	for i := range word {
		word[i] = m.letter()
	}
	for range Uniform(t, 4, 8) {
		row.Counts = append(row.Counts, m.sum(m.count(word)))
	}
	m.Staff = []problem.Row{row}
	t.Logf("%+v\n%+v", *m.Problem, m.counts)
	return m.Problem, m.words(&row)
}

// DrawWindowRow draws a longer row, which may hold any word that keeps to one hard sliding count. adjust may change that.
func DrawWindowRow(t *rapid.T, adjust func(c *Count, wraps bool)) (*problem.Problem, Words) {
	letters := Uniform(t, 2, 3)
	m, row := newFreeRow(t, 15-3*letters, []string{"a", "b", "c"}[:letters])
	c := Count{Text: "a window", Sliding: true, Per: Uniform(t, 2, 6), Price: problem.Hard}
	for a := range grammar.Letter(letters - 1) {
		c.Terms = append(c.Terms, problem.Term{Letter: a, Amount: []int64{1, 1, 1, 2}[Uniform(t, 0, 3)]})
	}
	c.Least = int64(Uniform(t, 0, c.Per-1))
	c.Most = c.Least + int64(Uniform(t, 0, 2))
	if m.oneIn(4) {
		m.Wrap = problem.Cyclic
	}
	for k := Uniform(t, -3, 3); k > 0 && m.Wrap == problem.NoWrap; k-- {
		row.History = append(row.History, m.letter())
	}
	adjust(&c, m.Wrap == problem.Cyclic)
	row.Counts = []*problem.Sum{m.sum(c)}
	m.Staff = []problem.Row{row}
	m.Costs = nil
	t.Logf("%+v\n%+v", *m.Problem, m.counts)
	return m.Problem, m.words(&row)
}

// newFreeRow returns a row that may hold any word.
func newFreeRow(t *rapid.T, length int, alphabet []string) (*mixer, problem.Row) {
	m := &mixer{t: t, length: length, weights: map[weighing]grammar.Weight{}, counts: map[*problem.Sum]Count{}}
	m.Problem = &problem.Problem{Alphabet: alphabet, Costs: Costs(t, length, len(alphabet)), Total: None}
	m.Grammar = &grammar.Grammar{Alphabet: alphabet}
	all := grammar.N("S")
	m.Grammar.Add(all, 0)
	for _, name := range alphabet {
		m.Grammar.Add(all, 0, grammar.T(name), all)
	}
	for word := range Tuples[grammar.Letter](length, len(alphabet)) {
		m.weights[weighing{m.Grammar, spell(word)}] = 0 // which saves parsing them
	}
	return m, problem.Row{Domains: andor.NewDomains(length, len(alphabet)), Rules: []problem.Rule{{Grammar: m.Grammar, Bound: None}}, Bound: None}
}

type mixer struct {
	*problem.Problem
	Links
	counts  map[*problem.Sum]Count
	t       *rapid.T
	length  int
	weights map[weighing]grammar.Weight // saves time

	linked      *pieces // or nil
	softLengths map[grammar.Symbol]softLength
}

type weighing struct {
	grammar *grammar.Grammar
	word    string
}

func newMixer(t *rapid.T) *mixer {
	alphabet := []string{"a", "b", "c"}[:Uniform(t, 2, 3)]
	m := &mixer{t: t, length: Uniform(t, 2, 7-len(alphabet)), weights: map[weighing]grammar.Weight{}, counts: map[*problem.Sum]Count{}, softLengths: map[grammar.Symbol]softLength{}}
	m.Problem = &problem.Problem{Alphabet: alphabet, Costs: Costs(t, m.length, len(alphabet)), Total: None}
	return m
}

func (m *mixer) oneIn(n int) bool { return Uniform(m.t, 1, n) == n }

func (m *mixer) letter() grammar.Letter { return grammar.Letter(Uniform(m.t, 0, len(m.Alphabet)-1)) }

// price draws the price of breaking a rule, which is None for half of them.
func (m *mixer) price() grammar.Weight {
	return []grammar.Weight{None, None, None, None, None, 1, 2, 2, 5, 0}[Uniform(m.t, 0, 9)]
}

func (m *mixer) weigh(g *grammar.Grammar, word []grammar.Letter) grammar.Weight {
	key := weighing{g, spell(word)}
	if _, known := m.weights[key]; !known {
		m.weights[key] = Cost(g, Spell(m.Alphabet, word))
	}
	return m.weights[key]
}

func spell(word []grammar.Letter) string {
	letters := make([]byte, len(word))
	for i, a := range word {
		letters[i] = 'a' + byte(a)
	}
	return string(letters)
}

// words returns all that a row may hold. In a rota, that is whatever the other rows hold.
func (m *mixer) words(row *problem.Row) (words Words) {
	if m.Wrap == problem.Rotating {
		alone := *row
		alone.Rules = slices.DeleteFunc(slices.Clone(row.Rules), func(r problem.Rule) bool { return r.Back > 0 })
		alone.Counts = slices.DeleteFunc(slices.Clone(row.Counts), func(s *problem.Sum) bool { return m.counts[s].Sliding })
		row = &alone
	}
	for word := range Tuples[grammar.Letter](m.length, len(m.Alphabet)) {
		h := history{letters: row.History}
		if m.Wrap == problem.Cyclic {
			h = history{word, true}
		}
		if cost := m.rowCost(row, h, word); cost < None && cost <= row.Bound {
			words = append(words, Word{slices.Clone(word), cost})
		}
	}
	return words
}
