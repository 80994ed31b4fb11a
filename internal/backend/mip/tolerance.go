package mip

import (
	"fmt"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/backend/flow"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/decimal"
)

// Solvers work in floating point, and take numbers for equal that differ by less than
// one part in precision, or objectives that differ by less than one in resolution.
// CBC rounds the values in its answer from printable on.
const (
	precision  = 1_000_000
	resolution = 100_000
	printable  = 100_000_000
)

// Tolerance returns by how much a solver may be wrong about a cost: a millionth of it, or of
// the largest weight if that is more. A factor of a constraint counts as so many steps between costs.
func Tolerance(p *flow.Program, cost float64) float64 {
	return max(cost, float64(largest(p.Objective)), float64(largestFactor(p))*float64(flow.Divisor(p.Objective))) / precision
}

// Steady reports whether the numbers are small enough to expect exact values, and to believe a solver that finds no solution.
func Steady(p *flow.Program) bool {
	return largestFactor(p) < precision && !slices.ContainsFunc(p.Most, func(most int64) bool { return most >= printable })
}

func largestFactor(p *flow.Program) (most int64) {
	for _, c := range p.Constraints {
		most = max(most, largest(c.Terms))
	}
	return most
}

func largest(terms []flow.Term) (most int64) {
	for _, t := range terms {
		most = max(most, t.Factor, -t.Factor)
	}
	return most
}

// Doubt says why solvers may not tell a program's costs apart, which are at least some cost. Else it is empty.
func Doubt(p *flow.Program, least grammar.Weight) string {
	step := flow.Divisor(p.Objective)
	switch {
	case Tolerance(p, float64(least)) >= float64(step):
		return "the weights are large or far apart: some numbers are a million times the least difference that matters"
	case len(p.Objective) > 0 && step <= decimal.Scale(p.Decimals)/resolution:
		return fmt.Sprintf("costs differ by as little as %s", decimal.Format(step, p.Decimals))
	}
	return ""
}
