package main

import (
	"os"
	"slices"
	"strings"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/text"
	"github.com/wcfg2cnf/wcfg2cnf/internal/model/presolve"
	"github.com/wcfg2cnf/wcfg2cnf/internal/read"
	"github.com/wcfg2cnf/wcfg2cnf/internal/read/input"
)

// problemFlags describe a problem. All commands but decode take them.
type problemFlags struct {
	Grammar string `arg:"" help:"The grammar file, or - for standard input."`

	Length    *int     `group:"Problem" short:"n" placeholder:"N" help:"Word length; else from --word, --demand, --costs or %length."`
	Bound     *string  `group:"Problem" short:"z" placeholder:"Z" help:"Each row costs at most Z."`
	Word      []string `group:"Problem" sep:"none" placeholder:"'a ? b|c'" help:"A domain for each position: a terminal, ? for any, | for a choice. Once for all rows, or once for each."`
	Start     string   `group:"Problem" placeholder:"S" help:"The start symbol."`
	Set       []string `group:"Problem" sep:"none" placeholder:"open=37..80" help:"Define a named set of numbers."`
	Soft      *string  `group:"Problem" enum:"hamming,edit" placeholder:"hamming|edit" help:"Let words break the grammar, at a cost of 1 for each edit."`
	Weights   *string  `group:"Problem" enum:"cost,prob" placeholder:"cost|prob" help:"What the weights are. A probability p costs -ln p; the default for .pcfg."`
	Precision *int     `group:"Problem" placeholder:"D" help:"Round -ln p to D decimals (default 2)."`

	Rows   *int    `group:"Roster" placeholder:"M" help:"Number of words of the same grammar, such as employees (default 1)."`
	Demand string  `group:"Roster" placeholder:"FILE.csv" help:"At each position, at least so many rows hold each terminal."`
	Costs  string  `group:"Roster" placeholder:"FILE.csv" help:"Added cost of each terminal at each position."`
	Total  *string `group:"Roster" placeholder:"K" help:"All rows together cost at most K."`
}

// encodingFlags shape the formula. compile and solve take them.
type encodingFlags struct {
	NoGuards   bool `group:"Encoding" help:"Leave out the entailment guards: the paper's plain decomposition."`
	NoSymmetry bool `group:"Encoding" help:"Do not order identical rows."`
	NoPresolve bool `group:"Encoding" help:"Do not price the demand to narrow the search under a total."`
	MaxClauses int  `group:"Encoding" default:"${clauses}" placeholder:"N" help:"Refuse a formula with more clauses or constraints (default ${default})."`
}

func (f *encodingFlags) Validate() error {
	if f.MaxClauses < 1 {
		return usagef("--max-clauses must be at least 1")
	}
	return nil
}

func (f *encodingFlags) planOptions() presolve.Options {
	return presolve.Options{NoPresolve: f.NoPresolve, NoSymmetry: f.NoSymmetry}
}

// spec checks the flags and reads the files that they name.
func (f *problemFlags) spec() (spec read.Spec, err error) {
	spec = read.Spec{
		Options: grammar.Options{Start: f.Start, Weights: grammar.Weights(value(f.Weights)), Precision: f.Precision, Sets: map[string]string{}},
		Length:  value(f.Length), Rows: value(f.Rows), Bound: value(f.Bound), Total: value(f.Total),
		Words: f.Word, Soft: read.Soft(value(f.Soft)),
		Note: func(message string) { notef("%s", message) },
	}
	for _, set := range f.Set {
		name, numbers, _ := strings.Cut(set, "=")
		if strings.TrimSpace(name) == "" || strings.TrimSpace(numbers) == "" {
			return spec, usagef("--set %s: give a name and numbers, as in --set open=37..80", text.Quote(set))
		}
		spec.Options.Sets[strings.TrimSpace(name)] = numbers
	}
	if err := f.checkNumbers(); err != nil {
		return spec, err
	}
	if err := oneStdin(f.inputs()...); err != nil {
		return spec, err
	}
	if spec.Grammar, err = input.Text(f.Grammar); err != nil {
		return spec, err
	}
	if spec.Demand, err = readTable(f.Demand); err != nil {
		return spec, err
	}
	spec.Costs, err = readTable(f.Costs)
	return spec, err
}

func (f *problemFlags) checkNumbers() error {
	for k, bound := range []*string{f.Bound, f.Total} {
		if _, err := new(grammar.Grammar).ParseBound(value(bound)); bound != nil && err != nil {
			return usagef("%s: %w", []string{"--bound", "--total"}[k], err)
		}
	}
	switch {
	case f.Length != nil && *f.Length < 1:
		return usagef("--length must be at least 1")
	case f.Rows != nil && *f.Rows < 1:
		return usagef("--rows must be at least 1")
	case value(f.Precision) < 0 || value(f.Precision) > limit.Decimals:
		return usagef("--precision must be from 0 to %d", limit.Decimals)
	}
	return nil
}

func (f *problemFlags) load() (*read.Problem, error) {
	spec, err := f.spec()
	if err != nil {
		return nil, err
	}
	return read.Load(spec)
}

// loadRow loads a problem for a command that works on one row, and so needs all rows to be alike.
func (f *problemFlags) loadRow(command string) (*read.Problem, error) {
	p, err := f.load()
	switch {
	case err != nil:
		return nil, err
	case len(p.Classes()) > 1:
		return nil, usagef("%s works on one row; give --word once", command)
	case p.Rows() > 1 && (p.Demand != nil || f.Total != nil):
		notef("note: %s looks at one row alone; the demand and the total may rule out more", command)
	}
	return p, nil
}

// inputs returns the paths of the files that make the problem. Some may be empty.
func (f *problemFlags) inputs() []string { return []string{f.Grammar, f.Demand, f.Costs} }

func readTable(path string) (*input.File, error) {
	if path == "" {
		return nil, nil
	}
	file, err := input.Text(path)
	return &file, err
}

// oneStdin refuses to read two files from standard input.
func oneStdin(paths ...string) error {
	if first := slices.Index(paths, input.Stdin); first >= 0 && slices.Contains(paths[first+1:], input.Stdin) {
		return usagef("only one file can come from standard input")
	}
	return nil
}

// spareInputs refuses an output that would replace one of the inputs.
func spareInputs(output string, inputs ...string) error {
	target, _ := os.Stat(output)
	for _, path := range inputs {
		if source, err := os.Stat(path); err == nil && source.Mode().IsRegular() && os.SameFile(source, target) {
			return usagef("%s is an input; write the output to another file", text.Quote(output))
		}
	}
	return nil
}

// value returns an optional flag, or its zero value.
func value[T any](flag *T) (v T) {
	if flag != nil {
		v = *flag
	}
	return v
}
