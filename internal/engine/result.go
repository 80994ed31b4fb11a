package engine

import (
	"io"

	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
	"github.com/wcfg2cnf/wcfg2cnf/internal/show"
)

// A Result is a roster with what it costs, or the lack of one.
type Result struct {
	show.Solution
	// A result of Decode has no problem, and so can be listed but not drawn.
	problem *problem.Problem
	found   problem.Result
}

// newResult spells out what a search has found.
func (p *Problem) newResult(found problem.Result) (*Result, error) {
	shown, err := show.NewSolution(p.inner, found.Best)
	if err != nil {
		return nil, err
	}
	return p.withBound(shown, found), nil
}

// withBound adds the status and the bound to a roster that is spelt out. A result without a status has no bound either.
func (p *Problem) withBound(shown show.Solution, found problem.Result) *Result {
	shown.Status = found.Status
	shown.Reason = found.Cause
	shown.LowerBound = ""
	if found.Status != "" && found.Status != problem.Infeasible {
		shown.LowerBound = show.Cost(p.inner.Grammar, found.Lower)
	}
	return &Result{Solution: shown, problem: p.inner, found: found}
}

// HasRoster reports whether there are rows to show.
func (r *Result) HasRoster() bool { return len(r.Rows) > 0 }

// IsInfeasible reports whether it is proved that there is no roster.
func (r *Result) IsInfeasible() bool { return r.Status == problem.Infeasible }

// Words returns the roster as [Problem.Prove] takes it, or nil.
func (r *Result) Words() []problem.Word {
	if r.found.Best == nil {
		return nil
	}
	return r.found.Best.Words
}

// Summary returns a line with the status, the cost and the bound.
func (r *Result) Summary() string { return show.Summary(r.problem.Grammar, r.found) }

// WriteChart writes the roster for a person to read.
func (r *Result) WriteChart(w io.Writer, screen show.Screen) {
	show.Roster(w, r.problem, r.found.Best, r.Solution, screen)
}

// WriteSVG draws the roster.
func (r *Result) WriteSVG(w io.Writer) error {
	show.SVG(w, r.problem, r.found.Best, r.Solution, r.Summary())
	return nil
}

// WriteXLSX writes the roster as a workbook.
func (r *Result) WriteXLSX(w io.Writer) error {
	return show.XLSX(w, r.problem, r.found.Best, r.Solution)
}

// FitsXLSX refuses a problem whose rosters no workbook can hold.
func (p *Problem) FitsXLSX() error { return show.FitsXLSX(p.inner) }

// NewCSV returns a writer of the problem's rosters, which names the positions as the problem does.
func (p *Problem) NewCSV() *show.CSV { return &show.CSV{Labels: p.inner.Calendar.Labels} }
