package alm

import (
	"context"
	"math"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/internal/relax/colgen"
	"github.com/wcfg2cnf/wcfg2cnf/internal/relax/pricing"
)

// Rough is a number of steps after which the flows are good enough to round, and the duals to start the simplex method from.
const Rough = 50

// Converge takes at most so many steps. It stops at the goal's cutoff and work, and once the flows and the multipliers are at rest.
func (s *Solver) Converge(ctx context.Context, goal colgen.Goal, steps int) (atRest bool) {
	workLimit := s.Work + goal.Work
	for ; steps > 0 && s.Work < workLimit && ctx.Err() == nil; steps-- {
		s.Step(ctx)
		if goal.Progress != nil {
			goal.Progress(s.Proof.Bound)
		}
		converged := s.steps > 1 && s.gap+math.Sqrt(s.residual*s.rho) < goal.Close/10
		if converged || s.Proof.Bound > goal.Cutoff {
			return true
		}
	}
	return false
}

// Finish goes on by the simplex method, with a worker that it tells what it has learnt.
// If the node is too large for that, the relaxation is not Solved.
func (s *Solver) Finish(ctx context.Context, w *colgen.Worker, goal colgen.Goal) *colgen.Relaxation {
	if s.Proof.Bound > goal.Cutoff || w.Size(s.Node) > colgen.MostRows {
		return s.start(nil)
	}
	s.Teach(w.Workspace)
	var columns []*pricing.Column
	for _, share := range s.shares() {
		if !math.IsInf(share.Cost, 1) {
			columns = append(columns, share.Column)
		}
	}
	r := w.Relax(ctx, s.Node, s.start(columns), goal)
	if r.Proof.Bound < s.Proof.Bound {
		r.Proof = s.Proof
	}
	return r
}

// Relax is like [colgen.Worker.Relax], for nodes on which the simplex method is slow. They may count cells alone.
// The shares are near a solution, and some may break a row's resources, at an infinite cost.
func Relax(ctx context.Context, w *colgen.Worker, n *colgen.Node, from *colgen.Relaxation, goal colgen.Goal) *colgen.Relaxation {
	s := New(n, from.Duals, w.Random.Uint64(), 1)
	s.Converge(ctx, goal, Rough)
	s.Refine(ctx, goal, func() {})
	w.Work += s.Work
	return s.Relaxation()
}

// Refine goes on as long as that closes a fair share of the gap to the goal's cutoff, and calls back now and then.
func (s *Solver) Refine(ctx context.Context, goal colgen.Goal, callback func()) {
	for ctx.Err() == nil && s.Proof.Bound <= goal.Cutoff {
		before := s.Proof.Bound
		atRest := s.Converge(ctx, goal, fineSteps)
		gained := s.Proof.Bound-before > fairGain*min(goal.Cutoff-before, before)
		mayClose := s.gap > goal.Cutoff-s.Proof.Bound && s.steps < mostSteps
		callback()
		if atRest || !gained && !mayClose {
			return
		}
	}
}

// Relaxation returns the flows as shares of words.
func (s *Solver) Relaxation() *colgen.Relaxation {
	r := s.start(nil)
	r.Shares = s.shares()
	r.Solved = true
	r.Estimate = s.Proof.Bound
	return r
}

func (s *Solver) start(columns []*pricing.Column) *colgen.Relaxation {
	r := colgen.Seed(s.Node, s.Proof.Duals, columns)
	r.Proof = s.Proof
	return r
}

// Teach gives a workspace the duals of the rows' own resources.
func (s *Solver) Teach(w *pricing.Workspace) {
	for _, f := range s.flows {
		w.SetDuals(f.Class, f.duals)
	}
}

// shares returns the words that the flows are mostly made of.
func (s *Solver) shares() (shares []colgen.Share) {
	for _, f := range s.flows {
		rest := *f
		rest.arcs = slices.Clone(f.arcs)
		own, left := len(shares), f.units
		for range mostPaths {
			path := s.fullest(&rest)
			least := math.Inf(1)
			for _, a := range path {
				least = min(least, a.flow)
			}
			if path == nil || least <= noFlow {
				break
			}
			for _, a := range path {
				a.flow -= least
			}
			shares = append(shares, colgen.Share{Column: s.column(f, path), Block: f.block, Value: least})
			left -= least
		}
		for k := range shares[own:] {
			shares[own+k].Value *= f.units / (f.units - left)
		}
	}
	return shares
}
