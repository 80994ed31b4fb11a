// Package read puts a problem together from a grammar file, tables and flags.
package read

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/andor"
	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/text"
	"github.com/wcfg2cnf/wcfg2cnf/internal/read/input"
	"github.com/wcfg2cnf/wcfg2cnf/internal/read/word"
	"github.com/wcfg2cnf/wcfg2cnf/internal/roster"
)

// A Spec is what the user has said of a problem. Zero values mean that nothing was said.
type Spec struct {
	Grammar       input.File
	Options       grammar.Options
	Demand, Costs *input.File
	Length, Rows  int
	Bound, Total  string
	Words         []string
	Soft          Soft
	// OneWord says that the word is a plain one to parse: it may be empty, and has no choices.
	OneWord bool
	// Note is told of what the user may want to know.
	Note func(message string)
}

// ErrChoice is the error for a ? or a | where OneWord is set.
var ErrChoice = errors.New("--word leaves a choice")

// Soft names a distance.
type Soft string

const (
	Hamming Soft = "hamming"
	Edit    Soft = "edit"
)

// A Problem is a roster.Problem, with the grammar as it was before Soft changed it.
type Problem struct {
	*roster.Problem
	Hard *grammar.Grammar
}

type loader struct {
	Spec
	file     *grammar.File
	alphabet []string
	patterns []word.Pattern
	tables
	lengths []length
}

// A length is the number of positions according to some source.
type length struct {
	source    string
	positions int
}

// Load reads a problem.
func Load(spec Spec) (*Problem, error) {
	l := &loader{Spec: spec}
	if l.Length > 0 {
		l.lengths = append(l.lengths, length{"-n", l.Length})
	}
	// The tables need the grammar's alphabet, and the grammar needs the tables'
	// decimals and opening hours. So with tables it is read twice.
	steps := []func() error{l.readGrammar, l.readWords}
	if l.Demand != nil {
		l.Options.DefaultSets = map[string]string{"open": ""}
	}
	if l.Demand != nil || l.Costs != nil {
		steps = append(steps, l.readTables, l.readGrammar)
	}
	for _, step := range steps {
		if err := step(); err != nil {
			return nil, err
		}
	}
	for _, warning := range l.file.Warnings {
		l.Note("warning: " + warning.Error())
	}
	return l.assemble()
}

func (l *loader) readGrammar() (err error) {
	l.file, err = grammar.Parse(l.Grammar.Name, l.Grammar.Data, l.Options)
	return err
}

func (l *loader) readWords() error {
	terminals := l.file.Grammar.Alphabet
	reader := word.NewReader(terminals)
	reader.Literal = l.OneWord
	for k, source := range l.Words {
		pattern, err := reader.Read(source)
		if err != nil {
			return err
		}
		if l.OneWord && slices.ContainsFunc(pattern, func(choices []grammar.Letter) bool { return len(choices) != 1 }) {
			return ErrChoice
		}
		name := "--word"
		if len(l.Words) > 1 {
			name = fmt.Sprintf("--word number %d", k+1)
		}
		l.patterns, l.lengths = append(l.patterns, pattern), append(l.lengths, length{name, len(pattern)})
	}
	l.alphabet = reader.Alphabet
	const mostNotes = 5
	foreign := l.alphabet[len(terminals):]
	for k := 0; l.Soft == "" && k < min(len(foreign), mostNotes); k++ {
		l.Note(fmt.Sprintf("note: %s in --word is not in the grammar; %s", text.Quote(foreign[k]), text.Suggest(foreign[k], "terminals", terminals)))
	}
	anyLetter := func(p word.Pattern) bool {
		return slices.ContainsFunc(p, func(c []grammar.Letter) bool { return c == nil })
	}
	if slices.Contains(terminals, "?") && slices.ContainsFunc(l.patterns, anyLetter) {
		l.Note("note: ? in --word is any terminal; write '?' for the terminal of that name")
	}
	return nil
}

// length returns the number of positions, on which all flags must agree.
func (l *loader) length() (int, error) {
	if len(l.lengths) == 0 {
		if l.file.Length == 0 {
			return 0, errors.New("the length of the word is not known; give -n, --word or --demand, or add %length to the grammar")
		}
		return l.file.Length, nil
	}
	first := l.lengths[0]
	for _, other := range l.lengths {
		if other.positions != first.positions {
			return 0, fmt.Errorf("the lengths disagree: %s gives %d positions, and %s gives %d",
				first.source, first.positions, other.source, other.positions)
		}
	}
	switch {
	case first.positions > limit.Length:
		return 0, limit.Exceeded(limit.Length, "positions", "use a shorter word")
	case first.positions == 0 && !l.OneWord:
		return 0, errors.New("--word is empty; only parse takes the empty word")
	case l.Length == 0 && l.file.Length > 0 && l.file.Length != first.positions:
		l.Note(fmt.Sprintf("note: %s gives %d positions, in place of the grammar's %%length %d", first.source, first.positions, l.file.Length))
	}
	return first.positions, nil
}

func (l *loader) assemble() (_ *Problem, err error) {
	n, err := l.length()
	if err != nil {
		return nil, err
	}
	hard := l.file.Grammar
	hard.Alphabet = l.alphabet
	domains, err := l.domains(n)
	if err != nil {
		return nil, err
	}
	z, err := bound(hard, cmp.Or(l.Bound, l.file.Bound))
	if err != nil {
		return nil, err
	}
	g := hard
	switch l.Soft {
	case Hamming:
		g = hard.Hamming()
	case Edit:
		if g, err = hard.Edit(); err != nil {
			return nil, err
		}
	}
	p := roster.Plain(g, z, domains...)
	if g != hard {
		p.Staff[0].Rules[0].Hard = hard // all rows share their rules
	}
	if err := l.fill(p); err != nil {
		return nil, err
	}
	p.Total, err = bound(hard, l.Total)
	return &Problem{p, hard}, err
}

func (l *loader) domains(n int) ([]andor.Domains, error) {
	rows := cmp.Or(l.Rows, max(len(l.patterns), 1))
	switch {
	case rows > limit.Rows:
		return nil, limit.Exceeded(limit.Rows, "rows", "split the roster")
	case len(l.patterns) > 1 && len(l.patterns) != rows:
		return nil, fmt.Errorf("--word is given %d times and --rows is %d; give it once for all rows, or once for each", len(l.patterns), rows)
	case int64(rows)*int64(n)*int64(len(l.alphabet)) > limit.Cells:
		return nil, limit.Exceeded(limit.Cells, "cells (rows × positions × terminals)", "use fewer rows or a shorter word")
	case len(l.patterns) == 0:
		l.patterns = append(l.patterns, make(word.Pattern, n))
	}
	var domains []andor.Domains
	for _, pattern := range l.patterns {
		domains = append(domains, pattern.Domains(len(l.alphabet)))
	}
	return slices.Repeat(domains, rows/len(domains)), nil
}

func bound(g *grammar.Grammar, s string) (grammar.Weight, error) {
	if s == "" {
		return grammar.Infinity, nil
	}
	return g.ParseBound(s)
}
