package solve

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/backend/clausal"
	"github.com/wcfg2cnf/wcfg2cnf/internal/backend/dimacs"
	"github.com/wcfg2cnf/wcfg2cnf/internal/model"
	"github.com/wcfg2cnf/wcfg2cnf/internal/presolve"
	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
	"github.com/wcfg2cnf/wcfg2cnf/internal/solve/monolith"
	"github.com/wcfg2cnf/wcfg2cnf/internal/solve/sat"
	"github.com/wcfg2cnf/wcfg2cnf/order"
)

// All shows every solution to found, once each. If ctx ends or found fails first,
// it returns that error. cause says why there is no solution, where that is simple to say.
func All(ctx context.Context, p *problem.Problem, opts Options, found func(*problem.Roster) error) (cause string, err error) {
	opts.NoSymmetry = true
	s, err := newSearch(opts)
	if err != nil {
		return "", err
	}
	if s.wantsMIP() {
		return "", errAllByMIP
	}
	planner, err := presolve.New(ctx, p, opts.Options)
	if err != nil {
		return "", err
	}
	plan := planner.Plan(p.Total)
	judge := p.WithContext(ctx)
	var failure error
	err = s.enumerate(ctx, plan, func(words []problem.Word) bool {
		if r, err := judge.Weigh(words); err != nil {
			failure = cmp.Or(ctx.Err(), s.wrongModel(err))
		} else {
			failure = cmp.Or(found(r), ctx.Err())
		}
		return failure == nil
	})
	return plan.Impossible, cmp.Or(failure, err)
}

// enumerate shows the solutions of a plan, until show returns false.
func (s *search) enumerate(ctx context.Context, p *model.Model, show func([]problem.Word) bool) error {
	opts := dimacs.Options{Context: ctx, NoGuards: s.opts.NoGuards, MaxClauses: s.opts.MaxClauses}
	independentRows := p.Rows == 1 || p.Sums == nil // Depth-first search then meets no dead end.
	switch {
	case p.Impossible != "":
		return nil
	case s.solver == nil, s.ownMethods() && independentRows:
		return monolith.Search(ctx, p, func() grammar.Weight { return p.Within }, show)
	case s.opts.Solver == sat.BuiltIn:
		return enumerateInProcess(ctx, p, opts, show)
	}
	for {
		words, err := s.askSolver(ctx, p, opts)
		if words == nil {
			return err
		}
		if slices.ContainsFunc(opts.Exclude, func(shown []problem.Word) bool { return slices.EqualFunc(shown, words, slices.Equal) }) {
			return s.wrongModel(errors.New("it repeats a solution that was ruled out"))
		}
		opts.Exclude = append(opts.Exclude, words)
		if !show(words) {
			return nil
		}
	}
}

// enumerateInProcess keeps one SAT solver running, and blocks each solution in turn.
func enumerateInProcess(ctx context.Context, p *model.Model, opts dimacs.Options, show func([]problem.Word) bool) error {
	output, err := dimacs.Prepare(p, opts)
	if err != nil {
		return err
	}
	var bad error
	err = sat.Enumerate(ctx, output, func(model clausal.Assignment) []order.Lit {
		var words []problem.Word
		words, bad = output.Letters.Words(model.Holds)
		if bad != nil || !show(words) {
			return nil
		}
		return output.Letters.Spell(words)
	})
	return errors.Join(bad, err)
}
