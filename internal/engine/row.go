package engine

import (
	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/setting"
	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
	"github.com/wcfg2cnf/wcfg2cnf/internal/solve/cause"
)

// A Row is the first row of a problem whose rows are all alike. Its jobs ignore the other rows.
type Row struct {
	problem *problem.Problem
	finder  cause.Finder
	notes   Notes
}

// Row refuses a problem whose rows differ. job names what the row is wanted for, in messages.
func (p *Problem) Row(job string, notes Notes) (*Row, error) {
	if len(p.inner.Classes()) > 1 {
		return nil, badOption("%s works on one row, and these rows differ; give %s once, and one line of %s or %s",
			job, setting.Word, setting.Staff, setting.Words)
	}
	rowsAreLinked := p.inner.HasCovers() || p.inner.Total < grammar.Infinity
	if p.inner.Rows() > 1 && rowsAreLinked {
		notes.Addf("note: %s looks at one row alone; the covers and the total may rule out more", job)
	}
	return &Row{problem: p.inner, finder: p.finder(0), notes: notes}, nil
}
