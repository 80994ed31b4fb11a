// Package improve has the primal heuristics. They find good rosters with the help of duals, and prove nothing.
//
// Best responses give a first roster. Rounding the first-order solution of the master (package alm) gives a good one, and
// so does a dive on its linear program. Large neighbourhood search then frees some rows of the best roster, or a
// window of its positions, and solves what is left in one of those two ways.
package improve

import (
	"context"
	"math"
	"sync"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/model"
	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
	"github.com/wcfg2cnf/wcfg2cnf/internal/relax/alm"
	"github.com/wcfg2cnf/wcfg2cnf/internal/relax/colgen"
	"github.com/wcfg2cnf/wcfg2cnf/internal/relax/pricing"
)

// A solution has a word for each row. It may break limits between rows, at a penalty.
type solution struct {
	columns []*pricing.Column
	cost    float64
	broken  bool
}

// A Pool has what the heuristics on all threads share: the best solution, and the relaxations that guide them.
type Pool struct {
	root, soft *colgen.Node
	penalty    float64
	incumbent  colgen.Incumbent

	mu sync.Mutex
	guides
}

type guides struct {
	best      *solution
	flows     *alm.Solver        // a solver that is only ever cloned, or nil
	lp        *colgen.Relaxation // or nil
	proof     *colgen.Proof      // the latest that the flows or the linear program gave, or nil
	roundWork float64            // of the first rounding
}

// NewPool returns a pool that has found nothing yet.
func NewPool(root *colgen.Node, incumbent colgen.Incumbent) *Pool {
	steepest := 0.0
	for _, c := range root.Constraints {
		steepest = max(steepest, c.Cost.Steepest())
	}
	penalty := root.MostRowCost + 1 + steepest*float64(root.Length) // more than one row can save by breaking a limit
	return &Pool{root: root, soft: root.Soften(penalty), penalty: penalty, incumbent: incumbent}
}

func (p *Pool) weigh(columns []*pricing.Column) *solution {
	s := &solution{columns: columns}
	for _, c := range columns {
		s.cost += c.Cost
	}
	for k, value := range p.root.Values(columns) {
		s.cost += p.soft.Constraints[k].Cost.At(value)
		s.broken = s.broken || math.IsInf(p.root.Constraints[k].Cost.At(value), 1)
	}
	return s
}

// Offer takes a column for each row. They become the best solution unless that is cheaper, and go to the incumbent if they are news.
func (p *Pool) Offer(columns []*pricing.Column) { p.offer(p.weigh(columns)) }

func (p *Pool) offer(s *solution) {
	if math.IsInf(s.cost, 1) {
		return
	}
	p.mu.Lock()
	if p.best == nil || s.cost <= p.best.cost {
		p.best = s
	}
	p.mu.Unlock()
	if !s.broken && s.cost <= p.root.Cutoff(p.incumbent.Cutoff()) {
		p.incumbent.Offer(p.root.Words(s.columns))
	}
}

// SetFlows gives the pool a first-order solution of the root, as it now is.
func (p *Pool) SetFlows(s *alm.Solver) {
	flows := s.Clone(0, 0)
	p.mu.Lock()
	defer p.mu.Unlock()
	p.flows, p.proof = flows, s.Proof
}

// SetLP gives the pool the relaxation of the root.
func (p *Pool) SetLP(r *colgen.Relaxation) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.proof = r.Proof
	if r.Solved {
		p.lp = r
	}
}

func (p *Pool) state() guides {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.guides
}

// Quick returns a roster that keeps to all that the oracles see, or nil. It is the same on every run, and takes a second or so at most.
func Quick(ctx context.Context, in *model.Instance) []problem.Word {
	root, err := colgen.Root(ctx, in, 1)
	if err != nil {
		return nil
	}
	found := &firstRoster{}
	s := NewPool(root, found).NewSearch(1)
	s.Respond(ctx)
	if found.words == nil {
		goal := colgen.Goal{Cutoff: root.MostCost, Close: 1e-3, Work: quickWork / 4}
		flows := alm.New(root, nil, 1, 1)
		flows.Converge(ctx, goal, alm.Rough)
		s.SetFlows(flows)
		s.SetLP(flows.Finish(ctx, s.Worker, goal))
	}
	for found.words == nil && s.Work < quickWork && ctx.Err() == nil {
		s.Step(ctx)
	}
	return found.words
}

type firstRoster struct{ words []problem.Word }

func (*firstRoster) Cutoff() grammar.Weight       { return grammar.Infinity }
func (*firstRoster) Prove(grammar.Weight)         {}
func (f *firstRoster) Offer(words []problem.Word) { f.words = words }
