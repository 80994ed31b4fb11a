package brute

import (
	"fmt"
	"slices"

	"pgregory.net/rapid"

	"github.com/wcfg2cnf/wcfg2cnf/andor"
	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
)

// Rosters maps each solution, as Key spells it, to its total cost.
type Rosters map[string]grammar.Weight

// Key spells the rows of a roster.
func Key(words []problem.Word) string { return fmt.Sprint(words) }

// Least returns the least total, or None.
func (rs Rosters) Least() grammar.Weight {
	least := None
	for _, total := range rs {
		least = min(least, total)
	}
	return least
}

// A Roster is a random roster problem with its solutions.
type Roster struct {
	*problem.Problem
	// Links has what the problem's sums were made from.
	Links
	Bound     grammar.Weight // of every row, except from DrawMixed
	Solutions Rosters
	// Ordered has the solutions in which rows that are alike are in lexicographic order.
	Ordered Rosters
	// Example is one of the solutions, or nil.
	Example []problem.Word

	mixer *mixer // that drew it, or nil
}

// DrawRoster draws a problem of up to four rows, with few enough words to try all rosters.
func DrawRoster(t *rapid.T) Roster {
	g, text := Grammar(t, true)
	letters := len(g.Alphabet)
	n := Uniform(t, 2, 7-letters)
	p := &problem.Problem{Grammar: g, Alphabet: g.Alphabet, Costs: Costs(t, n, letters), Total: grammar.Infinity}
	language := Language(g, n, p.Costs)
	bound := Bound(t, language)
	rules := []problem.Rule{{Grammar: g, Bound: grammar.Infinity}}

	var choices []Words
	domains, size := Domains(t, n, letters, 20), 1
	for range Uniform(t, 1, 4) {
		if Uniform(t, 0, 3) == 3 {
			domains = Domains(t, n, letters, 10)
		}
		words := language.Within(domains, bound)
		size *= max(len(words), 1)
		if size > 1500 {
			break
		}
		p.Staff = append(p.Staff, problem.Row{Rules: rules, Domains: slices.Clone(domains), Bound: bound})
		choices = append(choices, words)
	}
	r := Roster{Problem: p, Bound: bound}
	if Uniform(t, 0, 5) > 0 {
		r.Demand = drawDemand(t, choices, n, letters)
	}
	r.solve(choices)
	if len(r.Solutions) > 0 && Uniform(t, 0, 1) == 1 {
		p.Total = max(0, r.Solutions.Least()+grammar.Weight(Uniform(t, -1, 4)))
		r.solve(choices)
	}
	t.Logf("%sdomains %v\ncosts %v, demand %v, bound %d, total %d", text, p.Staff, p.Costs, r.Demand, bound, p.Total)
	return r
}

// DrawCover draws a problem whose linear relaxation is mostly fractional, as few of DrawRoster's are:
// three rows of some scattered patterns must cover a demand.
func DrawCover(t *rapid.T) Roster {
	const half, rows = 4, 3
	g := &grammar.Grammar{Start: "S", Alphabet: []string{"a", "b"}}
	for _, pair := range [][2]string{{"A", "B"}, {"C", "D"}, {"A", "D"}} {
		g.Add(grammar.N("S"), grammar.Weight(Uniform(t, 0, 5)), grammar.N(pair[0]), grammar.N(pair[1]))
	}
	for _, name := range slices.Repeat([]string{"A", "B", "C", "D"}, 3) {
		body := make([]grammar.Symbol, half)
		weight := Uniform(t, 0, 3)
		for i := range body {
			a := Uniform(t, 0, 1)
			body[i] = grammar.T(g.Alphabet[a])
			weight = weight + 3*a
		}
		g.Add(grammar.N(name), grammar.Weight(weight), body...)
	}
	p := problem.Plain(g, grammar.Infinity, slices.Repeat([]andor.Domains{andor.NewDomains(2*half, 2)}, rows)...)
	r := Roster{Problem: p, Bound: grammar.Infinity}
	for range 2 * half {
		r.Demand = append(r.Demand, []int64{int64(min(Uniform(t, 0, 2), 1)), int64(min(Uniform(t, 0, 5), 1))})
	}
	r.solve(slices.Repeat([]Words{Language(g, 2*half, nil)}, rows))
	t.Log(g.Rules, r.Demand)
	return r
}

// drawDemand thins out the cover of a random roster, so that most demands can be met, and sometimes adds to it.
func drawDemand(t *rapid.T, choices []Words, n, letters int) (demand [][]int64) {
	for range n {
		demand = append(demand, make([]int64, letters))
	}
	for _, words := range choices {
		if len(words) == 0 {
			continue
		}
		for i, a := range words[Uniform(t, 0, len(words)-1)].Letters {
			demand[i][a] += int64(min(Uniform(t, 0, 2), 1))
		}
	}
	if Uniform(t, 0, 3) == 3 {
		demand[Uniform(t, 0, n-1)][Uniform(t, 0, letters-1)]++
	}
	return demand
}

// Expected returns the solutions that a formula has, with or without the order of rows.
func (r Roster) Expected(ordered bool) Rosters {
	if ordered {
		return r.Ordered
	}
	return r.Solutions
}
