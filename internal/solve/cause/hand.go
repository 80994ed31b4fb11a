package cause

import (
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
)

// Given returns the words of a problem whose domains leave one letter in every cell, and otherwise nil.
func Given(p *problem.Problem) []problem.Word {
	words, _ := p.Fixed()
	return words
}

// Price weighs the only words that a problem allows, with no search, or says which rules they break and where.
func Price(p *problem.Problem, words []problem.Word) (problem.Result, error) {
	r, err := p.Score(words)
	if err != nil {
		return problem.Result{}, err
	}
	if len(r.Broken) == 0 {
		return problem.Result{Status: problem.Optimal, Best: r, Lower: r.Total}, nil
	}
	var faults []string
	for _, b := range r.Broken {
		if b.Kind != problem.CoverKind { // those are put more briefly below
			faults = append(faults, b.Message)
		}
	}
	roster := p.Census(words)
	missed := slices.DeleteFunc(hardRequirements(p), func(n requirement) bool { return n.met(roster) })
	faults = append(faults, spellRequirements(p, missed, roster)...)
	return problem.Result{Status: problem.Infeasible, Cause: list(faults, "; ") + advice(missed)}, nil
}
