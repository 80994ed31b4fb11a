// Package roster says what a problem is: rows with rules, and how many of them
// are to hold each letter. It checks answers directly, apart from any encoding.
package roster

import (
	"fmt"
	"math"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/text"
)

// A Problem asks for a word in each row. Positions and rows count from 0.
// Wherever breaking a rule has a price, the price grammar.Infinity says that the rule must hold.
type Problem struct {
	// Grammar gives the unit of costs, which all rules share. It is the first row's first.
	Grammar  *grammar.Grammar
	Alphabet []string
	Staff    []Row
	Total    grammar.Weight // on the cost of the whole roster, or grammar.Infinity
	Labels   []string       // of the positions, or nil
	EditCost grammar.Weight // the price of an edit, if the rows' first rules are soft
	Joined   bool           // words are texts, and are printed without spaces

	// The tables are by position and letter. Each may be nil. [Problem.Need] puts the last four together.
	Costs       [][]grammar.Weight
	Demand      [][]int
	Most        [][]int // NoLimit in an empty cell
	Under, Over [][]grammar.Weight
}

// NoLimit is the most rows where any number will do.
const NoLimit = math.MaxInt32

// A Need says how many rows are to hold one letter at one position. Least is at most Most.
type Need struct {
	Least, Most int
	Under, Over grammar.Weight // for each row short of Least, and beyond Most
}

// Need returns what the tables say of a letter at a position.
func (p *Problem) Need(i int, a grammar.Letter) Need {
	n := Need{Most: NoLimit, Under: grammar.Infinity, Over: grammar.Infinity}
	if p.Demand != nil {
		n.Least = p.Demand[i][a]
	}
	if p.Most != nil {
		n.Most = p.Most[i][a]
	}
	if p.Under != nil {
		n.Under = p.Under[i][a]
	}
	if p.Over != nil {
		n.Over = p.Over[i][a]
	}
	if n.Most == NoLimit && n.Over < grammar.Infinity {
		n.Most = n.Least
	}
	return n
}

// HasNeeds reports whether any table ties the rows together.
func (p *Problem) HasNeeds() bool { return p.Demand != nil || p.Most != nil || p.Over != nil }

// Demanded returns the letters that have a demand somewhere.
func (p *Problem) Demanded() (letters []grammar.Letter) {
	for a := range p.Alphabet {
		if slices.ContainsFunc(p.Demand, func(demand []int) bool { return demand[a] > 0 }) {
			letters = append(letters, grammar.Letter(a))
		}
	}
	return letters
}

// Rows returns the number of rows.
func (p *Problem) Rows() int { return len(p.Staff) }

// Length returns the number of positions.
func (p *Problem) Length() int { return len(p.Staff[0].Domains) }

// RowBound returns the most that a row may cost: its bound, or the total if that is less.
func (p *Problem) RowBound(row int) grammar.Weight { return min(p.Staff[row].Bound, p.Total) }

// Place names a position for a message.
func (p *Problem) Place(i int) string {
	if p.Labels != nil && p.Labels[i] != "" {
		return text.Escape(p.Labels[i])
	}
	return fmt.Sprintf("position %d", i+1)
}

// Stretch names the positions from first to last for a message.
func (p *Problem) Stretch(first, last int) string {
	switch {
	case first == last:
		return p.Place(first)
	case p.Labels == nil:
		return fmt.Sprintf("positions %d to %d", first+1, last+1)
	}
	return p.Place(first) + " to " + p.Place(last)
}

// Who names a row for a message.
func (p *Problem) Who(row int) string {
	if name := p.Staff[row].Name; name != "" {
		return text.Escape(name)
	}
	return fmt.Sprintf("row %d", row+1)
}

// A Word is the content of one row.
type Word []grammar.Letter

// Spell returns the names of the word's letters.
func (w Word) Spell(alphabet []string) []string {
	names := make([]string, len(w))
	for i, a := range w {
		names[i] = alphabet[a]
	}
	return names
}
