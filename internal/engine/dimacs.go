package engine

import (
	"fmt"
	"math"

	"github.com/wcfg2cnf/wcfg2cnf/internal/backend/clausal"
	"github.com/wcfg2cnf/wcfg2cnf/internal/backend/dimacs"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/setting"
	"github.com/wcfg2cnf/wcfg2cnf/internal/check"
	"github.com/wcfg2cnf/wcfg2cnf/internal/read/input"
	"github.com/wcfg2cnf/wcfg2cnf/internal/read/table"
	"github.com/wcfg2cnf/wcfg2cnf/internal/read/workbook"
	"github.com/wcfg2cnf/wcfg2cnf/order"
)

var (
	dialects    = map[Format]dimacs.Format{"": dimacs.CNF, CNF: dimacs.CNF, WCNF: dimacs.WCNF, WCNF2022: dimacs.WCNF2022}
	projections = map[string]dimacs.Projection{"": dimacs.Ind, "ind": dimacs.Ind, "show": dimacs.Show, "none": dimacs.NoProjection}
)

// longestShow is about the most variables on a line of 64 KiB.
const longestShow = 12_000

func (o CompileOptions) checkDIMACS() error {
	if o.Into.Given() != o.Map.Given() {
		return badOption("%s and %s must be used together", setting.Into, setting.Map)
	}
	return checkChoice(setting.Projection, o.Projection, "ind", "show", "none")
}

func (c *compiler) prepareDIMACS() (_ *compiled, err error) {
	m := c.model
	opts := dimacs.Options{
		Format: dialects[c.Format], Projection: projections[c.Projection],
		NoGuards: c.NoGuards, CostVars: c.CostVars, MaxClauses: c.MaxClauses, Threads: c.Threads, Context: c.ctx,
	}
	if c.Into.Given() {
		if opts.Base, opts.Letters, err = c.readBase(); err != nil {
			return nil, Classify(c.ctx, err, BadInput)
		}
	}
	out, err := dimacs.Prepare(m, opts)
	if err != nil {
		return nil, err
	}
	hasLongShow := opts.Projection == dimacs.Show && m.Rows*m.Length*len(m.Alphabet) > longestShow
	if hasLongShow && opts.Format == dimacs.WCNF {
		c.Note.Addf("note: gophersat's MaxSAT reader ignores all that follows a line as long as this projection; use %s ind for it", setting.Projection)
	}
	if out.Top() > math.MaxInt32 {
		c.Note.Addf("note: the weights pass 32 bits, which clasp refuses; fewer decimals would make them smaller")
	}
	verify := func(written input.File) (string, error) { return check.DIMACS(c.ctx, c.inner, written, opts.Base) }
	return &compiled{vars: out.Vars, size: out.Clauses, unit: "clauses", write: out.Write, check: verify}, nil
}

// readBase reads the user's own CNF, and its literals for the letters.
func (c *compiler) readBase() (*dimacs.File, clausal.Letters, error) {
	file, err := c.Into.compiled(c.ctx)
	if err != nil {
		return nil, nil, err
	}
	base, err := dimacs.Read(file.Name, file.Data)
	if err != nil {
		return nil, nil, err
	}
	if base.Format != dimacs.CNF {
		return nil, nil, fmt.Errorf(`%s: %s takes a CNF, with a line "p cnf VARIABLES CLAUSES"`, file.Name, setting.Into)
	}
	literals, err := c.Map.table(c.ctx)
	if err != nil {
		return nil, nil, err
	}
	sheet, _, err := workbook.AsText(c.ctx, *literals, "map")
	if err != nil {
		return nil, nil, err
	}
	m := c.model
	x := clausal.NewLetters(m.Rows, m.Length, len(m.Alphabet), func() order.Lit { return order.False })
	if err := table.ReadLiterals(sheet.Name, sheet.Data, m.Alphabet, base.Vars, x); err != nil {
		return nil, nil, err
	}
	if row, i, ok := x.Vacant(); ok {
		c.Note.Addf("note: %s has no literal for position %d of row %d, so the output is unsatisfiable", literals.Name, i+1, row+1)
	}
	return base, x, nil
}
