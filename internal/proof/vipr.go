package proof

import (
	"bufio"
	"cmp"
	"context"
	"fmt"
	"io"
	"math/big"
	"strconv"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/backend/flow"
	"github.com/wcfg2cnf/wcfg2cnf/internal/backend/mip"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/decimal"
)

var senses = []string{flow.Equal: " E ", flow.AtMost: " L ", flow.AtLeast: " G "}

// A writer writes version 1.0 of the format. There the bounds are constraints too, and come first: two for each variable.
type writer struct {
	*bufio.Writer // which keeps the first error for Flush
	*Certificate
	ctx  context.Context
	next int // the number of the next derivation
	err  error
}

func newWriter(ctx context.Context, to io.Writer, c *Certificate) *writer {
	return &writer{Writer: bufio.NewWriterSize(to, 1<<16), Certificate: c, ctx: ctx}
}

func (w *writer) write() error {
	w.WriteString("% wcfg2cnf: the variables and constraints are those of its LP file, under the same names\nVER 1.0\n")
	for _, section := range []func(){w.variables, w.objective, w.boundsOfVariables, w.ownConstraints, w.claim, w.derivations} {
		if w.ctx.Err() == nil {
			section()
		}
	}
	return cmp.Or(w.err, w.ctx.Err(), w.Flush())
}

func (w *writer) printf(format string, args ...any) { fmt.Fprintf(w.Writer, format, args...) }

func (w *writer) number(before string, n int64) {
	w.Writer.Write(strconv.AppendInt(append(w.AvailableBuffer(), before...), n, 10))
}

// cost spells a weight in the user's units. Checkers read fractions, not decimals, and only in lowest terms.
func (w *writer) cost(units int64) string {
	return big.NewRat(units, decimal.Scale(w.program.Decimals)).RatString()
}

// fraction writes a numerator over the denominator, in lowest terms.
func (w *writer) fraction(numerator *big.Int) {
	twos := uint(denominatorBits)
	if numerator.Sign() != 0 {
		twos = min(twos, numerator.TrailingZeroBits())
	}
	if numerator.IsInt64() {
		w.number(" ", numerator.Int64()>>twos)
	} else {
		w.printf(" %d", new(big.Int).Rsh(numerator, twos))
	}
	if twos < denominatorBits {
		w.number("/", denominator>>twos)
	}
}

func (w *writer) terms(terms []flow.Term) {
	w.number(" ", int64(len(terms)))
	for _, t := range terms {
		w.number(" ", int64(t.Var))
		w.number(" ", t.Factor)
	}
}

// stopped looks at the context now and then.
func (w *writer) stopped(line int) bool { return line%4096 == 0 && w.ctx.Err() != nil }

func (w *writer) variables() {
	vars, first := len(w.program.Most), mip.FirstInteger(w.program)
	w.printf("VAR %d\n", vars)
	for v := 0; v < vars && !w.stopped(v); v++ {
		w.Writer.Write(append(mip.AppendName(w.AvailableBuffer(), w.program, flow.Var(v)), '\n'))
	}
	w.printf("INT %d", vars-first)
	for v := first; v < vars; v++ {
		w.number("\n", int64(v))
	}
}

func (w *writer) objective() {
	w.printf("\nOBJ min\n%d", len(w.program.Objective))
	spelt := map[int64]string{}
	for _, t := range w.program.Objective {
		if spelt[t.Factor] == "" {
			spelt[t.Factor] = " " + w.cost(t.Factor)
		}
		w.number("\n", int64(t.Var))
		w.WriteString(spelt[t.Factor])
	}
}

func (w *writer) boundsOfVariables() {
	most := w.program.Most
	w.printf("\nCON %d %d", 2*len(most)+len(w.program.Constraints), 2*len(most))
	for v := int64(0); v < int64(len(most)) && !w.stopped(int(v)); v++ {
		w.number("\nl", v+1)
		w.number(" G 0 1 ", v)
		w.number(" 1\nu", v+1)
		w.number(" L ", most[v])
		w.number(" 1 ", v)
		w.WriteString(" 1")
	}
}

func (w *writer) ownConstraints() {
	for k := 0; k < len(w.program.Constraints) && !w.stopped(k); k++ {
		c := w.program.Constraints[k]
		w.number("\nc", int64(k+1))
		w.number(senses[c.Sense], c.Value)
		w.terms(c.Terms)
	}
}

