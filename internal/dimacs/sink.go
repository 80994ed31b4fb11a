package dimacs

import (
	"fmt"
	"io"
	"strconv"

	"github.com/wcfg2cnf/wcfg2cnf/internal/limit"
	"github.com/wcfg2cnf/wcfg2cnf/order"
)

// A counter is a sink that only counts.
type counter struct{ vars, clauses int }

func (c *counter) NewVar() order.Lit {
	c.vars = min(c.vars+1, limit.Variables+1)
	return order.Lit(c.vars)
}

func (c *counter) AddClause([]order.Lit) { c.clauses++ }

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
		buffer = append(strconv.AppendInt(buffer, int64(l), 10), ' ')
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
