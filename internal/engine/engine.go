// Package engine does the work that the command and package roster offer: it reads a problem, and solves, compiles,
// scores or proves it. It also decodes a solver's answer, and has the jobs on one row that only the command offers.
//
// The command turns flags into the options here, and prints the results. Package roster has a public type for each
// option, result and error, and documents their fields. Nothing here prints, and no message names a flag.
package engine

import (
	"context"
	"fmt"
	"time"

	"github.com/wcfg2cnf/wcfg2cnf/internal/base/setting"
	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
	"github.com/wcfg2cnf/wcfg2cnf/internal/read"
	"github.com/wcfg2cnf/wcfg2cnf/internal/solve"
	"github.com/wcfg2cnf/wcfg2cnf/internal/solve/cause"
)

// A Problem is a valid problem. It never changes, and goroutines may share it.
type Problem struct {
	inner *problem.Problem
	// domainsFrom names, for messages, the setting that fixed letters of the words.
	domainsFrom string
	// soft is the distance by which words may be edited, or empty.
	soft read.Soft
}

// New takes a valid problem that was built in Go, where only wishes can fix letters.
func New(p *problem.Problem) *Problem {
	return &Problem{inner: p, domainsFrom: string(setting.Wishes)}
}

// Alphabet returns the terminals, by letter.
func (p *Problem) Alphabet() []string { return p.inner.Alphabet }

// causePatience bounds the time to explain why there is no solution.
const causePatience = 4 * time.Second

// finder explains results with the built-in search, whichever solver gave them.
func (p *Problem) finder(threads int) cause.Finder {
	minimize := func(ctx context.Context, part *problem.Problem) (problem.Result, error) {
		return solve.Minimize(ctx, part, SolveOptions{Threads: threads}.search())
	}
	return cause.Finder{Any: solve.Any, Minimize: minimize, WordFlag: p.domainsFrom, Patience: causePatience}
}

// Notes is told what the user may want to know, unless it is nil.
type Notes func(message string)

// Addf gives a warning or a note.
func (n Notes) Addf(format string, args ...any) {
	if n != nil {
		n(fmt.Sprintf(format, args...))
	}
}
