package problem_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/wcfg2cnf/wcfg2cnf/andor"
	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
	"github.com/wcfg2cnf/wcfg2cnf/internal/testkit/brute"
)

// rich has one of each thing that a problem can ask.
func rich(t *testing.T) *problem.Problem {
	p := free(t, 2, 3, also(problem.Rule{Grammar: rules(t, "R -> ('w' 'o' [2] | 'o')* 'w'?"), Bound: 2, Back: 1}))
	p.Staff[0].Name, p.Staff[1].Name = "P1", "P2"
	p.Staff[0].History = word("w")
	window(0, 1, 2, problem.Hard)(&p.Staff[0])
	p.Staff[1].Wishes = []problem.Wish{{Positions: []int{0, 2}, Letters: []grammar.Letter{o}, Yes: true, Weight: grammar.Infinity, Source: "wishes.csv:2"}}
	p.Costs = [][]grammar.Weight{{1, 0}, {1, 0}, {1, 0}}
	p.AddTables(problem.Tables{Demand: [][]int64{{0, 0}, {0, 1}, {0, 0}}})
	c := cover([]int{1}, 0, 0, problem.Hard, problem.Hard)
	c.File, c.Line = "cover.csv", 2
	p.AddCover(c)
	return p
}

func TestValidateSaysWhatIsWrong(t *testing.T) {
	if err := rich(t).Validate(); err != nil {
		t.Fatal(err)
	}
	type P = problem.Problem
	for want, spoil := range map[string]func(*P){
		"has no grammar":                      func(p *P) { p.Grammar = nil },
		"has no rows":                         func(p *P) { p.Staff = nil },
		"at least one position":               func(p *P) { p.Staff[0].Domains = nil },
		"terminals are not the problem's":     func(p *P) { p.Alphabet = []string{"o", "w"} },
		"1 labels for 3":                      func(p *P) { p.Calendar.Labels = []string{"Mon"} },
		"the total is negative":               func(p *P) { p.Total = -1 },
		"the cost of a change is not":         func(p *P) { p.ChangeCost = -1 },
		"the costs of 'w' at position 2":      func(p *P) { p.Costs[1][0] = -3 },
		"P2: the domains: 2 positions":        func(p *P) { p.Staff[1].Domains = andor.NewDomains(2, 2) },
		"P2: it has no domains":               func(p *P) { p.Staff[1].Domains = nil },
		"P2: the plan at position 1":          func(p *P) { p.Staff[1].Plan = andor.NewDomains(3, 1) },
		"P1: its first rule":                  func(p *P) { p.Staff[0].Rules = p.Staff[0].Rules[1:] },
		"P1: rule 2: there is no grammar":     func(p *P) { p.Staff[0].Rules[1].Grammar = nil },
		"rule 2: the grammar has 2 decimals":  func(p *P) { p.Staff[0].Rules[1].Grammar.Decimals = 2 },
		"looks back -1":                       func(p *P) { p.Staff[0].Rules[1].Back = -1 },
		"the unit does not divide":            func(p *P) { p.Staff[0].Rules[1].Unit = 4 },
		"would count twice":                   func(p *P) { p.Staff[0].History, p.Wrap = nil, problem.Cyclic },
		"takes another from the roster":       func(p *P) { p.Wrap = problem.Rotating },
		"history has an unknown terminal":     func(p *P) { p.Staff[0].History[0] = 2 },
		"count 1: the range 2..1":             func(p *P) { p.Staff[0].Counts[0].Least = 2 },
		"count 1: block 2 is empty":           func(p *P) { p.Staff[0].Counts[0].Blocks[1].End = 0 },
		"the costs at position 3: 1 entries":  func(p *P) { p.Costs[2] = []grammar.Weight{1} },
		"cover 1: least is 1, which is above": func(p *P) { p.Sums[0].Most = 0 },
		"term 1: its terminal is unknown":     func(p *P) { p.Staff[0].Counts[0].Terms[0].Letter = -1 },
		"reaches into the history":            func(p *P) { p.Staff[0].Counts[0].Terms[0].At = make([]bool, 3) },
		"wish 1: there is no position 4":      func(p *P) { p.Staff[1].Wishes[0].Positions[0] = 3 },
		"cover 2: term 1: there is no row 3":  func(p *P) { p.Sums[1].Each = []problem.Term{{Rows: []int{2}}} },
		"wish 1: terminal 1 is given twice":   func(p *P) { p.Staff[1].Wishes[0].Letters = []grammar.Letter{w, w} },
		"cover 2: least is 1":                 func(p *P) { p.Sums[1].Least = 1 },
		"cover.csv:2: too large": func(p *P) {
			p.Sums[1].Need = brute.Between(1e9, 1e9, problem.Price{Rate: 2, Squared: true}, problem.Price{})
		},
		"no rule or window looks back": func(p *P) { p.Staff, p.Sums, p.Wrap = free(t, 1, 3, nil).Staff, nil, problem.Cyclic },
	} {
		p := rich(t)
		spoil(p)
		if err := p.Validate(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

// The histories of all rows are padded to one length, which would move any position.
func TestARuleThatLooksBackNamesNoPosition(t *testing.T) {
	inGo := rules(t, "R -> ('w' | 'o')*")
	inGo.Rules[0].Head = inGo.Rules[0].Head.Where(func(i, _ int) bool { return i > 1 })
	for g, refused := range map[*grammar.Grammar]bool{
		inGo:                                     true,
		rules(t, "R -> ('w'{at 2..} | 'o')*"):    true,
		rules(t, "R -> ('w'+{len 1, 3} | 'o')*"): false,
	} {
		p := rich(t)
		p.Staff[0].Rules[1].Grammar = g
		if err := p.Validate(); strings.Contains(fmt.Sprint(err), "condition on positions") != refused || !refused && err != nil {
			t.Errorf("%v: got %v", g.Rules, err)
		}
	}
}

func TestScoreListsEveryBreach(t *testing.T) {
	p := rich(t)
	p.Total, p.Staff[1].Bound = 4, 2
	r, err := p.Score(words("wwo www"))
	if err != nil {
		t.Fatal(err)
	}
	var got strings.Builder
	for _, b := range r.Broken {
		fmt.Fprintln(&got, b.Kind, b.Row, b.Position, b.Message)
	}
	const want = `also 0 0 P1 is not a word of R: it cannot go on with 'w' at position 1 (expected 'o' or the end)
count 0 0 P1 comes to 2 from 1 before the start to position 1, outside 0..1, in %count
count 0 0 P1 comes to 2 from position 1 to position 2, outside 0..1, in %count
also 1 1 P2 is not a word of R: it cannot go on with 'w' at position 2 (expected 'o' or the end)
wish 1 0 P2 holds 'w' at position 1, against the wish of wishes.csv:2
wish 1 2 P2 holds 'w' at position 3, against the wish of wishes.csv:2
bound 1 -1 P2 costs 3, more than the bound 2
cover -1 1 position 2 needs 1 on 'o' and has 0
cover -1 0 position 1 takes at most 0 of P2 on 'w' and has 1 (cover.csv:2)
total -1 -1 the rows cost 5, more than the total 4
`
	if got.String() != want || r.Total != 5 {
		t.Errorf("the total is %d, with\n%s", r.Total, &got)
	}
	for _, roster := range []string{"ooo", "ooo oo", "ooo oxo"} {
		if _, err := p.Score(words(roster)); err == nil {
			t.Errorf("%s is scored", roster)
		}
	}
}