func (w *writer) claim() {
	switch {
	case w.Least == grammar.Infinity:
		w.WriteString("\nRTP infeas\nSOL 0\n")
	case w.solution == nil:
		w.printf("\nRTP range %s inf\nSOL 0\n", w.cost(int64(w.Least)))
	default:
		var values []flow.Term
		for v, value := range w.solution {
			if value != 0 {
				values = append(values, flow.Term{Var: flow.Var(v), Factor: value})
			}
		}
		w.printf("\nRTP range %s %s\nSOL 1\nroster", w.cost(int64(w.Least)), w.cost(int64(w.Most)))
		w.terms(values)
		w.WriteString("\n")
	}
}

// derivations bounds the cost in steps, and scales that to the objective.
func (w *writer) derivations() {
	w.next = 2*len(w.program.Most) + len(w.program.Constraints)
	if w.Least == grammar.Infinity {
		w.printf("DER %d\n", w.root.derivations())
		w.derive(w.root, nil)
		return
	}
	w.printf("DER %d\n", w.root.derivations()+1)
	bound := w.derive(w.root, nil)
	w.printf("cost G %s OBJ { lin 1 %d %s } -1\n", w.cost(int64(w.Least)), bound, w.cost(w.step))
}

// derivations returns how many derive writes.
func (c *proofCase) derivations() int {
	switch {
	case c.parts != nil:
		return c.parts[0].derivations() + c.parts[1].derivations() + 3
	case c.ray:
		return 1
	}
	return 2
}

// begin starts a derivation, and returns its number.
func (w *writer) begin(name string) int {
	w.number(name, int64(w.next))
	w.next++
	return w.next - 1
}

// derive writes the bound of a case, given the numbers of its assumptions, and returns the number of that.
func (w *writer) derive(c *proofCase, assumed []int) int {
	if c.parts == nil {
		sum := w.sum(c, assumed)
		if c.ray {
			return sum
		}
		reason := "lin"
		if w.rounds() {
			reason = "rnd"
		}
		return w.conclude(c, fmt.Sprintf("%s 1 %d 1", reason, sum))
	}
	reason := "uns"
	for _, part := range c.parts {
		own, assumption := w.begin("case"), part.assumptions[len(assumed)]
		w.number(senses[assumption.Sense], assumption.Value)
		w.terms(assumption.Terms)
		w.WriteString(" { asm } -1\n")
		reason += fmt.Sprintf(" %d %d", w.derive(part, append(assumed, own)), own)
	}
	return w.conclude(c, reason)
}

func (w *writer) conclude(c *proofCase, reason string) int {
	own := w.begin("bound")
	if steps := c.proven(); steps == endless {
		w.WriteString(" G 1 0")
	} else {
		w.number(" G ", steps)
		w.goalTerms()
	}
	w.printf(" { %s } -1\n", reason)
	return own
}

func (w *writer) goalTerms() {
	if w.step == decimal.Scale(w.program.Decimals) {
		w.WriteString(" OBJ")
	} else {
		w.terms(w.goal)
	}
}

// sum writes the combination of a case.
func (w *writer) sum(c *proofCase, assumed []int) int {
	own := w.begin("sum")
	sum, err := w.combine(w.ctx, c)
	if err != nil {
		w.err = err
		return own
	}
	w.WriteString(" G")
	w.fraction(sum.value)
	if c.ray {
		w.terms(nil)
	} else {
		w.goalTerms()
	}
	count, stated := 0, 2*len(w.program.Most)+len(w.program.Constraints)
	for range sum.multiples {
		count++
	}
	w.printf(" { lin %d", count)
	for index, multiplier := range sum.multiples {
		if index >= stated {
			index = assumed[index-stated]
		}
		w.number("\n", int64(index))
		w.fraction(multiplier)
		count--
		if w.stopped(count) {
			break
		}
	}
	w.WriteString("\n} -1\n")
	return own
}

// multiples yields the multipliers that are not 0, by the format's numbers for their constraints.
func (c *combination) multiples(yield func(int, *big.Int) bool) {
	for v := range c.bounds {
		// The lower bound has the number 2v, and the upper the next.
		if sign := c.bounds[v].Sign(); sign != 0 && !yield(2*v+(1-sign)/2, &c.bounds[v]) {
			return
		}
	}
	for k := range c.constraints {
		if c.constraints[k].Sign() != 0 && !yield(2*len(c.bounds)+k, &c.constraints[k]) {
			return
		}
	}
}
