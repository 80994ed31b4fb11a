package check_test

import (
	"context"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/wcfg2cnf/wcfg2cnf/internal/backend/flow"
	"github.com/wcfg2cnf/wcfg2cnf/internal/backend/mip"
	"github.com/wcfg2cnf/wcfg2cnf/internal/check"
	"github.com/wcfg2cnf/wcfg2cnf/internal/model"
	"github.com/wcfg2cnf/wcfg2cnf/internal/presolve"
	"github.com/wcfg2cnf/wcfg2cnf/internal/read/input"
	"github.com/wcfg2cnf/wcfg2cnf/internal/testkit/brute"
)

// A sound LP or MPS file passes with the right verdict, and fails without any one of its lines.
func TestMIP(t *testing.T) {
	ctx := context.Background()
	brute.Check(t, 200, func(t *rapid.T) {
		r := brute.DrawEveryKind(t)
		planner, err := presolve.New(ctx, r.Problem, presolve.Options{Shape: model.Flows, NoFolding: brute.Uniform(t, 0, 1) == 0})
		if err != nil {
			t.Fatal(err)
		}
		m := planner.Plan(r.Total)
		p, err := flow.Lower(ctx, m)
		var file strings.Builder
		if err == nil {
			err = mip.Write(&file, p, mip.Format(brute.Uniform(t, 0, 1)), nil)
		}
		if err != nil {
			t.Fatal(err)
		}
		judge := func(text string) (string, error) {
			return check.MIP(ctx, r.Problem, m, p, input.File{Name: "f", Data: []byte(text)})
		}
		if verdict, err := judge(file.String()); err != nil || strings.HasPrefix(verdict, "satisfiable") != (len(r.Solutions) > 0) {
			t.Fatalf("got %q, %v, and there are %d solutions", verdict, err, len(r.Solutions))
		}

		lines := strings.SplitAfter(file.String(), "\n")
		k := brute.Uniform(t, 0, len(lines)-2)
		if lost := lines[k]; strings.HasPrefix(lost, "  + 0 ") || strings.Contains(lost, "cost:") || strings.Contains(lost, "INTEND") {
			return // these mean nothing
		}
		if _, err := judge(strings.Join(lines[:k], "") + strings.Join(lines[k+1:], "")); err == nil {
			t.Fatalf("the file passes without %q", lines[k])
		}
	})
}
