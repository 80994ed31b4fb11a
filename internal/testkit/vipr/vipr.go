// Package vipr checks certificates in the VIPR format for the tests, in exact arithmetic. It follows version 1.0 of the
// specification, and imports nothing of this project, so that it cannot share a mistake with the writer.
//
// It takes only the part of the format that we write: it minimises, its numbers are fractions in lowest
// terms, and no derivation is discarded or cites a solution. Unlike viprchk, it never rounds on a continuous variable.
package vipr

import (
	"maps"
	"math/big"
	"strings"
)

// These stand in a claim in place of a number.
const (
	infeasible = "infeas"
	unbounded  = "inf"
)

// A Statement is what a certificate says.
type Statement struct {
	Names       []string
	Integers    []int
	Objective   Vector
	Constraints []Constraint
	// Least and Most bound the optimum. Most may be "inf", and both are "infeas" if there is no solution.
	Least, Most string
}

type checker struct {
	Statement
	words     []string // that are still to be read
	isInteger []bool   // by variable
	facts     []fact   // the model's constraints, and then the derived ones
}

// A fact is a constraint that holds under some assumptions, which are other facts, by index.
type fact struct {
	Constraint
	assumptions map[int]bool
}

// Check returns what a certificate proves, or says why it proves nothing.
func Check(certificate string) (s Statement, err error) {
	defer func() {
		switch why := recover().(type) {
		case nil:
		case refusal:
			err = why.error
		default:
			panic(why)
		}
	}()
	for strings.HasPrefix(certificate, "%") {
		_, certificate, _ = strings.Cut(certificate, "\n")
	}
	c := checker{words: strings.Fields(certificate)}
	c.readModel()
	c.readClaim()
	c.checkSolutions()
	c.checkDerivations()
	require(len(c.words) == 0, "something follows the derivations")
	return c.Statement, nil
}

// checkSolutions confirms the upper bound.
func (c *checker) checkSolutions() {
	c.expect("SOL")
	confirmed := c.Most == unbounded || c.Most == infeasible
	for range c.count() {
		name := c.word()
		solution := c.vector(len(c.Names))
		for k, value := range solution {
			require(value.IsInt() || !c.isInteger[k], "%s is not whole", name)
		}
		for _, q := range c.Constraints {
			require(q.admits(q.Left.dot(solution)), "%s breaks %s", name, q.Name)
		}
		confirmed = confirmed || c.Objective.dot(solution).Cmp(rational(c.Most)) <= 0
	}
	require(confirmed, "no solution costs as little as %s", c.Most)
}

// checkDerivations confirms the lower bound, or that there is no solution.
func (c *checker) checkDerivations() {
	c.expect("DER")
	for _, q := range c.Constraints {
		c.facts = append(c.facts, fact{Constraint: q})
	}
	derivations := c.count()
	require(derivations > 0, "it derives nothing")
	for range derivations {
		q := c.constraint()
		c.expect("{")
		c.facts = append(c.facts, fact{q, c.checkReason(q)})
		c.expect("}", "-1")
	}
	last := c.facts[len(c.facts)-1]
	require(len(last.assumptions) == 0, "it ends under an assumption")
	require(last.dominates(c.goal()), "it ends short of its claim")
}

// goal returns what the last derivation must imply. For a claim that there is no solution, that is 0 ≥ 1.
func (c *checker) goal() Constraint {
	if c.Least == infeasible {
		return Constraint{Sense: atLeast, Value: big.NewRat(1, 1)}
	}
	return Constraint{Left: c.Objective, Sense: atLeast, Value: rational(c.Least)}
}

// checkReason reads why a constraint holds, and returns the assumptions that it rests on.
func (c *checker) checkReason(q Constraint) map[int]bool {
	if c.accept("asm") {
		return map[int]bool{len(c.facts): true}
	}
	if c.accept("uns") {
		return c.unsplit(q)
	}
	rounds := c.accept("rnd")
	require(rounds || c.accept("lin"), "%s has an unknown kind of reason", q.Name)
	sum := c.combination(q.Name)
	if rounds {
		require(sum.Sense != equal && c.isWhole(sum.Left), "%s rounds what need not be whole", q.Name)
		sum.Constraint = sum.rounded()
	}
	require(sum.dominates(q), "%s does not follow", q.Name)
	return sum.assumptions
}

// combination reads multipliers of facts, and returns the sum. Its inequalities must all point the same way.
func (c *checker) combination(name string) fact {
	sum := fact{Constraint{Left: Vector{}, Sense: equal, Value: new(big.Rat)}, map[int]bool{}}
	for k, multiplier := range c.vector(len(c.facts)) {
		term := c.facts[k]
		if sense := multiplier.Sign() * term.Sense; sense != equal {
			require(sum.Sense != -sense, "%s has a multiplier of the wrong sign", name)
			sum.Sense = sense
		}
		sum.Left.Add(multiplier, term.Left)
		sum.Value.Add(sum.Value, new(big.Rat).Mul(multiplier, term.Value))
		maps.Copy(sum.assumptions, term.assumptions)
	}
	return sum
}

// unsplit reads two cases that each imply a constraint, and returns the assumptions that remain.
func (c *checker) unsplit(q Constraint) map[int]bool {
	remaining := map[int]bool{}
	var sides []Constraint
	for range 2 {
		conclusion := c.facts[c.index(len(c.facts))]
		assumed := c.index(len(c.facts))
		require(conclusion.dominates(q), "%s does not follow", q.Name)
		sides = append(sides, c.facts[assumed].Constraint)
		for k := range conclusion.assumptions {
			if k != assumed {
				remaining[k] = true
			}
		}
	}
	require(c.exhaust(sides[0], sides[1]) || c.exhaust(sides[1], sides[0]), "the cases of %s leave a gap", q.Name)
	return remaining
}

// exhaust reports whether two constraints are a·x ≤ b and a·x ≥ b + 1, where both a·x and b are whole.
func (c *checker) exhaust(low, high Constraint) bool {
	opposed := low.Sense == atMost && high.Sense == atLeast && low.Left.Equal(high.Left)
	next := new(big.Rat).Add(low.Value, big.NewRat(1, 1))
	adjacent := next.IsInt() && next.Cmp(high.Value) == 0
	return opposed && adjacent && c.isWhole(low.Left)
}

// isWhole reports whether a sum has only whole multiples of integer variables.
func (c *checker) isWhole(v Vector) bool {
	for k, x := range v {
		if !c.isInteger[k] || !x.IsInt() {
			return false
		}
	}
	return true
}
