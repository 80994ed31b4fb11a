package solve

import (
	"context"
	"fmt"
	"math"
	"time"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/backend/dimacs"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
	"github.com/wcfg2cnf/wcfg2cnf/internal/model"
	"github.com/wcfg2cnf/wcfg2cnf/internal/model/price"
	"github.com/wcfg2cnf/wcfg2cnf/internal/roster"
	"github.com/wcfg2cnf/wcfg2cnf/internal/solve/monolith"
)

const (
	// headStart is the work that prices get before a SAT lane joins them. What they
	// settle by then, in about a second, has the same answer on every run.
	headStart = 2e9
	// slowPrices is how long pricing may take before the other core starts without it.
	slowPrices = 400 * time.Millisecond
	// sideClauses bounds the formulas of that SAT lane, and with them its memory.
	sideClauses = 2_000_000
)

// withPrices searches with prices in one lane, and probes in the other.
func (s *search) withPrices(ctx context.Context) error {
	pricing, stopRoughSearch := context.WithCancel(ctx)
	defer time.AfterFunc(slowPrices, func() { s.meanwhile(pricing) }).Stop()
	open := s.relax()
	if stopRoughSearch(); !open {
		return nil
	}
	searcher := price.NewSearch(s.planner.Relaxation(), s.board)
	more := searcher.Run(ctx, headStart)
	return both(ctx, func(ctx context.Context) error {
		if more && searcher.Run(ctx, math.Inf(1)) {
			return nil
		}
		return s.downward(ctx)
	}, func(ctx context.Context) error {
		return s.probeWhile(ctx, min(s.opts.MaxClauses, sideClauses), s.fromBelow(true))
	})
}

// meanwhile searches with rough prices, so that a large problem has a roster long before it has its best prices.
func (s *search) meanwhile(ctx context.Context) {
	briefly, cancel := context.WithTimeout(ctx, slowPrices)
	defer cancel()
	if ctx.Err() == nil {
		price.Wander(ctx, price.Relax(briefly, s.planner.Priced), s.board)
	}
}

// relax raises the lower bound by the relaxation, if there is one. It reports whether anything is left to search for.
func (s *search) relax() bool {
	return s.planner.Relaxation == nil || s.raise(s.planner.Relaxation().Bound())
}

// upward probes just above the lower bound.
func (s *search) upward(ctx context.Context) error {
	if !s.relax() {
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
		if release(); err != nil {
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
		s.Prove(total + s.planner.Step)
	default:
		if err := s.submit(words, total); err != nil {
			s.fail(s.wrongModel(err))
		}
	}
	return nil
}

// decide returns the solver's solution of a plan, or nil.
func (s *search) decide(ctx context.Context, p *model.Model, maxClauses int) (words []roster.Word, err error) {
	switch {
	case p.Impossible != "":
		return nil, nil
	case s.solver == nil:
		err = monolith.Search(ctx, p, func() grammar.Weight { return p.Within }, func(found []roster.Word) bool {
			words = found
			return false
		})
		return words, err
	}
	return s.askSolver(ctx, p, dimacs.Options{NoGuards: s.opts.NoGuards, MaxClauses: maxClauses})
}

func (s *search) askSolver(ctx context.Context, p *model.Model, opts dimacs.Options) ([]roster.Word, error) {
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
	err := monolith.Search(ctx, s.planner.Plan(s.Cutoff()), s.Cutoff, func(words []roster.Word) bool {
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
