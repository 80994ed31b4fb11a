//go:build !race

package sat

import (
	"context"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/wcfg2cnf/wcfg2cnf/internal/testkit/await"
	"github.com/wcfg2cnf/wcfg2cnf/order"
)

// A program's own solver takes no turns, so it races with ours for gophersat's buffer. The race detector would rightly say so.
// Each of our calls must give the right answer or an error, and must stop with its context.
func TestBesideAnotherUserOfGophersat(t *testing.T) {
	var clauses [][]int
	other := pigeons(7, 6)
	for clause := range other.Clauses {
		var lits []int
		for _, l := range clause {
			lits = append(lits, int(l))
		}
		clauses = append(clauses, lits)
	}
	for round := range 50 {
		ctx, cancel := context.WithCancel(t.Context())
		var both sync.WaitGroup
		var ended atomic.Int32
		both.Go(func() {
			defer ended.Add(1)
			defer func() { _ = recover() }() // Our solver can make the other panic too.
			s, _ := loadGophersat(clauses, other.Vars)
			defer s.free()
			g := s.(*gophersat)
			g.assignment.Run(ctx, func() { g.solver.Solve() })
		})
		both.Go(func() {
			defer ended.Add(1)
			holes := order.Lit(6 + round%2)
			model, err := Solve(ctx, pigeons(7, holes), nil)
			if err == nil && (model != nil) != (holes == 7) {
				t.Errorf("7 pigeons in %d holes have the model %v", holes, model)
			}
		})
		await.Until(t, "either solver to end", func() bool { return ended.Load() > 0 })
		cancel()
		both.Wait()
	}
}
