package dimacs

import (
	"bytes"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/internal/backend/clausal"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/lazy"
)

// dialects is what an answerReader keeps for the solvers that do not answer as the competitions ask.
type dialects struct {
	toulbar2 string // the kind of file that it has loaded
	solved   bool   // whether it has just announced a solution
	defined  []byte // the variable whose value z3 prints next
}

// readDialect reports whether a line is in one of the dialects, and reads it if so.
func (r *answerReader) readDialect(fields [][]byte) (known bool, err error) {
	startsWithLiterals := func() bool { return len(fields) > 1 && isLiteral(fields[0]) && isLiteral(fields[1]) }
	first := string(fields[0])
	switch {
	case first == "v":
		return false, nil
	case !r.begun && r.isRow(fields): // toulbar2's result file
		return true, r.readRow(fields)
	case !r.begun && startsWithLiterals(): // Glucose's result file
		r.bare = true
		return false, nil
	case first == "loading" && len(fields) > 2 && bytes.HasPrefix(fields[2], []byte("file:")):
		r.toulbar2 = string(fields[1])
		return true, nil
	case r.toulbar2 != "":
		return r.readToulbar2(fields)
	case first == "(define-fun" || r.defined != nil:
		return true, r.readDefinition(fields)
	}
	return false, nil
}

func isLiteral(field []byte) bool {
	_, err := parseLiteral(field)
	return err == nil
}

// isRow reports whether a line has a 0 or a 1 for each variable.
func (r *answerReader) isRow(fields [][]byte) bool {
	return len(fields) == r.vars && !slices.ContainsFunc(fields, func(f []byte) bool { return string(f) != "0" && string(f) != "1" })
}

func (r *answerReader) readRow(fields [][]byte) error {
	r.model = clausal.NewAssignment(r.vars)
	return r.readBits(bytes.Join(fields, nil))
}

var (
	toulbar2Cost = lazy.Regexp(`^(New solution|Optimum): (\d+) `)
	toulbar2None = lazy.Regexp(`^No solution (in \d|found by initial propagation)`)
	toulbar2Stop = lazy.Regexp(`^(No solution found|Time limit expired)`)
)

// readToulbar2 reads a line of its log. It takes a CNF for MaxSAT, so only a solution of cost 0 is a model.
func (r *answerReader) readToulbar2(fields [][]byte) (known bool, err error) {
	line, solved := bytes.Join(fields, []byte(" ")), r.solved
	r.solved = false
	cost := toulbar2Cost().FindSubmatch(line)
	announcesModel := cost != nil && (r.toulbar2 != "cnf" || string(cost[2]) == "0")
	switch {
	case solved && r.isRow(fields):
		return true, r.readRow(fields)
	case announcesModel:
		r.verdict, r.solved = ErrNoModel, true
	case cost != nil && string(cost[1]) == "Optimum", toulbar2None().Match(line):
		r.verdict = nil
	case toulbar2Stop().Match(line):
		r.verdict = ErrUnknown
	default:
		return false, nil
	}
	return true, nil
}

// readDefinition reads a part of z3's model of a WCNF: (define-fun k!7 () Bool true), on one line or two.
func (r *answerReader) readDefinition(fields [][]byte) error {
	if r.model == nil {
		r.model = clausal.NewAssignment(r.vars)
	}
	if len(fields) > 1 && bytes.HasPrefix(fields[1], []byte("k!")) {
		r.defined = fields[1][len("k!"):]
	}
	literal := r.defined
	value := string(fields[len(fields)-1])
	switch {
	case literal == nil || value != "true)" && value != "false)":
		return nil
	case value == "false)":
		literal = append([]byte("-"), literal...)
	}
	r.defined = nil
	r.complete, r.maxSAT = false, true
	return r.addLiterals([][]byte{literal})
}
