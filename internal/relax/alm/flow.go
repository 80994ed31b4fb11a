package alm

import (
	"math"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/internal/relax/colgen"
	"github.com/wcfg2cnf/wcfg2cnf/internal/relax/pricing"
)

// A flow is the fractional solution of a block: so many units along the paths that its oracle has found lately.
// Paths share the states where they meet, so the flow may also take the start of one and the end of another.
type flow struct {
	*colgen.Block
	block  int // its index in the node
	units  float64
	anchor *pricing.Column // or nil
	filled bool            // whether it has had a path

	arcs     []arc // by position
	terms    []term
	states   []int64 // of each vertex; the first is the start, and the last the end
	resource int     // the index of the constraint for the oracle's first resource

	duals      []float64 // of the resources, as the oracle was last asked
	path       pricing.Path
	fractional float64 // how far the flow was, in the last step, from one word for each unit
}

type arc struct {
	from, to   int32
	first, end int32 // its terms
	cell       pricing.Var
	idle       int32 // for how many steps it has had no flow
	cost, bias float64
	flow       float64
}

// A term is what an arc adds to a constraint.
type term struct {
	constraint int32
	amount     float64
}

// noFlow is what rounding may leave on an arc.
const noFlow = 1e-9

// merge adds the oracle's last path, and drops the arcs that have been idle for long.
func (s *Solver) merge(t *thread, f *flow) {
	if len(f.path.Steps) == 0 {
		return
	}
	next := &t.spare
	next.arcs, next.terms = next.arcs[:0], next.terms[:0]
	next.states = append(next.states[:0], 0)
	numbers := slices.Grow(t.numbers[:0], len(f.states)+1)[:len(f.states)+1] // 1 + the new number of each vertex, or 0
	clear(numbers)
	numbers[0] = 1
	old := f.arcs
	var at, uses int32 // the path's vertex, and how many of its uses lie before that
	for i, step := range f.path.Steps {
		layer := int32(len(next.states))
		end := s.Cell(i+1, 0)
		known := false
		for ; len(old) > 0 && old[0].cell < end; old = old[1:] {
			a := old[0]
			onPath := numbers[a.from]-1 == at && a.cell == step.Cell && f.states[a.to] == step.State
			a.idle++
			if onPath || a.flow > noFlow {
				a.idle = 0
			}
			if a.idle > mostIdle || numbers[a.from] == 0 {
				continue
			}
			if numbers[a.to] == 0 {
				next.states = append(next.states, f.states[a.to])
				numbers[a.to] = int32(len(next.states))
			}
			first := int32(len(next.terms))
			next.terms = append(next.terms, f.terms[a.first:a.end]...)
			a.from, a.to = numbers[a.from]-1, numbers[a.to]-1
			a.first, a.end = first, int32(len(next.terms))
			next.arcs = append(next.arcs, a)
			known = known || onPath
		}
		to := layer + int32(slices.Index(next.states[layer:], step.State))
		if to < layer {
			to = int32(len(next.states))
			next.states = append(next.states, step.State)
		}
		if !known {
			a := arc{from: at, to: to, first: int32(len(next.terms)), cell: step.Cell, cost: step.Cost}
			for k, amount := range s.EntriesOf(f.Class, step.Cell) {
				next.terms = append(next.terms, term{int32(k), amount})
			}
			for _, use := range f.path.Uses[uses:step.Uses] {
				next.terms = append(next.terms, term{int32(f.resource) + use.Resource, float64(use.Amount)})
			}
			a.end = int32(len(next.terms))
			next.arcs = append(next.arcs, a)
		}
		at, uses = to, step.Uses
	}
	f.arcs = append(f.arcs[:0], next.arcs...)
	f.terms = append(f.terms[:0], next.terms...)
	f.states = append(f.states[:0], next.states...)
	t.numbers = numbers
	t.Work += float64(workPerMergedArc * len(f.arcs))
}

// fill sends all units along a flow's first path.
func (s *Solver) fill(f *flow) {
	for k := range f.arcs {
		f.arcs[k].flow = f.units
	}
	for _, t := range f.terms {
		c := &s.constraints[t.constraint]
		c.value += f.units * t.amount
		c.update()
	}
	f.filled = len(f.arcs) > 0
}

// fullest returns the arcs of a path with much flow: each is the fullest from where the last has led. It is nil without any.
func (s *Solver) fullest(f *flow) (path []*arc) {
	rest, at := f.arcs, int32(0)
	for i := range s.Length {
		var best *arc
		for end := s.Cell(i+1, 0); len(rest) > 0 && rest[0].cell < end; rest = rest[1:] {
			if a := &rest[0]; a.from == at && (best == nil || a.flow > best.flow) {
				best = a
			}
		}
		if best == nil {
			return nil
		}
		path = append(path, best)
		at = best.to
	}
	return path
}

// column returns the word of a path, or nil without one. Its cost is infinite if it is not legal.
func (s *Solver) column(f *flow, path []*arc) *pricing.Column {
	if path == nil {
		return nil
	}
	c := &pricing.Column{Class: f.Class}
	sums := f.sums(path)
	for _, a := range path {
		c.Vars = append(c.Vars, a.cell)
		c.Cost += a.cost
	}
	for _, r := range f.Dualised() {
		c.Cost += f.Resources()[r].Cost(sums[r])
	}
	if !s.Affordable(c) {
		c.Cost = math.Inf(1)
	}
	return c
}

// sums returns what a path uses of each resource.
func (f *flow) sums(path []*arc) []int64 {
	sums := make([]int64, len(f.duals))
	for _, a := range path {
		for _, t := range f.terms[a.first:a.end] {
			if r := int(t.constraint) - f.resource; r >= 0 {
				sums[r] += int64(t.amount)
			}
		}
	}
	return sums
}
