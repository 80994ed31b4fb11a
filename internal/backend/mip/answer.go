package mip

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"iter"
	"math"
	"regexp"
	"slices"
	"strconv"
	"sync"

	"github.com/wcfg2cnf/wcfg2cnf/internal/backend/flow"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/lazy"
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
	ErrNoVerdict = errors.New("the solver failed or gave up, or this is not the solution file of CBC (solution FILE), HiGHS (--solution_file FILE), " +
		"glpsol (-o FILE), SCIP (write solution FILE) or Gurobi (ResultFile=FILE.sol)")
	ErrGaveUp = errors.New("the solver gave up without an answer")
)

// A dialect is one kind of solution file.
type dialect struct {
	// status finds the solver's verdict, which may be empty, and absent whether it has no whole solution.
	status, absent      *regexp.Regexp
	optimal, infeasible []string
	// columns finds the lines that have the values, and entry a name and a value in one of them.
	columns, entry *regexp.Regexp
}

var dialects = sync.OnceValue(func() []dialect {
	return []dialect{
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
		{ // SCIP: its shell's file, its library's, which has no status, or its log
			status:  regexp.MustCompile(`\Asolution status: ([^\r\n]+)|(?m)^SCIP Status +: [^\[\n]*\[([^\]\n]+)|\Aobjective value:|\Ano solution available`),
			absent:  regexp.MustCompile(`(?m)^no solution available`),
			optimal: []string{"optimal solution found"}, infeasible: []string{"infeasible", "infeasible or unbounded"},
			columns: regexp.MustCompile(`(?m)^objective value:[^\n]*\n`),
			entry:   regexp.MustCompile(`^(\S+)\s+(\S+)\s+\(obj:`),
		},
		{ // Gurobi's .sol, which has comments and values alone, and is written only for a solution
			status:  regexp.MustCompile(`\A(?:\s*#[^\n]*\n)*\s*[xv][\d_]+[ \t]+[-+.\d]`),
			columns: regexp.MustCompile(`\A(?:\s*#[^\n]*\n)*`),
			entry:   regexp.MustCompile(`^\s*([^#\s]\S*)\s+(\S+)\s*$`),
		},
	}
})

// ReadAnswer reads a solver's solution file. Variables that it leaves out are 0.
func ReadAnswer(data []byte, p *flow.Program) (Answer, error) {
	data = text.StripMark(data)
	if report, ok := asGurobiReport(data); ok {
		return report.answer(p)
	}
	for _, d := range dialects() {
		m := d.status.FindSubmatch(data)
		if m == nil {
			continue
		}
		status := string(bytes.TrimSpace(slices.Concat(m[1:]...)))
		if slices.Contains(d.infeasible, status) {
			return Answer{}, nil
		}
		start := d.columns.FindIndex(data)
		if start == nil || d.absent != nil && d.absent.Match(data) {
			return Answer{}, fmt.Errorf("%w; it says: %s", ErrGaveUp, text.Quote(cmp.Or(status, "no solution")))
		}
		values, err := readValues(d.entries(data[start[1]:]), p)
		return Answer{values, slices.Contains(d.optimal, status)}, err
	}
	return Answer{}, ErrNoVerdict
}

// entries yields names and values, up to the first line that has none.
func (d dialect) entries(data []byte) iter.Seq2[[]byte, []byte] {
	return func(yield func(name, value []byte) bool) {
		var held []byte
		for line := range bytes.Lines(data) {
			m := d.entry.FindSubmatch(append(held, line...))
			if m == nil && held == nil && numberedName().Match(line) {
				held = slices.Clone(line)
				continue
			}
			if m == nil {
				return
			}
			held = nil
			name, value := m[1], m[2]
			if d.entry.SubexpIndex("value") == 1 {
				name, value = value, name
			}
			if name[0] != 'c' && !yield(name, value) { // CBC can list the constraints too
				return
			}
		}
	}
}

// readValues returns the value of each variable, given names and values.
func readValues(entries iter.Seq2[[]byte, []byte], p *flow.Program) ([]int64, error) {
	values := make([]int64, len(p.Most))
	names := newDirectory(p)
	for name, value := range entries {
		v, err := names.find(name)
		if err != nil {
			return nil, fmt.Errorf("%w; is it the answer to another file?", err)
		}
		if values[v], err = round(name, value); err != nil {
			return nil, err
		}
	}
	// GLPK and HiGHS's pretty style print six digits, and CBC eight. Only the units of a penalty can have more.
	const sevenDigits = 1_000_000
	if slices.Max(values) >= sevenDigits {
		p.PayPenalties(values, sevenDigits)
	}
	return values, nil
}

var numberedName = lazy.Regexp(`^\s*\d+ \S+\s*$`)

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
