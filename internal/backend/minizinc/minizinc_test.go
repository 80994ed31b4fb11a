package minizinc_test

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/backend/minizinc"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
	"github.com/wcfg2cnf/wcfg2cnf/internal/model/presolve"
	"github.com/wcfg2cnf/wcfg2cnf/internal/roster"
	"github.com/wcfg2cnf/wcfg2cnf/internal/testkit/brute"
	"github.com/wcfg2cnf/wcfg2cnf/internal/testkit/outside"
)

func write(t *rapid.T, p *roster.Problem, planning presolve.Options, opts minizinc.Options) string {
	planner, err := presolve.New(context.Background(), p, planning)
	if err != nil {
		t.Fatal(err)
	}
	opts.NoGuards, opts.MaxConstraints = rapid.Bool().Draw(t, "no guards"), limit.Clauses
	out, err := minizinc.Prepare(planner.Plan(p.Total), opts)
	var file bytes.Buffer
	if err == nil {
		err = out.Write(&file, nil)
	}
	if err != nil {
		t.Fatal(err)
	}
	return file.String()
}

// drawRow returns a random problem of one row, and its solutions.
func drawRow(t *rapid.T) (*roster.Problem, brute.Rosters) {
	r, want := brute.DrawRow(t), brute.Rosters{}
	for _, w := range r.Solutions {
		want[brute.Key([]roster.Word{w.Letters})] = w.Cost
	}
	p := roster.Plain(r.Grammar, r.Bound, r.Domains)
	p.Costs = r.Costs
	return p, want
}

var (
	printedX    = regexp.MustCompile(`x = .*\[(.*)\]`)
	printedCost = regexp.MustCompile(`cost = (\d+)`)
)

// solutions reads a solver's output without the code under test, and fails on a solution that comes twice.
func solutions(t *rapid.T, output string, length int) brute.Rosters {
	found := brute.Rosters{}
	blocks := strings.Split(output, "----------")
	for _, block := range blocks[:len(blocks)-1] {
		var letters roster.Word
		for value := range strings.SplitSeq(printedX.FindStringSubmatch(block)[1], ", ") {
			n, _ := strconv.Atoi(value)
			letters = append(letters, grammar.Letter(n-1))
		}
		cost, _ := strconv.Atoi(printedCost.FindStringSubmatch(block)[1])
		found[brute.Key(slices.Collect(slices.Chunk(letters, length)))] = grammar.Weight(cost)
	}
	if len(found) != len(blocks)-1 {
		t.Fatalf("a solution comes twice:\n%s", output)
	}
	return found
}

func gecode(t *rapid.T, model string, flags ...string) string {
	out, err := outside.Run(model, slices.Concat([]string{"fzn-gecode"}, flags, []string{"-"})...)
	if err != nil {
		t.Fatalf("%v\n%s", err, model)
	}
	return out
}

// A search that never fails has domain consistency at every node.
func TestGecodeListsTheWordsWithoutAFailure(t *testing.T) {
	outside.Need(t, "fzn-gecode")
	brute.Check(t, 250, func(t *rapid.T) {
		p, want := drawRow(t)
		out := gecode(t, write(t, p, presolve.Options{}, minizinc.Options{}), "-a", "-s")
		if diff := cmp.Diff(want, solutions(t, out, p.Length())); diff != "" {
			t.Fatalf("(-want +got):\n%s", diff)
		}
		if len(want) > 0 && !strings.Contains(out, "failures=0\n") {
			t.Fatalf("the search failed somewhere:\n%s", out)
		}
	})
}

func TestGecodeListsAndMinimisesRosters(t *testing.T) {
	outside.Need(t, "fzn-gecode")
	brute.Check(t, 250, func(t *rapid.T) {
		r := brute.DrawRoster(t)
		planning := presolve.Options{NoPresolve: brute.Uniform(t, 0, 3) == 3, NoSymmetry: rapid.Bool().Draw(t, "no symmetry")}
		opts := minizinc.Options{Order: rapid.Bool().Draw(t, "order"), Minimize: rapid.Bool().Draw(t, "minimize")}
		want, got := r.Expected(!planning.NoSymmetry), solutions(t, gecode(t, write(t, r.Problem, planning, opts), "-a"), r.Length())
		for key := range want {
			if _, shown := got[key]; opts.Minimize && !shown && want.Least() == got.Least() {
				delete(want, key) // minimising shows only some of the solutions
			}
		}
		if diff := cmp.Diff(want, got); diff != "" {
			t.Fatalf("(-want +got):\n%s", diff)
		}
	})
}

