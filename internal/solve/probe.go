package solve

import (
	"context"
	"fmt"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/backend/dimacs"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
	"github.com/wcfg2cnf/wcfg2cnf/internal/model"
	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
	"github.com/wcfg2cnf/wcfg2cnf/internal/solve/monolith"
)

// upward probes just above the lower bound.
func (s *search) upward(ctx context.Context) error {
	if !s.raise(s.planner.DualBound()) {
		return nil
	}
	return s.probeWhile(ctx, s.opts.MaxClauses, s.fromBelow(false))
}

// fromBelow aims at the lower bound, and higher as that rises, so that small
// steps of cost do not take a probe each. If anyFirst is set, it asks for any roster until there is one.
func (s *search) fromBelow(anyFirst bool) func() grammar.Weight {
	start, _, _ := s.state()
	return func() grammar.Weight {
		lower, cutoff, found := s.state()
		if anyFirst && !found {
			return cutoff
		}
		return lower + s.planner.RoundDown(max(0, min(lower-start, cutoff-lower)/2))
	}
}

// downward asks for any roster, and then for better ones.
func (s *search) downward(ctx context.Context) error {
	return s.probeWhile(ctx, s.opts.MaxClauses, func() grammar.Weight {
		lower, cutoff, found := s.state()
		if !found {
			return cutoff
		}
		return cutoff - s.planner.RoundDown(max(0, cutoff-lower)/4)
	})
}

// probeWhile probes the totals that aim gives, until ctx ends.
func (s *search) probeWhile(ctx context.Context, maxClauses int, aim func() grammar.Weight) error {
	for ctx.Err() == nil {
		total := aim()
		probing, release := s.claim(ctx, total)
		if probing == nil {
			continue
		}
		err := s.probe(probing, total, maxClauses)
		if probing.Err() != nil {
			err = nil // the answer is no longer needed
		}
		release()
		if err != nil {
			return err
		}
	}
	return nil
}

// probe finds a roster within a total, or proves that there is none.
func (s *search) probe(ctx context.Context, total grammar.Weight, maxClauses int) error {
	if ctx.Err() != nil {
		return ctx.Err()
	}
	words, err := s.decide(ctx, s.planner.Plan(total), maxClauses)
	switch {
	case err != nil:
		return err
	case words == nil:
		s.Prove(s.planner.RoundDown(total) + s.planner.Step)
	default:
		if err := s.submit(words, total); err != nil {
			s.fail(s.wrongModel(err))
		}
	}
	return nil
}

// decide returns the solver's solution of a plan, or nil.
func (s *search) decide(ctx context.Context, p *model.Model, maxClauses int) (words []problem.Word, err error) {
	switch {
	case p.Impossible != "":
		return nil, nil
	case s.solver == nil:
		err = monolith.Search(ctx, p, func() grammar.Weight { return p.Within }, func(found []problem.Word) bool {
			words = found
			return false
		})
		return words, err
	}
	return s.askSolver(ctx, p, dimacs.Options{Context: ctx, NoGuards: s.opts.NoGuards, MaxClauses: maxClauses})
}

func (s *search) askSolver(ctx context.Context, p *model.Model, opts dimacs.Options) ([]problem.Word, error) {
	formula, err := dimacs.Prepare(p, opts)
	if err != nil {
		return nil, err
	}
	model, err := s.solver.Solve(ctx, formula)
	if model == nil {
		return nil, err
	}
	words, err := formula.Letters.Words(model.Holds)
	if err != nil {
		return nil, s.wrongModel(err)
	}
	return words, nil
}

func (s *search) wrongModel(err error) error {
	if limit.IsExceeded(err) {
		return err
	}
	return fmt.Errorf("the solver %s returned a wrong model: %w", s.opts.Solver, err)
}

// branchAndBound is one depth-first search, whose bound falls with each roster found.
func (s *search) branchAndBound(ctx context.Context) error {
	err := monolith.Search(ctx, s.planner.Plan(s.Cutoff()), s.Cutoff, func(words []problem.Word) bool {
		if err := s.submit(words, grammar.Infinity); err != nil {
			s.fail(s.wrongModel(err))
		}
		return true
	})
	if err == nil {
		s.Prove(grammar.Infinity)
	}
	return err
}
