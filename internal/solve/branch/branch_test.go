package branch_test

import (
	"context"
	"testing"

	"pgregory.net/rapid"

	"github.com/wcfg2cnf/wcfg2cnf/internal/relax/colgen"
	"github.com/wcfg2cnf/wcfg2cnf/internal/relax/pricing"
	"github.com/wcfg2cnf/wcfg2cnf/internal/solve/branch"
	"github.com/wcfg2cnf/wcfg2cnf/internal/testkit/brute"
	"github.com/wcfg2cnf/wcfg2cnf/internal/testkit/relaxed"
)

// The heuristics usually find the optimum first, and would hide a fault of the tree. So this runs the tree alone.
func TestBranchAndPriceAloneSettlesSmallProblems(t *testing.T) {
	ctx, branched, open, resumed := context.Background(), 0, 0, 0
	brute.Check(t, 800, func(t *rapid.T) {
		c := relaxed.Draw(t)
		if least := c.Solutions.Least(); least < c.Limit && rapid.Bool().Draw(t, "tight") {
			c.Limit = least // which drops the most words, and leaves one wrong drop no way round
		}
		w, work := colgen.NewWorker(1), []float64{1e9, 1e9, 1e9, 1}[brute.Uniform(t, 0, 3)]
		root := w.Relax(ctx, c.Root, colgen.Seed(c.Root, nil, nil), colgen.Goal{Cutoff: c.Root.Cutoff(c.Limit), Close: 1e-4, Work: work, Prove: true})
		c.Prove(root.Cost(root.Proof.Bound))
		tree, steps := branch.New(root, branch.Simplex, c, func(columns []*pricing.Column) { c.Offer(root.Words(columns)) }), 0
		for c.Proved <= c.Limit && tree.Step(ctx, w) {
			steps++
		}
		if root.Unfinished {
			resumed++
		} else if steps > 1 {
			branched++
		}
		// Duals cannot prove the last unit of a huge cost, and only bound a row's cost where its penalties are not folded.
		if c.Proved <= c.Limit && c.Factor == 1 && !root.Partial {
			open++
		}
	})
	if branched < 10 || resumed < 10 || open > 5 {
		t.Errorf("%d problems took branching, %d began unfinished, and %d were left open", branched, resumed, open)
	}
}
