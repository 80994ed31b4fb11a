package read

import (
	"cmp"
	"context"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/setting"
	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
	"github.com/wcfg2cnf/wcfg2cnf/internal/read/input"
	"github.com/wcfg2cnf/wcfg2cnf/internal/read/position"
)

// Complete gives each row of a problem that was built in Go the rules of its file, and validates the whole.
// Of spec, it heeds Cyclic, Rotating, Note and the grammar's name.
func Complete(ctx context.Context, p *problem.Problem, files []grammar.File, spec Spec) error {
	if slices.ContainsFunc(p.Staff, func(row problem.Row) bool { return len(row.History) > 0 }) {
		spec.Before = &input.File{Name: string(setting.Before)} // Messages name it so.
	}
	past := &histories{job: newJob(ctx, spec), problem: p}
	book := newRuleBook(p.Alphabet, position.Horizon{Length: p.Length(), Calendar: &p.Calendar})
	for k := range files {
		c, err := book.contractOf(&files[k], 1)
		if err = cmp.Or(ctx.Err(), err); err != nil {
			return err
		}
		past.contracts = append(past.contracts, c)
		p.Staff[k].Rules = c.rules
		p.Staff[k].Counts = c.counts
	}
	p.Grammar = p.Staff[0].Rules[0].Grammar
	return past.inTurn(past.setWrap, past.check, p.Validate, past.noteForgiven)
}
