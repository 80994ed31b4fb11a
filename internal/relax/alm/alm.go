// Package alm solves the master problem by a first-order method, and rounds its solution. A step takes time in proportion
// to the problem, so it reaches sizes that the simplex method does not.
//
// It is the augmented Lagrangian method. Between two moves of the multipliers each row in turn moves its flow to cheaper
// paths, as in the block-coordinate Frank–Wolfe method of Swoboda and Kolmogorov, "MAP inference via
// block-coordinate Frank-Wolfe algorithm". The oracles give new paths and, as ever, the bound.
package alm

import (
	"math"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/internal/relax/colgen"
	"github.com/wcfg2cnf/wcfg2cnf/internal/relax/convex"
	"github.com/wcfg2cnf/wcfg2cnf/internal/relax/pricing"
)

// The tuning numbers.
const (
	// The penalty parameter ρ is this share of a usual cost. With a greater one the flows meet the constraints sooner, and find low costs later.
	rhoShare = 0.5
	// A resource with more terms than this has a ρ that much smaller, as in Pock and Chambolle's diagonal preconditioning.
	fullRhoTerms = 40
	// A constraint's boost grows and shrinks by these factors, as steps do in Rprop. A drift below leastDrift is rest.
	boostGrowth, boostShrinkage, mostBoost, leastDrift = 1.2, 0.7, 100, 0.003

	// Each step has so many sweeps, which then take about as long as its oracles.
	sweeps = 4
	// The step size is the share of the way to the duals that a sweep moves the multipliers.
	// It is stepSizeFactor times the residual over the flows' gap, within these limits.
	leastStepSize, mostStepSize, stepSizeFactor = 0.02, 0.5, 20
	// Refining goes on while fineSteps close fairGain of the gap, and for mostSteps while the flows may yet close it all.
	fineSteps, fairGain, mostSteps = 30, 0.03, 300
	// An arc is dropped after so many steps without flow.
	mostIdle = 2
	// Alike rows share flows where there are more than mostFlows. The simplex method gets mostPaths of each.
	mostFlows, mostPaths = 256, 20

	// In rounding the proximal weight grows between these shares of ρ. At 1 a row gains nothing from fractions.
	firstProximalWeight, lastProximalWeight = 0.01, 2
	// The proximal weight grows earlySpeedup times as fast until the fractions begin to shrink.
	earlySpeedup = 4
	// Once less than nearlyWhole of the fractions is left, each step adds marginGain of what a word breaks a limit by to the margin.
	nearlyWhole, marginGain = 0.05, 0.2

	// What each part of a step costs in about nanoseconds, as measured.
	workPerMergedArc, workPerArc, workPerShiftedArc, workPerConstraint = 20, 8, 40, 10
)

// A constraint is one of the node's, or a dualised resource of a flow.
type constraint struct {
	cost  *convex.Function
	value float64
	scale float64 // of the value, for the cost: a resource holds for the mean of a flow's units
	// The dual follows the value. It is the multiplier, plus ρ times how far the value is from where the cost wants it.
	dual, multiplier, rho float64
	bends                 bool // whether the dual changes with the value here
	// margin is added to the value of a resource in rounding, and keeps it off a limit that the nearest word would break.
	margin float64

	// A constraint's ρ is the solver's, times a weight that evens out the size of the terms, times a
	// boost. The boost grows while the multiplier drifts one way, as it does where it has far to go.
	weight, boost float64
	before, drift float64 // the multiplier before the last step, and how that moved it

	direction float64 // in which a shift moves the value
	touched   bool
}

func (c *constraint) update() {
	c.dual, c.bends = c.cost.Proximal(c.value*c.scale+c.margin, c.multiplier, c.rho)
}

