package brute

import (
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"pgregory.net/rapid"

	"github.com/wcfg2cnf/wcfg2cnf/andor"
	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
)

// DrawEveryKind draws from DrawLinked most often, and else from any of the others.
// Some have their weights tripled, so that the step between costs is not always 1.
func DrawEveryKind(t *rapid.T) Roster {
	r := []func(*rapid.T) Roster{DrawRoster, DrawCover, DrawMixed, DrawMixed, drawGroups, DrawLinked}[min(Uniform(t, 0, 7), 5)](t)
	if Uniform(t, 0, 3) == 3 {
		r.Magnify(3)
	}
	return r
}

// drawGroups draws short rows that are nearly free, in two groups, under covers that bind: in DrawLinked few of them do.
func drawGroups(t *rapid.T) Roster {
	m := newMixer(t)
	m.Alphabet = m.Alphabet[:2]
	m.length = 2
	m.linked = &pieces{squares: true}
	m.Costs = Costs(t, m.length, 2)
	m.Grammar = m.machine(true)
	row := problem.Row{Rules: []problem.Rule{{Grammar: m.Grammar, Bound: None}}, Domains: andor.NewDomains(m.length, 2), Bound: None}
	m.Staff = slices.Repeat([]problem.Row{row}, Uniform(t, 2, 4))
	rows := []int{0, 1, 2, 3}[:len(m.Staff)]
	split := Uniform(t, 1, len(m.Staff)-1)
	for line := range Uniform(t, 1, 2) {
		c := problem.Cover{Positions: m.some(m.length), Letters: []grammar.Letter{m.letter()}, Rows: rows[:split], Origin: problem.Origin{Line: line + 2}}
		if m.oneIn(2) {
			c.Each = rows[split:]
		}
		c.Least = int64(Uniform(t, 1, split))
		c.Most = []int64{c.Least, problem.NoLimit}[Uniform(t, 0, 1)]
		c.Under = m.square(problem.Price{Rate: m.price()})
		c.Over = m.square(problem.Price{Rate: m.price()})
		m.Covers = append(m.Covers, c)
	}
	r := Roster{Problem: m.Problem, Links: m.Links, Bound: None, mixer: m}
	r.solve(slices.Repeat([]Words{m.words(&row)}, len(m.Staff)))
	return r
}

// List returns the rows of each roster, in a fixed order.
func (rs Rosters) List() (all [][]problem.Word) {
	for _, key := range slices.Sorted(maps.Keys(rs)) {
		var words []problem.Word
		for row := range strings.SplitSeq(strings.Trim(key, "[]"), "] [") {
			var word problem.Word
			for letter := range strings.FieldsSeq(row) {
				a, _ := strconv.Atoi(letter)
				word = append(word, grammar.Letter(a))
			}
			words = append(words, word)
		}
		all = append(all, words)
	}
	return all
}

// Candidates returns about so many rosters to hold a file against: all, if that is no more. Else it returns
// solutions, and those with one letter changed or one row from another solution, which often break one rule alone.
func Candidates(t *rapid.T, p *problem.Problem, solutions Rosters, most int) (rosters [][]problem.Word) {
	if cells := p.Rows() * p.Length(); cells > 0 && math.Pow(float64(len(p.Alphabet)), float64(cells)) <= float64(most) {
		for letters := range Tuples[grammar.Letter](cells, len(p.Alphabet)) {
			rosters = append(rosters, slices.Collect(slices.Chunk(problem.Word(slices.Clone(letters)), p.Length())))
		}
		return rosters
	}
	all := solutions.List()
	if all == nil {
		all = append(all, slices.Repeat([]problem.Word{make(problem.Word, p.Length())}, p.Rows()))
	}
	for range min(most/3, 10) {
		solution := all[Uniform(t, 0, len(all)-1)]
		row := Uniform(t, 0, p.Rows()-1)
		crossed := slices.Clone(solution)
		changed := slices.Clone(solution)
		crossed[row] = all[Uniform(t, 0, len(all)-1)][Uniform(t, 0, p.Rows()-1)]
		changed[row] = slices.Clone(solution[row])
		changed[row][Uniform(t, 0, p.Length()-1)] = grammar.Letter(Uniform(t, 0, len(p.Alphabet)-1))
		rosters = append(rosters, solution, crossed, changed)
	}
	return rosters
}
