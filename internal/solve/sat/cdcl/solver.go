// Package cdcl is a small SAT solver for the search, which runs several at once and stops most of them early.
// gophersat allows neither.
//
// It is conflict-driven clause learning as in Eén and Sörensson, "An Extensible SAT-solver" (SAT 2003), and restarts and
// forgets by literal block distance (LBD) as in Audemard and Simon, "Predicting Learnt Clauses Quality in Modern SAT Solvers" (IJCAI 2009).
package cdcl

import (
	"context"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/order"
)

// The values that are usual in solvers of this kind.
const (
	activityDecay = 0.95
	// A restart comes when the recent LBDs are worse than those of the long run, by a margin.
	recentConflicts, longRunConflicts = 32, 8192
	restartMargin                     = 1.2
	restartAfter                      = 50 // conflicts at least, since rebuilding a long trail is slow
	// The worse half of the learnt clauses is forgotten at intervals that grow, but never one of a low LBD.
	forgetAfter, forgetLater = 2000, 300
	keptLBD                  = 2
	// minimizeDepth bounds the recursion that shortens a learnt clause.
	minimizeDepth = 100
)

// A lit is 2v for the variable v, and 2v+1 for its negation.
type lit int32

func toLit(l order.Lit) lit {
	if l < 0 {
		return lit(-2*l + 1)
	}
	return lit(2 * l)
}

func (l lit) variable() int { return int(l >> 1) }
func (l lit) not() lit      { return l ^ 1 }

// A Solver holds clauses, and may be given more after each Solve.
type Solver struct {
	store
	value    []int8 // by literal: +1, −1, or 0 for none
	level    []int32
	reason   []ref
	trail    []lit
	decided  []int // where each level starts in the trail
	head     int   // the first literal of the trail that is not propagated
	refuted  bool
	branches queue
	analysis

	conflicts, restartAt, forgetAt, forgettings int
	recentLBD, longRunLBD                       float64
}

// New returns a solver without clauses, over the variables from 1 to vars.
func New(vars int) *Solver {
	return &Solver{
		store: store{watches: make([][]watch, 2*vars+2)}, value: make([]int8, 2*vars+2),
		level: make([]int32, vars+1), reason: make([]ref, vars+1),
		branches: newQueue(vars), analysis: analysis{marks: make([]mark, vars+1)}, forgetAt: forgetAfter,
	}
}

// AddClause takes any clause over the solver's variables, and gives up the model.
func (s *Solver) AddClause(clause []order.Lit) {
	s.backtrack(0)
	open := s.learnt[:0]
	for _, given := range clause {
		l := toLit(given)
		switch s.value[l] {
		case 1:
			return
		case 0:
			open = append(open, l)
		}
	}
	slices.Sort(open)
	s.learnt = slices.Compact(open)
	switch len(s.learnt) {
	case 0:
		s.refuted = true
	case 1:
		s.assign(s.learnt[0], noClause)
	default:
		s.add(s.learnt, 0)
	}
}

// Solve reports whether the clauses have a model. Its only error is that of ctx.
func (s *Solver) Solve(ctx context.Context) (bool, error) {
	for !s.refuted {
		if err := ctx.Err(); err != nil {
			return false, err
		}
		conflict := s.propagate()
		switch {
		case conflict != noClause && len(s.decided) == 0:
			s.refuted = true
		case conflict != noClause:
			s.learn(conflict)
		case s.wantsRestart():
			s.restart()
		case !s.decide():
			return true, nil
		}
	}
	return false, nil
}

// Holds reports whether a literal is true in the model that Solve has just found.
func (s *Solver) Holds(l order.Lit) bool { return s.value[toLit(l)] > 0 }

func (s *Solver) assign(l lit, reason ref) {
	s.value[l], s.value[l.not()] = 1, -1
	s.level[l.variable()] = int32(len(s.decided))
	s.reason[l.variable()] = reason
	s.trail = append(s.trail, l)
}

// decide gives the most active open variable the value that it had last. It reports false if none is open.
func (s *Solver) decide() bool {
	for l := s.branches.pop(); l != 0; l = s.branches.pop() {
		if s.value[l] == 0 {
			s.decided = append(s.decided, len(s.trail))
			s.assign(l, noClause)
			return true
		}
	}
	return false
}

func (s *Solver) backtrack(level int) {
	if level >= len(s.decided) {
		return
	}
	s.head = s.decided[level]
	for _, l := range s.trail[s.head:] {
		s.value[l], s.value[l.not()] = 0, 0
		s.branches.push(l)
	}
	s.trail, s.decided = s.trail[:s.head], s.decided[:level]
}

// learn adds the clause that explains a conflict, and goes back to where that clause is a unit.
func (s *Solver) learn(conflict ref) {
	clause, level, lbd := s.analyze(conflict)
	s.backtrack(level)
	reason := noClause
	if len(clause) > 1 {
		reason = s.add(clause, lbd)
	}
	s.assign(clause[0], reason)
	s.branches.decay()
	s.conflicts++
	s.recentLBD += (float64(lbd) - s.recentLBD) / float64(min(s.conflicts, recentConflicts))
	s.longRunLBD += (float64(lbd) - s.longRunLBD) / float64(min(s.conflicts, longRunConflicts))
}

func (s *Solver) wantsRestart() bool {
	learnsWorse := s.conflicts > s.restartAt && s.recentLBD > restartMargin*s.longRunLBD
	return learnsWorse || s.conflicts >= s.forgetAt
}

// restart is also when clauses are forgotten, since none is then the reason for anything that analysis looks at.
func (s *Solver) restart() {
	s.backtrack(0)
	s.restartAt = s.conflicts + restartAfter
	if s.conflicts >= s.forgetAt {
		s.forget()
		s.forgettings++
		s.forgetAt = s.conflicts + forgetAfter + forgetLater*s.forgettings
	}
}
