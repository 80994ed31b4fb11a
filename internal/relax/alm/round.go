package alm

import (
	"context"
	"math"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/internal/relax/pricing"
)

// fractional returns how far the flows were from whole words in the last step: the sum of x(1 − x) over each row's cells.
func (s *Solver) fractional() (sum float64) {
	for _, f := range s.flows {
		sum += f.fractional
	}
	return sum
}

// Round drives the flows to one word each in about so many steps, and spends the solver. Each cell gets cheaper for
// a row by a pull times the row's share of it, which makes the problem concave. The pull grows from next to
// nothing, so the surest choices are made first, as in a dive; but all at once, and none for good.
func (s *Solver) Round(ctx context.Context, steps int) {
	rate := math.Pow(lastPull/firstPull, 1/float64(steps))
	start := s.fractional()
	s.pull = firstPull * s.stiffness
	for step := 0; s.pull < lastPull*s.stiffness && ctx.Err() == nil; step++ {
		s.Step(ctx)
		legal := s.fractional() < nearlyWhole*start && s.widenMargins()
		switch left := s.fractional() / start; {
		case legal && s.fractional() < 0.01 && s.residual < 1e-3*s.stiffness:
			return
		case left > 0.9:
			s.pull *= math.Pow(rate, hurry)
		default:
			s.pull *= rate
		}
	}
}

// widenMargins reports whether the fullest word of each flow keeps to its resources. A flow at a limit
// is mostly a fraction there, whose larger part breaks it, and no pull would make it take the smaller.
func (s *Solver) widenMargins() (legal bool) {
	legal = true
	for _, f := range s.flows {
		if len(f.Dualised()) == 0 {
			continue
		}
		for r, sum := range f.sums(s.fullest(f)) {
			c := &s.constraints[f.resource+r]
			if beyond := float64(sum) - c.cost.Nearest(float64(sum)); beyond != 0 && slices.Contains(f.Dualised(), r) {
				legal = false
				if value := c.value*c.scale + c.margin; math.Abs(value-c.cost.Nearest(value)) < marginGain { // else the multiplier is still on its way
					c.margin += marginGain * math.Copysign(1, beyond)
					c.update()
				}
			}
		}
	}
	return legal
}

// Words returns for each open row the fullest word of its flow, or nil without one. Its cost is infinite if it breaks a dualised resource.
func (s *Solver) Words() (columns []*pricing.Column) {
	for _, f := range s.flows {
		columns = append(columns, slices.Repeat([]*pricing.Column{s.column(f, s.fullest(f))}, int(f.units))...)
	}
	return columns
}

// Anchor makes the cells of a roster cheaper for its rows, by a share of the stiffness. The flows then leave it
// only where that gains much, as in Fischetti and Monaci's proximity search.
func (s *Solver) Anchor(columns []*pricing.Column, strength float64) {
	s.anchoring = strength * s.stiffness
	byClass := map[int][]*pricing.Column{}
	for _, c := range columns {
		byClass[c.Class] = append(byClass[c.Class], c)
	}
	for _, f := range s.flows {
		f.anchor, byClass[f.Class] = byClass[f.Class][0], byClass[f.Class][int(f.units):]
	}
}
