package pricing_test

import (
	"context"
	"math"
	"testing"

	"pgregory.net/rapid"

	"github.com/wcfg2cnf/wcfg2cnf/internal/model"
	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
	"github.com/wcfg2cnf/wcfg2cnf/internal/relax/pricing"
	"github.com/wcfg2cnf/wcfg2cnf/internal/testkit/brute"
	"github.com/wcfg2cnf/wcfg2cnf/internal/testkit/relaxed"
)

// draw returns the decomposition of one row with many counts, or with any kind of rule, and the row's words.
func draw(t *rapid.T) (*pricing.Decomposition, brute.Words) {
	var p *problem.Problem
	var words brute.Words
	if rapid.Bool().Draw(t, "counted") {
		p, words = brute.DrawCountedRow(t)
	} else {
		p, words = brute.DrawLinkedRow(t)
	}
	in, err := model.NewInstance(context.Background(), p)
	if err != nil {
		t.Fatal(err)
	}
	return relaxed.Decompose(t, in), words
}

// cheapest returns the least priced cost of some words, and the cost of each by its key.
func cheapest(d *pricing.Decomposition, words brute.Words, prices []float64) (least float64, costs map[string]float64) {
	least, costs = math.Inf(1), map[string]float64{}
	for _, w := range words {
		cost := d.Steps(w.Cost)
		costs[brute.Key([]problem.Word{w.Letters})] = cost
		for i, a := range w.Letters {
			cost += prices[d.Cell(i, a)]
		}
		least = min(least, cost)
	}
	return least, costs
}

func randomPrices(w *pricing.Workspace, cells int) []float64 {
	prices := make([]float64, cells)
	for cell := range prices {
		if prices[cell] = 3 * w.Random.NormFloat64(); w.Random.IntN(30) == 0 {
			prices[cell] = math.Inf(1)
		}
	}
	return prices
}

func TestAnOracleBoundsTheCheapestWordAndWithMostEffortFindsIt(t *testing.T) {
	short := 0
	brute.Check(t, 400, func(t *rapid.T) {
		d, words := draw(t)
		const most = 6
		w := pricing.NewWorkspace(1)
		prices := randomPrices(w, d.CellCount())
		least, costs := cheapest(d, words, prices)
		for _, effort := range []int{0, 0, 0, 1, most} { // the resources' duals change with each call
			a := d.Oracles[0].Cheapest(w, prices, effort)
			if a.Lower > least {
				t.Fatalf("effort %d gives the bound %v, and the cheapest word costs %v", effort, a.Lower, least)
			}
			if d.Partial {
				continue
			}
			if a.Column != nil {
				if cost, legal := costs[brute.Key(d.Words([]*pricing.Column{a.Column}))]; !legal || cost != a.Column.Cost {
					t.Fatalf("got %+v; legal %v at %v", a.Column, legal, cost)
				}
			}
			if a.Lower < least-1e-6 {
				if short++; effort == most && d.Classes[0].Bound == brute.None {
					t.Fatalf("the bound stays at %v, below %v", a.Lower, least)
				}
			}
		}
	})
	if short < 10 {
		t.Errorf("only %d searches were too narrow", short)
	}
}

func TestTheShortestPathGivesABoundUnderAnyDuals(t *testing.T) {
	brute.Check(t, 300, func(t *rapid.T) {
		d, words := draw(t)
		w, oracle := pricing.NewWorkspace(1), d.Oracles[0]
		prices, duals := randomPrices(w, d.CellCount()), make([]float64, len(oracle.Resources()))
		for k := range duals {
			duals[k] = 2 * w.Random.NormFloat64()
		}
		var path pricing.Path
		oracle.Shortest(w, prices, duals, &path)
		if least, _ := cheapest(d, words, prices); path.Lower > least {
			t.Fatalf("the bound is %v, and the cheapest word costs %v", path.Lower, least)
		}
		if !math.IsInf(path.Lower, 1) && (len(path.Steps) != d.Length || path.Steps[d.Length-1].State != 0) {
			t.Fatalf("%+v is no path", path)
		}
	})
}
