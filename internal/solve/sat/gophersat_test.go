package sat

import (
	"context"
	"errors"
	"strings"
	"testing"

	"github.com/crillab/gophersat/solver"

	"github.com/wcfg2cnf/wcfg2cnf/internal/backend/clausal"
	"github.com/wcfg2cnf/wcfg2cnf/internal/testkit/await"
	"github.com/wcfg2cnf/wcfg2cnf/order"
)

// pigeons says that each pigeon has a hole of its own. No solver of this kind refutes twenty in nineteen in our time.
func pigeons(count, holes order.Lit) *clausal.Formula {
	f := &clausal.Formula{Vars: int(count * holes)}
	for pigeon := range count {
		var somewhere []order.Lit
		for hole := order.Lit(1); hole <= holes; hole++ {
			somewhere = append(somewhere, pigeon*holes+hole)
			for other := range pigeon {
				f.AddClause([]order.Lit{-(pigeon*holes + hole), -(other*holes + hole)})
			}
		}
		f.AddClause(somewhere)
	}
	return f
}

const searching = "solver.(*Solver).Solve"

// The second caller waits for its turn, and gives up while the first is still searching.
func TestGophersatStopsWithItsContext(t *testing.T) {
	start := func() (stop func() error) {
		ctx, cancel := context.WithCancel(t.Context())
		done := make(chan error, 1)
		go func() {
			_, err := Solve(ctx, pigeons(20, 19), nil)
			done <- err
		}()
		return func() error {
			cancel()
			await.Until(t, "the caller to stop", func() bool { return len(done) > 0 })
			return <-done
		}
	}
	stopFirst := start()
	await.Until(t, "the search", func() bool { return await.Goroutines(searching) == 1 })
	stopSecond := start()
	await.Until(t, "the second caller", func() bool { return await.Goroutines("(*gophersat).solve") == 2 })
	if err := stopSecond(); err != context.Canceled {
		t.Errorf("the waiting caller got %v", err)
	}
	if err := stopFirst(); err != context.Canceled {
		t.Errorf("the searching caller got %v", err)
	}
	if model, err := Solve(t.Context(), pigeons(5, 5), nil); model == nil {
		t.Errorf("the next caller got no model, and %v", err)
	}
}

// A faulty is a solver that always gives the same answer.
type faulty struct{ values []bool }

func (f faulty) solve(context.Context) ([]bool, bool, error) { return f.values, f.values != nil, nil }
func (faulty) add([]int)                                     {}
func (faulty) free()                                         {}

func TestAFaultOfGophersatIsAnError(t *testing.T) {
	for want, load := range map[string]loader{
		"returned a wrong model":                     func(_ [][]int, vars int) (incremental, error) { return faulty{make([]bool, vars)}, nil },
		"called a satisfiable formula unsatisfiable": func([][]int, int) (incremental, error) { return faulty{}, nil },
		"panicked": func(clauses [][]int, vars int) (incremental, error) {
			s, err := loadGophersat(clauses, vars)
			s.(*gophersat).added = []*solver.Clause{nil}
			return s, err
		},
	} {
		err := models(t.Context(), load, pigeons(3, 3), nil, nil, func(clausal.Assignment) []order.Lit { return nil })
		if !errors.Is(err, ErrFault) || !strings.Contains(err.Error(), "gophersat "+want) {
			t.Errorf("got %v, want that gophersat %s", err, want)
		}
	}
}
