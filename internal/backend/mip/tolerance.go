package mip

import (
	"fmt"
	"math"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/backend/flow"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/decimal"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
)

// Solvers work in floating point, and take numbers that are close for equal. So a bound on the
// cost is believed only less this tolerance: a share of the bound or of the largest weight,
// whichever is more, and at least some part of the user's unit.
const (
	relativeTolerance = 1e-6
	absoluteTolerance = 1e-5
)

// Tolerance returns by how many units of the last decimal a solver may be wrong about a cost.
func Tolerance(p *flow.Program, cost float64) float64 {
	return max(relativeTolerance*max(cost, float64(largest(p))), absoluteTolerance*float64(decimal.Scale(p.Decimals)))
}

// largest returns the largest factor of the objective and the constraints.
func largest(p *flow.Program) (most int64) {
	note := func(terms []flow.Term) {
		for _, t := range terms {
			most = max(most, t.Factor, -t.Factor)
		}
	}
	note(p.Objective)
	for _, c := range p.Constraints {
		note(c.Terms)
	}
	return most
}

// Step returns the least by which two costs can differ.
func Step(p *flow.Program) grammar.Weight {
	var step int64
	for _, t := range p.Objective {
		for n := t.Factor; n != 0; {
			step, n = n, step%n
		}
	}
	if step == 0 {
		return grammar.Infinity
	}
	return grammar.Weight(step)
}

// Doubt says why solvers may not tell a program's costs apart, if they are at least some cost. Else it is empty.
func Doubt(p *flow.Program, least grammar.Weight) string {
	step := Step(p)
	tolerance := Tolerance(p, float64(least))
	if tolerance < float64(step) {
		return ""
	}
	if tolerance == absoluteTolerance*float64(decimal.Scale(p.Decimals)) {
		return fmt.Sprintf("costs differ by as little as %s", decimal.Format(int64(step), p.Decimals))
	}
	return fmt.Sprintf("the weights are large or far apart, with numbers of over %s times the step between costs", limit.Commas(int64(math.Round(1/relativeTolerance))))
}
