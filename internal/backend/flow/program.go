// Package flow lowers a model to linear constraints on bounded integers.
//
// An AND node's variable counts the rows whose derivations use it. What enters an OR node
// leaves it, the root takes the number of rows, and what reaches a leaf is the number of rows
// with that letter. Any whole flow splits into derivations, so this is exact for any grammar.
//
// A file holds the variables and the constraints of a [Program] in their order, and the lines of
// [Program.Legend] in comments. A reader that fills a Program with those again, and calls
// [Program.ReadLegend], can check an answer, split it into rows and price them. Further
// variables and constraints may follow the program's own.
package flow

import (
	"fmt"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/decimal"
	"github.com/wcfg2cnf/wcfg2cnf/internal/model"
	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
)

// A Program minimises a linear cost over whole numbers.
type Program struct {
	model.Frame
	// Groups is nil if the model has no solution. The constraints then contradict each other.
	Groups []Group
	// Most has the upper bound of each variable; the lower is 0. The letters of the groups come first.
	Most []int64
	// Constraints begin with the flows of the groups, in their order. None is without terms.
	Constraints []Constraint
	// Objective is the whole cost, in units of the last decimal, and has no constant. It may be empty.
	// It weighs the derivations that a solution chooses, so it is the cost of the words where it is least.
	Objective []Term

	rota   *circulation // nil unless the rows are a rota
	format int          // 0 unless the program needs a later format than 2
}

// Format returns the number of the first format of files that can hold the program. Format 3 brought
// prices of several stretches, flows that read the letters of other groups, and rotas.
func (p *Program) Format() int { return max(p.format, 2) }

// A Group is one row, or interchangeable rows that share a flow.
type Group struct {
	Rows []int
	// Flows has the number of OR nodes of each rule. Each node is a constraint, children first, in
	// which its own AND nodes or its letter have the factor +1, and those above it −1.
	Flows []int
}

// A Var is the index of a variable.
type Var int32

// A Term is a multiple of a variable.
type Term struct {
	Var    Var
	Factor int64
}

// A Constraint compares a sum of terms with a value. No variable comes twice.
type Constraint struct {
	Terms []Term
	Sense Sense
	Value int64
}

// A Sense is the comparison of a Constraint.
type Sense int8

const (
	Equal Sense = iota
	AtMost
	AtLeast
)

// Letter returns the variable that counts the rows of a group that hold a letter at a position.
// Every letter has one. In a group of one row it is 0 or 1.
func (p *Program) Letter(group, position int, a grammar.Letter) Var {
	return Var((group*p.Length+position)*len(p.Alphabet) + int(a))
}

// Cell is the inverse of Letter. It reports false for the other variables.
func (p *Program) Cell(v Var) (group, position int, a grammar.Letter, ok bool) {
	if v >= p.Letter(len(p.Groups), 0, 0) {
		return 0, 0, 0, false
	}
	cell := int(v) / len(p.Alphabet)
	return cell / p.Length, cell % p.Length, grammar.Letter(int(v) % len(p.Alphabet)), true
}

// Shared reports whether any rows share a flow. If not, the letters alone spell a solution.
func (p *Program) Shared() bool { return p.Groups != nil && len(p.Groups) < p.Rows }

// Check returns an error unless the values, one for each variable, are a solution.
func (p *Program) Check(values []int64) error {
	for v, most := range p.Most {
		if values[v] < 0 || values[v] > most {
			return fmt.Errorf("variable %d is %d, and its range is 0 to %d", v+1, values[v], most)
		}
	}
	for k, c := range p.Constraints {
		if !c.holds(values) {
			return fmt.Errorf("it breaks constraint %d", k+1)
		}
	}
	return nil
}

// Cost returns the objective.
func (p *Program) Cost(values []int64) grammar.Weight {
	return grammar.Weight(sum(p.Objective, values))
}

// Divisor returns the greatest common divisor of some positive factors, or 1 if there are none.
func Divisor(terms []Term) (divisor int64) {
	for _, t := range terms {
		divisor = decimal.GCD(divisor, t.Factor)
	}
	return max(divisor, 1)
}

func (c Constraint) holds(values []int64) bool {
	total := sum(c.Terms, values)
	switch c.Sense {
	case AtMost:
		return total <= c.Value
	case AtLeast:
		return total >= c.Value
	}
	return total == c.Value
}

// sum adds up terms. Each sign stops just past limit.Cost, and so beyond the value of any constraint.
func sum(terms []Term, values []int64) int64 {
	var above, below grammar.Weight
	for _, t := range terms {
		value := values[t.Var]
		switch {
		case value == 0:
		case t.Factor > 0:
			above = problem.Plus(above, problem.Times(grammar.Weight(t.Factor), value))
		default:
			below = problem.Plus(below, problem.Times(grammar.Weight(-t.Factor), value))
		}
	}
	return int64(above - below)
}
