package sat

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/wcfg2cnf/wcfg2cnf/internal/backend/clausal"
	"github.com/wcfg2cnf/wcfg2cnf/internal/backend/dimacs"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/text"
)

// BuiltIn is the name of the solver that needs no other program.
const BuiltIn = "gophersat"

// A Solver runs a SAT solver in child processes. Goroutines may share it.
type Solver struct {
	Name    string
	command []string // nil for the built-in one

	// resultFile is set for a solver that, like MiniSat, writes its model to a second file.
	resultFile atomic.Bool
	running    sync.RWMutex
}

// argument matches a word of a command line. Quotes keep spaces; there are no escapes, which suits Windows paths.
var argument = regexp.MustCompile(`"[^"]*"|'[^']*'|\S+`)

// NewSolver returns the solver with that command line, to which the formula's file is added. No shell is involved.
func NewSolver(commandLine string) (*Solver, error) {
	if commandLine == BuiltIn {
		return &Solver{Name: BuiltIn}, nil
	}
	command := []string{commandLine}
	if _, err := exec.LookPath(commandLine); err != nil { // else it is a path, perhaps with spaces
		command = argument.FindAllString(commandLine, -1)
	}
	for k, arg := range command {
		if len(arg) > 1 && strings.ContainsAny(arg[:1], `"'`) && arg[len(arg)-1] == arg[0] {
			command[k] = arg[1 : len(arg)-1]
		}
	}
	if len(command) == 0 {
		return nil, errors.New("the solver's command line is empty")
	}
	if _, err := exec.LookPath(command[0]); err != nil {
		return nil, fmt.Errorf("cannot run the solver %s: %w; install it, or use gophersat or cyk", text.Quote(command[0]), errors.Unwrap(err))
	}
	s := &Solver{Name: filepath.Base(command[0]), command: command}
	s.resultFile.Store(strings.HasPrefix(s.Name, "minisat"))
	return s, nil
}

// Wait returns once no process or temporary file is left. Cancel the contexts of all calls first.
func (s *Solver) Wait() {
	s.running.Lock()
	defer s.running.Unlock()
}

// Solve returns the solver's model of a formula, which may be partial, or nil if
// there is none. The model is not checked. If ctx ends, the solver is killed.
func (s *Solver) Solve(ctx context.Context, formula *dimacs.Output) (clausal.Assignment, error) {
	s.running.RLock()
	defer s.running.RUnlock()
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	solve := s.solveOutside
	if s.command == nil {
		solve = s.solveBuiltIn
	}
	model, err := solve(ctx, formula)
	switch {
	case ctx.Err() != nil:
		return nil, ctx.Err()
	case err != nil:
		return nil, fmt.Errorf("the solver %s failed: %w", s.Name, err)
	}
	return model, nil
}

func (s *Solver) solveBuiltIn(ctx context.Context, formula *dimacs.Output) (clausal.Assignment, error) {
	self, err := os.Executable()
	if err != nil {
		return nil, err
	}
	p := newProcess(ctx, self)
	p.Env = append(os.Environ(), childVariable+"=1", "GOMAXPROCS=1")
	stdin, err := p.StdinPipe()
	if err != nil {
		return nil, err
	}
	if err := p.Start(); err != nil {
		return nil, err
	}
	if formula.Write(stdin, nil) == nil {
		_, _ = stdin.Write([]byte{0}) // a write only fails if the child has died, which wait reports
	}
	if err := p.wait(); err != nil {
		return nil, err
	}
	return p.answer(p.stdout.Bytes(), formula.Vars)
}

func (s *Solver) solveOutside(ctx context.Context, formula *dimacs.Output) (clausal.Assignment, error) {
	folder, err := os.MkdirTemp("", "wcfg2cnf-")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(folder)
	input, result := filepath.Join(folder, "formula.cnf"), filepath.Join(folder, "result")
	file, err := os.Create(input)
	if err != nil {
		return nil, err
	}
	if err := errors.Join(formula.Write(interruptible{ctx, file}, nil), file.Close()); err != nil {
		return nil, err
	}

	for toFile := s.resultFile.Load(); ; toFile = true {
		args := append(slices.Clone(s.command[1:]), input)
		if toFile {
			args = append(args, result)
		}
		p := newProcess(ctx, s.command[0], args...)
		if err := p.Start(); err != nil {
			return nil, err
		}
		if err := p.wait(); err != nil {
			return nil, err
		}
		model, err := p.answer(p.stdout.Bytes(), formula.Vars)
		if !errors.Is(err, dimacs.ErrNoModel) && !(toFile && errors.Is(err, dimacs.ErrNoVerdict)) {
			return model, err
		}
		if output, missing := os.ReadFile(result); missing == nil {
			s.resultFile.Store(true)
			return p.answer(output, formula.Vars)
		}
		if toFile {
			return nil, err
		}
	}
}

// An interruptible writer fails once its context has ended.
type interruptible struct {
	ctx context.Context
	io.Writer
}

func (w interruptible) Write(data []byte) (int, error) {
	if err := w.ctx.Err(); err != nil {
		return 0, err
	}
	return w.Writer.Write(data)
}
