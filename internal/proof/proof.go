// Package proof writes certificates in the VIPR format of Cheung, Gleixner and Steffy (2017), which another program checks in exact arithmetic.
//
// A certificate restates a flow's program, gives a roster as its solution, and adds up multiples of its constraints to a lower
// bound, in a few cases if need be. Column generation finds the multipliers in floating point. Any multipliers prove something, and what they prove is then
// worked out exactly, so rounding can weaken the bound but never falsify it.
package proof

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"time"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/backend/flow"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/decimal"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
)

// defaultEffort is about how long the search for multipliers may take.
const defaultEffort = 30 * time.Second

// A Certificate proves that the least cost of a program is from Least to Most, or else that it has no solution.
type Certificate struct {
	// Least is grammar.Infinity if there is no solution, and Most if there is no roster to show.
	Least, Most grammar.Weight

	prover
	solution []int64
	step     int64 // which divides the objective
	root     *proofCase
}

// New returns the certificate of a program and a roster, which may be nil.
// The effort is counted in work, not read from a clock, so the certificate is the same on every run.
func New(ctx context.Context, p *flow.Program, roster []problem.Word, effort time.Duration) (c *Certificate, err error) {
	c = &Certificate{Most: grammar.Infinity, step: flow.Divisor(p.Objective)}
	c.prover = prover{program: p, enough: endless, work: float64(cmp.Or(effort, defaultEffort))}
	for _, t := range p.Objective {
		c.goal = append(c.goal, flow.Term{Var: t.Var, Factor: t.Factor / c.step})
	}
	if roster != nil {
		if c.solution, err = p.Extend(roster); err != nil {
			return nil, fmt.Errorf("the roster is no solution of the flow: %w", err)
		}
		c.Most = p.Cost(c.solution)
		c.enough = int64(c.Most) / c.step
	}
	if c.root, err = c.prove(ctx); err != nil {
		return nil, err
	}
	c.Least = grammar.Infinity
	if c.root.proven() < endless {
		c.Least = grammar.Weight(min(c.root.proven(), limit.Cost/c.step) * c.step)
	}
	c.root.simplify(c.root.proven())
	return c, nil
}

// Write writes the certificate.
func (c *Certificate) Write(ctx context.Context, to io.Writer) error {
	return newWriter(ctx, to, c).write()
}

// Note returns what a user should know of a certificate that settles less than it might seem to, or "".
func (c *Certificate) Note() string {
	cost := func(w grammar.Weight) string { return decimal.Format(int64(w), c.program.Decimals) }
	switch {
	case c.program.Groups == nil:
		return "the compiler saw by itself that there is no roster, so the certificate's model is a plain contradiction, and shows nothing"
	case c.Least == c.Most:
		return ""
	case c.Most == grammar.Infinity:
		return fmt.Sprintf("the certificate has no roster, and proves only that none costs less than %s", cost(c.Least))
	}
	return fmt.Sprintf("the certificate proves only the range from %s to %s", cost(c.Least), cost(c.Most))
}
