package check_test

import (
	"bytes"
	"context"
	"fmt"
	"regexp"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/wcfg2cnf/wcfg2cnf/internal/backend/dimacs"
	"github.com/wcfg2cnf/wcfg2cnf/internal/backend/minizinc"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
	"github.com/wcfg2cnf/wcfg2cnf/internal/check"
	"github.com/wcfg2cnf/wcfg2cnf/internal/presolve"
	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
	"github.com/wcfg2cnf/wcfg2cnf/internal/read"
	"github.com/wcfg2cnf/wcfg2cnf/internal/read/input"
	"github.com/wcfg2cnf/wcfg2cnf/internal/testkit/brute"
)

// compileAndCheck writes a problem in a format, lets corrupt change the text, and checks that.
func compileAndCheck(p *problem.Problem, format string, corrupt func(string) string) (verdict string, err error) {
	ctx := context.Background()
	planner, err := presolve.New(ctx, p, presolve.Options{})
	if err != nil {
		return "", err
	}
	pl := planner.Plan(p.Total)
	var text bytes.Buffer
	written := func() input.File { return input.File{Name: "f", Data: []byte(corrupt(text.String()))} }
	if dialect, ok := map[string]dimacs.Format{"cnf": dimacs.CNF, "wcnf": dimacs.WCNF}[format]; ok {
		out, err := dimacs.Prepare(pl, dimacs.Options{Format: dialect, CostVars: true, MaxClauses: limit.Clauses})
		if err == nil {
			err = out.Write(&text, nil)
		}
		if err != nil {
			return "", err
		}
		return check.DIMACS(ctx, p, written(), nil)
	}
	out, err := minizinc.Prepare(ctx, pl, minizinc.Options{Encoding: map[string]minizinc.Encoding{"order": minizinc.Order}[format], Minimize: true, MaxConstraints: limit.Clauses})
	if err == nil {
		err = out.Write(&text, nil)
	}
	if err != nil {
		return "", err
	}
	return check.FlatZinc(ctx, p, pl, written(), out.Compare)
}

func TestSoundFilesPassWithTheRightVerdict(t *testing.T) {
	brute.Check(t, 300, func(t *rapid.T) {
		r := brute.DrawEveryKind(t)
		format := []string{"cnf", "wcnf", "int", "order"}[brute.Uniform(t, 0, 3)]
		verdict, err := compileAndCheck(r.Problem, format, func(s string) string { return s })
		if err != nil || strings.HasPrefix(verdict, "satisfiable") != (len(r.Solutions) > 0) {
			t.Fatalf("%s: got %q, %v, and there are %d solutions", format, verdict, err, len(r.Solutions))
		}
	})
}

func TestCorruptedFilesFail(t *testing.T) {
	replace := func(pattern, with string) func(string) string {
		return func(s string) string { return regexp.MustCompile(pattern).ReplaceAllString(s, with) }
	}
	// clauses puts others in place of all clauses. The variables 1 to 4 are a and b at two positions.
	clauses := func(list ...string) func(string) string {
		return replace(`(?s)p cnf (\d+) .*`, fmt.Sprintf("p cnf 9 %d\n%s 0\n", len(list), strings.Join(list, " 0\n")))
	}
	for _, c := range []struct {
		format, bound string
		corrupt       func(string) string
		want          string
	}{
		{"cnf", "5", clauses("2", "3"), "row 1 is not a word of the grammar"},
		{"cnf", "5", clauses("2", "4"), "costs 9, more than the bound 5"},
		{"cnf", "5", clauses("1", "2", "3"), "2 letters at position 1"},
		{"cnf", "5", clauses("1", "4", "5"), "the cost literal 5 holds"},
		{"cnf", "5", clauses("1", "-1"), "unsatisfiable, but there is a solution"},
		{"cnf", "0", clauses("1", "3"), "more than the bound 0"},
		{"cnf", "5", clauses("1", "-2", "3", "-4", "5"), "does not extend"},
		{"cnf", "5", clauses("1 2", "-1 -2", "3 4", "-3 -4", "-2 4", "-5", "-6"), "costs 9, more than the bound 5"},
		{"cnf", "5", replace(`[^\n]*\n$`, ""), "promises"},
		{"cnf", "5", replace(`"b"`, `"c"`), "not the problem's"},
		{"wcnf", "1", replace(`offset 1`, "offset 0"), "charge less"},
		{"int", "5", replace(`solve `, "constraint bool_clause([],[]);\nsolve "), "does not extend"},
		{"int", "5", replace(`int_eq_reif\((\w+),1,`, "int_eq_reif($1,2,"), "the file"},
		{"int", "5", replace(`(?s)constraint int_lin_eq\(\[1,-1\],\[(\w+),cost\],0\)`, "constraint int_lin_eq([1,-1],[$1,cost],-1)"), "the file"},
		{"int", "0", replace(`constraint bool_clause.*\n`, ""), "the file does not say so"},
		{"order", "5", replace(`solve `, "constraint int_le(cost,0);\nsolve "), "does not extend"},
		{"order", "5", replace(`solve .*\n`, ""), "cut short"},
	} {
		p, err := read.Problem(t.Context(), read.Spec{Grammar: input.File{Data: []byte("S -> 'a' 'a' [1] | 'a' 'b' [3] | 'b' 'b' [9]")}, Length: 2, Bound: c.bound})
		if err != nil {
			t.Fatal(err)
		}
		if verdict, err := compileAndCheck(p, c.format, c.corrupt); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: got %q, %v; want an error with %q", c.format, verdict, err, c.want)
		}
	}
}
