package engine

import (
	"cmp"
	"context"
	"time"

	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/setting"
	"github.com/wcfg2cnf/wcfg2cnf/internal/model"
	"github.com/wcfg2cnf/wcfg2cnf/internal/presolve"
	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
	"github.com/wcfg2cnf/wcfg2cnf/internal/solve"
	"github.com/wcfg2cnf/wcfg2cnf/internal/solve/cause"
	"github.com/wcfg2cnf/wcfg2cnf/internal/solve/sat"
)

// SolveOptions say how to search. roster.SolveOptions says what the fields mean.
type SolveOptions struct {
	TimeLimit                                 time.Duration
	Threads, MaxClauses                       int
	Solver, Encoding                          string
	SATOnly, NoGuards, NoSymmetry, NoPresolve bool
	Progress                                  func(*Result)
	Note                                      Notes
}

// Validate refuses options that are wrong. Each call that takes them starts with it.
func (o SolveOptions) Validate() error {
	if o.TimeLimit < 0 {
		return badOption("%s must be above 0", setting.TimeLimit)
	}
	return cmp.Or(checkSizes(o.Threads, o.MaxClauses), checkChoice(setting.Encoding, o.Encoding, "automaton"))
}

func checkSizes(threads, maxClauses int) error {
	switch {
	case threads < 0 || threads > limit.Threads:
		return badOption("%s must be from 1 to %d", setting.Threads, limit.Threads)
	case maxClauses < 0:
		return badOption("%s must be at least 1", setting.MaxClauses)
	}
	return nil
}

func (o SolveOptions) search() solve.Options {
	opts := solve.Options{
		Options: presolve.Options{NoPresolve: o.NoPresolve, NoSymmetry: o.NoSymmetry},
		Threads: o.Threads,
		Solver:  cmp.Or(o.Solver, sat.BuiltIn), SATOnly: o.SATOnly,
		NoGuards: o.NoGuards, MaxClauses: cmp.Or(o.MaxClauses, limit.Clauses),
	}
	if o.Encoding != "" {
		opts.Shape = model.Automata
	}
	return opts
}

func (o SolveOptions) limitTime(ctx context.Context) (context.Context, context.CancelFunc) {
	if o.TimeLimit == 0 {
		return context.WithCancel(ctx)
	}
	return context.WithTimeout(ctx, o.TimeLimit)
}

// Solve finds the cheapest roster. The end of TimeLimit is no error. If ctx ends first, or the search fails,
// Solve returns the error together with the best that it had, which may be nil.
func (p *Problem) Solve(ctx context.Context, opts SolveOptions) (*Result, error) {
	if err := opts.Validate(); err != nil {
		return nil, err
	}
	limited, stop := opts.limitTime(ctx)
	defer stop()
	found, failure := p.minimize(limited, opts)
	if failure != nil && found.Best == nil {
		return nil, Classify(ctx, failure, Failed)
	}
	result, err := p.newResult(found)
	if err != nil {
		return nil, Classify(ctx, err, Failed)
	}
	if p.finder(opts.Threads).NeedlessEdits(limited, p.inner, found.Best, result.Edits()) {
		opts.Note.Addf("note: more edits were taken than are needed, since at %s each they are no dearer than the weights they save; "+
			"a higher %s bends the rules less", p.inner.Grammar.Format(p.inner.EditCost), setting.EditCost)
	}
	unsettled := found.Status == problem.Feasible || found.Status == problem.Unknown
	if failure == nil && unsettled {
		return result, ctx.Err()
	}
	return result, Classify(ctx, failure, Failed)
}

// minimize finds the cheapest roster, or the cause that there is none.
func (p *Problem) minimize(ctx context.Context, opts SolveOptions) (found problem.Result, err error) {
	if words := p.fixedRoster(); words != nil {
		found, err = cause.Price(p.inner.WithContext(ctx), words)
		if err != nil && ctx.Err() != nil {
			return problem.Result{Status: problem.Unknown}, nil
		}
		return found, err
	}
	news := newRelay(p, opts)
	search := opts.search()
	search.Progress = news.progress
	search.Note = news.note
	news.during(ctx, func(ctx context.Context) { found, err = solve.Minimize(ctx, p.inner, search) })
	if err == nil && found.Status == problem.Infeasible {
		found.Cause = p.finder(opts.Threads).Explain(ctx, p.inner, found.Cause)
	}
	return found, err
}

// IsFixed reports whether the table of words leaves nothing open, so that Solve prices that roster and seeks no other.
func (p *Problem) IsFixed() bool { return p.fixedRoster() != nil }

// fixedRoster returns the roster in the table of words, if that leaves nothing open.
func (p *Problem) fixedRoster() []problem.Word {
	if p.domainsFrom != string(setting.Words) {
		return nil
	}
	return cause.Given(p.inner)
}

// All gives every roster to found, and returns the first error of that as it is. If there is no roster, reason may say why.
func (p *Problem) All(ctx context.Context, opts SolveOptions, found func(*Result) error) (reason string, err error) {
	if err := opts.Validate(); err != nil {
		return "", err
	}
	ctx, stop := opts.limitTime(ctx)
	defer stop()
	var refusal error
	reason, err = p.enumerate(ctx, opts, func(r *problem.Roster) error {
		result, err := p.newResult(problem.Result{Best: r})
		if err == nil {
			refusal = found(result)
		}
		return cmp.Or(err, refusal)
	})
	return reason, cmp.Or(refusal, Classify(ctx, err, Failed))
}

func (p *Problem) enumerate(ctx context.Context, opts SolveOptions, found func(*problem.Roster) error) (reason string, err error) {
	if words := p.fixedRoster(); words != nil {
		priced, err := cause.Price(p.inner.WithContext(ctx), words)
		if priced.Best == nil {
			return priced.Cause, err
		}
		return "", found(priced.Best)
	}
	none := true
	reason, err = solve.All(ctx, p.inner, opts.search(), func(r *problem.Roster) error {
		none = false
		return found(r)
	})
	if err == nil && none {
		reason = p.finder(opts.Threads).Explain(ctx, p.inner, reason)
	}
	return reason, err
}
