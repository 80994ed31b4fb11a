// Package solve finds the cheapest roster, and proves it so.
//
// Its threads share an incumbent. By default they work on the Dantzig–Wolfe decomposition (packages alm, improve
// and branch). Otherwise they probe, asking a solver for any roster within some total.
// Tight totals give small formulas, so probes come from below as well as from above.
package solve

import (
	"cmp"
	"context"
	"sync"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/parallel"
	"github.com/wcfg2cnf/wcfg2cnf/internal/model"
	"github.com/wcfg2cnf/wcfg2cnf/internal/presolve"
	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
	"github.com/wcfg2cnf/wcfg2cnf/internal/solve/sat"
)

// CYK is the name of the solver that searches with Algorithm 1 as a monolithic propagator.
const CYK = "cyk"

// Options say how to search. The zero value asks for the built-in search.
type Options struct {
	presolve.Options
	// Solver is sat.BuiltIn, CYK, or the command line of CBC, HiGHS or a DIMACS solver.
	Solver string
	// SATOnly keeps the built-in solver from the decomposition, which other solvers never use.
	SATOnly    bool
	NoGuards   bool
	MaxClauses int
	// Threads is how many cores to use, or 0 for all.
	Threads int
	// Progress, unless nil, is told of each change. It must return quickly.
	Progress func(problem.Result)
	// Note, unless nil, is told why a search that had time left proved less than it might.
	Note func(message string)

	decomposedCYK bool // whether the CYK solver gets the help of the decomposition
}

// Minimize searches until it has settled the problem or ctx ends, which is no error. It
// leaves no goroutine, process or temporary file. Even with an error, the result may have a roster.
func Minimize(ctx context.Context, p *problem.Problem, opts Options) (problem.Result, error) {
	ctx, finish := context.WithCancel(ctx)
	defer finish()
	s, err := newSearch(opts)
	if err != nil {
		return problem.Result{Status: problem.Unknown}, err
	}
	s.incumbent = newIncumbent(p.WithContext(ctx), opts.Progress, finish)
	if err := s.run(ctx); err != nil && ctx.Err() == nil {
		s.fail(err)
	}
	finish()
	s.wait()
	return s.result()
}

// Any returns some roster, or nil if there is none. It makes no clauses, so it can judge those that are made.
func Any(ctx context.Context, p *problem.Problem) (*problem.Roster, error) {
	searching, stop := context.WithCancel(ctx)
	defer stop()
	result, err := Minimize(searching, p, Options{Solver: CYK, decomposedCYK: true, Progress: func(r problem.Result) {
		if r.Best != nil {
			stop()
		}
	}})
	return result.Best, cmp.Or(err, ctx.Err())
}

type search struct {
	*incumbent
	opts   Options
	solver *sat.Solver // nil for CYK

	planning sync.Mutex
	planner  *presolve.Planner // nil until a thread needs it
}

func newSearch(opts Options) (s *search, err error) {
	opts.Solver = cmp.Or(opts.Solver, sat.BuiltIn)
	opts.MaxClauses = cmp.Or(opts.MaxClauses, limit.Clauses)
	opts.Threads = parallel.Threads(opts.Threads)
	s = &search{opts: opts}
	if opts.Solver != CYK {
		s.solver, err = sat.NewSolver(opts.Solver)
	}
	return s, err
}

// wait returns once the solver's processes are gone. The context must have ended.
func (s *search) wait() {
	if s.solver != nil {
		s.solver.Wait()
	}
}

// ownMethods reports whether the search may use more than the solver that was asked for.
func (s *search) ownMethods() bool {
	isDefault := s.opts.Solver == sat.BuiltIn && !s.opts.SATOnly
	return isDefault || s.opts.decomposedCYK
}

func (s *search) run(ctx context.Context) error {
	if s.ownMethods() && s.problem.Plain() && len(s.problem.Sums) == 0 {
		if solved, err := s.independentRows(); solved || err != nil {
			return err
		}
	}
	if s.ownMethods() && !s.opts.NoPresolve {
		// Pricing builds one DAG for the rows that share a rule. Where that is too large, those of single rows may not be.
		if err := s.decompose(ctx); !limit.IsExceeded(err) || ctx.Err() != nil {
			return err
		}
	}
	switch open, err := s.plan(ctx); {
	case !open:
		return err
	case s.wantsMIP():
		return s.byMIP(ctx, s.planner.Plan(s.problem.Total))
	case s.solver == nil:
		return s.together(ctx, s.branchAndBound, s.upward)
	}
	return s.together(ctx, s.downward, s.upward)
}

// plan builds the model, unless another thread has. It reports whether that leaves any roster to search for.
func (s *search) plan(ctx context.Context) (open bool, err error) {
	s.planning.Lock()
	defer s.planning.Unlock()
	if s.planner != nil {
		return s.planner.Impossible == "", nil
	}
	opts := s.opts.Options
	if s.wantsMIP() && opts.Shape == model.DAGs {
		opts.Shape = model.Flows
	}
	if s.planner, err = presolve.New(ctx, s.problem, opts); err != nil {
		return false, err
	}
	if s.planner.Impossible != "" {
		s.impossible(s.planner.Impossible)
		return false, nil
	}
	s.open(s.planner.Step, s.planner.Most)
	return s.raise(s.planner.QuickBound()), nil
}

// raise proves a bound from presolve, and reports whether that leaves any roster to search for.
func (s *search) raise(lower grammar.Weight) bool {
	if lower > min(s.problem.Total, s.planner.Most) {
		s.impossible(s.planner.TooLittle(lower))
		return false
	}
	s.Prove(lower)
	return true
}

// independentRows solves a problem without demand, in which each row takes its
// cheapest word. It reports false if that breaks a bound.
func (s *search) independentRows() (solved bool, err error) {
	words := make([]problem.Word, s.problem.Rows())
	for _, rows := range s.problem.Classes() {
		word, _, err := s.problem.Cheapest(rows[0])
		if word == nil {
			return false, err
		}
		for _, row := range rows {
			words[row] = word
		}
	}
	s.Offer(words)
	_, cutoff, solved := s.state()
	if solved {
		s.Prove(cutoff + 1)
	}
	return solved, nil
}

// A task works on the incumbent until ctx ends, or it can do no more.
type task func(ctx context.Context) error

// together runs as many of the tasks as there are threads. If one of them meets a limit, the others may still settle the problem.
func (s *search) together(ctx context.Context, tasks ...task) error {
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	errs := make([]error, min(len(tasks), s.opts.Threads))
	var threads sync.WaitGroup
	for k := range errs {
		threads.Go(func() {
			errs[k] = tasks[k](ctx)
			if errs[k] != nil && !limit.IsExceeded(errs[k]) {
				stop(errs[k])
			}
		})
	}
	threads.Wait()
	return cmp.Or(context.Cause(ctx), cmp.Or(errs...))
}
