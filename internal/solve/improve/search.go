package improve

import (
	"context"
	"math"

	"github.com/wcfg2cnf/wcfg2cnf/internal/model/price"
)

// A Search is one member of a team. Each goroutine needs its own.
type Search struct {
	*Team
	*price.Worker
	// Restless lets the search start afresh when it is stuck. A plan may be close to the bound and yet far from any better one.
	Restless bool

	moves [2]move
	dived bool
	own   *plan // since it started afresh, and until that is as good as the team's; else nil

	lastCost          float64 // of the plan that it works on
	started, improved float64 // its work when it last started afresh, and when that cost last changed
}

// NewSearch returns a new member of a team.
func (t *Team) NewSearch(w *price.Worker) *Search {
	return &Search{Team: t, Worker: w, moves: newMoves(t.market)}
}

// Step does one piece of the search.
func (s *Search) Step(ctx context.Context) {
	best, root := s.state()
	if s.own != nil && s.own.cost > best.cost {
		best = s.own
	} else {
		s.own = nil
	}
	if best != nil && best.cost != s.lastCost {
		s.lastCost, s.improved = best.cost, s.Work()
	}
	const patience = 2e9
	stuck := s.Restless && s.Stalled() > patience+(s.improved-s.started)/2
	switch {
	case root != nil && root.Solved && (!s.dived || stuck):
		s.startAfresh(ctx, root)
	case best == nil:
		s.Reply(ctx)
	default:
		s.around(ctx, best, root)
	}
}

// Stalled returns the work that the search has done since its plan last got better.
func (s *Search) Stalled() float64 { return s.Work() - s.improved }

// startAfresh dives into the whole market.
func (s *Search) startAfresh(ctx context.Context, root *price.Relaxation) {
	s.started = s.Work()
	soft := *root
	soft.Market = root.Soften(s.penalty)
	p := s.dive(ctx, &soft, depth{limit: math.MaxFloat64, close: max(root.Bound/1000, 0.05), work: 6e9})
	if p != nil {
		s.offer(p)
	}
	if s.dived {
		s.own, s.moves = p, newMoves(s.market)
	}
	s.dived, s.improved = true, s.Work()
}
