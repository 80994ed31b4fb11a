package mip

import (
	"bytes"
	"context"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/wcfg2cnf/wcfg2cnf/internal/backend/flow"
	"github.com/wcfg2cnf/wcfg2cnf/internal/model"
	"github.com/wcfg2cnf/wcfg2cnf/internal/presolve"
	"github.com/wcfg2cnf/wcfg2cnf/internal/testkit/brute"
	"github.com/wcfg2cnf/wcfg2cnf/internal/testkit/outside"
)

// drawFile draws a problem, and compiles it with rows that share a flow or not, and rules folded or not.
func drawFile(t *rapid.T, format Format) (brute.Roster, []byte) {
	r := brute.DrawEveryKind(t)
	opts := presolve.Options{Shape: model.Flows, NoSymmetry: brute.Uniform(t, 0, 3) == 0, NoFolding: brute.Uniform(t, 0, 1) == 0}
	planner, err := presolve.New(context.Background(), r.Problem, opts)
	if err != nil {
		t.Fatal(err)
	}
	p, err := flow.Lower(t.Context(), planner.Plan(r.Total))
	if err != nil {
		t.Fatal(err)
	}
	var file bytes.Buffer
	if err := Write(&file, p, format, nil); err != nil {
		t.Fatal(err)
	}
	return r, file.Bytes()
}

func TestSolversFindTheOptimum(t *testing.T) {
	outside.Need(t, "cbc", "glpsol")
	folder := t.TempDir()
	result := filepath.Join(folder, "result")
	brute.Check(t, 150, func(t *rapid.T) {
		format := Format(brute.Uniform(t, 0, 1))
		r, file := drawFile(t, format)
		path := filepath.Join(folder, []string{LP: "f.lp", MPS: "f.mps"}[format])
		if err := os.WriteFile(path, file, 0o600); err != nil {
			t.Fatal(err)
		}
		for _, command := range [][]string{
			{"cbc", path, "solve", "solution", result},
			{"glpsol", []string{LP: "--lp", MPS: "--freemps"}[format], path, "-o", result},
		} {
			_ = os.Remove(result) // the first time, there is none
			log, err := outside.Run("", command...)
			answer, missing := os.ReadFile(result)
			if err != nil || missing != nil {
				t.Fatal(command, err, missing, log)
			}
			t.Logf("%s\n%s", file, answer)
			judge(t, r, file, answer)
		}
	})
}

func judge(t *rapid.T, r brute.Roster, file, result []byte) {
	p, err := Read(t.Context(), "f", file)
	if err != nil {
		t.Fatal(err)
	}
	answer, err := ReadAnswer(result, p)
	if err != nil || (answer.Values == nil) != (len(r.Solutions) == 0) {
		t.Fatalf("got %v, %v, and there are %d solutions", answer, err, len(r.Solutions))
	}
	if answer.Values == nil {
		return
	}
	words, err := p.Split(answer.Values)
	cost, ok := r.Solutions[brute.Key(words)]
	if err != nil || !ok || !answer.Optimal || cost != r.Solutions.Least() || cost != p.Cost(answer.Values) {
		t.Fatalf("got %v, %v at %d, and the optimum is %d", words, err, p.Cost(answer.Values), r.Solutions.Least())
	}
}

// sample has two rows that share the flow of S -> 'a' [1.5] | 'b'.
func sample() *flow.Program {
	node := func(value int64, terms ...flow.Term) flow.Constraint {
		return flow.Constraint{Terms: terms, Value: value}
	}
	term := func(v flow.Var, factor int64) flow.Term { return flow.Term{Var: v, Factor: factor} }
	return &flow.Program{
		Frame:       model.Frame{Alphabet: []string{"a", "b"}, Rows: 2, Length: 1, Decimals: 1, Names: []string{"Al", "Al"}},
		Groups:      []flow.Group{{Rows: []int{0, 1}, Flows: []int{3}}},
		Most:        []int64{2, 2, 2, 2},
		Constraints: []flow.Constraint{node(0, term(0, 1), term(2, -1)), node(0, term(1, 1), term(3, -1)), node(2, term(2, 1), term(3, 1))},
		Objective:   []flow.Term{term(2, 15)},
	}
}

func sampleFile(format Format) string {
	var file strings.Builder
	_ = Write(&file, sample(), format, nil) // a Builder takes anything
	return file.String()
}

func TestDamagedFilesAreRefused(t *testing.T) {
	for _, c := range []struct {
		format         Format
		old, new, want string
	}{
		{LP, "wcfg2cnf 2", "wcfg2cnf 4", "use a newer one"},
		{LP, `\ size`, "", "cut short"},
		{LP, "rows 1 to 2", "rows 1 to 1", "damaged"},
		{LP, "nodes 3", "nodes 4", "damaged"},
		{LP, `terminal 2 "b"`, `terminal 3 "b"`, "damaged"},
		{LP, "1.5 v3", "1.55 v3", "f:4: '1.55' is not a cost"},
		{LP, "+ 1.5 v3", "- 1.5 v3", "negative"},
		{LP, "- v4", "- v5", "no variable 'v5'"},
		{LP, "- v4", "v4", "expected + or -"},
		{LP, " = 2", "", "no comparison"},
		{LP, " v4 <= 2\n", "", "v4 is not declared"},
		{LP, "v3 v4\n", "v3\n", "v4 is not declared"},
		{LP, "End\n", "", "missing"},
		{MPS, " E c2", " E c1", "a new name"},
		{MPS, "v4 c3", "v4 c4", "no constraint 'c4'"},
		{MPS, "COLUMNS", " E c4\nCOLUMNS", "no terms"},
		{MPS, "INTORG", "INTEND", "not declared"},
		{MPS, "UP b v4", "LO b v4", "no such line"},
	} {
		file := strings.Replace(sampleFile(c.format), c.old, c.new, 1)
		if _, err := Read(t.Context(), "f", []byte(file)); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("with %q for %q: got %v, want an error with %q", c.new, c.old, err, c.want)
		}
	}
}

// Whatever Read accepts can be split and extended without a panic.
func FuzzRead(f *testing.F) {
	f.Add(sampleFile(LP))
	f.Add(sampleFile(MPS))
	f.Fuzz(func(t *testing.T, file string) {
		p, err := Read(t.Context(), "f", []byte(file))
		if err != nil {
			return
		}
		words, err := p.Split(slices.Repeat([]int64{1}, len(p.Most)))
		if err != nil {
			return
		}
		if values, err := p.Extend(words); len(words) != p.Rows || err == nil && p.Check(values) != nil {
			t.Errorf("%v extends to %v", words, values)
		}
	})
}
