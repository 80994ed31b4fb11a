package rota_test

import (
	"bytes"
	"context"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/backend/flow"
	"github.com/wcfg2cnf/wcfg2cnf/internal/backend/mip"
	"github.com/wcfg2cnf/wcfg2cnf/internal/model"
	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
	"github.com/wcfg2cnf/wcfg2cnf/internal/read"
	"github.com/wcfg2cnf/wcfg2cnf/internal/read/input"
	"github.com/wcfg2cnf/wcfg2cnf/internal/solve"
	"github.com/wcfg2cnf/wcfg2cnf/internal/solve/rota"
	"github.com/wcfg2cnf/wcfg2cnf/internal/testkit/brute"
	"github.com/wcfg2cnf/wcfg2cnf/internal/testkit/outside"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func load(rules, demand string, rows int) *problem.Problem {
	spec := read.Spec{Grammar: input.File{Data: []byte(rules)}, Rows: rows, Rotating: true}
	if demand != "" {
		spec.Demand = &input.File{Data: []byte(demand)}
	}
	return must(read.Problem(context.Background(), spec))
}

// drawRules draws any rules of one row that look back.
func drawRules(t *rapid.T) *problem.Problem {
	for {
		if p, _ := brute.DrawLinkedRow(t); p.Wrap == problem.Cyclic {
			return p
		}
	}
}

// drawSuccessions draws which letters may follow which. With few, a circulation often falls into pieces.
func drawSuccessions(t *rapid.T) *problem.Problem {
	letters := []string{"a", "b", "c"}
	rules := "S -> X+\nX -> 'a' | 'b' [" + []string{"0", "1", "2"}[brute.Uniform(t, 0, 2)] + "] | 'c' [2]\n%also T back 1\nT -> Ta | Tb | Tc\n"
	for _, a := range letters {
		rules += "T" + a + " -> '" + a + "'"
		for _, b := range letters {
			if odds := brute.Uniform(t, 0, 5); odds > 3 || a == b && odds > 0 {
				rules += " | '" + a + "' T" + b
			}
		}
		rules += "\n"
	}
	t.Log(rules)
	return load(rules+"%length "+[]string{"1", "2", "3"}[brute.Uniform(t, 0, 2)], "", 1)
}

// draw draws a rota that is small enough to try all rosters.
func draw(t *rapid.T) *problem.Problem {
	p := []func(*rapid.T) *problem.Problem{drawRules, drawSuccessions}[brute.Uniform(t, 0, 1)](t)
	cells := []int{12, 12, 11, 7, 5}[min(len(p.Alphabet), 4)]
	p.Wrap, p.Staff = problem.Rotating, slices.Repeat(p.Staff[:1], brute.Uniform(t, 2, min(max(cells/p.Length(), 2), 5)))
	price := func() problem.Price {
		if rate := grammar.Weight(brute.Uniform(t, 0, 5)); rate > 1 {
			return problem.Price{Rate: rate, Squared: brute.Uniform(t, 0, 2) == 0}
		}
		return problem.Hard
	}
	for range brute.Uniform(t, 0, 4) {
		least := int64(brute.Uniform(t, 0, (p.Rows()+1)/2))
		p.AddCover(problem.Cover{
			Positions: []int{brute.Uniform(t, 0, p.Length()-1)}, Letters: []grammar.Letter{grammar.Letter(brute.Uniform(t, 0, len(p.Alphabet)-1))},
			Need: brute.Between(least, least+int64(brute.Uniform(t, 0, 2)), price(), price()),
		})
	}
	if brute.Uniform(t, 0, 4) == 0 {
		p.Total = grammar.Weight(brute.Uniform(t, 0, 20))
	}
	if brute.Uniform(t, 0, 5) == 0 { // beyond the precision of the linear program
		brute.Roster{Problem: p}.Magnify(1e13 + 1)
	}
	t.Logf("%d rows: %+v", p.Rows(), p.Sums)
	return p
}

// all yields every roster with the judge's cost, which is grammar.Infinity if it breaks a rule.
func all(p *problem.Problem) func(func([]problem.Word, grammar.Weight) bool) {
	return func(yield func([]problem.Word, grammar.Weight) bool) {
		for letters := range brute.Tuples[grammar.Letter](p.Rows()*p.Length(), len(p.Alphabet)) {
			words := slices.Collect(slices.Chunk(problem.Word(letters), p.Length()))
			if !yield(words, cost(p, words)) {
				return
			}
		}
	}
}

func cost(p *problem.Problem, words []problem.Word) grammar.Weight {
	if roster, err := p.Weigh(words); err == nil {
		return roster.Total
	}
	return grammar.Infinity
}

func optimum(p *problem.Problem) grammar.Weight {
	least := grammar.Infinity
	for _, cost := range all(p) {
		least = min(least, cost)
	}
	return least
}

// A record is an incumbent that holds a search to a known optimum.
type record struct {
	*problem.Problem
	t                     rapid.TB
	optimum, best, proven grammar.Weight
}

func (r *record) Cutoff() grammar.Weight { return r.best - 1 }

func (r *record) Offer(words []problem.Word) {
	if cost(r.Problem, words) >= r.best {
		r.t.Fatalf("%v is no solution below %d", words, r.best)
	}
	r.best = cost(r.Problem, words)
}

func (r *record) Prove(bound grammar.Weight) {
	if r.proven = max(r.proven, bound); min(bound, r.best) > r.optimum {
		r.t.Fatalf("the bound %d is above the optimum %d", bound, r.optimum)
	}
}

func search(t rapid.TB, p *problem.Problem, optimum grammar.Weight) (applies bool) {
	r := &record{Problem: p, t: t, optimum: optimum, best: grammar.Infinity}
	applies = must(rota.Search(context.Background(), must(model.NewInstance(context.Background(), p)), r))
	if applies && (r.best != optimum || r.proven <= grammar.Infinity) {
		t.Fatalf("found %d and proved %d, but the optimum is %d", r.best, r.proven, optimum)
	}
	return applies
}

func TestSearchFindsAndProvesTheOptimum(t *testing.T) {
	applied := 0
	brute.Check(t, 120, func(t *rapid.T) {
		if p := draw(t); search(t, p, optimum(p)) {
			applied++
		}
	})
	if applied < 60 {
		t.Errorf("only %d were rotas", applied)
	}
}

// written returns a problem's LP file, and the program that is read from that. They are nil unless it is a circulation.
func written(p *problem.Problem) ([]byte, *flow.Program) {
	ctx := context.Background()
	m := must(model.Build(ctx, must(model.NewInstance(ctx, p)), model.Options{Shape: model.Flows, Ordered: true}))
	if m.Rota == nil {
		return nil, nil
	}
	var file bytes.Buffer
	must(0, mip.Write(&file, must(flow.Lower(ctx, m)), mip.LP, nil))
	return file.Bytes(), must(mip.Read(ctx, "rota.lp", file.Bytes()))
}

func TestTheCirculationHasEachSolutionAtItsCost(t *testing.T) {
	brute.Check(t, 60, func(t *rapid.T) {
		p := draw(t)
		_, program := written(p)
		if program == nil {
			return
		}
		for words, want := range all(p) {
			values, err := program.Extend(words)
			if (err == nil) != (want < grammar.Infinity) || err == nil && program.Cost(values) != want {
				t.Fatalf("%v costs %d, and the program says %v, %v", words, want, values, err)
			}
			if err == nil && cost(p, must(program.Split(values))) != want {
				t.Fatalf("%v splits into %v", words, must(program.Split(values)))
			}
		}
	})
}

func TestGLPKFindsTheOptimumOfTheCirculation(t *testing.T) {
	outside.Need(t, "glpsol")
	path := filepath.Join(t.TempDir(), "rota")
	brute.Check(t, 60, func(t *rapid.T) {
		p := draw(t)
		file, program := written(p)
		if program == nil || !mip.Steady(program) {
			return
		}
		must(0, os.WriteFile(path+".lp", file, 0o600))
		must(outside.Run("", "glpsol", "--lp", path+".lp", "-o", path+".txt"))
		got := grammar.Infinity
		if answer := must(mip.ReadAnswer(must(os.ReadFile(path+".txt")), program)); answer.Values != nil {
			got = cost(p, must(program.Split(answer.Values)))
		}
		if want := optimum(p); got != want {
			t.Fatalf("GLPK's rota costs %d, and the optimum is %d:\n%s", got, want, file)
		}
	})
}

// Made-up rules: runs of two to four days, with rest between them.
const runs = `Week -> ('E' | 'N' | 'off')+
%also Runs back 5
Runs -> 'E'+{len ..4} Off? | 'N'+{len ..4} Off? | 'off'+{len ..4} (Early | Night)?
Early -> 'E'+{len ..4} | 'E'+{len 2..4} Off
Night -> 'N'+{len ..4} | 'N'+{len 2..4} Off
Off -> 'off'+{len ..4} | 'off'+{len 2..4} (Early | Night)
`

func TestSizeIgnoresTheRows(t *testing.T) {
	var sizes [][2]int
	for rows, need := range map[int]string{10: "3,2\n", 1000: "300,200\n"} {
		p := load(runs, "E,N\n"+strings.Repeat(need, 7), rows)
		_, program := written(p)
		sizes = append(sizes, [2]int{len(program.Most), len(program.Constraints)})
		if !search(t, p, 0) {
			t.Errorf("%d rows are no rota", rows)
		}
	}
	if sizes[0] != sizes[1] {
		t.Errorf("the variables and constraints are %v", sizes)
	}
}

func TestTwoCyclesAreNoRota(t *testing.T) {
	p := load("S -> ('a' | 'b')+\n%also Same back 1\nSame -> 'a'+ | 'b'+", "a,b\n1,1\n1,1\n", 20)
	if !search(t, p, grammar.Infinity) {
		t.Error("the search does not apply")
	}
}

func TestMinimizeSettlesARotaOfManyRows(t *testing.T) {
	for rows, want := range map[int]problem.Status{100: problem.Optimal, 70: problem.Infeasible} {
		// At most four days in six are worked.
		result, err := solve.Minimize(t.Context(), load(runs, "E,N\n"+strings.Repeat("30,20\n", 7), rows), solve.Options{})
		if err != nil || result.Status != want {
			t.Errorf("%d rows: got %v, %v", rows, result.Status, err)
		}
	}
}

func TestRowsThatDifferAreNoRota(t *testing.T) {
	p := load(runs, "E,N\n"+strings.Repeat("1,1\n", 7), 5)
	demand := p.Sums
	p.AddCover(problem.Cover{Positions: []int{0}, Rows: []int{1}, Letters: []grammar.Letter{0}, Need: brute.Between(1, 1, problem.Hard, problem.Price{})})
	if search(t, p, 0) {
		t.Error("a cover of one row is ignored")
	}
	p.Sums, p.Staff[2].Bound = demand, 3
	if search(t, p, 0) {
		t.Error("the bound of one row is ignored")
	}
}
