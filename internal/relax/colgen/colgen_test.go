package colgen_test

import (
	"context"
	"testing"

	"pgregory.net/rapid"

	"github.com/wcfg2cnf/wcfg2cnf/internal/relax/colgen"
	"github.com/wcfg2cnf/wcfg2cnf/internal/testkit/brute"
	"github.com/wcfg2cnf/wcfg2cnf/internal/testkit/relaxed"
)

func TestAnyDualsGiveABound(t *testing.T) {
	brute.Check(t, 200, func(t *rapid.T) {
		c, w := relaxed.Draw(t), colgen.NewWorker(1)
		l := colgen.NewLagrangian(w.Workspace, c.Root)
		duals, lowers := make([]float64, len(l.Constraints)), make([]float64, len(l.Blocks))
		var prices colgen.Prices
		for range 10 {
			for k := range duals {
				duals[k] = 3 * w.Random.NormFloat64() * float64(c.Factor)
			}
			prices.Set(l, duals)
			for k := range l.Blocks {
				lowers[k] = l.Blocks[k].Cheapest(w.Workspace, prices.For(&l.Blocks[k]), w.Random.IntN(2)).Lower
			}
			c.Prove(l.Cost(l.Prove(duals, lowers).Bound))
		}
	})
}

func TestColumnGenerationMostlyReachesTheOptimumOfSmallProblems(t *testing.T) {
	tight := 0
	brute.Check(t, 200, func(t *rapid.T) {
		c := relaxed.Draw(t)
		goal := colgen.Goal{Cutoff: c.Root.Cutoff(c.Limit), Close: 1e-4, Work: 1e9, Prove: true}
		r := colgen.NewWorker(1).Relax(context.Background(), c.Root, colgen.Seed(c.Root, nil, nil), goal)
		if c.Prove(r.Cost(r.Proof.Bound)); c.Proved >= min(c.Solutions.Least(), c.Limit+1) {
			tight++
		}
	})
	if tight < 100 {
		t.Errorf("only %d of 200 bounds are tight", tight)
	}
}
