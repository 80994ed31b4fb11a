package alm_test

import (
	"context"
	"reflect"
	"testing"

	"pgregory.net/rapid"

	"github.com/wcfg2cnf/wcfg2cnf/internal/relax/alm"
	"github.com/wcfg2cnf/wcfg2cnf/internal/relax/colgen"
	"github.com/wcfg2cnf/wcfg2cnf/internal/testkit/brute"
	"github.com/wcfg2cnf/wcfg2cnf/internal/testkit/relaxed"
)

func TestEveryBoundHoldsAndMostAreTight(t *testing.T) {
	tight := 0
	brute.Check(t, 200, func(t *rapid.T) {
		c := relaxed.Draw(t)
		prove := func(bound float64) { c.Prove(c.Root.Cost(bound)) }
		alm.New(c.Root, nil, 1, 1).Converge(context.Background(), colgen.Goal{Cutoff: c.Root.Cutoff(c.Limit), Work: 1e9, Progress: prove}, 100)
		if c.Proved >= min(c.Solutions.Least(), c.Limit+1) {
			tight++
		}
	})
	if tight < 90 {
		t.Errorf("only %d of 200 bounds are tight", tight)
	}
}

func TestThreadsChangeNothing(t *testing.T) {
	brute.Check(t, 40, func(t *rapid.T) {
		c := relaxed.Draw(t)
		solve := func(threads int) []any {
			s := alm.New(c.Root, nil, 1, threads)
			s.Converge(context.Background(), colgen.Goal{Cutoff: c.Root.MostCost, Work: 1e9}, 10)
			s.Round(context.Background(), 20)
			return []any{s.Proof.Bound, s.Words()}
		}
		if one, many := solve(1), solve(5); !reflect.DeepEqual(one, many) {
			t.Fatalf("one thread gives %v, and five %v", one, many)
		}
	})
}
