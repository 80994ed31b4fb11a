// Package rota solves a [model.Rota] by branch and price. It looks for an integer circulation through the
// rota's cycle, and branches on a cut wherever one falls into pieces. An Euler circuit then gives the rows.
//
// The linear program only guides it. A bound is the Lagrangian one of the duals, less the most that rounding can have added,
// and a rota is checked and priced in integers.
package rota

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/decimal"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/queue"
	"github.com/wcfg2cnf/wcfg2cnf/internal/model"
	"github.com/wcfg2cnf/wcfg2cnf/internal/model/automaton"
	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
	"github.com/wcfg2cnf/wcfg2cnf/internal/relax/colgen"
)

const (
	// mostStarts bounds the rows of the master, whose pivots take the square of their number.
	mostStarts = 1000
	// tolerance is what the master's perturbation and rounding stay well below.
	tolerance = 1e-3
	// The penalty for breaking a constraint grows by penaltyGrowth whenever it proves too low.
	penaltyGrowth, mostPenalty = 8, 1e24
	// A node is branched on as it stands after mostRounds of pivotsAtOnce. Only cycling gets there.
	pivotsAtOnce, mostRounds = 200, 2000
	// backtracks is how many nodes may fail in one dive. Few are best: a dive that fails went wrong long before.
	backtracks = 8
	// noise is the most that chance adds to a fraction, so that each dive goes another way.
	noise = 0.2
)

// noneLeft is the bound that is above any cutoff.
const noneLeft = grammar.Infinity + 1

// Search runs until it has proved that no roster within the cutoff is left, or the context ends, which is no error.
// It reports false, and does nothing, unless the instance is a rota of a size that it takes.
func Search(ctx context.Context, in *model.Instance, best colgen.Incumbent) (applies bool, err error) {
	r, err := in.Rota(ctx)
	if ctx.Err() != nil {
		return false, nil
	}
	if err != nil || r == nil || r.Starts > mostStarts {
		return false, err
	}
	if r.States == 0 || slices.ContainsFunc(r.Sums, func(s model.Sum) bool { return s.Least > s.Most }) {
		best.Prove(noneLeft)
	} else {
		newSearch(r, in.Rows, best).run(ctx)
	}
	return true, nil
}

type search struct {
	*master
	best    colgen.Incumbent
	step    grammar.Weight // of which every cost is a multiple
	covers  []constraint
	base    []constraint // of every node
	tallies int
	// levels has what to branch on: letters at positions, visits to states, and single arcs.
	levels [3][]*tally
	open   queue.Min[float64, *node]
	random *rand.Rand
}

// A node adds one constraint to those of its parent.
type node struct {
	parent *node
	constraint
	depth int
	bound grammar.Weight
}

func newSearch(r *model.Rota, rows int, best colgen.Incumbent) *search {
	s := &search{master: newMaster(r, rows), best: best, random: rand.New(rand.NewPCG(1, 2))}
	s.addTallies()
	s.addCovers()
	s.addBalances()
	dearest := grammar.Weight(1)
	note := func(w grammar.Weight) {
		s.step = decimal.GCD(s.step, w)
		dearest = max(dearest, w)
	}
	for _, arc := range r.Arcs {
		note(arc.Weight)
	}
	for _, c := range s.covers {
		for _, p := range c.price {
			note(p.Rate)
		}
	}
	s.step = max(s.step, 1)
	s.penalty = penaltyGrowth * float64(dearest)
	return s
}

func (s *search) newTally(terms []term) *tally {
	s.tallies++
	return &tally{terms: terms, seed: s.tallies}
}

// tallyOf returns the tally that has a coefficient for each arc.
func (s *search) tallyOf(coef func(automaton.CycleArc) int64) *tally {
	var terms []term
	for k, arc := range s.Arcs {
		if c := coef(arc); c != 0 {
			terms = append(terms, term{int32(k), float64(c)})
		}
	}
	return s.newTally(terms)
}

func one(holds bool) int64 {
	if holds {
		return 1
	}
	return 0
}

// addTallies sets the levels.
func (s *search) addTallies() {
	keys := [len(s.levels)]func(k int, arc automaton.CycleArc) [2]int{
		func(_ int, arc automaton.CycleArc) [2]int { return [2]int{arc.Position, int(arc.Letter)} },
		func(_ int, arc automaton.CycleArc) [2]int { return [2]int{int(arc.From)} },
		func(k int, _ automaton.CycleArc) [2]int { return [2]int{k} },
	}
	for level, key := range keys {
		tallies := map[[2]int]*tally{}
		for k, arc := range s.Arcs {
			t := tallies[key(k, arc)]
			if t == nil {
				t = s.newTally(nil)
				tallies[key(k, arc)] = t
				s.levels[level] = append(s.levels[level], t)
			}
			t.terms = append(t.terms, term{int32(k), 1})
		}
	}
}

