package minizinc

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/wcfg2cnf/wcfg2cnf/internal/base/decimal"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/text"
)

// A File is a FlatZinc model or a MiniZinc predicate as this package writes them, read back.
type File struct {
	Alphabet     []string
	Decimals     int
	Rows, Length int

	domains     []domain // numbers are variables with one value
	constraints []constraint
	x           []variable
	cost        variable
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

// IsFile reports whether data starts as a file of this package does.
func IsFile(data []byte) bool {
	return bytes.HasPrefix(text.StripMark(data[:min(len(data), 64)]), []byte("% wcfg2cnf "))
}

var (
	declaration = regexp.MustCompile(`^var (bool|-?\d+\.\.-?\d+|\{[-\d,]+\}): (\w+)(?: :: output_var)?;$`)
	wordArray   = regexp.MustCompile(`^array \[1\.\.\d+\] of var int: (?:word|x :: output_array\(\[1\.\.(\d{1,9}),1\.\.\d+\]\)) = (\[.*\]);$`)
	framing     = regexp.MustCompile(`^(solve |predicate |assert\(|\} in |$)`)

	errUnknownLine = errors.New("wcfg2cnf does not write such a line; was the file changed?")
)

type reader struct {
	*File
	variables map[string]variable
	ended     bool
}

// Read reads a file.
func Read(name string, data []byte) (*File, error) {
	r := reader{File: &File{}, variables: map[string]variable{}}
	if !IsFile(data) {
		return nil, fmt.Errorf("%s was not compiled by wcfg2cnf: it does not start with \"%% wcfg2cnf %s\"", name, version)
	}
	number := 0
	for line := range strings.Lines(string(text.StripMark(data))) {
		number++
		if err := r.readLine(strings.TrimSpace(line), number); err != nil {
			return nil, fmt.Errorf("%s:%d: %w", name, number, err)
		}
	}
	var hasCost bool
	if r.cost, hasCost = r.variables[string(cost)]; !hasCost || len(r.x) == 0 || !r.ended {
		return nil, fmt.Errorf("%s: the model is not whole; is the file cut short?", name)
	}
	return r.File, nil
}

func (r *reader) readLine(line string, number int) error {
	if call, ok := strings.CutPrefix(line, "constraint "); ok {
		return r.readConstraint(call, number)
	}
	if comment, ok := strings.CutPrefix(line, "%"); ok {
		return r.readComment(strings.SplitN(strings.TrimSpace(comment), " ", 3))
	}
	if m := declaration.FindStringSubmatch(line); m != nil {
		return r.declare(m[2], m[1])
	}
	if m := wordArray.FindStringSubmatch(line); m != nil {
		return r.readWords(m[1], m[2])
	}
	if !framing.MatchString(line) {
		return errUnknownLine
	}
	r.ended = r.ended || strings.HasSuffix(line, ";")
	return nil
}

func (r *reader) readComment(fields []string) error {
	switch {
	case len(fields) == 2 && fields[0] == "wcfg2cnf" && fields[1] != version:
		return fmt.Errorf("the file has format %s, and this wcfg2cnf reads format %s; use a newer one", text.Quote(fields[1]), version)
	case len(fields) == 2 && fields[0] == "scale":
		r.Decimals = len(fields[1]) - 1
		if r.Decimals > limit.Decimals || r.Decimals < 0 || fields[1] != strconv.FormatInt(decimal.Scale(r.Decimals), 10) {
			return errUnknownLine
		}
	case len(fields) == 3 && fields[0] == "terminal":
		var name string
		if fields[1] != strconv.Itoa(len(r.Alphabet)+1) || json.Unmarshal([]byte(fields[2]), &name) != nil {
			return errUnknownLine
		}
		r.Alphabet = append(r.Alphabet, name)
	}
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
		if d = (domain{min: numbers[0], max: numbers[len(numbers)-1]}); typ[0] == '{' {
			d.values = numbers
		}
	}
	r.variables[name], r.domains = variable(len(r.domains)), append(r.domains, d)
	return nil
}

func parseInt(s string) (int64, error) {
	n, err := strconv.ParseInt(s, 10, 32)
	if err != nil {
		return 0, fmt.Errorf("%s is neither a variable nor a 32-bit integer", text.Quote(s))
	}
	return n, nil
}

func (r *reader) readWords(rows, list string) error {
	args, err := r.readArguments(list)
	if err != nil {
		return err
	}
	r.Rows, _ = strconv.Atoi(rows) // 0 in a predicate, which has one row
	if r.Rows = max(r.Rows, 1); len(args) != 1 || len(args[0])%r.Rows != 0 {
		return errUnknownLine
	}
	r.x, r.Length = args[0], len(args[0])/r.Rows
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
		var arg []variable
		for name := range strings.FieldsFuncSeq(elements, func(c rune) bool { return c == ',' }) {
			if _, known := r.variables[name]; !known {
				n, err := parseInt(name)
				if err != nil {
					return nil, err
				}
				r.variables[name], r.domains = variable(len(r.domains)), append(r.domains, domain{min: n, max: n})
			}
			arg = append(arg, r.variables[name])
		}
		args = append(args, arg)
	}
	return args, nil
}
