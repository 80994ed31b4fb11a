package dimacs

import (
	"encoding/binary"
	"fmt"
	"io"
	"math/bits"
	"runtime"
	"slices"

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

func (c *counter) AddClauses(_ []order.Lit, clauses int) { c.clauses += clauses }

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

// chunkSize is the literals or bytes that make a chunk worth handing to another thread, and still fit in its cache.
const chunkSize = 1 << 15

// A chunk is a piece of the file: some text, and then some clauses, which become text too.
type chunk struct {
	text    []byte
	prefix  string      // of each clause
	lits    []order.Lit // each clause, then 0
	clauses int         // in the file up to its end
	printed chan struct{}
}

func (c *chunk) print() {
	c.text = appendClauses(c.text, c.prefix, c.lits)
	c.printed <- struct{}{}
}

// A writer is a sink that prints clauses. Other threads turn chunks into text while the caller makes
// the next. The caller writes them, in order, so the bytes do not depend on the number of threads.
type writer struct {
	counter
	*chunk
	queue    []*chunk // that are being printed, the oldest first
	threads  int
	to       io.Writer
	progress func(clauses int)
	stop     func() // called when a write fails
	err      error
}

func newWriter(to io.Writer, threads int, progress func(clauses int)) *writer {
	const most = 4 // more would only wait for the clauses
	if threads <= 0 {
		threads = runtime.GOMAXPROCS(0)
	}
	return &writer{chunk: newChunk(), threads: min(threads, most), to: to, progress: progress}
}

func newChunk() *chunk {
	return &chunk{lits: make([]order.Lit, 0, chunkSize+chunkSize/4), printed: make(chan struct{}, 1)}
}

func (w *writer) AddClause(clause []order.Lit) {
	w.counter.clauses++
	lits := w.lits
	//lint:ignore S1011 most clauses are too short to be worth a call to copy
	for _, l := range clause {
		lits = append(lits, l)
	}
	w.lits = append(lits, 0)
	if len(w.lits) >= chunkSize {
		w.send()
	}
}

// AddClauses takes many at once, from [order.Builder.Copy].
func (w *writer) AddClauses(lits []order.Lit, clauses int) {
	w.counter.clauses += clauses
	w.lits = append(w.lits, lits...)
	if len(w.lits) >= chunkSize {
		w.send()
	}
}

// setPrefix says what the clauses from here on start with.
func (w *writer) setPrefix(prefix string) {
	if prefix != w.prefix {
		w.endClauses()
		w.prefix = prefix
	}
}

// endClauses prints the chunk's clauses now, so that text may follow them.
func (w *writer) endClauses() {
	w.text = appendClauses(w.text, w.prefix, w.lits)
	w.lits = w.lits[:0]
	if len(w.text) >= 8*chunkSize {
		w.send()
	}
}

// literals prints a line of literals and its final 0.
func (w *writer) literals(lits []order.Lit) {
	w.endClauses()
	w.text = append(appendClauses(w.text, "", lits), '0', '\n')
}

func (w *writer) printf(format string, args ...any) {
	w.endClauses()
	w.text = fmt.Appendf(w.text, format, args...)
}

// cell prints a line of the legend. A long row has too many of them for printf.
func (w *writer) cell(row, position int, l order.Lit, name string) {
	w.endClauses()
	w.text = appendClauses(append(w.text, "c x "...), "", []order.Lit{order.Lit(row), order.Lit(position), l})
	w.text = append(append(w.text, name...), '\n')
}

// send hands the chunk on, and starts another.
func (w *writer) send() {
	full := w.chunk
	full.clauses = w.counter.clauses
	w.queue = append(w.queue, full)
	if w.threads > 1 {
		go full.print()
	} else {
		full.print()
	}
	if len(w.queue) > 2*(w.threads-1) {
		w.chunk = w.writeOldest()
	} else {
		w.chunk = newChunk()
	}
	w.prefix = full.prefix
}

// writeOldest writes the first chunk of the queue, and returns it empty.
func (w *writer) writeOldest() *chunk {
	c := w.queue[0]
	w.queue = w.queue[1:]
	<-c.printed
	if w.err == nil {
		_, w.err = w.to.Write(c.text)
	}
	if w.err != nil {
		w.stop()
	} else if w.progress != nil {
		w.progress(c.clauses)
	}
	c.text, c.lits = c.text[:0], c.lits[:0]
	return c
}

// flush writes all that is left.
func (w *writer) flush() {
	w.send()
	for len(w.queue) > 0 {
		w.writeOldest()
	}
}

// appendClauses appends literals as DIMACS has them, where 0 ends a line. Printing numbers is much
// of the work of compiling, so this does eight digits at once, and does not branch on signs or zeros.
func appendClauses(text []byte, prefix string, lits []order.Lit) []byte {
	const zeros, eightDigits, longest = 0x3030303030303030, 100_000_000, len("-2147483647 ")
	at := len(text)
	text = slices.Grow(text, len(lits)*(len(prefix)+longest))
	text = text[:cap(text)]
	previous := order.Lit(0)
	for _, l := range lits {
		if prefix != "" && previous == 0 {
			at += copy(text[at:], prefix)
		}
		previous = l
		v := uint32(l.Var())
		if v >= eightDigits {
			at = len(fmt.Appendf(text[:at], "%d ", l))
			continue
		}
		room := (*[longest]byte)(text[at:])
		room[0] = '-'
		sign := uint32(l) >> 31
		digits := uint64(fourDigits[v/10_000]) | uint64(fourDigits[v%10_000])<<32
		leading := uint32(bits.TrailingZeros64(digits|1<<56)) / 8 // zeros, but for the last digit
		binary.LittleEndian.PutUint64(room[sign:], (digits|zeros)>>(8*leading))
		end := sign + 8 - leading
		room[end] = " \n"[(v-1)>>31]
		at += int(end) + 1
	}
	return text[:at]
}

// fourDigits has the decimal digits of each number, one to a byte, the first in the lowest.
var fourDigits = func() (table [10_000]uint32) {
	for n := range uint32(len(table)) {
		table[n] = n/1000 | n/100%10<<8 | n/10%10<<16 | n%10<<24
	}
	return table
}()
