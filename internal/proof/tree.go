package proof

import (
	"context"
	"math/big"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/backend/flow"
	"github.com/wcfg2cnf/wcfg2cnf/internal/backend/mip"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/queue"
)

const (
	// splitWork is about the nanoseconds for all splits. A gap that a few do not close seldom yields to many.
	splitWork = 5e9
	// trials is how many splits strong branching tries. Each case costs a whole sum in the file, so few cases are worth much work.
	trials = 12
	// mostMultipliers bounds the cases times the variables, and so the file to about 50 MB.
	mostMultipliers = 3_000_000
)

// endless is the bound of a case without a solution.
const endless = int64(grammar.Infinity)

// A proofCase is the program under some assumptions, with duals that bound its cost.
type proofCase struct {
	assumptions []flow.Constraint
	duals       []float64    // of the links
	ray         bool         // the duals contradict each other, whatever the costs
	steps       int64        // the bound, worked out exactly
	parts       []*proofCase // none, or two that differ in their last assumption

	columns  []*column // those of the master's last solution
	estimate float64   // the cost of that solution, up to what is enough
}

// proven returns the bound that a case and its parts prove.
func (c *proofCase) proven() int64 {
	if c.parts == nil {
		return c.steps
	}
	return max(c.steps, min(c.parts[0].proven(), c.parts[1].proven()))
}

// simplify drops the parts that a bound does not need.
func (c *proofCase) simplify(steps int64) {
	if c.steps >= steps {
		c.parts = nil
	}
	for _, part := range c.parts {
		part.simplify(steps)
	}
}

// A prover bounds a program's cost, counted in steps.
type prover struct {
	program *flow.Program
	goal    []flow.Term
	enough  int64
	work    float64 // how much work is left
}

// prove splits the case of the least bound, again and again, until that is enough or a limit is reached.
func (p *prover) prove(ctx context.Context) (*proofCase, error) {
	root, err := p.solve(ctx, &proofCase{}, nil)
	if err == nil {
		err = p.settle(ctx, root)
	}
	var open queue.Min[float64, *proofCase]
	if err != nil || !p.rounds() {
		return root, err
	}
	open.Push(0, root)
	p.work = min(p.work, splitWork)
	for cases := 2; open.Len() > 0 && p.work > 0 && cases*len(p.program.Most) <= mostMultipliers; {
		_, c := open.Pop()
		if c.steps >= p.enough {
			continue
		}
		if err := p.split(ctx, c); err != nil {
			return nil, err
		}
		if c.parts == nil {
			break // its solution is whole, so no bound is higher
		}
		for _, part := range c.parts {
			open.Push(float64(part.steps), part)
		}
		cases++
	}
	return root, nil
}

// rounds reports whether a bound may be rounded up. Checkers do not all ask that the objective is on integers alone.
func (p *prover) rounds() bool {
	return !slices.ContainsFunc(p.goal, func(t flow.Term) bool { return int(t.Var) < mip.FirstInteger(p.program) })
}

// relax returns the relaxation under some assumptions, which are its last links.
func (p *prover) relax(assumptions []flow.Constraint) *relaxation {
	program := *p.program
	program.Constraints = slices.Concat(program.Constraints, assumptions)
	return newRelaxation(&program, p.goal)
}

// solve finds the duals of a case with further assumptions.
func (p *prover) solve(ctx context.Context, from *proofCase, further []flow.Constraint) (*proofCase, error) {
	c := &proofCase{assumptions: slices.Concat(from.assumptions, further)}
	m := newMaster(p.relax(c.assumptions), from.duals, from.columns)
	ray, err := m.run(ctx, float64(p.enough), p.work)
	p.work -= m.lp.Work
	c.duals = m.center
	c.columns = m.used()
	c.estimate = min(m.lp.Cost(), float64(p.enough))
	if ray != nil || m.whole() >= float64(p.enough) {
		c.estimate = float64(p.enough)
	}
	if ray != nil {
		c.ray, c.duals = true, ray
	}
	return c, err
}

// combine adds up the constraints of a case.
func (p *prover) combine(ctx context.Context, c *proofCase) (combination, error) {
	r := p.relax(c.assumptions)
	if c.ray {
		return combine(ctx, r.Program, nil, r.multipliers(c.duals, 0))
	}
	return combine(ctx, r.Program, p.goal, r.multipliers(c.duals, 1))
}

// settle works out what the duals of a case prove.
func (p *prover) settle(ctx context.Context, c *proofCase) error {
	sum, err := p.combine(ctx, c)
	switch {
	case err != nil:
		return err
	case c.ray && sum.value.Sign() > 0:
		c.steps = endless
		return nil
	case c.ray: // Only rounding made the duals seem a ray.
		c.ray = false
		clear(c.duals)
		return p.settle(ctx, c)
	case p.rounds():
		sum.value.Add(sum.value, big.NewInt(denominator-1))
	}
	steps := sum.value.Div(sum.value, big.NewInt(denominator))
	if steps.CmpAbs(big.NewInt(endless)) < 0 {
		c.steps = steps.Int64()
	} else {
		c.steps = int64(steps.Sign()) * (endless - 1)
	}
	return nil
}
