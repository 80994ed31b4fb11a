// Package roster says what a problem is: rows of one grammar, with demands and
// bounds. It checks answers directly, apart from any encoding.
package roster

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/andor"
	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/text"
)

// A Problem asks for a word in each row. Positions and rows count from 0.
type Problem struct {
	Grammar  *grammar.Grammar
	Alphabet []string
	Domains  []andor.Domains // for each row; rows may share one

	Bound  grammar.Weight     // on each row, or grammar.Infinity
	Total  grammar.Weight     // on all rows together, or grammar.Infinity
	Costs  [][]grammar.Weight // by position and letter, or nil
	Demand [][]int            // by position and letter, or nil
	Labels []string           // of the positions, or nil
}

// Rows returns the number of rows.
func (p *Problem) Rows() int { return len(p.Domains) }

// Length returns the number of positions.
func (p *Problem) Length() int { return len(p.Domains[0]) }

// RowBound returns the most that one row may cost: the bound, or the total if that is less.
func (p *Problem) RowBound() grammar.Weight { return min(p.Bound, p.Total) }

// Place names a position for a message.
func (p *Problem) Place(i int) string {
	if p.Labels != nil && p.Labels[i] != "" {
		return text.Escape(p.Labels[i])
	}
	return fmt.Sprintf("position %d", i+1)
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

// A Roster is a solution.
type Roster struct {
	Words []Word
	Costs []grammar.Weight // of each row
	Total grammar.Weight
}

// A Violation says why some words are not a solution.
type Violation struct{ reason string }

func (v *Violation) Error() string { return v.reason }

func violation(format string, args ...any) error { return &Violation{fmt.Sprintf(format, args...)} }

// Weigh parses each word by weighted CYK and checks everything that the problem
// asks. If the words are not a solution, the error is a *Violation.
func (p *Problem) Weigh(words []Word) (*Roster, error) {
	r := &Roster{Words: words}
	var cost grammar.Weight
	for row, word := range words {
		for i, a := range word {
			if !p.Domains[row][i][a] {
				return nil, violation("row %d may not hold %s at %s", row+1, text.Quote(p.Alphabet[a]), p.Place(i))
			}
		}
		if row == 0 || !slices.Equal(word, words[row-1]) {
			var err error
			if cost, err = p.weighRow(row, word); err != nil {
				return nil, err
			}
		}
		r.Costs = append(r.Costs, cost)
		if r.Total += cost; r.Total > limit.Cost {
			return nil, limit.TooCostly
		}
	}
	if r.Total > p.Total {
		return nil, violation("the rows cost %s, more than the total %s", p.Grammar.Format(r.Total), p.Grammar.Format(p.Total))
	}
	for i, demand := range p.Demand {
		for a, needed := range demand {
			if cover := r.Cover(i, grammar.Letter(a)); cover < needed {
				return nil, violation("%s needs %d on %s and has %d", p.Place(i), needed, text.Quote(p.Alphabet[a]), cover)
			}
		}
	}
	return r, nil
}

func (p *Problem) weighRow(row int, word Word) (grammar.Weight, error) {
	fixed := andor.NewDomains(len(word), len(p.Alphabet))
	for i, a := range word {
		fixed.Fix(i, a)
	}
	switch tree, err := andor.Parse(p.Grammar, andor.Row{Domains: fixed, Costs: p.Costs}); {
	case err != nil:
		return 0, err
	case tree == nil:
		return 0, violation("row %d is not a word of the grammar", row+1)
	case tree.Cost > p.Bound:
		return 0, violation("row %d costs %s, more than the bound %s", row+1, p.Grammar.Format(tree.Cost), p.Grammar.Format(p.Bound))
	default:
		return tree.Cost, nil
	}
}

// Cheapest returns a cheapest word of a row, whatever the bounds and the
// demand, by weighted CYK alone. The word is nil if the row has none.
func (p *Problem) Cheapest(row int) (Word, grammar.Weight, error) {
	tree, err := andor.Parse(p.Grammar, andor.Row{Domains: p.Domains[row], Costs: p.Costs})
	if tree == nil {
		return nil, grammar.Infinity, err
	}
	letters := map[string]grammar.Letter{}
	for a, name := range p.Alphabet {
		letters[name] = grammar.Letter(a)
	}
	var word Word
	for _, name := range tree.Word() {
		word = append(word, letters[name])
	}
	return word, tree.Cost, nil
}

// Cover returns how many rows hold a letter at a position.
func (r *Roster) Cover(i int, a grammar.Letter) (rows int) {
	for _, word := range r.Words {
		if word[i] == a {
			rows++
		}
	}
	return rows
}

// Demanded returns the letters that have a demand somewhere.
func (p *Problem) Demanded() (letters []grammar.Letter) {
	for a := range p.Alphabet {
		if slices.ContainsFunc(p.Demand, func(demand []int) bool { return demand[a] > 0 }) {
			letters = append(letters, grammar.Letter(a))
		}
	}
	return letters
}

// Classes groups the rows that are interchangeable, which are those with equal domains.
func (p *Problem) Classes() (classes [][]int) {
	for row, domains := range p.Domains {
		k := slices.IndexFunc(classes, func(rows []int) bool {
			other := p.Domains[rows[0]]
			return &other[0] == &domains[0] || slices.EqualFunc(other, domains, slices.Equal)
		})
		if k < 0 {
			k, classes = len(classes), append(classes, nil)
		}
		classes[k] = append(classes[k], row)
	}
	return classes
}

// Sort returns the words with those of interchangeable rows in order.
func (p *Problem) Sort(words []Word, compare func(a, b Word) int) []Word {
	sorted := make([]Word, len(words))
	for _, rows := range p.Classes() {
		var own []Word
		for _, row := range rows {
			own = append(own, words[row])
		}
		slices.SortFunc(own, compare)
		for k, row := range rows {
			sorted[row] = own[k]
		}
	}
	return sorted
}

// EarliestFirst compares words as people read a roster: by where they first meet a demand.
func (p *Problem) EarliestFirst(a, b Word) int {
	start := func(w Word) int {
		for i, demand := range p.Demand {
			if demand[w[i]] > 0 {
				return i
			}
		}
		return len(w)
	}
	return cmp.Or(cmp.Compare(start(a), start(b)), slices.Compare(a, b))
}
