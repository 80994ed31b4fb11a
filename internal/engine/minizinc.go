package engine

import (
	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/backend/minizinc"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/setting"
	"github.com/wcfg2cnf/wcfg2cnf/internal/check"
	"github.com/wcfg2cnf/wcfg2cnf/internal/model"
	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
	"github.com/wcfg2cnf/wcfg2cnf/internal/read/input"
	"github.com/wcfg2cnf/wcfg2cnf/internal/solve/improve"
)

var miniZincEncodings = map[string]minizinc.Encoding{
	"": minizinc.Equations, "int": minizinc.Equations, "order": minizinc.Order, "automaton": minizinc.Automaton, "flow": minizinc.Flow,
}

// writesPredicate reports whether the output is a MiniZinc predicate, and not a whole model.
func (o CompileOptions) writesPredicate() bool { return o.Format == MiniZinc && !o.Model }

func (o CompileOptions) checkMiniZinc() error {
	switch {
	case o.Minimize && o.writesPredicate():
		return badOption("%s is for %s and %s %s; a predicate leaves the goal to your model", setting.Minimize, setting.FlatZinc, setting.MiniZinc, setting.Model)
	case o.Name != "" && o.Model:
		return badOption("%s is for a predicate, and %s writes none", setting.Predicate, setting.Model)
	case o.Name != "" && minizinc.CheckName(o.Name) != nil:
		return badOption("%v", minizinc.CheckName(o.Name))
	}
	return nil
}

// checkRows refuses a predicate for several rows, before any DAG is built.
func (o CompileOptions) checkRows(rows int) error {
	if o.writesPredicate() && rows > 1 {
		return badOption("%s writes a predicate for one row; call it once for each row of your model, or add %s", setting.MiniZinc, setting.Model)
	}
	return nil
}

// wantsDuals reports whether the output has use for the Lagrangian bound, and for the duals.
func (c *compiler) wantsDuals() bool {
	isWholeModel := c.Format == FlatZinc || c.Model
	boundsTheTotal := isWholeModel && c.inner.Total < grammar.Infinity
	return c.Minimize || boundsTheTotal
}

func (c *compiler) prepareMiniZinc() (_ *compiled, err error) {
	opts := minizinc.Options{
		Encoding: miniZincEncodings[c.Encoding], Name: c.Name,
		NoGuards: c.NoGuards, Minimize: c.Minimize, MaxConstraints: c.MaxClauses, Start: c.firstRoster,
	}
	if c.writesPredicate() {
		opts.Form = minizinc.Predicate
	} else if c.Model {
		opts.Form = minizinc.Model
	}
	if c.AsNumbers {
		if opts.Numbers, err = minizinc.Numbers(c.model.Alphabet); err != nil {
			return nil, badOption("%s: %v", setting.AsNumbers, err)
		}
	}
	out, err := minizinc.Prepare(c.ctx, c.model, opts)
	if err != nil {
		return nil, err
	}
	for _, note := range out.Notes() {
		c.Note.Addf("note: %s", note)
	}
	verify := func(written input.File) (string, error) {
		return check.FlatZinc(c.ctx, c.inner, c.model, written, out.Compare)
	}
	return &compiled{vars: out.Vars, size: out.Constraints, unit: "constraints", write: out.Write, check: verify}, nil
}

// firstRoster returns a roster for a solver to start from, or nil. The file is as right without one, or with a wrong one.
func (c *compiler) firstRoster() []problem.Word {
	in, err := model.NewInstance(c.ctx, c.inner)
	if err != nil {
		return nil
	}
	return improve.Quick(c.ctx, in)
}
