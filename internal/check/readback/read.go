// Package readback reads the files of package minizinc and a solver's answers to them, and checks the one against the other.
package readback

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/wcfg2cnf/wcfg2cnf/internal/backend/flow"
	"github.com/wcfg2cnf/wcfg2cnf/internal/backend/minizinc"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/lazy"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/text"
	"github.com/wcfg2cnf/wcfg2cnf/internal/model"
)

// A File is a FlatZinc file, a MiniZinc model or a MiniZinc predicate, read back.
type File struct {
	model.Frame

	numbers     []int64  // what stands for each letter in x
	domains     []domain // numbers are variables with one value
	constraints []constraint
	x           []variable // nil where rows share a flow
	cost        variable
	program     *flow.Program // if the file is a flow; its variables are the first
}

// A variable is an index into a File's domains. A Boolean is an integer from 0 to 1.
type variable int32

type domain struct {
	min, max int64
	values   []int64 // nil for a range
	boolean  bool
}

type constraint struct {
	*builtin
	args [][]variable // a single argument is an array of one
	line int
}

var (
	declaration = lazy.Regexp(`^var (bool|-?\d+\.\.-?\d+|\{[-\d,]+\}): (\w+)(?: :: output_var)?;$`)
	// The heads of arrays, which end where their elements begin.
	tableHead = lazy.Regexp(`^array \[1\.\.\d+\] of int: (\w+) = $`)
	wordsHead = lazy.Regexp(`^array \[[\d.,]+\] of var int: (?:word = |x :: output_array\(\[1\.\.(\d{1,9}),1\.\.\d+\]\) = |x = array2d\(1\.\.(\d{1,9}),1\.\.\d+,)$`)
	flowHead  = lazy.Regexp(`^array \[[\d.]+\] of var int: flow `)
	framing   = lazy.Regexp(`^(solve |predicate |assert\(|\} in |$)`)

	errUnknownLine = errors.New("wcfg2cnf does not write such a line; was the file changed?")
)

type reader struct {
	*File
	variables map[string]variable
	tables    map[string][]variable
	flow      flowLegend
	ended     bool
}

// Read reads a file. Of a MiniZinc model it reads the part that is not its user's.
func Read(ctx context.Context, name string, data []byte) (*File, error) {
	r := reader{File: &File{}, variables: map[string]variable{}, tables: map[string][]variable{}}
	if !minizinc.IsFile(data) {
		return nil, fmt.Errorf("%s was not compiled by wcfg2cnf: it does not start with \"%% wcfg2cnf 1\" or a later number", name)
	}
	ours, _, isModel := strings.Cut(string(text.StripMark(data)), "\n"+minizinc.Yours)
	number := 0
	for line := range strings.Lines(ours) {
		number++
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		err := r.readLine(strings.TrimSpace(line), number)
		if err != nil && isModel {
			return nil, fmt.Errorf("%s:%d: %w Your own constraints go at its end, or in a second file", name, number, errUnknownLine)
		} else if err != nil {
			return nil, fmt.Errorf("%s:%d: %w", name, number, err)
		}
	}
	var hasCost bool
	r.cost, hasCost = r.variables["cost"]
	hasEnd := r.ended || isModel
	hasLetters := len(r.x) > 0 || r.flow.given
	if !hasCost || !hasEnd || !hasLetters {
		return nil, fmt.Errorf("%s: the model is not whole; is the file cut short?", name)
	}
	if err := r.finishLegend(); err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return r.File, nil
}

func (r *reader) readLine(line string, number int) error {
	if call, ok := strings.CutPrefix(line, "constraint "); ok {
		return r.readConstraint(call, number)
	}
	if comment, ok := strings.CutPrefix(line, "%"); ok {
		return r.readComment(strings.TrimSpace(comment))
	}
	if strings.HasPrefix(line, "array ") {
		return r.readArray(line)
	}
	if m := declaration().FindStringSubmatch(line); m != nil {
		return r.declare(m[2], m[1])
	}
	if !framing().MatchString(line) {
		return errUnknownLine
	}
	r.ended = r.ended || strings.HasSuffix(line, ";")
	return nil
}

func (r *reader) declare(name, typ string) error {
	d := domain{max: 1, boolean: true}
	if typ != "bool" {
		var numbers []int64
		for _, field := range strings.FieldsFunc(typ, func(c rune) bool { return strings.ContainsRune("{},.", c) }) {
			n, err := parseInt(field)
			if err != nil {
				return err
			}
			numbers = append(numbers, n)
		}
		if len(numbers) == 0 || !slices.IsSorted(numbers) {
			return errUnknownLine
		}
		d = (domain{min: numbers[0], max: numbers[len(numbers)-1]})
		if typ[0] == '{' {
			d.values = numbers
		}
	}
	r.add(name, d)
	return nil
}

func (r *reader) add(name string, d domain) {
	r.variables[name] = variable(len(r.domains))
	r.domains = append(r.domains, d)
}

func parseInt(s string) (int64, error) {
	n, err := strconv.ParseInt(s, 10, 32)
	if err != nil {
		return 0, fmt.Errorf("%s is neither a variable nor a 32-bit integer", text.Quote(s))
	}
	return n, nil
}

// readArray reads a table, the words or the flow.
func (r *reader) readArray(line string) error {
	start := strings.LastIndexByte(line, '[')
	list, _, closed := strings.Cut(line[start+1:], "]")
	if start < 0 || !closed {
		return errUnknownLine
	}
	head := line[:start]
	elements, err := r.readElements(list)
	if err != nil {
		return err
	}
	if m := tableHead().FindStringSubmatch(head); m != nil {
		r.tables[m[1]] = elements
		return nil
	}
	if flowHead().MatchString(head) {
		return nil
	}
	m := wordsHead().FindStringSubmatch(head)
	if m == nil {
		return errUnknownLine
	}
	r.Rows, _ = strconv.Atoi(m[1] + m[2]) // 0 in a predicate, which has one row
	r.Rows = max(r.Rows, 1)
	if len(elements)%r.Rows != 0 {
		return errUnknownLine
	}
	r.x, r.Length = elements, len(elements)/r.Rows
	return nil
}

func (r *reader) readConstraint(call string, line int) error {
	name, list, _ := strings.Cut(call, "(")
	list, closed := strings.CutSuffix(list, ");")
	args, err := r.readArguments(list)
	if err != nil {
		return err
	}
	b := builtins[name]
	if b == nil || !closed || !b.takes(r.File, args) {
		return errUnknownLine
	}
	r.constraints = append(r.constraints, constraint{b, args, line})
	return nil
}

// readArguments reads a list such as "[1,-1],[v1,v2],3".
func (r *reader) readArguments(list string) (args [][]variable, err error) {
	for list != "" {
		var elements string
		if list[0] == '[' {
			elements, list, _ = strings.Cut(list[1:], "]")
			list = strings.TrimPrefix(list, ",")
		} else {
			elements, list, _ = strings.Cut(list, ",")
		}
		arg, isTable := r.tables[elements]
		if !isTable {
			if arg, err = r.readElements(elements); err != nil {
				return nil, err
			}
		}
		args = append(args, arg)
	}
	return args, nil
}

// readElements reads variables and numbers between commas.
func (r *reader) readElements(list string) (elements []variable, err error) {
	for name := range strings.FieldsFuncSeq(list, func(c rune) bool { return c == ',' }) {
		if _, known := r.variables[name]; !known {
			n, err := parseInt(name)
			if err != nil {
				return nil, err
			}
			r.add(name, domain{min: n, max: n})
		}
		elements = append(elements, r.variables[name])
	}
	return elements, nil
}
