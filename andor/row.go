// Package andor turns a weighted grammar into the AND/OR DAG of all
// derivations of the words of one length, and runs Algorithm 1 of Katsirelos,
// Narodytska and Walsh, "The Weighted CFG Constraint", on it.
//
// An OR node says that a symbol derives a span of the word, and its AND nodes
// are the ways to. Each node has two bounds: l, the least weight of a
// derivation from it, and u, the most that one may weigh if the whole word is
// to cost at most z. A node is of use exactly where l ≤ u.
//
// Positions in this package are slice indices, and count from 0.
package andor

import (
	"fmt"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
)

// Domains says which letters each position may hold: d[i][a] for position i and grammar.Letter a.
type Domains [][]bool

// NewDomains returns the domains that allow every letter at every position.
func NewDomains(length, letters int) Domains {
	cells := slices.Repeat([]bool{true}, length*letters)
	d := make(Domains, length)
	for i := range d {
		d[i] = cells[i*letters : (i+1)*letters : (i+1)*letters]
	}
	return d
}

// Fix leaves position i with one letter.
func (d Domains) Fix(i int, a grammar.Letter) {
	clear(d[i])
	d[i][a] = true
}

// A Row describes the words in question.
type Row struct {
	// Domains has an entry for each position, and so sets the length.
	Domains Domains
	// Costs, unless nil, adds Costs[i][a] to a word that has letter a at position i.
	Costs [][]grammar.Weight
}

func (r Row) validate(letters int) error {
	if len(r.Domains) > limit.Length {
		return limit.Exceeded(limit.Length, "positions", "use a shorter word")
	}
	if r.Costs != nil && len(r.Costs) != len(r.Domains) {
		return fmt.Errorf("there are costs for %d positions and domains for %d", len(r.Costs), len(r.Domains))
	}
	outOfRange := func(w grammar.Weight) bool { return w < 0 || w > limit.Weight }
	for i, domain := range r.Domains {
		if len(domain) != letters || r.Costs != nil && len(r.Costs[i]) != letters {
			return fmt.Errorf("position %d needs an entry for each of the %d terminals", i+1, letters)
		}
		if r.Costs != nil && slices.ContainsFunc(r.Costs[i], outOfRange) {
			return fmt.Errorf("position %d has a cost that is not from 0 to %s", i+1, limit.Commas(int64(limit.Weight)))
		}
	}
	return nil
}
