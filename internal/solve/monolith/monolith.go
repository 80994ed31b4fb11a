// Package monolith is the paper's monolithic method: depth-first search, with
// Algorithm 1 as the propagator of each rule.
package monolith

import (
	"context"
	"math"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/andor"
	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/model"
	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
)

// A cell is one letter at one position of one row.
type cell struct {
	row, position int32
	letter        grammar.Letter
}

type row struct {
	domains   andor.Domains
	rules     []rule
	readers   []*rule // the rules that read its letters: its own, and those that look back on it
	bound     grammar.Weight
	penalties grammar.Weight // the least that the penalties of its sums come to
}

type rule struct {
	*model.Rule
	propagator *andor.Propagator
	least      grammar.Weight // at most what is paid for a word in the domains
	floor      grammar.Weight // the least that is paid for any word
	ceiling    grammar.Weight // the most that a word may weigh
	z          grammar.Weight // of the last propagation, or stale
}

const stale grammar.Weight = math.MaxInt64

type search struct {
	*model.Model
	rows      []row
	sums      []sum
	covers    [][]*sum       // the sums between rows, by the positions of their terms
	penalties grammar.Weight // the least that the penalties of the sums between rows come to
	charged   grammar.Weight // the least that the charges of all sums come to
	trail     []cell         // the letters removed so far
	scratch   andor.Domains  // for the longest rule
}

// Search shows each solution of the model to found, until that returns false or
// ctx ends. total gives the bound on the total cost. It is asked at every node,
// and may fall, which makes the search a branch and bound.
//
// A single row's solutions come in lexicographic order, and without a dead end if it is one rule.
func Search(ctx context.Context, p *model.Model, total func() grammar.Weight, found func([]problem.Word) bool) error {
	if p.Impossible != "" {
		return nil
	}
	s := newSearch(p)
	type decision struct {
		cell
		trail int // its length before the decision
	}
	var decisions []decision
	for ctx.Err() == nil {
		if s.propagate(ctx, min(total(), p.Within)) {
			if c, open := s.choose(); open {
				decisions = append(decisions, decision{c, len(s.trail)})
				s.fix(c)
				continue
			}
			if !found(s.words()) {
				return nil
			}
		}
		if len(decisions) == 0 {
			break
		}
		last := decisions[len(decisions)-1]
		decisions = decisions[:len(decisions)-1]
		s.undo(last.trail)
		s.remove(last.cell)
	}
	return ctx.Err()
}

func newSearch(p *model.Model) *search {
	s := &search{Model: p, rows: make([]row, p.Rows)}
	for k := range p.Classes {
		s.addClass(&p.Classes[k])
	}
	for k := range p.Sums {
		s.addSum(&p.Sums[k], model.Between)
	}
	s.covers = make([][]*sum, p.Length)
	for k, c := range s.sums {
		for j, t := range c.Terms {
			firstAtPosition := j == 0 || c.Terms[j-1].Position != t.Position
			if c.owner == model.Between && firstAtPosition {
				s.covers[t.Position] = append(s.covers[t.Position], &s.sums[k])
			}
		}
	}
	return s
}

func (s *search) addClass(c *model.Class) {
	var rules []rule
	for k := range c.Rules {
		r := rule{Rule: &c.Rules[k], propagator: andor.NewPropagator(c.Rules[k].DAG), z: stale}
		least, most := r.Extent()
		r.floor = r.Cost(least)
		r.least, r.ceiling = r.floor, most
		rules = append(rules, r)
		if r.Back+s.Length > len(s.scratch) {
			s.scratch = andor.NewDomains(r.Back+s.Length, len(s.Alphabet))
		}
	}
	for _, k := range c.Rows {
		r := &s.rows[k]
		r.domains = andor.NewDomains(s.Length, len(s.Alphabet))
		r.rules = slices.Clone(rules)
		r.bound = c.Bound
		for j := range r.rules {
			s.addReader(k, &r.rules[j])
		}
		for j := range c.Sums {
			s.addSum(&c.Sums[j], k)
		}
	}
}

// addReader enters a row's rule with each row that it reads.
func (s *search) addReader(row int, r *rule) {
	for i := 0; i > -r.Back-s.Length; i -= s.Length {
		if read := &s.rows[s.Locate(row, i).Row]; !slices.Contains(read.readers, r) {
			read.readers = append(read.readers, r)
		}
	}
}

func (s *search) has(c cell) bool { return s.rows[c.row].domains[c.position][c.letter] }

func (s *search) remove(c cell) {
	if !s.has(c) {
		return
	}
	r := &s.rows[c.row]
	r.domains[c.position][c.letter] = false
	for _, reader := range r.readers {
		reader.z = stale
	}
	s.trail = append(s.trail, c)
}

// fix removes the other letters of c's position.
func (s *search) fix(c cell) {
	for a := range grammar.Letter(len(s.Alphabet)) {
		if a != c.letter {
			s.remove(cell{c.row, c.position, a})
		}
	}
}

func (s *search) undo(length int) {
	for _, c := range s.trail[length:] {
		r := &s.rows[c.row]
		r.domains[c.position][c.letter] = true
		for _, reader := range r.readers {
			reader.z, reader.least = stale, reader.floor
		}
	}
	s.trail = s.trail[:length]
}

func (s *search) words() []problem.Word {
	words := make([]problem.Word, len(s.rows))
	for r := range words {
		for _, domain := range s.rows[r].domains {
			a, _ := only(domain)
			words[r] = append(words[r], a)
		}
	}
	return words
}
