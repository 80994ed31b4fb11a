package brute

import (
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
)

// anyRoster draws a word for each row that has some.
func (m *mixer) anyRoster(choices []Words) (words []problem.Word) {
	for _, own := range choices {
		if len(own) > 0 {
			words = append(words, own[Uniform(m.t, 0, len(own)-1)].Letters)
		}
	}
	return words
}

// needs draws the tables that tie the rows together, around the cover of a roster.
func (m *mixer) needs(words []problem.Word) {
	if m.oneIn(2) {
		m.Under = table(m, func(int, int) problem.Price { return m.square(problem.Price{Rate: m.price()}) })
	}
	if m.oneIn(3) {
		m.Over = table(m, func(int, int) problem.Price {
			return m.square(problem.Price{Rate: []grammar.Weight{None, 0, 1, 1, 3}[Uniform(m.t, 0, 4)]})
		})
	}
	if !m.oneIn(8) {
		m.Demand = table(m, func(i, a int) int64 {
			if !entry(m.Under, i, a, problem.Hard).Hard() || m.oneIn(80) {
				return int64(Uniform(m.t, 0, len(words)+1))
			}
			return int64(max(Uniform(m.t, -1, int(holding(words, i, a))), 0))
		})
	}
	if m.oneIn(3) {
		m.Most = table(m, func(i, a int) int64 {
			most := []int64{problem.NoLimit, problem.NoLimit, holding(words, i, a), holding(words, i, a) + 1}
			if !entry(m.Over, i, a, problem.Hard).Hard() {
				most = slices.Insert(most, 0, 0, 1)
			}
			return max(most[Uniform(m.t, 0, len(most)-1)], entry(m.Demand, i, a, 0))
		})
	}
}

// exactNeeds demands exactly what a roster holds of all letters but the last, as a rota mostly does.
func (m *mixer) exactNeeds(words []problem.Word) {
	exactly := func(ofLast int64) [][]int64 {
		return table(m, func(i, a int) int64 {
			if a == len(m.Alphabet)-1 {
				return ofLast
			}
			return holding(words, i, a)
		})
	}
	m.Demand = exactly(0)
	m.Most = exactly(problem.NoLimit)
}

// table returns a table by position and letter.
func table[T any](m *mixer, cell func(i, a int) T) [][]T {
	lines := make([][]T, m.length)
	for i := range lines {
		for a := range m.Alphabet {
			lines[i] = append(lines[i], cell(i, a))
		}
	}
	return lines
}
