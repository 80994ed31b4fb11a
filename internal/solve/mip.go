package solve

import (
	"context"
	"errors"
	"fmt"
	"math"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/backend/flow"
	"github.com/wcfg2cnf/wcfg2cnf/internal/backend/mip"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/setting"
	"github.com/wcfg2cnf/wcfg2cnf/internal/model"
	"github.com/wcfg2cnf/wcfg2cnf/internal/solve/program"
)

var errAllByMIP = errors.New("a MIP solver finds one cheapest solution, and cannot list all; leave out " + string(setting.All) + ", or use another solver")

// wantsMIP reports whether the solver that was asked for is CBC or HiGHS.
func (s *search) wantsMIP() bool { return s.solver != nil && s.solver.IsMIP() }

// byMIP has that solver minimise the flow of a model.
func (s *search) byMIP(ctx context.Context, m *model.Model) error {
	if m.Impossible != "" {
		s.impossible(m.Impossible)
		return nil
	}
	p, err := flow.Lower(ctx, m)
	if err != nil {
		return err
	}
	outcome, err := s.solver.SolveMIP(ctx, p)
	switch {
	case err != nil:
		return err
	case outcome.Values != nil:
		err = s.takeFlow(p, outcome)
	case outcome.Late:
	case mip.Steady(p):
		s.impossible("")
	default:
		err = fmt.Errorf("%s finds no solution, but with numbers this large that proves nothing; use an exact solver, such as gophersat", s.solver.Name)
	}
	if err == nil && outcome.Late {
		<-ctx.Done() // the solver kept a margin, and the caller is to see that the time limit was the cause
	}
	return err
}

// takeFlow checks a solver's solution, and believes its bound as far as floating point allows.
func (s *search) takeFlow(p *flow.Program, outcome program.Outcome) error {
	words, err := p.Split(outcome.Values)
	if err == nil {
		err = s.submit(words, p.Cost(outcome.Values))
	}
	if err != nil && !mip.Steady(p) {
		err = fmt.Errorf("%w; the numbers are too large for floating point, so use an exact solver, such as gophersat", err)
	}
	if err != nil {
		return fmt.Errorf("the solver %s gave a wrong answer: %w", s.solver.Name, err)
	}

	step := float64(flow.Divisor(p.Objective))
	tolerance := mip.Tolerance(p, outcome.Bound)
	bound := grammar.Weight(math.Ceil((outcome.Bound-tolerance)/step)) * grammar.Weight(step)
	best, _ := s.result()
	if best.Best != nil && best.Best.Total < bound {
		return fmt.Errorf("the solver %s gave a wrong answer: its rows cost less than its bound", s.solver.Name)
	}
	leavesGap := best.Best != nil && best.Best.Total > max(bound, best.Lower)
	if leavesGap && !outcome.Late && s.opts.Note != nil {
		why := "stopped before it had a proof"
		if tolerance >= step {
			why = "works in floating point, so its bound counts only less " + s.problem.Grammar.Format(grammar.Weight(tolerance))
		}
		s.opts.Note(fmt.Sprintf("note: %s %s", s.solver.Name, why))
	}
	s.Prove(bound)
	return nil
}
