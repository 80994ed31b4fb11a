// Package minizinc lowers a model to FlatZinc's builtins, and writes those as a FlatZinc file,
// a MiniZinc model or a MiniZinc predicate. Package readback reads them again.
package minizinc

import (
	"bufio"
	"cmp"
	"context"
	"io"

	"github.com/wcfg2cnf/wcfg2cnf/internal/backend/flow"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/setting"
	"github.com/wcfg2cnf/wcfg2cnf/internal/model"
	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
)

// An Encoding says how the rules are posted.
type Encoding int

const (
	Equations Encoding = iota // the paper's, by package flatzinc
	Order                     // the clauses of the CNF
	Automaton                 // a variable for each position's arc
	Flow                      // linear constraints alone
)

// A Form is a kind of file.
type Form int

const (
	FlatZinc  Form = iota
	Model          // in MiniZinc
	Predicate      // in MiniZinc, for one row
)

// Options say what to write.
type Options struct {
	Encoding Encoding
	Form     Form
	Name     string // of the predicate; the default is wcfg
	NoGuards bool
	Minimize bool
	// Numbers, unless nil, has the value of each letter in x. The default is 1, 2, 3...
	Numbers        []int64
	MaxConstraints int // the default is limit.Clauses
	// Start, unless nil, returns some solution, or nil. It must return the same on every run. It is
	// called only for a search that climbs from the floor, which would else find nothing until it finds nearly the best.
	Start func() []problem.Word
}

// An Output is a model that has been counted, and is ready to be written.
// Variables must precede constraints, so the model is made once for each and never held.
type Output struct {
	Vars, Constraints int

	ctx      context.Context
	model    *model.Model
	opts     Options
	program  *flow.Program // for Flow
	strategy strategy
	tables   tables
	posted
	// newer says that a constraint or a table is beyond format 1.
	newer bool
}

// Prepare counts a model's constraints, and refuses it if it is too large.
func Prepare(ctx context.Context, m *model.Model, opts Options) (o *Output, err error) {
	const smaller = "try a shorter word, fewer rows or a tighter bound"
	opts.Name = cmp.Or(opts.Name, "wcfg")
	opts.MaxConstraints = cmp.Or(opts.MaxConstraints, limit.Clauses)
	if m.Most > limit.FlatZincInt {
		return nil, limit.TooWide
	}
	if opts.Encoding == Equations && m.Size() > limit.FlatZincNodes {
		return nil, limit.Exceeded(limit.FlatZincNodes, "AND nodes for the integer equations", smaller+", or "+string(setting.Encoding)+" order or automaton")
	}
	o = &Output{ctx: ctx, model: m, opts: opts, strategy: newStrategy(m, opts)}
	if opts.Encoding == Flow {
		if o.program, err = flow.Lower(ctx, m); err != nil {
			return nil, err
		}
	}
	count := &sink{ctx: ctx}
	if o.posted, err = o.post(count); err != nil {
		return nil, err
	}
	if count.constraints > opts.MaxConstraints {
		return nil, limit.Exceeded(opts.MaxConstraints, "constraints", smaller+"; "+string(setting.MaxClauses)+" sets the limit")
	}
	o.Vars = count.vars + 1
	o.Constraints, o.newer = count.constraints, count.newer
	return o, nil
}

// HasX reports whether the file has the variables x. It has none where rows share a flow.
func (o *Output) HasX() bool { return o.x != nil }

// OrdersRows reports whether the file keeps some rows in an order.
func (o *Output) OrdersRows() bool {
	for range o.model.Neighbours {
		return o.opts.Encoding != Flow
	}
	return false
}

// Compare is the order in which the file keeps interchangeable rows.
func (o *Output) Compare(a, b problem.Word) int { return o.strategy.compare(a, b) }

// Write writes the file, unless the context of Prepare ends. progress, unless nil, is told now and then how many constraints are out.
func (o *Output) Write(w io.Writer, progress func(constraints int)) error {
	out := bufio.NewWriterSize(w, 1<<16) // which keeps the first error for Flush
	o.writeLegend(out)
	frame := o.frame()
	out.WriteString(frame.top)
	o.tables.write(out)
	if _, err := o.post(&sink{ctx: o.ctx, declarations: out}); err != nil {
		return err
	}
	out.WriteString(frame.middle)
	if _, err := o.post(&sink{ctx: o.ctx, calls: out, progress: progress}); err != nil {
		return err
	}
	out.WriteString(frame.bottom)
	return out.Flush()
}
