package minizinc_test

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/backend/minizinc"
	"github.com/wcfg2cnf/wcfg2cnf/internal/check/readback"
	"github.com/wcfg2cnf/wcfg2cnf/internal/model"
	"github.com/wcfg2cnf/wcfg2cnf/internal/presolve"
	"github.com/wcfg2cnf/wcfg2cnf/internal/testkit/brute"
	"github.com/wcfg2cnf/wcfg2cnf/internal/testkit/outside"
)

// A search that never fails has domain consistency at every node.
func TestGecodeListsTheWordsWithoutAFailure(t *testing.T) {
	outside.Need(t, "fzn-gecode")
	brute.Check(t, 100, func(t *rapid.T) {
		p, want := drawRow(t)
		encoding := []minizinc.Encoding{minizinc.Equations, minizinc.Equations, minizinc.Automaton}[brute.Uniform(t, 0, 2)]
		c := compile(t, p, presolve.Options{}, minizinc.Options{Encoding: encoding})
		out := gecode(t, c.text, "-a", "-s")
		if diff := cmp.Diff(want, c.solutions(t, out)); diff != "" {
			t.Fatalf("(-want +got):\n%s", diff)
		}
		if len(want) > 0 && !strings.Contains(out, "failures=0\n") {
			t.Fatalf("the search failed somewhere:\n%s", out)
		}
	})
}

func TestGecodeListsAndMinimisesRosters(t *testing.T) {
	outside.Need(t, "fzn-gecode")
	brute.Check(t, 160, func(t *rapid.T) {
		c, want := drawFile(t, minizinc.FlatZinc)
		most := "3000"
		if c.opts.Encoding == minizinc.Flow { // which lists each roster at many costs
			most = "200"
		}
		c.judge(t, want, gecode(t, c.text, "-n", most))
	})
}

func TestMiniZincSolvesTheModel(t *testing.T) {
	outside.Need(t, "minizinc", "fzn-gecode")
	folder := t.TempDir()
	brute.Check(t, 10, func(t *rapid.T) {
		c, want := drawFile(t, minizinc.Model)
		c.judge(t, want, runMiniZinc(t, folder, c.text+"var bool: own;\nconstraint own;\n"))
	})
}

// judge checks all that a solver has printed, and that each solution reads back at its cost.
func (c compiled) judge(t *rapid.T, want brute.Rosters, output string) {
	file := c.read(t)
	decoded := brute.Rosters{}
	blocks := strings.SplitAfter(output, "----------")
	for _, block := range blocks[:len(blocks)-1] {
		answer, err := file.ReadAnswer([]byte(block))
		if err != nil {
			t.Fatal(err)
		}
		words, cost, err := file.Confirm(t.Context(), answer)
		if right, solves := want[brute.Key(words)]; err != nil || !solves || cost != right {
			t.Fatalf("%s decodes to %v at %d, %v", block, words, cost, err)
		}
		decoded[brute.Key(words)] = cost
	}
	if c.opts.Encoding == minizinc.Flow && !strings.Contains(output, "=====") {
		return // it has too many ways to overpay for all to be listed
	}
	if decoded.Least() != want.Least() {
		t.Fatalf("the least cost is %d, want %d", decoded.Least(), want.Least())
	}
	if !c.HasX() {
		return // one flow may stand for several rosters
	}
	got := c.solutions(t, output)
	if c.opts.Minimize && got.Least() != want.Least() {
		t.Fatalf("the optimum is %d, want %d", got.Least(), want.Least())
	}
	if diff := cmp.Diff(want, got); !c.opts.Minimize && diff != "" {
		t.Fatalf("(-want +got):\n%s", diff)
	}
}

func (c compiled) read(t *rapid.T) *readback.File {
	file, err := readback.Read(t.Context(), "test", []byte(c.text))
	if err != nil {
		t.Fatal(err)
	}
	return file
}

