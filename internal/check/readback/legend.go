package readback

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/wcfg2cnf/wcfg2cnf/internal/backend/flow"
	"github.com/wcfg2cnf/wcfg2cnf/internal/backend/minizinc"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/decimal"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/text"
)

// A flowLegend says which part of a file is a flow.
type flowLegend struct {
	given                           bool
	rows, length, vars, constraints int
	groups                          []string
}

// readComment reads a line of the legend, and skips any other comment.
func (r *reader) readComment(comment string) error {
	fields := strings.SplitN(comment, " ", 3)
	switch {
	case len(fields) == 2 && fields[0] == "wcfg2cnf":
		if format, _ := strconv.Atoi(fields[1]); format < 1 || format > minizinc.Format {
			return fmt.Errorf("the file has format %s, and this wcfg2cnf reads formats up to %d; use a newer one", text.Quote(fields[1]), minizinc.Format)
		}
	case len(fields) == 2 && fields[0] == "scale":
		r.Decimals = len(fields[1]) - 1
		if r.Decimals > limit.Decimals || r.Decimals < 0 || fields[1] != strconv.FormatInt(decimal.Scale(r.Decimals), 10) {
			return errUnknownLine
		}
	case len(fields) < 3:
	case fields[0] == "terminal":
		return r.readTerminal(fields[1], fields[2])
	case len(r.domains) > 0: // the legend is at the top, so this is a remark
	case fields[0] == "name":
		var name string
		if fields[1] == strconv.Itoa(len(r.Names)+1) && json.Unmarshal([]byte(fields[2]), &name) == nil {
			r.Names = append(r.Names, name)
		}
	case fields[0] == "flow":
		f := &r.flow
		_, err := fmt.Sscanf(comment, "flow %d rows %d positions %d variables %d constraints", &f.rows, &f.length, &f.vars, &f.constraints)
		f.given = f.given || err == nil
	case fields[0] == "group" && r.flow.given:
		r.flow.groups = append(r.flow.groups, comment)
	}
	return nil
}

func (r *reader) readTerminal(number, quoted string) error {
	var name string
	n, err := parseInt(number)
	if err != nil || json.Unmarshal([]byte(quoted), &name) != nil {
		return errUnknownLine
	}
	r.Alphabet = append(r.Alphabet, name)
	r.numbers = append(r.numbers, n)
	return nil
}

// finishLegend checks the legend against the rest of the file.
func (r *reader) finishLegend() error {
	if r.flow.given {
		if err := r.readProgram(); err != nil {
			return err
		}
	}
	if r.Names != nil && len(r.Names) != r.Rows || len(slices.Compact(slices.Sorted(slices.Values(r.numbers)))) < len(r.numbers) {
		return errors.New("the comments that name the rows and the terminals are damaged; compile the file again")
	}
	return nil
}

// readProgram takes the flow from the first variables and constraints.
func (r *reader) readProgram() error {
	f := r.flow
	within := func(n, least, most int) bool { return least <= n && n <= most }
	if !within(f.rows, 1, limit.Rows) || !within(f.length, 1, limit.Cells/f.rows) ||
		!within(f.vars, 1, len(r.domains)) || !within(f.constraints, 1, len(r.constraints)) ||
		r.x != nil && (f.rows != r.Rows || f.length != r.Length) {
		return flow.ErrLegend
	}
	r.Rows, r.Length = f.rows, f.length
	r.program = &flow.Program{Frame: r.Frame}
	for _, d := range r.domains[:f.vars] {
		r.program.Most = append(r.program.Most, d.max)
	}
	for _, c := range r.constraints[:f.constraints] {
		linear, ok := r.asLinear(c, 0)
		if !ok || len(linear.Terms) == 0 {
			return flow.ErrLegend
		}
		r.program.Constraints = append(r.program.Constraints, linear)
	}
	if f.constraints < len(r.constraints) { // the next defines the cost, which is its last term
		objective, _ := r.asLinear(r.constraints[f.constraints], 1)
		r.program.Objective = objective.Terms
	}
	return r.program.ReadLegend(f.groups)
}

// asLinear returns a constraint on the flow's variables, without so many terms at its end.
// FlatZinc has no ≥, so that is written with the signs turned.
func (r *reader) asLinear(c constraint, dropped int) (linear flow.Constraint, ok bool) {
	if c.builtin != builtins["int_lin_eq"] && c.builtin != builtins["int_lin_le"] || len(c.args[0]) == 0 {
		return linear, false
	}
	sign := int64(1)
	if c.builtin == builtins["int_lin_le"] {
		linear.Sense = flow.AtMost
		if r.domains[c.args[0][0]].min < 0 {
			linear.Sense, sign = flow.AtLeast, -1
		}
	}
	linear.Value = sign * r.domains[c.args[2][0]].min
	for k, v := range c.args[1][:len(c.args[1])-dropped] {
		if int(v) >= r.flow.vars {
			return linear, false
		}
		linear.Terms = append(linear.Terms, flow.Term{Var: flow.Var(v), Factor: sign * r.domains[c.args[0][k]].min})
	}
	return linear, true
}
