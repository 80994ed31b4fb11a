// Package relaxed draws random problems with their decompositions, for the tests of the built-in search.
package relaxed

import (
	"context"

	"pgregory.net/rapid"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/model"
	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
	"github.com/wcfg2cnf/wcfg2cnf/internal/relax/colgen"
	"github.com/wcfg2cnf/wcfg2cnf/internal/relax/pricing"
	"github.com/wcfg2cnf/wcfg2cnf/internal/testkit/brute"
)

// A Case is an incumbent that knows all solutions of its problem, and fails the test at a wrong roster or bound.
type Case struct {
	brute.Roster
	Root *colgen.Node
	// Factor is what the costs have been multiplied by.
	Factor grammar.Weight
	// Limit is the cutoff, and Proved the last bound.
	Limit, Proved grammar.Weight

	t *rapid.T
}

// Draw returns a problem of any kind, whose resources are taken in any of their ways.
func Draw(t *rapid.T) *Case {
	draws := []func(*rapid.T) brute.Roster{brute.DrawRoster, brute.DrawCover, brute.DrawCover, brute.DrawMixed, brute.DrawLinked, brute.DrawLinked}
	c := &Case{t: t, Roster: draws[brute.Uniform(t, 0, len(draws)-1)](t), Factor: []grammar.Weight{1, 1, 1000, 1e12}[brute.Uniform(t, 0, 3)]}
	c.Magnify(c.Factor)
	in, err := model.NewInstance(context.Background(), c.Problem)
	if err != nil {
		t.Fatal(err)
	}
	if c.Factor > 1 { // large costs without a common divisor leave rounding the least room
		in.Sums = append(in.Sums, model.Sum{Penalties: model.Penalties{{Side: model.Above, Mark: 1, Rate: 1}}})
	}
	c.Root = colgen.NewRoot(Decompose(t, in))
	c.Limit = min(c.Total, c.Root.Cost(c.Root.MostCost))
	return c
}

// Decompose returns the decomposition of an instance under a random budget.
func Decompose(t *rapid.T, in *model.Instance) *pricing.Decomposition {
	budget := pricing.Budget{Folding: 1e6 * float64(brute.Uniform(t, 0, 1)), Entries: []float64{0, 1, 1e6}[brute.Uniform(t, 0, 2)]}
	d, err := pricing.NewWithin(context.Background(), in, 2, budget)
	if err != nil {
		t.Fatal(err)
	}
	return d
}

// Cutoff implements colgen.Incumbent.
func (c *Case) Cutoff() grammar.Weight { return c.Limit }

// Offer implements colgen.Incumbent.
func (c *Case) Offer(words []problem.Word) {
	if total, legal := c.Solutions[brute.Key(words)]; legal {
		c.Limit = min(c.Limit, total-1)
	} else if c.Total == grammar.Infinity && !c.Root.Partial {
		c.t.Fatalf("%v is no roster", words)
	}
}

// Prove implements colgen.Incumbent.
func (c *Case) Prove(bound grammar.Weight) {
	if least := c.Solutions.Least(); least <= c.Limit && bound > least {
		c.t.Fatalf("the bound %d cuts off a roster of cost %d", bound, least)
	}
	c.Proved = bound
}