func runMiniZinc(t *rapid.T, folder, model string) string {
	path := filepath.Join(folder, "model.mzn")
	if err := os.WriteFile(path, []byte(model), 0o644); err != nil {
		t.Fatal(err)
	}
	out, err := outside.Run("", "minizinc", "--solver", "gecode", "-G", "std", "-a", "--non-unique", path)
	if err != nil {
		t.Fatal(err)
	}
	return out
}

func TestMiniZincListsTheWordsOfThePredicate(t *testing.T) {
	outside.Need(t, "minizinc", "fzn-gecode")
	folder := t.TempDir()
	brute.Check(t, 10, func(t *rapid.T) {
		p, words := drawRow(t)
		if brute.Uniform(t, 0, 1) == 0 {
			p, words = drawLinkedRow(t)
		}
		c := compile(t, p, presolve.Options{}, minizinc.Options{Form: minizinc.Predicate, Name: "word_of", Encoding: drawEncoding(t)})
		z, want := min(words.Least()+grammar.Weight(brute.Uniform(t, 0, 3)), 99), brute.Rosters{}
		for key, cost := range words {
			if cost <= z {
				want[key] = z
			}
		}
		// The model's own names, and values beyond the alphabet, must not get in the way.
		out := runMiniZinc(t, folder, c.text+fmt.Sprintf(`array[-2..%d] of var 0..9: v1; var 0..%d: cost; int: t1 = 0;
			constraint word_of(v1, cost) /\ cost = %[2]d; output ["x = \(array1d(v1)); cost = \(cost)"];`, p.Length()-3, z))
		if diff := cmp.Diff(want, c.solutions(t, out)); diff != "" {
			t.Fatalf("(-want +got):\n%s", diff)
		}
	})
}

// Without a solver: solutions extend to the file at their cost, and others near them do not.
func TestExactlyTheSolutionsExtendToTheFile(t *testing.T) {
	brute.Check(t, 400, func(t *rapid.T) {
		c, want := drawFile(t, minizinc.Form(brute.Uniform(t, int(minizinc.FlatZinc), int(minizinc.Model))))
		file := c.read(t)
		for _, words := range brute.Candidates(t, c.problem, want, 100) {
			cost, err := file.Extend(t.Context(), words)
			if right, solves := want[brute.Key(words)]; solves != (err == nil) || solves && cost != right {
				t.Fatalf("%v gives %d, %v; want %d, %v", words, cost, err, right, solves)
			}
		}
	})
}

// portable has the builtins and the annotations that Gecode, Chuffed and CP-SAT all take from a raw FlatZinc file.
// CP-SAT has no bool_clause_reif, Chuffed no array_int_minimum, and the driver of MiniZinc 2.10 refuses array_bool_or.
var portable = strings.Fields(`array_bool_and array_int_element bool2int bool_clause int_eq int_eq_reif int_le int_le_reif
	int_lin_eq int_lin_le int_max int_min output_array seq_search int_search bool_search`)

func TestFlatZincCallsOnlyWhatAllSolversTake(t *testing.T) {
	call := regexp.MustCompile(`(\w+)\(`)
	brute.Check(t, 150, func(t *rapid.T) {
		c, _ := drawFile(t, minizinc.FlatZinc)
		for _, m := range call.FindAllStringSubmatch(c.text, -1) {
			if !slices.Contains(portable, m[1]) {
				t.Fatalf("the file calls %s", m[1])
			}
		}
	})
}

func TestEveryEncodingStopsWithItsContext(t *testing.T) {
	brute.Check(t, 40, func(t *rapid.T) {
		p, words := drawRow(t)
		planner, err := presolve.New(t.Context(), p, presolve.Options{Shape: model.Automata})
		if err != nil {
			t.Fatal(err)
		}
		ctx, cancel := context.WithCancel(t.Context())
		defer cancel()
		out, err := minizinc.Prepare(ctx, planner.Plan(p.Total), minizinc.Options{Encoding: drawEncoding(t)})
		if err != nil {
			t.Fatal(err)
		}
		cancel()
		if err := out.Write(io.Discard, nil); !errors.Is(err, context.Canceled) {
			t.Fatalf("got %v, with %d words", err, len(words))
		}
	})
}
