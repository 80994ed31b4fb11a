package improve

import (
	"cmp"
	"context"
	"math"

	"github.com/wcfg2cnf/wcfg2cnf/internal/relax/alm"
	"github.com/wcfg2cnf/wcfg2cnf/internal/relax/colgen"
)

// The tuning numbers. Work is counted in about nanoseconds.
const (
	// Best responses end after so many sweeps or so much work, or with a sweep that leaves more than enoughGain of the cost.
	mostSweeps, respondWork, enoughGain = 200, 2e8, 0.9
	// From scratch they are left to rounding if a sweep looks like taking more than sweepWork. The first sweepSample rows may be slow.
	sweepWork, sweepSample = 1.5e9, 10
	// quickWork bounds [Quick].
	quickWork = 1e9

	// The first rounding takes firstSteps, so that it comes early. Each restart takes half as many more, which gives better rosters.
	firstSteps, mostSteps = 80, 600

	// A dive tries diveTries columns at each step. It ranks them by their value, times a
	// power of their scarcity, times up to diveNoise more, so that no two dives are the same.
	diveTries, scarcityPower, diveNoise = 3, 3, 0.1
	// diveWork is what a dive into the root should take, and moveWork one into a neighbourhood.
	diveWork, moveWork = 6e9, 3e9

	// A neighbourhood frees about firstCells at first, and changes its size by sizeGrowth with each try.
	firstCells, sizeGrowth = 300, 1.08
	// Rounding can take more: firstRounded of all, up to firstRoundedCells. Where rows are mostly alike it gets alikeShare of its due.
	firstRounded, firstRoundedCells, alikeShare = 0.3, 3000, 0.25
	// An anchor is at least this share of the penalty parameter ρ, below which it has no hold. The flows follow it within anchorSteps.
	leastAnchor, anchorSteps = 0.01, 15
	// A set of rows starts from dearRows with a high reduced cost, and adds rows by a power of how near they are.
	// Letters within nearby positions are near.
	dearRows, nearnessPower, nearby = 2, 4, 8
	// A move's gains fade after so much work. Whatever they are, it gets leastShare as much as the best.
	memory, leastShare = 5e9, 0.2
	// A restless search starts afresh after so much work without a gain, and half of what it has had before. Where
	// rows differ its neighbourhoods keep giving for longer, and it also waits for the work of so many roundings.
	patience, patientRoundings = 1e9, 12
)

// A Search runs the heuristics on one thread.
type Search struct {
	*Pool
	*colgen.Worker
	// Restless lets the search start afresh when it is stuck. A solution may be close to the bound and yet far from any better one.
	Restless bool

	moves  []move
	taught *alm.Solver // the flows from which the worker has its duals
	own    *solution   // the solution of its latest restart, while that is worse than the pool's; else nil

	steps            int     // of the next rounding
	rounded, dived   float64 // the least cost that each way to start afresh has given, or 0 before it is tried
	lastCost         float64 // of the solution that it works on
	started, changed float64 // its work when it last started afresh, and when that cost last changed
}

// NewSearch returns a search whose choices follow from a seed.
func (p *Pool) NewSearch(seed uint64) *Search {
	return &Search{Pool: p, Worker: colgen.NewWorker(seed), moves: newMoves(p.root), steps: firstSteps}
}

// Step does one piece of the search.
func (s *Search) Step(ctx context.Context) {
	g := s.state()
	if s.own != nil && s.own.cost > g.best.cost {
		g.best = s.own
	} else {
		s.own = nil
	}
	if g.best != nil && g.best.cost != s.lastCost {
		s.lastCost, s.changed = g.best.cost, s.Work
	}
	if g.flows != s.taught {
		s.taught = g.flows
		g.flows.Teach(s.Workspace)
	}
	wait := patience + (s.changed-s.started)/2
	if !s.root.MostlyAlike() {
		wait += patientRoundings * g.roundWork
	}
	stuck := s.Restless && s.Stalled() > wait
	divesDoBetter := s.root.MostlyAlike() || s.dived <= s.rounded
	wantsDive := s.dived == 0 || stuck && divesDoBetter
	needsFirstRounding := g.lp == nil && g.roundWork == 0
	switch {
	case g.lp != nil && wantsDive:
		s.restart(&s.dived, func() *solution { return s.diveIntoRoot(ctx, g.lp) })
	case g.flows != nil && (stuck || needsFirstRounding):
		s.Round(ctx, 1)
	case g.best == nil:
		s.Respond(ctx)
	default:
		s.explore(ctx, g)
	}
}

// Stalled returns the work that the search has done since its solution last got better.
func (s *Search) Stalled() float64 { return s.Work - s.changed }

// restart goes on from a new solution, and notes its cost in a record.
func (s *Search) restart(record *float64, find func() *solution) {
	s.started = s.Work
	found, cost := find(), math.MaxFloat64
	if found != nil {
		cost = found.cost + 1
		s.offer(found)
	}
	if *record != 0 {
		cost = min(cost, *record)
	}
	if s.Restless {
		s.own = found
		s.moves = newMoves(s.root)
	}
	*record, s.changed = cost, s.Work
}

// Round rounds the pool's flows, on so many threads.
func (s *Search) Round(ctx context.Context, threads int) {
	s.restart(&s.rounded, func() *solution { return s.round(ctx, s.state().flows.Clone(s.Random.Uint64(), threads), s.steps) })
	s.mu.Lock()
	s.roundWork = cmp.Or(s.roundWork, s.Work-s.started)
	s.mu.Unlock()
	s.steps = min(s.steps*3/2, mostSteps)
}

// round rounds some flows, and mends by best responses what that leaves broken. It may return nil.
func (s *Search) round(ctx context.Context, flows *alm.Solver, steps int) *solution {
	flows.Round(ctx, steps)
	s.Work += flows.Work
	flows.Teach(s.Workspace)
	defer flows.Teach(s.Workspace) // Mending forgets the duals, so they are taught again.
	return s.respond(ctx, flows.Node, flows.Words(), flows.Duals())
}

func (s *Search) diveIntoRoot(ctx context.Context, lp *colgen.Relaxation) *solution {
	soft := *lp
	soft.Node = lp.Soften(s.penalty)
	return s.dive(ctx, &soft, target{limit: math.MaxFloat64, close: max(lp.Proof.Bound/1000, 0.05), work: diveWork})
}
