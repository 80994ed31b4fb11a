package improve_test

import (
	"context"
	"testing"

	"pgregory.net/rapid"

	"github.com/wcfg2cnf/wcfg2cnf/internal/relax/alm"
	"github.com/wcfg2cnf/wcfg2cnf/internal/relax/colgen"
	"github.com/wcfg2cnf/wcfg2cnf/internal/solve/improve"
	"github.com/wcfg2cnf/wcfg2cnf/internal/testkit/brute"
	"github.com/wcfg2cnf/wcfg2cnf/internal/testkit/relaxed"
)

func TestTheHeuristicsOfferOnlyRostersAndMostlyTheBest(t *testing.T) {
	ctx, missed := context.Background(), 0
	brute.Check(t, 150, func(t *rapid.T) {
		c := relaxed.Draw(t)
		s, flows := improve.NewPool(c.Root, c).NewSearch(1), alm.New(c.Root, nil, 1, 1)
		s.Step(ctx)
		s.Step(ctx)
		goal := colgen.Goal{Cutoff: c.Root.MostCost, Close: 1e-4, Work: 1e9}
		flows.Converge(ctx, goal, alm.Rough)
		s.SetFlows(flows)
		s.SetLP(flows.Finish(ctx, s.Worker, goal))
		for range 12 {
			s.Step(ctx)
		}
		if c.Solutions.Least() <= c.Limit && !c.Root.Partial {
			missed++
		}
	})
	if missed > 10 {
		t.Errorf("%d optima were missed", missed)
	}
}