func TestMiniZincListsTheWordsOfThePredicate(t *testing.T) {
	outside.Need(t, "minizinc", "fzn-gecode")
	folder := t.TempDir()
	brute.Check(t, 20, func(t *rapid.T) {
		p, words := drawRow(t)
		predicate := write(t, p, presolve.Options{}, minizinc.Options{Predicate: "word_of", Order: rapid.Bool().Draw(t, "order")})
		z, want := min(words.Least()+grammar.Weight(brute.Uniform(t, 0, 3)), 99), brute.Rosters{}
		for key, cost := range words {
			if cost <= z {
				want[key] = z
			}
		}
		// The model's own names, and values beyond the alphabet, must not get in the way.
		model := filepath.Join(folder, "model.mzn")
		err := os.WriteFile(model, fmt.Appendf([]byte(predicate), `array[-2..%d] of var 0..9: v1; var 0..%d: cost;
			constraint word_of(v1, cost) /\ cost = %[2]d; output ["x = \(array1d(v1)); cost = \(cost)"];`, p.Length()-3, z), 0o644)
		if err != nil {
			t.Fatal(err)
		}
		out, err := outside.Run("", "minizinc", "--solver", "gecode", "-G", "std", "-a", "--non-unique", model)
		if diff := cmp.Diff(want, solutions(t, out, p.Length())); err != nil || diff != "" {
			t.Fatalf("%v (-want +got):\n%s", err, diff)
		}
	})
}

func TestExactlyTheSolutionsExtendToTheFile(t *testing.T) {
	brute.Check(t, 200, func(t *rapid.T) {
		p, want := drawRow(t)
		opts := minizinc.Options{Order: rapid.Bool().Draw(t, "order"), Minimize: rapid.Bool().Draw(t, "minimize")}
		file, err := minizinc.Read("test", []byte(write(t, p, presolve.Options{}, opts)))
		if err != nil {
			t.Fatal(err)
		}
		got := brute.Rosters{}
		for word := range brute.Tuples[grammar.Letter](p.Length(), len(p.Alphabet)) {
			if cost, err := file.Extend([]roster.Word{word}); err == nil {
				got[brute.Key([]roster.Word{word})] = cost
			}
		}
		if diff := cmp.Diff(want, got); diff != "" {
			t.Fatalf("(-want +got):\n%s", diff)
		}
	})
}

const smallModel = `% wcfg2cnf 1
% scale 10
% terminal 1 "a"
% terminal 2 "b"
var {1,2}: v1;
var bool: v2;
var 0..1: v3;
var 0..5: cost :: output_var;
array [1..2] of var int: x :: output_array([1..2,1..1]) = [v1,1];
constraint int_eq_reif(v1,2,v2);
constraint bool2int(v2,v3);
constraint bool_clause([v2],[v2]);
constraint int_lin_eq([5,-1],[v3,cost],0);
solve satisfy;
`

var answers = map[string]string{
	"cost = 0;\nx = array2d(1..2, 1..1, [1, 1]);\n----------\ncost = 5;\nx = array2d(1..2,1..1,[2, 1]);\n----------\n==========\n": "&{[[1] [0]] 5}",
	"x = \r\n[| 2\r\n | 1\r\n |];\r\n----------\r\n": "&{[[1] [0]] -1}",
	"=====UNSATISFIABLE=====\n":                      "<nil>",
	"=====UNKNOWN=====\n":                            "gave up",
	"x = [1, 1];\n":                                  "no line ----------",
	"y = 3;\n----------\n":                           "has no x",
	"x = [1, 1, 1];\n----------\n":                   "x has 3 values",
	"x = [1, 3];\n----------\n":                      "x holds '3'",
}

func TestReadAnswer(t *testing.T) {
	file, err := minizinc.Read("f", []byte(smallModel))
	if err != nil {
		t.Fatal(err)
	}
	for data, want := range answers {
		if got := fmt.Sprint(file.ReadAnswer([]byte(data))); !strings.Contains(got, want) {
			t.Errorf("%q reads as %q, want %q", data, got, want)
		}
	}
}

func FuzzRead(f *testing.F) {
	for data := range answers {
		f.Add([]byte(smallModel), []byte(data))
	}
	f.Fuzz(func(t *testing.T, model, output []byte) {
		file, err := minizinc.Read("f", model)
		if err != nil {
			return
		}
		answer, _ := file.ReadAnswer(output)
		if answer == nil {
			return
		}
		if len(answer.Words) != file.Rows || len(answer.Words[0]) != file.Length {
			t.Fatalf("%v is not %d rows of %d", answer.Words, file.Rows, file.Length)
		}
		if cost, err := file.Extend(answer.Words); err == nil && cost < 0 {
			t.Errorf("the cost is %d", cost)
		}
	})
}
