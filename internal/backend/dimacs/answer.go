package dimacs

import (
	"bytes"
	"errors"
	"fmt"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/internal/backend/clausal"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/text"
)

// The ways in which a solver's output has no answer.
var (
	ErrNoVerdict = errors.New("there is no verdict, such as s SATISFIABLE, so the solver failed or gave up")
	ErrUnknown   = errors.New("the solver gave up without an answer")
	ErrNoModel   = errors.New("the solver found a model but did not print it")
)

// ReadAnswer reads what a solver says of a formula over so many variables:
// competition output, MaxSAT output with either form of the v line, the result file
// of MiniSat, Glucose or toulbar2, or what z3 or toulbar2 print. It returns the last
// model, which may be partial, or nil if the formula is unsatisfiable.
func ReadAnswer(data []byte, vars int) (clausal.Assignment, error) {
	r := answerReader{vars: vars, verdict: ErrNoVerdict}
	number := 0
	for line := range bytes.Lines(text.StripMark(data)) {
		number++
		fields := bytes.Fields(line)
		if len(fields) == 0 {
			continue
		}
		if err := r.readLine(fields); err != nil {
			return nil, fmt.Errorf("line %d: %w", number, err)
		}
		r.begun = true
	}
	switch {
	case r.complete || r.model != nil && r.maxSAT: // MaxSAT solvers may leave out the final 0.
		return r.model, nil
	case r.model != nil && !slices.Contains(r.model[1:], 0): // z3 leaves out the final 0, but gives every variable.
		return r.model, nil
	case r.model != nil:
		return nil, errors.New("the model does not end with 0; is it cut short?")
	}
	return nil, r.verdict
}

type answerReader struct {
	vars     int
	verdict  error // nil for unsatisfiable
	bare     bool  // whether literals come without a v, as in MiniSat's file
	maxSAT   bool
	model    clausal.Assignment
	complete bool
	begun    bool // whether any line came before
	dialects
}

func (r *answerReader) readLine(fields [][]byte) error {
	if known, err := r.readDialect(fields); known {
		return err
	}
	switch string(bytes.Join(fields[:min(len(fields), 3)], []byte(" "))) {
	case "s UNSATISFIABLE", "UNSATISFIABLE", "UNSAT", "unsat":
		r.verdict = nil // after a model, it ends an enumeration
		return nil
	case "s UNKNOWN", "s INDETERMINATE", "INDETERMINATE", "INDET", "unknown", "timeout":
		r.verdict = ErrUnknown
		return nil
	case "s SATISFIABLE", "SATISFIABLE", "sat":
		r.verdict = ErrNoModel
		return nil
	case "s OPTIMUM FOUND":
		r.verdict, r.maxSAT = ErrNoModel, true
		return nil
	case "SAT":
		r.verdict, r.bare = ErrNoModel, true
		return nil
	}
	first := string(fields[0])
	switch {
	case first == "o":
		r.maxSAT = true
		r.complete = r.model != nil // A better model may follow.
	case first == "v":
		return r.readValues(fields[1:])
	case r.bare:
		return r.readValues(fields)
	}
	return nil
}

func (r *answerReader) readValues(fields [][]byte) error {
	if r.model == nil || r.complete {
		r.model = clausal.NewAssignment(r.vars)
		r.complete = false
		if len(fields) == 1 && r.isBits(fields[0]) {
			return r.readBits(fields[0])
		}
	}
	return r.addLiterals(fields)
}

// isBits reports whether a field is a string of bits. Outside MaxSAT, a short one is a literal, such as 10.
func (r *answerReader) isBits(field []byte) bool {
	tooLongForLiteral := len(field) >= max(r.vars, 2)
	return len(bytes.Trim(field, "01")) == 0 && (r.maxSAT || tooLongForLiteral)
}

func (r *answerReader) addLiterals(fields [][]byte) error {
	for _, field := range fields {
		l, err := parseLiteral(field)
		switch {
		case err != nil:
			return err
		case l == 0:
			r.complete = true
		case int(l.Var()) > r.vars:
			return fmt.Errorf("the model has variable %d, and the formula only %d; is it the answer to another file?", l.Var(), r.vars)
		case !r.model.Set(l):
			return fmt.Errorf("the model makes variable %d both true and false", l.Var())
		}
	}
	return nil
}

// readBits reads the newer MaxSAT form, which has a 0 or a 1 for each variable.
func (r *answerReader) readBits(bits []byte) error {
	if len(bits) != r.vars {
		return fmt.Errorf("the model has %d variables, and the formula %d; is it the answer to another file?", len(bits), r.vars)
	}
	for k, bit := range bits {
		r.model[k+1] = 2*int8(bit-'0') - 1
	}
	r.complete = true
	return nil
}
