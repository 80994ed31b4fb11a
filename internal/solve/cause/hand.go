package cause

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/roster"
)

// Given returns the words of a problem whose domains leave one letter in every cell, and otherwise nil.
func Given(p *roster.Problem) (words []roster.Word) {
	for _, row := range p.Staff {
		word := make(roster.Word, len(row.Domains))
		for i, domain := range row.Domains {
			a := slices.Index(domain, true)
			if a < 0 || slices.Contains(domain[a+1:], true) {
				return nil
			}
			word[i] = grammar.Letter(a)
		}
		words = append(words, word)
	}
	return words
}

// Price weighs the only words that a problem allows, with no search, or says which rules they break and where.
func (f Finder) Price(ctx context.Context, p *roster.Problem, words []roster.Word) (roster.Result, error) {
	r, err := p.Weigh(words)
	if err == nil {
		return roster.Result{Status: roster.Optimal, Best: r, Lower: r.Total}, nil
	}
	violation, ok := errors.AsType[*roster.Violation](err)
	if !ok {
		return roster.Result{}, err
	}
	faults, err := f.brokenRules(ctx, p, words)
	if err != nil {
		return roster.Result{}, err
	}
	r = &roster.Roster{Words: words}
	missed := slices.DeleteFunc(hardNeeds(p), func(n need) bool {
		cover := r.Cover(n.position, n.letter)
		return cover == n.rows || n.most == (cover < n.rows)
	})
	faults = append(faults, spellNeeds(p, missed, r)...)
	if faults == nil {
		faults = []string{violation.Error()}
	}
	return roster.Result{Status: roster.Infeasible, Cause: list(faults, "; ") + advice(missed)}, nil
}

// brokenRules lists what each row breaks.
func (f Finder) brokenRules(ctx context.Context, p *roster.Problem, words []roster.Word) (faults []string, err error) {
	ctx, stop := context.WithTimeout(ctx, f.Patience/4)
	defer stop()
	for row, word := range words {
		v, err := p.Judge(row, word)
		if err != nil {
			return nil, err
		}
		// Broken has the rules first, in their order, as the word is within its domains.
		k := 0
		for index, r := range p.Staff[row].Rules {
			if v.Weights[index] == grammar.Infinity && len(faults)+k < listed {
				v.Broken[k] += f.where(ctx, person{p, row}, index)
			}
			if v.Weights[index] == grammar.Infinity || v.Weights[index] > r.Bound {
				k++
			}
		}
		for _, broken := range v.Broken {
			faults = append(faults, p.Who(row)+" "+broken)
		}
	}
	return faults, nil
}

// where names letters of a row's word that no word of a rule's grammar holds together.
func (f Finder) where(ctx context.Context, who person, index int) string {
	all := who.pieces([]part{{word, 0, whole}})
	pieces := shrink(ctx, all, func(pieces []part) answer {
		q := who.alone(pieces)
		q.Staff[0].Rules[0].Grammar = who.own().Rules[index].Grammar
		return f.decide(ctx, q)
	})
	if len(pieces) == 0 {
		return fmt.Sprintf(", which has none of length %d", who.Length())
	}
	var positions []int
	for _, q := range pieces {
		positions = append(positions, q.piece)
	}
	return fmt.Sprintf(", which never has %s", who.domains(positions))
}
