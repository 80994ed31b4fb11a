package engine

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"io"
	"sync"

	"github.com/wcfg2cnf/wcfg2cnf/internal/base/interrupt"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/setting"
	"github.com/wcfg2cnf/wcfg2cnf/internal/model"
	"github.com/wcfg2cnf/wcfg2cnf/internal/presolve"
	"github.com/wcfg2cnf/wcfg2cnf/internal/read/input"
)

// CompileOptions say what to write. roster.CompileOptions says what the fields mean.
type CompileOptions struct {
	Format                           Format
	Encoding, Projection, Name       string
	Threads, MaxClauses              int
	Check, CostVars                  bool
	NoGuards, NoSymmetry, NoPresolve bool
	Minimize, AsNumbers, Model       bool
	Into, Map                        Source
	Progress                         func(stage string, done, total int)
	Note                             Notes
}

// A Report describes a compiled file. It converts to roster.Report.
type Report struct {
	Variables, Constraints int
	Check, Details         string
}

// A compiled is an output that has been counted, and is ready to be written.
type compiled struct {
	vars, size int
	unit       string // what size counts
	write      func(w io.Writer, progress func(done int)) error
	check      func(written input.File) (verdict string, err error)
}

// A compiler is one call of Compile.
type compiler struct {
	CompileOptions
	*Problem
	ctx   context.Context
	model *model.Model
	// automatonIsSmaller, unless nil, waits for an answer that is worth a note.
	automatonIsSmaller func() bool
}

// Compile writes the problem for another solver. One that is too large is refused before anything is written.
func (p *Problem) Compile(ctx context.Context, w io.Writer, opts CompileOptions) (*Report, error) {
	if err := cmp.Or(opts.Validate(), opts.checkRows(p.inner.Rows())); err != nil {
		return nil, err
	}
	opts.MaxClauses = cmp.Or(opts.MaxClauses, limit.Clauses)
	c := &compiler{CompileOptions: opts, Problem: p, ctx: ctx}
	report, err := c.compile(w)
	return report, Classify(ctx, err, Failed)
}

func (c *compiler) compile(w io.Writer) (*Report, error) {
	defer c.noteAutomaton()
	out, err := c.prepare()
	if err != nil {
		return nil, err
	}
	var written bytes.Buffer
	if c.Check {
		w = io.MultiWriter(w, &written)
	}
	c.progress("writing", 0, out.size)
	progress := func(done int) { c.progress("writing", done, out.size) }
	if err := out.write(interrupt.Writer(c.ctx, w), progress); err != nil {
		return nil, err
	}
	c.noteAutomaton()
	report := &Report{Variables: out.vars, Constraints: out.size, Details: details(c.model, out)}
	if c.Check {
		c.progress("checking", 0, 0)
		// Some steps of a check take no context, such as reading the clauses back and loading them into gophersat.
		file := input.File{Name: "the output", Data: written.Bytes()}
		report.Check, err = interrupt.Call(c.ctx, func() (string, error) { return out.check(file) })
		if err != nil {
			return nil, fmt.Errorf("check failed: %w", err)
		}
	}
	return report, nil
}

func (c *compiler) prepare() (*compiled, error) {
	c.progress("building the DAG", 0, 0)
	// This builds the model too, with presolve or without.
	planner, err := presolve.New(c.ctx, c.inner, presolve.Options{
		Shape: c.shape(), Floor: c.wantsDuals(), NoPresolve: c.NoPresolve,
		NoSymmetry: c.NoSymmetry || c.Into.Given(), // The user's clauses may tell rows apart.
	})
	if err != nil {
		return nil, err
	}
	c.model = planner.Plan(c.inner.Total)
	c.weighAutomaton(planner)
	// The plan may have been cut short, and the bytes would then differ.
	if err := c.ctx.Err(); err != nil {
		return nil, err
	}
	c.progress("counting", 0, 0)
	out, err := c.Format.info().prepare(c)
	if err == nil && c.model.Impossible != "" && c.Note != nil {
		reason := c.finder(c.Threads).Explain(c.ctx, c.inner, c.model.Impossible)
		c.Note.Addf("note: there is no solution, so the output is unsatisfiable: %s", reason)
	}
	return out, err
}

// weighAutomaton asks whether another encoding would be much smaller. That takes a fifth of the time, so another thread starts on it.
func (c *compiler) weighAutomaton(planner *presolve.Planner) {
	if c.Encoding != "" || c.model.Impossible != "" || c.Note == nil {
		return
	}
	c.automatonIsSmaller = sync.OnceValue(planner.AutomatonIsMuchSmaller)
	if c.Threads != 1 {
		go c.automatonIsSmaller()
	}
}

// noteAutomaton gives the answer, once.
func (c *compiler) noteAutomaton() {
	if c.automatonIsSmaller != nil && c.automatonIsSmaller() {
		c.Note.Addf("note: %s automaton would take under a tenth of the nodes, and give a smaller file", setting.Encoding)
	}
	c.automatonIsSmaller = nil
}

func (c *compiler) progress(stage string, done, total int) {
	if c.Progress != nil {
		c.Progress(stage, done, total)
	}
}
