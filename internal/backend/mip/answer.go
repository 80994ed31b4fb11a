package mip

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/wcfg2cnf/wcfg2cnf/internal/backend/flow"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/text"
)

// An Answer is what a solver claims of a program. Nothing in it is checked.
type Answer struct {
	// Values has a whole number for each variable, or is nil if there is no solution.
	Values  []int64
	Optimal bool
}

// The ways in which a solver's file has no answer.
var (
	ErrNoVerdict = errors.New("the solver failed or gave up, or this is not the solution file of CBC (solution FILE), HiGHS (--solution_file FILE) or glpsol (-o FILE)")
	ErrGaveUp    = errors.New("the solver gave up without an answer")
)

// A dialect is one kind of solution file.
type dialect struct {
	// status finds the solver's verdict, and absent whether it has no whole solution.
	status, absent      *regexp.Regexp
	optimal, infeasible []string
	// columns finds the lines that have the values, and entry a name and a value in one of them.
	columns, entry *regexp.Regexp
}

var dialects = []dialect{
	{ // CBC
		status:  regexp.MustCompile(`\A\s*(\w[^\n]*) - objective value`),
		absent:  regexp.MustCompile(`\A[^\n]*(no integer solution|Unbounded|Status unknown)`),
		optimal: []string{"Optimal"}, infeasible: []string{"Infeasible", "Integer infeasible"},
		columns: regexp.MustCompile(`objective value[^\n]*\n`),
		entry:   regexp.MustCompile(`^[\s*]*\d+\s+(\S+)\s+(\S+)\s+\S`),
	},
	{ // HiGHS, in its default style or its sparse one
		status:  regexp.MustCompile(`\AModel status\s*\n([^\r\n]+)`),
		absent:  regexp.MustCompile(`\A[^#]*# Primal solution values\s+(None|Infeasible)`),
		optimal: []string{"Optimal"}, infeasible: []string{"Infeasible", "Primal infeasible or unbounded"},
		columns: regexp.MustCompile(`# Columns -?\d+\s*\n`),
		entry:   regexp.MustCompile(`^([^#\s]\S*) (\S+)`),
	},
	{ // HiGHS, in its pretty style, where the name comes last
		status:  regexp.MustCompile(`(?s)\AColumns\s.*\nModel status: ([^\r\n]+)`),
		absent:  regexp.MustCompile(`\nObjective value: inf`),
		optimal: []string{"Optimal"}, infeasible: []string{"Infeasible", "Primal infeasible or unbounded"},
		columns: regexp.MustCompile(`Index[^\n]*Name\s*\n`),
		entry:   regexp.MustCompile(`^\s*\d+\s+(?:[A-Z]+\s+)?\S+\s+\S+\s+(?P<value>\S+)\s.*\s(\S+)\s*$`),
	},
	{ // glpsol, which puts a long name on a line of its own
		status:  regexp.MustCompile(`\AProblem:[^\n]*\n(?:[^\n]*\n){3}Status:\s+([^\r\n]+)`),
		absent:  regexp.MustCompile(`\nStatus:[^\n]*UNDEFINED`),
		optimal: []string{"INTEGER OPTIMAL"}, infeasible: []string{"INTEGER EMPTY", "INFEASIBLE (FINAL)"},
		columns: regexp.MustCompile(`Column name[^\n]*\n[- ]+\r?\n`),
		entry:   regexp.MustCompile(`^\s*\d+ (\S+)\s+(?:[*A-Z]+\s+)?([^*\s]+)`),
	},
}

// ReadAnswer reads a solver's solution file. Variables that it leaves out are 0.
func ReadAnswer(data []byte, p *flow.Program) (Answer, error) {
	data = text.StripMark(data)
	for _, d := range dialects {
		m := d.status.FindSubmatch(data)
		if m == nil {
			continue
		}
		status := strings.TrimSpace(string(m[1]))
		if slices.Contains(d.infeasible, status) {
			return Answer{}, nil
		}
		start := d.columns.FindIndex(data)
		if start == nil || d.absent.Match(data) {
			return Answer{}, fmt.Errorf("%w; it says: %s", ErrGaveUp, text.Quote(status))
		}
		values, err := d.readValues(data[start[1]:], p)
		return Answer{values, slices.Contains(d.optimal, status)}, err
	}
	return Answer{}, ErrNoVerdict
}

// readValues reads entries up to the first line that is none.
func (d dialect) readValues(data []byte, p *flow.Program) ([]int64, error) {
	values, names := make([]int64, len(p.Most)), newDirectory(p)
	var held []byte
	for line := range bytes.Lines(data) {
		m := d.entry.FindSubmatch(append(held, line...))
		if m == nil && held == nil && numberedName.Match(line) {
			held = slices.Clone(line)
			continue
		}
		if held = nil; m == nil {
			break
		}
		name, value := m[1], m[2]
		if d.entry.SubexpIndex("value") == 1 {
			name, value = value, name
		}
		if name[0] == 'c' { // CBC can list the constraints too
			continue
		}
		v, err := names.find(name)
		if err != nil {
			return nil, fmt.Errorf("%w; is it the answer to another file?", err)
		}
		if values[v], err = round(name, value); err != nil {
			return nil, err
		}
	}
	return values, nil
}

var numberedName = regexp.MustCompile(`^\s*\d+ \S+\s*$`)

// round returns the whole number that a solver means. All is checked in whole numbers afterwards, so this can be generous.
func round(name, value []byte) (int64, error) {
	const slack = 1e-3
	x, err := strconv.ParseFloat(string(value), 64)
	switch {
	case err != nil || !(math.Abs(x) <= limit.Cost):
		return 0, fmt.Errorf("the value of %s is %s, which is no number in its range", name, text.Quote(string(value)))
	case math.Abs(x-math.Round(x)) > slack:
		return 0, fmt.Errorf("%w: it has only a fractional point, where %s is %s", ErrGaveUp, name, value)
	}
	return int64(math.Round(x)), nil
}
