// Package minizinc writes whole FlatZinc and MiniZinc files, and reads them back to check answers.
package minizinc

import (
	"bufio"
	"fmt"
	"io"
	"strconv"

	"github.com/wcfg2cnf/wcfg2cnf/flatzinc"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/decimal"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/text"
	"github.com/wcfg2cnf/wcfg2cnf/internal/model"
)

// version is that of the comments at the top. Files of every version must stay readable.
const version = "1"

// Options say what to write.
type Options struct {
	NoGuards bool
	// Order asks for the order encoding in place of the integer equations.
	Order    bool
	Minimize bool
	// Predicate, unless empty, asks for a MiniZinc predicate of that name. The plan must have one row.
	Predicate      string
	MaxConstraints int
}

// An Output is a model that has been counted, and is ready to be written.
// Variables must precede constraints, so the model is made once for each and never held.
type Output struct {
	Vars, Constraints int

	plan *model.Model
	opts Options
	x    [][]flatzinc.Expr
}

// Prepare counts a plan's model, and refuses it if it is too large.
func Prepare(p *model.Model, opts Options) (*Output, error) {
	const smaller = "try a shorter word, fewer rows or a tighter bound"
	o, count := &Output{plan: p, opts: opts}, &sink{}
	if p.Impossible == "" && !opts.Order {
		ands := 0
		for _, c := range p.Classes {
			_, n := c.Rules[0].DAG.Size()
			ands += n * len(c.Rows)
		}
		if ands > limit.FlatZincNodes {
			return nil, limit.Exceeded(limit.FlatZincNodes, "AND nodes for the integer equations", smaller+", or --encoding order")
		}
	}
	var err error
	if o.x, err = o.post(count); err != nil {
		return nil, err
	}
	if o.Vars, o.Constraints = count.vars+1, count.constraints; o.Constraints > opts.MaxConstraints {
		return nil, limit.Exceeded(opts.MaxConstraints, "constraints", smaller+"; --max-clauses sets the limit")
	}
	return o, nil
}

// Write writes the file. progress, unless nil, is told now and then how many constraints are out.
func (o *Output) Write(w io.Writer, progress func(constraints int)) error {
	out := bufio.NewWriterSize(w, 1<<16) // which keeps the first error for Flush
	fmt.Fprintf(out, "%% wcfg2cnf %s\n%% scale %d\n", version, decimal.Scale(o.plan.Decimals))
	for a, name := range o.plan.Alphabet {
		fmt.Fprintf(out, "%% terminal %d %s\n", a+1, text.JSON(name))
	}
	frame := o.modelFrame()
	if o.opts.Predicate != "" {
		frame = o.predicateFrame()
	}
	out.WriteString(frame.top)
	if _, err := o.post(&sink{declarations: out}); err != nil {
		return err
	}
	out.WriteString(frame.middle)
	if _, err := o.post(&sink{calls: out, progress: progress}); err != nil {
		return err
	}
	out.WriteString(frame.bottom)
	return out.Flush()
}

// A frame is the text above the variables, between them and the constraints, and below those.
type frame struct{ top, middle, bottom string }

func (o *Output) modelFrame() frame {
	var byRow, byPosition []flatzinc.Expr
	for _, word := range o.x {
		byRow = append(byRow, word...)
	}
	for i := range o.plan.Length {
		for _, word := range o.x {
			byPosition = append(byPosition, word[i])
		}
	}
	goal, searched := "satisfy", flatzinc.Expr("x")
	if o.opts.Minimize {
		goal = "minimize cost"
	}
	if len(o.x) > 1 {
		searched = flatzinc.Array(byPosition...) // a cover then fails before the rows run on
	}
	least, most := o.costRange()
	return frame{
		middle: fmt.Sprintf("var %d..%d: cost :: output_var;\narray [1..%d] of var int: x :: output_array([1..%d,1..%d]) = %s;\n",
			least, most, len(byRow), len(o.x), o.plan.Length, flatzinc.Array(byRow...)),
		bottom: fmt.Sprintf("solve :: int_search(%s,input_order,indomain_min,complete) %s;\n", searched, goal),
	}
}

// A sink counts variables and constraints, and prints those of either kind that it has a writer for.
type sink struct {
	vars, constraints   int
	declarations, calls *bufio.Writer
	progress            func(constraints int)
}

func (s *sink) NewVar(domain string) flatzinc.Expr {
	s.vars++
	name := "v" + strconv.Itoa(s.vars)
	if s.declarations != nil {
		s.declarations.WriteString("var " + domain + ": " + name + ";\n")
	}
	return flatzinc.Expr(name)
}

func (s *sink) AddConstraint(builtin string, args ...flatzinc.Expr) {
	if s.constraints++; s.calls == nil {
		return
	}
	list := flatzinc.Array(args...)
	s.calls.WriteString("constraint " + builtin + "(" + string(list[1:len(list)-1]) + ");\n")
	if s.progress != nil && s.constraints%4096 == 0 {
		s.progress(s.constraints)
	}
}