// A Solver has a fractional solution of a node, and multipliers. What it does depends on its seed, and not on its threads.
type Solver struct {
	*colgen.Lagrangian
	*pricing.Workspace
	// Proof has the best bound so far.
	Proof *colgen.Proof

	flows          []*flow
	constraints    []constraint
	rho            float64 // the penalty parameter of the augmented Lagrangian
	proximalWeight float64 // how much cheaper a cell is for a row that holds it wholly
	anchorWeight   float64 // how much cheaper a cell is for a row whose anchor has it

	// These three describe the last sweep.
	gap      float64 // how much cheaper the flows could be
	residual float64 // how far the multipliers were from the duals
	stepSize float64 // the share of the way to the duals that the multipliers went

	steps   int
	seed    uint64
	threads []*thread

	routes  [][2]route
	pairs   [][2]*arc
	touched []*constraint
}

// A thread has the memory for the part of a step that is done for each flow apart.
type thread struct {
	*pricing.Workspace
	prices  colgen.Prices
	step    int // for which the prices are set
	spare   flow
	numbers []int32
	shares  []float64 // by cell; 0 between uses
}

// New returns a solver that starts from some multipliers, which may be nil.
func New(n *colgen.Node, multipliers []float64, seed uint64, threads int) *Solver {
	s := &Solver{Proof: &colgen.Proof{Bound: math.Inf(-1)}, rho: rhoShare * n.UsualCost}
	s.equip(n, seed, threads)
	s.Lagrangian = colgen.NewLagrangian(s.Workspace, n)
	for k, r := range s.Residuals {
		s.constraints = append(s.constraints, constraint{cost: r.Cost, value: r.Fixed, scale: 1, weight: 1, boost: 1})
		if k < len(multipliers) {
			s.constraints[k].multiplier, s.constraints[k].before = multipliers[k], multipliers[k]
		}
	}
	for k, b := range n.Blocks {
		// Each row has a flow of its own, unless there are very many alike.
		flows := min(b.Rows, 1+mostFlows*b.Rows/max(n.Open(), 1))
		for rows := b.Rows; rows > 0; flows-- {
			s.addFlow(k, rows/flows)
			rows -= rows / flows
		}
	}
	s.setRhos()
	return s
}

func (s *Solver) equip(n *colgen.Node, seed uint64, threads int) {
	s.Workspace = pricing.NewWorkspace(seed)
	s.seed = seed
	s.threads = nil
	for range threads {
		s.threads = append(s.threads, &thread{Workspace: pricing.NewWorkspace(seed), shares: make([]float64, n.CellCount())})
	}
	s.routes = nil
	s.pairs = nil
	s.touched = nil
}

func (s *Solver) addFlow(block, rows int) {
	b := &s.Blocks[block]
	f := &flow{Block: b, block: block, units: float64(rows), resource: len(s.constraints), duals: make([]float64, len(b.Resources()))}
	for _, r := range b.Resources() {
		weight := f.units * min(fullRhoTerms/float64(r.Positions), 1) / (r.Usual * r.Usual)
		s.constraints = append(s.constraints, constraint{cost: r.Convex, scale: 1 / f.units, weight: weight, boost: 1})
	}
	s.flows = append(s.flows, f)
}

// Clone returns a solver that goes on from here by itself.
func (s *Solver) Clone(seed uint64, threads int) *Solver {
	clone := *s
	clone.equip(s.Node, seed, threads)
	clone.constraints = slices.Clone(s.constraints)
	clone.flows = nil
	for _, f := range s.flows {
		own := *f
		own.arcs = slices.Clone(f.arcs)
		own.terms = slices.Clone(f.terms)
		own.states = slices.Clone(f.states)
		own.duals = slices.Clone(f.duals)
		own.path = pricing.Path{}
		clone.flows = append(clone.flows, &own)
	}
	return &clone
}

func (s *Solver) setRhos() {
	for k := range s.constraints {
		c := &s.constraints[k]
		c.rho = s.rho * c.weight * c.boost
		c.update()
	}
}

// tolerance returns a difference between the prices of two paths that is not worth a shift.
func (s *Solver) tolerance() float64 { return 1e-4 * s.rho }

// Duals returns the duals of the node's constraints.
func (s *Solver) Duals() []float64 {
	duals := make([]float64, len(s.Residuals))
	for k := range duals {
		duals[k] = s.constraints[k].dual
	}
	return duals
}
