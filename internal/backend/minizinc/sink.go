package minizinc

import (
	"bufio"
	"context"
	"fmt"
	"strconv"

	"github.com/wcfg2cnf/wcfg2cnf/flatzinc"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
)

type expr = flatzinc.Expr

// constant returns the value of an expression that is a number.
func constant(e expr) (n int64, ok bool) {
	if e[0] > '9' {
		return 0, false
	}
	n, err := strconv.ParseInt(string(e), 10, 64)
	return n, err == nil
}

// A sink counts variables and constraints, and prints those of either kind that it has a writer for.
type sink struct {
	ctx                 context.Context
	vars, constraints   int
	declarations, calls *bufio.Writer
	progress            func(constraints int)

	newer    bool // a builtin is beyond format 1
	overflow bool // a number is beyond FlatZinc's
}

// Err returns why the pass is to stop, if it is.
func (s *sink) Err() error { return s.ctx.Err() }

func (s *sink) NewVar(domain string) expr {
	s.vars++
	name := variable(s.vars - 1)
	if s.declarations != nil {
		s.declarations.WriteString("var " + domain + ": " + string(name) + ";\n")
	}
	return name
}

// variable returns the name of a variable, counting from 0.
func variable(k int) expr { return expr("v" + strconv.Itoa(k+1)) }

func (s *sink) AddConstraint(builtin string, args ...expr) {
	switch builtin {
	case "array_bool_and", "array_int_element", "int_eq":
		s.newer = true
	}
	s.constraints++
	if s.calls == nil {
		return
	}
	list := flatzinc.Array(args...)
	s.calls.WriteString("constraint " + builtin + "(" + string(list[1:len(list)-1]) + ");\n")
	if s.progress != nil && s.constraints%4096 == 0 {
		s.progress(s.constraints)
	}
}

func fits(n int64) bool { return -limit.FlatZincInt <= n && n <= limit.FlatZincInt }

// number returns a number's expression, and notes if it is out of range.
func (s *sink) number(n int64) expr {
	s.overflow = s.overflow || !fits(n)
	return flatzinc.Int(n)
}

// between returns a new variable over a range.
func (s *sink) between(least, most int64) expr {
	return s.NewVar(fmt.Sprintf("%s..%s", s.number(least), s.number(most)))
}

// clause posts that one of the positive Booleans is true, or one of the negative ones false.
func (s *sink) clause(positive, negative []expr) {
	s.AddConstraint("bool_clause", flatzinc.Array(positive...), flatzinc.Array(negative...))
}

// reify returns a new Boolean that says whether a comparison, such as "int_le", holds.
func (s *sink) reify(comparison string, a, b expr) expr {
	holds := s.NewVar("bool")
	s.AddConstraint(comparison+"_reif", a, b, holds)
	return holds
}

// all returns a new Boolean that says whether some others all hold.
func (s *sink) all(list []expr) expr {
	holds := s.NewVar("bool")
	s.AddConstraint("array_bool_and", flatzinc.Array(list...), holds)
	return holds
}

// asInt returns a new integer that is 1 where a Boolean is true, and else 0.
func (s *sink) asInt(b expr) expr {
	n := s.NewVar("0..1")
	s.AddConstraint("bool2int", b, n)
	return n
}

// equate posts a = b.
func (s *sink) equate(a, b expr) {
	_, fixedA := constant(a)
	_, fixedB := constant(b)
	switch {
	case a == b:
	case fixedA && fixedB:
		s.clause(nil, nil)
	default:
		s.AddConstraint("int_eq", a, b)
	}
}
