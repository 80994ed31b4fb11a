package dimacs_test

import (
	"bytes"
	"context"
	"regexp"
	"slices"
	"strconv"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/backend/clausal"
	"github.com/wcfg2cnf/wcfg2cnf/internal/backend/dimacs"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
	"github.com/wcfg2cnf/wcfg2cnf/internal/presolve"
	"github.com/wcfg2cnf/wcfg2cnf/internal/solve/sat"
	"github.com/wcfg2cnf/wcfg2cnf/internal/testkit/brute"
	"github.com/wcfg2cnf/wcfg2cnf/internal/testkit/outside"
	"github.com/wcfg2cnf/wcfg2cnf/order"
)

// write compiles a problem under random options, and returns the file and the solutions that it should have.
func write(t *rapid.T, r brute.Roster, format dimacs.Format) ([]byte, brute.Rosters) {
	opts := presolve.Options{NoPresolve: brute.Uniform(t, 0, 3) == 3, NoSymmetry: rapid.Bool().Draw(t, "no symmetry")}
	planner, err := presolve.New(context.Background(), r.Problem, opts)
	if err != nil {
		t.Fatal(err)
	}
	out, err := dimacs.Prepare(planner.Plan(r.Total), dimacs.Options{
		Format: format, NoGuards: rapid.Bool().Draw(t, "no guards"), CostVars: rapid.Bool().Draw(t, "cost vars"), MaxClauses: limit.Clauses,
	})
	var file bytes.Buffer
	if err == nil {
		err = out.Write(&file, nil)
	}
	if err != nil {
		t.Fatal(err)
	}
	return file.Bytes(), r.Expected(!opts.NoSymmetry)
}

func TestModelsOfTheFileAreExactlyTheRosters(t *testing.T) {
	brute.Check(t, 1000, func(t *rapid.T) {
		r := brute.DrawRoster(t)
		r.Magnify([]grammar.Weight{1, 1, 7, 1e12}[brute.Uniform(t, 0, 3)])
		data, want := write(t, r, dimacs.Format(brute.Uniform(t, 0, 2)))
		file, err := dimacs.Read("test", data)
		if err != nil {
			t.Fatal(err)
		}
		legend, err := file.Legend(0)
		if err != nil {
			t.Fatal(err)
		}
		got := brute.Rosters{}
		err = sat.Models(t.Context(), &file.Formula, legend.Letters.All, func(model clausal.Assignment) []order.Lit {
			words, err := legend.Letters.Words(model.Holds)
			if err != nil {
				t.Fatal(err)
			}
			key, charged := brute.Key(words), legend.Offset
			for _, soft := range file.Soft {
				if !slices.ContainsFunc(soft.Clause, model.Holds) {
					charged += grammar.Weight(soft.Weight)
				}
			}
			if got[key] = want[key]; file.Format != dimacs.CNF && charged < want[key] {
				t.Errorf("%s is charged %d and costs %d", key, charged, want[key])
			}
			return legend.Letters.Spell(words)
		})
		if diff := cmp.Diff(want, got); err != nil || diff != "" {
			t.Fatalf("%v (-want +got):\n%s", err, diff)
		}
	})
}

func TestClaspFindsTheOptimumOfWCNF(t *testing.T) {
	outside.Need(t, "clasp")
	last := func(pattern, text string) (n int) {
		for _, m := range regexp.MustCompile(pattern).FindAllStringSubmatch(text, -1) {
			n, _ = strconv.Atoi(m[1])
		}
		return n
	}
	brute.Check(t, 250, func(t *rapid.T) {
		data, want := write(t, brute.DrawRoster(t), dimacs.WCNF)
		out, err := outside.Run(string(data), "clasp", "--opt-strategy=usc")
		if err != nil {
			t.Fatal(err)
		}
		got := grammar.Weight(last(`(?m)^c offset (\d+) scale 1$`, string(data)) + last(`(?m)^o (\d+)$`, out))
		if regexp.MustCompile(`(?m)^s UNSATISFIABLE`).MatchString(out) {
			got = brute.None
		}
		if got != want.Least() {
			t.Fatalf("clasp's optimum is %d, want %d:\n%s", got, want.Least(), out)
		}
	})
}
