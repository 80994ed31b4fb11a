package read

import (
	"cmp"
	"context"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/setting"
	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
	"github.com/wcfg2cnf/wcfg2cnf/internal/read/input"
	"github.com/wcfg2cnf/wcfg2cnf/internal/read/table"
)

// CheckSize refuses a problem that is too large to be allocated.
func CheckSize(rows, positions int, alphabet []string) error {
	return (&loader{alphabet: alphabet}).checkSize(rows, positions)
}

// Complete gives each row of a problem that was built in Go the rules of its file, and validates the whole.
// Of spec, it heeds Cyclic, Rotating, Note and the grammar's name.
func Complete(ctx context.Context, p *problem.Problem, files []grammar.File, spec Spec) error {
	l := &loader{Spec: spec, ctx: ctx, alphabet: p.Alphabet, problem: *p}
	l.Rows = 1 // rows have counts of their own, and Validate adds them up
	if slices.ContainsFunc(p.Staff, func(row problem.Row) bool { return len(row.History) > 0 }) {
		l.Before, l.before = &input.File{Name: string(setting.Before)}, &table.Words{}
	}
	book, err := l.newRuleBook()
	if err != nil {
		return err
	}
	for k := range files {
		c, err := l.contractOf(&files[k], book, 1)
		if err = cmp.Or(ctx.Err(), err); err != nil {
			return err
		}
		l.contracts = append(l.contracts, c)
		p.Staff[k].Rules, p.Staff[k].Counts = c.rules, c.counts
	}
	l.problem.Grammar = p.Staff[0].Rules[0].Grammar
	for _, step := range []func() error{l.fillHistories, l.problem.Validate, l.noteForgiven} {
		if err := step(); err != nil {
			return err
		}
	}
	*p = l.problem
	return nil
}
