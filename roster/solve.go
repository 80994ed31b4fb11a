package roster

import (
	"context"
	"time"

	"github.com/wcfg2cnf/wcfg2cnf/internal/engine"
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
	// SATOnly uses the built-in SAT solver alone, without duals.
	SATOnly bool
	// Encoding may be "automaton". Like those that follow, it is as in [CompileOptions].
	Encoding                         string
	NoGuards, NoSymmetry, NoPresolve bool
	MaxClauses                       int
}

func (o SolveOptions) forEngine() engine.SolveOptions {
	opts := engine.SolveOptions{
		TimeLimit: o.TimeLimit, Threads: o.Threads, Note: o.Note, Solver: o.Solver, SATOnly: o.SATOnly, Encoding: o.Encoding,
		NoGuards: o.NoGuards, NoSymmetry: o.NoSymmetry, NoPresolve: o.NoPresolve, MaxClauses: o.MaxClauses,
	}
	if o.Progress != nil {
		opts.Progress = func(r *engine.Result) { o.Progress(publicResult(r)) }
	}
	return opts
}

// Solve finds the cheapest roster. Each roster that it shows has been parsed and checked against all rules.
//
// A problem without a solution is no error, and nor is the end of TimeLimit: the status tells. If ctx ends first, or
// the search fails, Solve returns the error together with the best that it had, which may be nil.
func (p *Problem) Solve(ctx context.Context, opts SolveOptions) (*Result, error) {
	result, err := p.inner.Solve(ctx, opts.forEngine())
	return publicResult(result), publicError(err)
}

// All gives every roster to found, one at a time on the caller's goroutine, permuted rows included. If there is none, reason may say why.
// It stops at the first error from found and returns that, and at the end of TimeLimit, with [context.DeadlineExceeded].
func (p *Problem) All(ctx context.Context, opts SolveOptions, found func(*Result) error) (reason string, err error) {
	reason, err = p.inner.All(ctx, opts.forEngine(), func(r *engine.Result) error { return found(publicResult(r)) })
	return reason, publicError(err)
}
