package sat

import (
	"context"
	"fmt"

	"github.com/crillab/gophersat/solver"

	"github.com/wcfg2cnf/wcfg2cnf/internal/solve/sat/revocable"
)

// A gophersat is one solver of that library. Only a small part of its version 1.4.0 gives right answers: ParseSliceNb,
// Solve, Model, and AppendClause of clauses without repeated literals. Its assumptions and its enumeration do not.
type gophersat struct {
	solver *solver.Solver
	// assignment holds the solver's values, which it reads at every step. Revoking them stops it, and it has no other way
	// to be stopped: closing the channel of its certificate is a race to Go's detector, and waits for a learnt clause.
	assignment *revocable.Memory
	// added has the clauses that the solver is yet to take. That happens in solve, where a panic becomes an error.
	added []*solver.Clause
}

// turn is held during a search, since all of gophersat's solvers share one buffer for the clauses that they learn.
var turn = make(chan struct{}, 1)

// loadGophersat cannot be stopped. It takes about linear time, but quadratic in the length of a clause.
func loadGophersat(clauses [][]int, vars int) (incremental, error) {
	problem := solver.ParseSliceNb(clauses, vars)
	values, memory, err := revocable.Copy(problem.Model)
	if err != nil {
		return nil, fmt.Errorf("%w has no memory: %w", ErrFault, err)
	}
	problem.Model = values // The solver goes on using this very slice.
	return &gophersat{solver: solver.New(problem), assignment: memory}, nil
}

// solve reports a panic of gophersat as an error. After any error the solver can only be freed.
func (g *gophersat) solve(ctx context.Context) (values []bool, found bool, err error) {
	select {
	case turn <- struct{}{}:
		defer func() { <-turn }()
	case <-ctx.Done():
		return nil, false, ctx.Err()
	}
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("%w panicked, as it may if this program runs it elsewhere at the same time: %v", ErrFault, cause)
		}
	}()
	var status solver.Status
	err = g.assignment.Run(ctx, func() {
		for _, clause := range g.added {
			g.solver.AppendClause(clause)
		}
		g.added = nil
		status = g.solver.Solve()
	})
	if err != nil || status != solver.Sat {
		return nil, false, err
	}
	return g.solver.Model(), true, nil
}

func (g *gophersat) add(clause []int) {
	lits := make([]solver.Lit, len(clause))
	for k, l := range clause {
		lits[k] = solver.IntToLit(int32(l))
	}
	g.added = append(g.added, solver.NewClause(lits))
}

func (g *gophersat) free() { g.assignment.Free() }
