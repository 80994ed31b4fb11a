// Package program runs outside solvers: it finds them, gives them a temporary
// folder, kills them when a context ends, and repeats their complaints.
package program

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"

	"github.com/wcfg2cnf/wcfg2cnf/internal/base/interrupt"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/lazy"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/text"
)

// A Program is a solver's command line. Goroutines may share it.
type Program struct {
	Name string // for messages
	Path string
	Args []string

	running sync.RWMutex
}

// argument matches a word of a command line. Quotes keep spaces; there are no escapes, which suits Windows paths.
var argument = lazy.Regexp(`"[^"]*"|'[^']*'|\S+`)

// Find returns the program of a command line, if it is installed. No shell is involved.
func Find(commandLine string) (*Program, error) {
	command := []string{commandLine}
	// The whole line may be a path, perhaps with spaces.
	if _, err := exec.LookPath(commandLine); err != nil {
		command = argument().FindAllString(commandLine, -1)
	}
	for k, arg := range command {
		isQuoted := len(arg) > 1 && strings.ContainsAny(arg[:1], `"'`) && arg[len(arg)-1] == arg[0]
		if isQuoted {
			command[k] = arg[1 : len(arg)-1]
		}
	}
	if len(command) == 0 {
		return nil, errors.New("the solver's command line is empty")
	}
	if _, err := exec.LookPath(command[0]); err != nil {
		return nil, fmt.Errorf("cannot run the solver %s: %w; install it, or use gophersat or cyk", text.Quote(command[0]), errors.Unwrap(err))
	}
	return &Program{Name: filepath.Base(command[0]), Path: command[0], Args: command[1:]}, nil
}

// Use calls work, which may start processes, unless ctx has ended. Its error is put down to the program.
func (p *Program) Use(ctx context.Context, work func() error) error {
	p.running.RLock()
	defer p.running.RUnlock()
	if err := ctx.Err(); err != nil {
		return err
	}
	err := work()
	switch {
	case ctx.Err() != nil:
		return ctx.Err()
	case err != nil:
		return fmt.Errorf("the solver %s failed: %w", p.Name, err)
	}
	return nil
}

// Wait returns once no process or temporary file is left. Cancel the contexts of all uses first.
func (p *Program) Wait() {
	p.running.Lock()
	defer p.running.Unlock()
}

// WithFile writes a file in a temporary folder, calls work with its path, and removes the folder.
func WithFile(ctx context.Context, name string, write func(io.Writer) error, work func(path string) error) error {
	folder, err := os.MkdirTemp("", "wcfg2cnf-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(folder)
	file, err := os.Create(filepath.Join(folder, name))
	if err != nil {
		return err
	}
	if err := errors.Join(write(interrupt.Writer(ctx, file)), file.Close()); err != nil {
		return err
	}
	return work(file.Name())
}
