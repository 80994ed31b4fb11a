package price

import (
	"context"
	"testing"

	"pgregory.net/rapid"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/roster"
	"github.com/wcfg2cnf/wcfg2cnf/internal/testkit/brute"
)

// A judge is a Board that knows all solutions.
type judge struct {
	*rapid.T
	solutions brute.Rosters
	cutoff    grammar.Weight
	proved    grammar.Weight
}

func (j *judge) Cutoff() grammar.Weight { return j.cutoff }

func (j *judge) Offer(words []roster.Word) {
	if total, ok := j.solutions[brute.Key(words)]; ok {
		j.cutoff = min(j.cutoff, total-1)
	}
}

func (j *judge) Prove(bound grammar.Weight) {
	if least := j.solutions.Least(); least <= j.cutoff && bound > least {
		j.Fatalf("the bound %d cuts off a roster of cost %d", bound, least)
	}
	j.proved = bound
}

// Local search usually finds the optimum first, and would hide a fault of the tree. So this runs the tree alone.
func TestBranchAndPriceAloneSettlesSmallProblems(t *testing.T) {
	splits := 0
	brute.Check(t, 1000, func(t *rapid.T) {
		r := []func(*rapid.T) brute.Roster{brute.DrawRoster, brute.DrawCover}[brute.Uniform(t, 0, 1)](t)
		// Large costs without a common divisor leave rounding the least room.
		factor := []grammar.Weight{1, 1, 1000, 1e12}[brute.Uniform(t, 0, 3)]
		r.Magnify(factor)
		m, err := roster.Build(r.Problem)
		if err != nil {
			t.Fatal(err)
		}
		if m.Impossible != "" {
			if len(r.Solutions) > 0 {
				t.Fatalf("%s, yet there are solutions", m.Impossible)
			}
			return
		}
		m.Step = 1
		relaxation := Relax(context.Background(), m)
		j := &judge{T: t, solutions: r.Solutions, cutoff: min(r.Total, m.Most)}
		if least := r.Solutions.Least(); least < j.cutoff && rapid.Bool().Draw(t, "tight") {
			j.cutoff = least // which drops the most arcs, and leaves one wrong drop no way round
		}
		j.Prove(relaxation.Bound())
		tree := newTree(relaxation, j)
		for j.proved <= j.cutoff && tree.step(context.Background()) {
		}
		splits += len(tree.gains)
		// Prices do not see a row's own bound, and cannot prove the last unit of a huge cost.
		if j.proved <= j.cutoff && r.Bound == grammar.Infinity && r.Total == grammar.Infinity && factor <= 1000 {
			t.Fatalf("the tree ends at the bound %d, with the cutoff %d", j.proved, j.cutoff)
		}
	})
	if splits < 50 {
		t.Errorf("only %d splits were tried, which tests little", splits)
	}
}