func (s *search) addCovers() {
	for _, sum := range s.Sums {
		t := s.tallyOf(func(arc automaton.CycleArc) (amount int64) {
			for _, t := range sum.Terms {
				amount += t.Amount * one(int(t.Position) == arc.Position && t.Letter == arc.Letter)
			}
			return amount
		})
		s.covers = append(s.covers, constraint{t, sum.Least, sum.Most, sum.Pieces()})
	}
}

// addBalances says that there is a path for each row, and that as many paths end in each start as begin there.
func (s *search) addBalances() {
	paths := s.tallyOf(func(arc automaton.CycleArc) int64 { return one(arc.Position == 0) })
	s.base = append(slices.Clone(s.covers), constraint{tally: paths, least: int64(s.rows), most: int64(s.rows)})
	for start := range automaton.State(s.Starts) {
		balance := s.tallyOf(func(arc automaton.CycleArc) int64 { return one(arc.From == start) - one(arc.To == start) })
		s.base = append(s.base, constraint{tally: balance})
	}
}

func (s *search) cutoff() grammar.Weight {
	most := min(s.best.Cutoff(), s.Total)
	return most - max(most, 0)%s.step
}

// run dives from the open node of the least bound, and of those from one nearest to the root, which is much like a restart.
func (s *search) run(ctx context.Context) {
	s.dive(ctx, &node{})
	for s.open.Len() > 0 && ctx.Err() == nil {
		_, n := s.open.Pop()
		s.best.Prove(n.bound - n.bound>>keyBits)
		s.dive(ctx, n)
	}
	if s.open.Len() == 0 {
		s.best.Prove(noneLeft)
	}
}

// keyBits is how many bits of a bound its key surely tells.
const keyBits = 50

// key orders nodes by bound, and then by depth.
func (n *node) key() float64 { return float64(n.bound) + 0.5 - 0.5/float64(n.depth+1) }

// dive goes depth first until a few nodes have failed, and leaves the rest open.
func (s *search) dive(ctx context.Context, from *node) {
	stack := []*node{from}
	for failed := 0; len(stack) > 0 && failed < backtracks && ctx.Err() == nil; {
		n := stack[len(stack)-1]
		children := s.expand(ctx, n)
		slices.Reverse(children)
		stack = append(stack[:len(stack)-1], children...)
		if children == nil {
			failed++
		}
	}
	for _, n := range stack {
		s.open.Push(n.key(), n)
	}
}

// expand solves a node, and returns its children with the most promising first.
func (s *search) expand(ctx context.Context, n *node) (children []*node) {
	if n.bound > s.cutoff() {
		return nil
	}
	decided := n.decisions()
	s.state(append(slices.Clip(s.base), decided...))
	bound := s.solve(ctx, float64(s.cutoff()))
	if bound > limit.Cost {
		return nil
	}
	whole := grammar.Weight(math.Ceil(bound)) + s.step - 1
	n.bound = max(n.bound, whole-whole%s.step)
	if n.parent == nil {
		s.best.Prove(n.bound)
	}
	s.offer(s.rounded())
	if n.bound > s.cutoff() {
		return nil
	}
	for _, c := range s.branches(decided) {
		children = append(children, &node{n, c, n.depth + 1, n.bound})
	}
	return children
}

// decisions returns the constraints from the root to a node. The latest on a tally implies the others.
func (n *node) decisions() (decided []constraint) {
	seen := map[*tally]bool{}
	for ; n.parent != nil; n = n.parent {
		if !seen[n.tally] {
			seen[n.tally] = true
			decided = append(decided, n.constraint)
		}
	}
	return decided
}

func (s *search) rounded() []int64 {
	times := make([]int64, len(s.times))
	for k, t := range s.times {
		times[k] = int64(math.Round(t))
	}
	return times
}

// offer hands over the rota that takes each arc so many times, if there is one within the cutoff.
func (s *search) offer(times []int64) {
	var cost grammar.Weight
	for _, c := range s.covers {
		var value int64
		for _, t := range c.terms {
			value += int64(t.coef) * times[t.index]
		}
		if value < c.least || value > c.most {
			return
		}
		cost = problem.Plus(cost, c.price.Cost(value))
	}
	for k, arc := range s.Arcs {
		cost = problem.Plus(cost, problem.Times(arc.Weight, max(times[k], 0)))
	}
	if cost > s.cutoff() {
		return
	}
	if word := s.Circuit(times, s.rows); word != nil {
		s.best.Offer(slices.Collect(slices.Chunk(problem.Word(word), s.Period)))
	}
}
