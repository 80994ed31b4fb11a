package roster

import (
	"context"
	"io"

	"github.com/wcfg2cnf/wcfg2cnf/internal/engine"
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
	NoPresolve bool // do not narrow the formula by the demand's duals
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

// Validate refuses options that are wrong, or that the format would ignore. [Problem.Compile] calls it too.
func (o CompileOptions) Validate() error { return publicError(o.forEngine().Validate()) }

func (o CompileOptions) forEngine() engine.CompileOptions {
	return engine.CompileOptions{
		Format: engine.Format(o.Format), Encoding: o.Encoding, Check: o.Check, Threads: o.Threads,
		NoGuards: o.NoGuards, NoSymmetry: o.NoSymmetry, NoPresolve: o.NoPresolve, MaxClauses: o.MaxClauses,
		CostVars: o.CostVars, Projection: o.Projection, Into: o.Into.inner, Map: o.Map.inner,
		Minimize: o.Minimize, AsNumbers: o.AsNumbers, Model: o.Model, Name: o.Name,
		Progress: o.Progress, Note: o.Note,
	}
}

// Compile writes the problem for another solver. A problem without a solution gives a file that is unsatisfiable.
// One that is too large is refused before anything is written. The same problem and options give the same bytes.
func (p *Problem) Compile(ctx context.Context, w io.Writer, opts CompileOptions) (*Report, error) {
	report, err := p.inner.Compile(ctx, w, opts.forEngine())
	return (*Report)(report), publicError(err)
}
