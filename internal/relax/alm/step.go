package alm

import (
	"context"
	"math"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/internal/base/parallel"
)

// Step asks each oracle for a path, and then sweeps over the flows a few times.
func (s *Solver) Step(ctx context.Context) {
	s.steps++
	duals := s.Duals()
	parallel.For(len(s.threads), len(s.flows), func(thread, k int) {
		if ctx.Err() == nil {
			s.price(s.threads[thread], k, duals)
		}
	})
	if ctx.Err() != nil {
		return
	}
	lowers := slices.Repeat([]float64{math.Inf(-1)}, len(s.Blocks))
	for _, f := range s.flows {
		lowers[f.block] = max(lowers[f.block], f.path.Lower)
		if !f.filled {
			s.fill(f)
		}
	}
	for _, t := range s.threads {
		s.Work += t.Work
		t.Work = 0
	}
	if s.proximalWeight == 0 && s.anchorWeight == 0 {
		if proof := s.Prove(duals, lowers); proof.Bound > s.Proof.Bound {
			s.Proof = proof
		}
	}
	s.sweep(ctx)
	s.adapt()
}

// price asks a flow's oracle, and merges its path.
func (s *Solver) price(t *thread, k int, duals []float64) {
	f := s.flows[k]
	if t.step != s.steps {
		t.prices.Set(s.Lagrangian, duals)
		t.step = s.steps
	}
	for _, r := range f.Dualised() {
		f.duals[r] = s.constraints[f.resource+r].dual
	}
	prices := t.prices.For(f.Block)
	for _, a := range f.arcs {
		t.shares[a.cell] += a.flow / f.units
	}
	f.fractional = 0
	for _, a := range f.arcs {
		f.fractional += a.flow * (1 - t.shares[a.cell])
		if a.flow > noFlow && s.proximalWeight > 0 {
			t.prices.Add(a.cell, -s.proximalWeight*a.flow/f.units)
		}
	}
	for i := 0; f.anchor != nil && i < s.Length; i++ {
		t.prices.Add(f.anchor.Vars[i], -s.anchorWeight)
	}
	t.Reseed(s.seed<<32+uint64(s.steps), uint64(k))
	f.Shortest(t.Workspace, prices, f.duals, &f.path)
	s.merge(t, f)
	for k := range f.arcs {
		a := &f.arcs[k]
		a.bias = -s.proximalWeight * t.shares[a.cell]
		if f.anchor != nil && f.anchor.Vars[s.Position(a.cell)] == a.cell {
			a.bias -= s.anchorWeight
		}
	}
	clear(t.shares)
}

// sweep lets each flow find its equilibrium in turn, and then moves the multipliers towards the duals. They move the less,
// the further the flows were from their cheapest paths: multipliers that outrun the flows swing ever wider.
func (s *Solver) sweep(ctx context.Context) {
	gap := 0.0
	for sweep := 0; sweep < sweeps && ctx.Err() == nil; sweep++ {
		for _, k := range s.Random.Perm(len(s.flows)) {
			if !s.flows[k].filled {
				continue
			}
			own := s.equilibrate(s.flows[k])
			if sweep == 0 {
				gap += own
			}
		}
		residual := 0.0
		for k := range s.constraints {
			c := &s.constraints[k]
			residual += (c.dual - c.multiplier) * (c.dual - c.multiplier) / (c.rho * c.scale)
		}
		s.stepSize = mostStepSize
		if stepSizeFactor*residual < gap*mostStepSize {
			s.stepSize = max(stepSizeFactor*residual/gap, leastStepSize)
		}
		s.gap, s.residual = gap, residual
		for k := range s.constraints {
			c := &s.constraints[k]
			c.multiplier += s.stepSize * (c.dual - c.multiplier)
			c.update()
		}
		s.Work += float64(2 * workPerConstraint * len(s.constraints))
	}
}

// adapt fits each constraint's ρ to the last step.
func (s *Solver) adapt() {
	mayBoost := s.stepSize >= mostStepSize/2 && s.proximalWeight == 0
	for k := range s.constraints {
		c := &s.constraints[k]
		drift := (c.multiplier - c.before) / c.rho
		keepsDrifting := math.Abs(drift) > leastDrift && drift*c.drift > 0
		if mayBoost && keepsDrifting {
			c.boost = min(c.boost*boostGrowth, mostBoost)
		} else {
			c.boost = max(c.boost*boostShrinkage, 1)
		}
		c.before, c.drift = c.multiplier, drift
	}
	s.setRhos()
}
