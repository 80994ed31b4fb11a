package minizinc_test

import (
	"bytes"
	"context"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"pgregory.net/rapid"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/backend/minizinc"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
	"github.com/wcfg2cnf/wcfg2cnf/internal/model"
	"github.com/wcfg2cnf/wcfg2cnf/internal/presolve"
	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
	"github.com/wcfg2cnf/wcfg2cnf/internal/testkit/brute"
	"github.com/wcfg2cnf/wcfg2cnf/internal/testkit/outside"
)

// A compiled is a file, with how it was made.
type compiled struct {
	*minizinc.Output
	text    string
	opts    minizinc.Options
	problem *problem.Problem
}

func compile(t *rapid.T, p *problem.Problem, planning presolve.Options, opts minizinc.Options) compiled {
	planning.Shape = map[minizinc.Encoding]model.Shape{minizinc.Automaton: model.Automata, minizinc.Flow: model.Flows}[opts.Encoding]
	planner, err := presolve.New(context.Background(), p, planning)
	if err != nil {
		t.Fatal(err)
	}
	opts.NoGuards, opts.MaxConstraints = rapid.Bool().Draw(t, "no guards"), limit.Clauses
	m := planner.Plan(p.Total)
	if rapid.Bool().Draw(t, "any prices") { // which can weaken the account of the cost, but not make it wrong
		m.Sums = slices.Clone(m.Sums)
		for k := range m.Sums {
			m.Sums[k].Dual = float64(brute.Uniform(t, -12, 24)) / 4
		}
	}
	out, err := minizinc.Prepare(t.Context(), m, opts)
	var file bytes.Buffer
	if err == nil {
		err = out.Write(&file, nil)
	}
	if err != nil {
		t.Fatal(err)
	}
	t.Logf("%+v %+v\n%s", planning, opts, &file)
	return compiled{out, file.String(), opts, p}
}

func drawEncoding(t *rapid.T) minizinc.Encoding {
	return minizinc.Encoding(brute.Uniform(t, int(minizinc.Equations), int(minizinc.Flow)))
}

// drawFile returns a random problem in a random encoding, and the solutions that the file is to have.
func drawFile(t *rapid.T, form minizinc.Form) (compiled, brute.Rosters) {
	oneIn := func(n int) bool { return brute.Uniform(t, 1, n) == n }
	r := brute.DrawEveryKind(t)
	planning := presolve.Options{NoPresolve: oneIn(5), NoSymmetry: oneIn(3), NoFolding: oneIn(2), Floor: !oneIn(4)}
	opts := minizinc.Options{Form: form, Encoding: drawEncoding(t), Minimize: oneIn(2)}
	if all := r.Solutions.List(); len(all) > 0 && oneIn(2) {
		opts.Start = func() []problem.Word { return all[brute.Uniform(t, 0, len(all)-1)] }
	}
	if oneIn(4) {
		opts.Numbers = []int64{7, 0, -2, 3, 1, 9}[:len(r.Alphabet)]
	}
	c := compile(t, r.Problem, planning, opts)
	want := brute.Rosters{}
	for _, words := range r.Solutions.List() {
		key := brute.Key(words)
		if !c.OrdersRows() || key == brute.Key(r.Sort(words, c.Compare)) {
			want[key] = r.Solutions[key]
		}
	}
	if c.OrdersRows() && !opts.Minimize && len(want) != len(r.Ordered) {
		t.Fatalf("the order of rows leaves %d solutions, want %d", len(want), len(r.Ordered))
	}
	return c, want
}

// drawRow returns a random problem of one row, and its solutions.
func drawRow(t *rapid.T) (*problem.Problem, brute.Rosters) {
	r := brute.DrawRow(t)
	p := problem.Plain(r.Grammar, r.Bound, r.Domains)
	p.Costs = r.Costs
	return p, asRosters(r.Solutions)
}

func drawLinkedRow(t *rapid.T) (*problem.Problem, brute.Rosters) {
	p, words := brute.DrawLinkedRow(t)
	return p, asRosters(words)
}

func asRosters(words brute.Words) brute.Rosters {
	all := brute.Rosters{}
	for _, w := range words {
		all[brute.Key([]problem.Word{w.Letters})] = w.Cost
	}
	return all
}

var (
	printedX    = regexp.MustCompile(`x = .*\[(.*)\]`)
	printedCost = regexp.MustCompile(`cost = (\d+)`)
)

// solutions reads a solver's output without the code under test, and fails on a solution that comes twice.
// A flow may give one at the cost of each of its derivations, of which the least counts.
func (c compiled) solutions(t *rapid.T, output string) brute.Rosters {
	found := brute.Rosters{}
	blocks := strings.Split(output, "----------")
	for _, block := range blocks[:len(blocks)-1] {
		var letters problem.Word
		for value := range strings.SplitSeq(printedX.FindStringSubmatch(block)[1], ", ") {
			n, _ := strconv.Atoi(value)
			if c.opts.Numbers != nil {
				n = slices.Index(c.opts.Numbers, int64(n)) + 1
			}
			letters = append(letters, grammar.Letter(n-1))
		}
		cost, _ := strconv.Atoi(printedCost.FindStringSubmatch(block)[1])
		key := brute.Key(slices.Collect(slices.Chunk(letters, c.problem.Length())))
		before, twice := found[key]
		if twice && (c.opts.Encoding != minizinc.Flow || before == grammar.Weight(cost)) {
			t.Fatalf("a solution comes twice:\n%s", output)
		}
		if !twice || grammar.Weight(cost) < before {
			found[key] = grammar.Weight(cost)
		}
	}
	return found
}

func gecode(t *rapid.T, model string, flags ...string) string {
	out, err := outside.Run(model, slices.Concat([]string{"fzn-gecode"}, flags, []string{"-"})...)
	if err != nil {
		t.Fatal(err)
	}
	return out
}
