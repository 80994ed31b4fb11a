package price

import (
	"context"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/roster"
)

// A Board is where searches share what they know.
type Board interface {
	// Cutoff returns the greatest total that would be news.
	Cutoff() grammar.Weight
	// Offer submits words that may be a roster.
	Offer(words []roster.Word)
	// Prove submits a lower bound on the total of any roster within the cutoff.
	Prove(bound grammar.Weight)
}

// A Search looks for the best roster with prices alone. Local search finds good
// rosters, and branch and price raises the bound; the two take turns.
// Turns are measured in work and not time, so on its own a Search always does the same.
type Search struct {
	local *localSearch
	tree  *tree
}

// NewSearch returns a Search that starts from a relaxation.
func NewSearch(r *Relaxation, board Board) *Search {
	return &Search{newLocalSearch(r, board), newTree(r, board)}
}

// Run searches until ctx ends, or it has done so much work in all; a second is
// some 10^9. It reports false once branching has nothing left to try. Should the
// optimum not be proved by then, it takes a method that sees all constraints.
func (s *Search) Run(ctx context.Context, work float64) (more bool) {
	for ctx.Err() == nil && s.local.work+s.tree.work < work {
		if s.local.work <= s.tree.work {
			s.local.round(ctx)
		} else if !s.tree.step(ctx) {
			return false
		}
	}
	return true
}

// Wander runs the local search alone, until ctx ends. Rough prices will do for that.
func Wander(ctx context.Context, r *Relaxation, board Board) {
	for s := newLocalSearch(r, board); ctx.Err() == nil && r.Bound() <= board.Cutoff(); {
		s.round(ctx)
	}
}
