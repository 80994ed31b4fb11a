package dimacs

import (
	"encoding/binary"
	"fmt"
	"io"
	"math/bits"

	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
	"github.com/wcfg2cnf/wcfg2cnf/order"
)

// A counter is a sink that only counts.
type counter struct{ vars, clauses int }

func (c *counter) NewVar() order.Lit {
	c.vars = min(c.vars+1, limit.Variables+1)
	return order.Lit(c.vars)
}

func (c *counter) AddClause([]order.Lit) { c.clauses++ }

// A neverEmpty sink turns the empty clause, on which Sat4j's MaxSAT reader fails, into two units.
type neverEmpty struct{ order.Sink }

func (s neverEmpty) AddClause(clause []order.Lit) {
	if len(clause) > 0 {
		s.Sink.AddClause(clause)
		return
	}
	v := s.NewVar()
	s.Sink.AddClause([]order.Lit{v})
	s.Sink.AddClause([]order.Lit{v.Not()})
}

const bufferSize = 1 << 16

// A writer is a sink that prints clauses.
type writer struct {
	counter
	to       io.Writer
	buffer   []byte
	prefix   string
	progress func(clauses int)
	stop     func() // called when a write fails
	err      error
}

func (w *writer) AddClause(clause []order.Lit) {
	w.clauses++
	w.buffer = append(w.buffer, w.prefix...)
	w.literals(clause)
}

// literals prints a line of literals and its final 0.
func (w *writer) literals(lits []order.Lit) {
	buffer := w.buffer
	for _, l := range lits {
		buffer = appendLiteral(buffer, l)
	}
	if w.buffer = append(buffer, '0', '\n'); len(w.buffer) >= bufferSize {
		w.flush()
	}
}

func (w *writer) printf(format string, args ...any) {
	if w.buffer = fmt.Appendf(w.buffer, format, args...); len(w.buffer) >= bufferSize {
		w.flush()
	}
}

func (w *writer) flush() {
	if w.err == nil {
		_, w.err = w.to.Write(w.buffer)
	}
	if w.buffer = w.buffer[:0]; w.err != nil {
		w.stop()
	} else if w.progress != nil {
		w.progress(w.clauses)
	}
}

// appendLiteral appends a literal and a space. Printing numbers is much of the
// work of compiling, so this does eight digits at once.
func appendLiteral(buffer []byte, l order.Lit) []byte {
	if l < 0 {
		buffer = append(buffer, '-')
	}
	const zeros, eightDigits = 0x3030303030303030, 100_000_000
	v := uint32(l.Var())
	if v >= eightDigits {
		return fmt.Appendf(buffer, "%d ", v)
	}
	digits := uint64(fourDigits[v/10_000]) | uint64(fourDigits[v%10_000])<<32
	leading := bits.TrailingZeros64(digits) / 8 // zeros; a literal has some other digit
	buffer = binary.LittleEndian.AppendUint64(buffer, (digits|zeros)>>(8*leading))
	return append(buffer[:len(buffer)-leading], ' ')
}

// fourDigits has the decimal digits of each number, one to a byte, the first in the lowest.
var fourDigits = func() (table [10_000]uint32) {
	for n := range uint32(len(table)) {
		table[n] = n/1000 | n/100%10<<8 | n/10%10<<16 | n%10<<24
	}
	return table
}()
