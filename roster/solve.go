package roster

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

// SolveOptions say how to search. The zero value searches on all cores until the problem is settled.
type SolveOptions struct {
	// TimeLimit, unless 0, ends the search with the best that it has.
	TimeLimit time.Duration
	// Threads is how many cores to use, or 0 for all.
	Threads int
	// Progress, unless nil, is given each better roster and bound, in order, on the goroutine that called Solve.
	// The search does not wait for it. The results may be kept, but share their rows, which must not be changed.
	Progress func(*Result)
	// Note, unless nil, is given each warning and note, on that goroutine too.
	Note func(message string)

	// Solver is "" for the built-in search, "cyk" for the paper's monolithic method, "cbc", "highs",
	// or the command line of a DIMACS solver. It is run as it stands, so never take it from a stranger.
	Solver string
	// SATOnly uses the built-in SAT solver alone, without prices.
	SATOnly bool
	// Encoding may be "automaton". Like those that follow, it is as in [CompileOptions].
	Encoding                         string
	NoGuards, NoSymmetry, NoPresolve bool
	MaxClauses                       int
}

func (o SolveOptions) validate() error {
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

// Solve finds the cheapest roster. Each roster that it shows has been parsed and checked against all rules.
//
// A problem without a solution is no error, and nor is the end of TimeLimit: the status tells. If ctx ends first, or
// the search fails, Solve returns the error together with the best that it had, which may be nil.
func (p *Problem) Solve(ctx context.Context, opts SolveOptions) (*Result, error) {
	if err := opts.validate(); err != nil {
		return nil, err
	}
	limited, stop := opts.limitTime(ctx)
	defer stop()
	found, failure := p.minimize(limited, opts)
	if failure != nil && found.Best == nil {
		return nil, classify(ctx, failure, Failed)
	}
	result, err := p.newResult(found)
	if err != nil {
		return nil, classify(ctx, err, Failed)
	}
	if p.finder(opts.Threads).NeedlessEdits(limited, p.inner, found.Best, result.shown.Edits()) {
		notes(opts.Note).addf("note: more edits were taken than are needed, since at %s each they are no dearer than the weights they save; "+
			"a higher %s bends the rules less", p.inner.Grammar.Format(p.inner.EditCost), setting.EditCost)
	}
	if failure == nil && (found.Status == problem.Feasible || found.Status == problem.Unknown) {
		return result, ctx.Err()
	}
	return result, classify(ctx, failure, Failed)
}

// minimize finds the cheapest roster, or the cause that there is none.
func (p *Problem) minimize(ctx context.Context, opts SolveOptions) (found problem.Result, err error) {
	if words := p.madeByHand(); words != nil {
		if found, err = cause.Price(p.inner.WithContext(ctx), words); err != nil && ctx.Err() != nil {
			return problem.Result{Status: problem.Unknown}, nil
		}
		return found, err
	}
	search, news := opts.search(), newRelay(p, opts)
	search.Progress, search.Note = news.progress, news.note
	news.during(ctx, func(ctx context.Context) { found, err = solve.Minimize(ctx, p.inner, search) })
	if err == nil && found.Status == problem.Infeasible {
		found.Cause = p.finder(opts.Threads).Explain(ctx, p.inner, found.Cause)
	}
	return found, err
}

// madeByHand returns the roster in the table of words, if that leaves nothing open.
func (p *Problem) madeByHand() []problem.Word {
	if p.domainsFrom != string(setting.Words) {
		return nil
	}
	return cause.Given(p.inner)
}

// All gives every roster to found, one at a time on the caller's goroutine, permuted rows included. If there is none, reason may say why.
// It stops at the first error from found and returns that, and at the end of TimeLimit, with [context.DeadlineExceeded].
func (p *Problem) All(ctx context.Context, opts SolveOptions, found func(*Result) error) (reason string, err error) {
	if err := opts.validate(); err != nil {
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
	return reason, cmp.Or(refusal, classify(ctx, err, Failed))
}

func (p *Problem) enumerate(ctx context.Context, opts SolveOptions, found func(*problem.Roster) error) (reason string, err error) {
	if words := p.madeByHand(); words != nil {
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
