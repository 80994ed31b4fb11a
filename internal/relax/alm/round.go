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
// a row by the proximal weight times the row's share of it, which makes the problem concave. The weight grows from next to
// nothing, so the surest choices are made first, as in a dive; but all at once, and none for good.
func (s *Solver) Round(ctx context.Context, steps int) {
	rate := math.Pow(lastProximalWeight/firstProximalWeight, 1/float64(steps))
	start := s.fractional()
	s.proximalWeight = firstProximalWeight * s.rho
	for s.proximalWeight < lastProximalWeight*s.rho && ctx.Err() == nil {
		s.Step(ctx)
		left := s.fractional()
		legal := left < nearlyWhole*start && s.widenMargins()
		settled := left < 0.01 && s.residual < 1e-3*s.rho
		switch {
		case legal && settled:
			return
		case left/start > 0.9:
			s.proximalWeight *= math.Pow(rate, earlySpeedup)
		default:
			s.proximalWeight *= rate
		}
	}
}

// widenMargins reports whether the fullest word of each flow keeps to its resources. A flow at a limit
// is mostly a fraction there, whose larger part breaks it, and no proximal weight would make it take the smaller.
func (s *Solver) widenMargins() (legal bool) {
	legal = true
	for _, f := range s.flows {
		if len(f.Dualised()) == 0 {
			continue
		}
		for r, sum := range f.sums(s.fullest(f)) {
			c := &s.constraints[f.resource+r]
			beyond := float64(sum) - c.cost.Nearest(float64(sum))
			if beyond == 0 || !slices.Contains(f.Dualised(), r) {
				continue
			}
			legal = false
			value := c.value*c.scale + c.margin
			atLimit := math.Abs(value-c.cost.Nearest(value)) < marginGain
			if atLimit { // Otherwise the multiplier is still on its way.
				c.margin += marginGain * math.Copysign(1, beyond)
				c.update()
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

// Anchor makes the cells of a roster cheaper for its rows, by a share of ρ. The flows then leave it
// only where that gains much, as in Fischetti and Monaci's proximity search.
func (s *Solver) Anchor(columns []*pricing.Column, strength float64) {
	s.anchorWeight = strength * s.rho
	byClass := map[int][]*pricing.Column{}
	for _, c := range columns {
		byClass[c.Class] = append(byClass[c.Class], c)
	}
	for _, f := range s.flows {
		f.anchor = byClass[f.Class][0]
		byClass[f.Class] = byClass[f.Class][int(f.units):]
	}
}
