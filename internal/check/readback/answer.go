package readback

import (
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/lazy"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/text"
	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
)

// An Answer is what a solver claims to be a solution.
type Answer struct {
	Words []problem.Word // nil where rows share a flow
	Flow  []int64        // nil where they do not
	Cost  grammar.Weight // or −1 if the solver did not print it
}

var (
	// Solvers print an array as array2d(1..2, 1..3, [...]), as [...], or over several lines as [| ... |].
	printedX    = lazy.Regexp(`(?m)^\s*x\s*=[^\[;]*\[([^\]]*)\]`)
	printedFlow = lazy.Regexp(`(?m)^\s*flow\s*=[^\[;]*\[([^\]]*)\]`)
	printedCost = lazy.Regexp(`(?m)^\s*cost\s*=\s*(\d{1,18})\s*;`)
	complaint   = lazy.Regexp(`(?mi)^(?:\w+: )*(?:\w+ )?error\b.*`)
)

// ReadAnswer returns the last solution in a solver's output, or nil if the model is unsatisfiable.
func (f *File) ReadAnswer(data []byte) (*Answer, error) {
	output := unstream(string(text.StripMark(data)))
	solutions := strings.Split(output, "----------")
	status := func(name string) bool { return strings.Contains(output, "====="+name+"=====") }
	reason := complaint().FindString(output)
	switch {
	case len(solutions) > 1:
		return f.readSolution(solutions[len(solutions)-2])
	case reason != "":
		return nil, fmt.Errorf("the solver failed, and says %s", text.Quote(strings.TrimSpace(reason)))
	case status("ERROR"):
		return nil, errors.New("the solver failed: it says =====ERROR=====, and may say why on standard error")
	case status("UNSATISFIABLE"), status("UNSATorUNBOUNDED"): // every variable is bounded
		return nil, nil
	case status("UNKNOWN"), status("UNBOUNDED"):
		return nil, errors.New("the solver gave up without an answer")
	case strings.TrimSpace(output) == "":
		return nil, errors.New("the solver printed no answer; it may have failed, or been stopped")
	}
	return nil, errors.New("there is no line ---------- or =====UNSATISFIABLE=====, as a FlatZinc solver prints")
}

func (f *File) readSolution(solution string) (answer *Answer, err error) {
	answer = &Answer{Cost: -1}
	if m := printedCost().FindStringSubmatch(solution); m != nil {
		n, _ := strconv.ParseInt(m[1], 10, 64) // the pattern keeps it in range
		answer.Cost = grammar.Weight(n)
	}
	if f.x == nil {
		if answer.Flow, err = readArray(solution, "flow", printedFlow(), len(f.program.Most)); err != nil {
			return nil, err
		}
		return answer, nil
	}
	values, err := readArray(solution, "x", printedX(), len(f.x))
	if err != nil {
		return nil, err
	}
	letters := map[int64]grammar.Letter{}
	for a, n := range f.numbers {
		letters[n] = grammar.Letter(a)
	}
	answer.Words = make([]problem.Word, f.Rows)
	for k, n := range values {
		a, known := letters[n]
		if !known {
			return nil, fmt.Errorf("x holds '%d', which stands for none of the %d terminals", n, len(f.Alphabet))
		}
		answer.Words[k/f.Length] = append(answer.Words[k/f.Length], a)
	}
	return answer, nil
}

// readArray returns the values of an array in a solution, which must have so many.
func readArray(solution, name string, printed *regexp.Regexp, size int) (values []int64, err error) {
	m := printed.FindStringSubmatch(solution)
	if m == nil {
		return nil, fmt.Errorf("the solution has no %s", name)
	}
	fields := strings.Fields(strings.NewReplacer(",", " ", "|", " ").Replace(m[1]))
	if len(fields) != size {
		return nil, fmt.Errorf("%s has %d values, and the model %d; is it the answer to another file?", name, len(fields), size)
	}
	for _, field := range fields {
		n, err := strconv.ParseInt(field, 10, 64)
		if err != nil {
			return nil, fmt.Errorf("%s holds %s, which is not a whole number", name, text.Quote(field))
		}
		values = append(values, n)
	}
	return values, nil
}
