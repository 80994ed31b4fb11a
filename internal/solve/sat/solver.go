package sat

import (
	"context"
	"errors"
	"io"
	"os"
	"slices"
	"strings"
	"sync/atomic"

	"github.com/wcfg2cnf/wcfg2cnf/internal/backend/clausal"
	"github.com/wcfg2cnf/wcfg2cnf/internal/backend/dimacs"
	"github.com/wcfg2cnf/wcfg2cnf/internal/solve/program"
	"github.com/wcfg2cnf/wcfg2cnf/order"
)

// BuiltIn is the name, promised by the first release, of the search that needs no other program.
const BuiltIn = "gophersat"

// A Solver is the built-in SAT solver, or an outside one. Goroutines may share it.
type Solver struct {
	*program.Program // without a Path for the built-in one

	// resultFile is set for a solver that, like MiniSat, writes its model to a second file.
	resultFile atomic.Bool
}

// NewSolver returns the solver with that command line, to which the formula's file is added.
func NewSolver(commandLine string) (*Solver, error) {
	if commandLine == BuiltIn {
		return &Solver{Program: &program.Program{Name: BuiltIn}}, nil
	}
	found, err := program.Find(commandLine)
	if err != nil {
		return nil, err
	}
	s := &Solver{Program: found}
	s.resultFile.Store(strings.HasPrefix(s.Name, "minisat"))
	if strings.HasPrefix(s.Name, "toulbar2") && !slices.Contains(s.Args, "-s") {
		s.Args = append(s.Args, "-s") // Without that it prints no model.
	}
	return s, nil
}

// Solve returns the solver's model of a formula, which may be partial, or nil if
// there is none. The model is not checked. If ctx ends, the solver is stopped.
func (s *Solver) Solve(ctx context.Context, formula *dimacs.Output) (clausal.Assignment, error) {
	var model clausal.Assignment
	if s.Path == "" {
		err := Enumerate(ctx, formula, func(first clausal.Assignment) []order.Lit {
			model = first
			return nil
		})
		return model, err
	}
	err := s.Use(ctx, func() (err error) {
		write := func(w io.Writer) error { return formula.Write(w, nil) }
		return program.WithFile(ctx, "formula.cnf", write, func(path string) error {
			model, err = s.solveFile(ctx, path, formula.Vars)
			return err
		})
	})
	if err != nil {
		return nil, err
	}
	return model, nil
}

// solveFile runs the solver, and once more with a file for its result if it prints no model.
func (s *Solver) solveFile(ctx context.Context, path string, vars int) (clausal.Assignment, error) {
	result := path + ".result"
	for toFile := s.resultFile.Load(); ; toFile = true {
		args := append(slices.Clone(s.Args), path)
		if toFile {
			args = append(args, result)
		}
		p := program.NewProcess(ctx, s.Path, args...)
		if err := p.Start(); err != nil {
			return nil, err
		}
		if err := wait(p); err != nil {
			return nil, err
		}
		model, err := answer(p, p.Printed.Bytes(), vars)
		verdictMayBeInFile := toFile && errors.Is(err, dimacs.ErrNoVerdict)
		if !errors.Is(err, dimacs.ErrNoModel) && !verdictMayBeInFile {
			return model, err
		}
		if output, missing := os.ReadFile(result); missing == nil {
			s.resultFile.Store(true)
			return answer(p, output, vars)
		}
		if toFile {
			return nil, err
		}
	}
}
