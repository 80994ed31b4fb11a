package roster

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

// CompileOptions say what to write, and each field means what the flag of its name does. The zero value is the paper's equations as CNF.
type CompileOptions struct {
	Format Format
	// Encoding may be "automaton"; for FlatZinc and MiniZinc also "int", "order" or "flow"; and for LP and MPS "flow".
	Encoding string
	// Check reads the output back, solves it and checks the answer, which takes as long as solving does.
	// It comes after the writing: keep what was written only if there is no error.
	Check bool
	// Threads is how many cores to use, or 0 for all. The bytes do not depend on it.
	Threads int

	NoGuards   bool // leave out the entailment guards
	NoSymmetry bool // do not order rows that are alike
	NoPresolve bool // do not narrow the formula by pricing the demand
	MaxClauses int  // the most clauses or constraints; 50,000,000 if 0

	// These are for CNF and WCNF.
	CostVars   bool   // list literals that bound each row's cost
	Projection string // the projection comment: "ind" (the default), "show" or "none"
	Into, Map  Source // a CNF to add the constraint to, and a table of its literals for the letters

	// These are for FlatZinc and MiniZinc.
	Minimize  bool   // minimise the total cost
	AsNumbers bool   // terminals that are numbers stand for themselves
	Model     bool   // MiniZinc is a whole model, and not a predicate for one row
	Name      string // of that predicate; "wcfg" if empty

	// Progress, unless nil, is told as each stage starts, and how far the writing has come. Elsewhere total is 0.
	Progress func(stage string, done, total int)
	// Note, unless nil, is given each warning and note.
	Note func(message string)
}

// A Report describes a compiled file.
type Report struct {
	Variables   int
	Constraints int    // or clauses
	Check       string // the verdict of [CompileOptions.Check]
	Details     string // lines for people, on the sizes of the DAGs and the output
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
	notes notes
	ctx   context.Context
	model *model.Model
	// automatonIsSmaller, unless nil, waits for an answer that is worth a note.
	automatonIsSmaller func() bool
}

// Compile writes the problem for another solver. A problem without a solution gives a file that is unsatisfiable.
// One that is too large is refused before anything is written. The same problem and options give the same bytes.
func (p *Problem) Compile(ctx context.Context, w io.Writer, opts CompileOptions) (*Report, error) {
	if err := cmp.Or(opts.Validate(), opts.checkRows(p.inner.Rows())); err != nil {
		return nil, err
	}
	opts.MaxClauses = cmp.Or(opts.MaxClauses, limit.Clauses)
	c := &compiler{CompileOptions: opts, Problem: p, notes: opts.Note, ctx: ctx}
	report, err := c.compile(w)
	return report, classify(ctx, err, Failed)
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
	if err := out.write(interrupt.Writer(c.ctx, w), func(done int) { c.progress("writing", done, out.size) }); err != nil {
		return nil, err
	}
	c.noteAutomaton()
	report := &Report{Variables: out.vars, Constraints: out.size, Details: details(c.model, out)}
	if c.Check {
		c.progress("checking", 0, 0)
		if report.Check, err = out.check(input.File{Name: "the output", Data: written.Bytes()}); err != nil {
			return nil, fmt.Errorf("check failed: %w", err)
		}
	}
	return report, nil
}

func (c *compiler) prepare() (*compiled, error) {
	c.progress("building the DAG", 0, 0)
	planner, err := presolve.New(c.ctx, c.inner, presolve.Options{
		Shape: c.shape(), Floor: c.wantsPrices(), NoPresolve: c.NoPresolve,
		NoSymmetry: c.NoSymmetry || c.Into.given(), // the user's clauses may tell rows apart
	})
	if err != nil {
		return nil, err
	}
	c.model = planner.Plan(c.inner.Total)
	c.weighAutomaton(planner)
	if err := c.ctx.Err(); err != nil { // the plan may have been cut short, and the bytes would then differ
		return nil, err
	}
	c.progress("counting", 0, 0)
	out, err := c.Format.backEnd().prepare(c)
	if err == nil && c.model.Impossible != "" && c.Note != nil {
		c.notes.addf("note: there is no solution, so the output is unsatisfiable: %s", c.finder(c.Threads).Explain(c.ctx, c.inner, c.model.Impossible))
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
		c.notes.addf("note: %s automaton would take under a tenth of the nodes, and give a smaller file", setting.Encoding)
	}
	c.automatonIsSmaller = nil
}

func (c *compiler) progress(stage string, done, total int) {
	if c.Progress != nil {
		c.Progress(stage, done, total)
	}
}
