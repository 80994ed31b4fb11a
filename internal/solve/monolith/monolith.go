// Package monolith is the paper's monolithic method: depth-first search, with
// Algorithm 1 as the propagator of each row.
package monolith

import (
	"context"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/andor"
	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/model"
	"github.com/wcfg2cnf/wcfg2cnf/internal/roster"
)

// A cell is one letter at one position of one row.
type cell struct {
	row, position int32
	letter        grammar.Letter
}

type row struct {
	*andor.Propagator
	domains andor.Domains
	least   grammar.Weight // of a word in the domains, or less
	floor   grammar.Weight // of any word
	ceiling grammar.Weight
	z       grammar.Weight // of the last propagation, or stale
}

type cover struct {
	Position    int
	Letter      grammar.Letter
	Least, Most int
	Price       grammar.Weight
}

const stale grammar.Weight = -1

type search struct {
	*model.Model
	rows    []row
	covers  []cover
	trail   []cell // the letters removed so far
	scratch andor.Domains
}

// Search shows each solution of the plan to found, until that returns false or
// ctx ends. total gives the bound on the total cost. It is asked at every node,
// and may fall, which makes the search a branch and bound.
//
// A single row's solutions come in lexicographic order, without a dead end.
func Search(ctx context.Context, p *model.Model, total func() grammar.Weight, found func([]roster.Word) bool) error {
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
		if s.propagate(ctx, total()) {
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
	s := &search{Model: p, rows: make([]row, p.Rows), scratch: andor.NewDomains(p.Length, len(p.Alphabet))}
	for _, sum := range p.Sums {
		c := cover{Position: int(sum.Terms[0].Position), Letter: sum.Terms[0].Letter, Least: int(sum.Least), Most: int(sum.Most)}
		for _, charge := range sum.Charges {
			c.Price = charge.Rate
		}
		s.covers = append(s.covers, c)
	}
	for _, c := range p.Classes {
		propagator := andor.NewPropagator(c.Rules[0].DAG)
		least, most := c.Extent()
		for _, r := range c.Rows {
			s.rows[r] = row{propagator, andor.NewDomains(p.Length, len(p.Alphabet)), least, least, most, stale}
		}
	}
	return s
}

func (s *search) has(c cell) bool { return s.rows[c.row].domains[c.position][c.letter] }

func (s *search) remove(c cell) {
	if r := &s.rows[c.row]; s.has(c) {
		r.domains[c.position][c.letter], r.z = false, stale
		s.trail = append(s.trail, c)
	}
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
		r.domains[c.position][c.letter], r.z, r.least = true, stale, r.floor
	}
	s.trail = s.trail[:length]
}

// only returns the letter of a domain that has just one.
func only(domain []bool) (a grammar.Letter, ok bool) {
	first := slices.Index(domain, true)
	return grammar.Letter(first), first >= 0 && !slices.Contains(domain[first+1:], true)
}

// choose returns a letter to try at the earliest open position: the one whose
// demand is furthest from met, or else the first that adds no surplus.
func (s *search) choose() (c cell, open bool) {
	for i := range s.Length {
		for r := range s.rows {
			domain := s.rows[r].domains[i]
			if _, fixed := only(domain); fixed {
				continue
			}
			urgency := make([]int, len(domain))
			for _, cover := range s.covers {
				if cover.Position != i || len(s.rows) == 1 {
					continue
				}
				sure, _ := s.count(cover)
				if urgency[cover.Letter] = cover.Least - sure; sure >= cover.Least {
					urgency[cover.Letter] = -1
				}
			}
			best := slices.Index(domain, true)
			for a := range domain {
				if domain[a] && urgency[a] > urgency[best] {
					best = a
				}
			}
			return cell{int32(r), int32(i), grammar.Letter(best)}, true
		}
	}
	return cell{}, false
}

func (s *search) words() []roster.Word {
	words := make([]roster.Word, len(s.rows))
	for r := range words {
		for _, domain := range s.rows[r].domains {
			a, _ := only(domain)
			words[r] = append(words[r], a)
		}
	}
	return words
}
