package minizinc

import (
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/text"
	"github.com/wcfg2cnf/wcfg2cnf/internal/roster"
)

// An Answer is a solver's solution of a model.
type Answer struct {
	Words []roster.Word
	Cost  grammar.Weight // or −1 if the solver did not print it
}

var (
	// Solvers print x as array2d(1..2, 1..3, [...]), as [...], or over several lines as [| ... |].
	printedX    = regexp.MustCompile(`(?m)^\s*x\s*=[^\[;]*\[([^\]]*)\]`)
	printedCost = regexp.MustCompile(`(?m)^\s*cost\s*=\s*(\d{1,18})\s*;`)
)

// ReadAnswer returns the last solution in a solver's output, or nil if the model is unsatisfiable.
func (f *File) ReadAnswer(data []byte) (*Answer, error) {
	output := string(text.StripMark(data))
	solutions := strings.Split(output, "----------")
	switch {
	case len(solutions) > 1:
		return f.readSolution(solutions[len(solutions)-2])
	case strings.Contains(output, "=====UNSATISFIABLE====="):
		return nil, nil
	case strings.Contains(output, "=====UNKNOWN====="):
		return nil, errors.New("the solver gave up without an answer")
	}
	return nil, errors.New("there is no line ---------- or =====UNSATISFIABLE=====, as a FlatZinc solver prints")
}

func (f *File) readSolution(solution string) (*Answer, error) {
	m := printedX.FindStringSubmatch(solution)
	if m == nil {
		return nil, errors.New("the solution has no x")
	}
	values := strings.Fields(strings.NewReplacer(",", " ", "|", " ").Replace(m[1]))
	if len(values) != len(f.x) {
		return nil, fmt.Errorf("x has %d values, and the model %d; is it the answer to another file?", len(values), len(f.x))
	}
	answer := &Answer{Words: make([]roster.Word, f.Rows), Cost: -1}
	for k, value := range values {
		a, err := strconv.Atoi(value)
		if err != nil || a < 1 || a > len(f.Alphabet) {
			return nil, fmt.Errorf("x holds %s, and the terminals are 1 to %d", text.Quote(value), len(f.Alphabet))
		}
		answer.Words[k/f.Length] = append(answer.Words[k/f.Length], grammar.Letter(a-1))
	}
	if m := printedCost.FindStringSubmatch(solution); m != nil {
		n, _ := strconv.ParseInt(m[1], 10, 64) // the pattern keeps it in range
		answer.Cost = grammar.Weight(n)
	}
	return answer, nil
}
