package problem_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/wcfg2cnf/wcfg2cnf/andor"
	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
	"github.com/wcfg2cnf/wcfg2cnf/internal/testkit/brute"
)

const (
	w grammar.Letter = iota
	o
)

// rules reads a grammar over the letters w and o.
func rules(t testing.TB, source string) *grammar.Grammar {
	t.Helper()
	f, err := grammar.Parse("test", []byte(source), grammar.Options{})
	if err != nil {
		t.Fatal(err)
	}
	f.Grammar.Alphabet = []string{"w", "o"}
	return f.Grammar
}

// free returns a problem whose rows take any word for nothing, and then go through change.
func free(t testing.TB, rows, length int, change func(*problem.Row)) *problem.Problem {
	p := problem.Plain(rules(t, "S -> ('w' | 'o')*"), grammar.Infinity, slices.Repeat([]andor.Domains{andor.NewDomains(length, 2)}, rows)...)
	for k := 0; change != nil && k < rows; k++ {
		change(&p.Staff[k])
	}
	return p
}

func also(rule problem.Rule) func(*problem.Row) {
	return func(r *problem.Row) { r.Rules = append(slices.Clip(r.Rules), rule) }
}

func word(s string) (letters problem.Word) {
	for _, c := range s {
		letters = append(letters, grammar.Letter(strings.IndexRune("wo", c)))
	}
	return letters
}

func words(s string) (all []problem.Word) {
	for _, field := range strings.Fields(s) {
		all = append(all, word(field))
	}
	return all
}

const broken = -1

// costs checks the total of each roster, by Weigh and by Score.
func costs(t *testing.T, p *problem.Problem, want map[string]grammar.Weight) {
	t.Helper()
	for roster, total := range want {
		scored, err := p.Score(words(roster))
		if err != nil {
			t.Fatal(err)
		}
		r, err := p.Weigh(words(roster))
		switch {
		case total == broken && (err == nil || len(scored.Broken) == 0):
			t.Errorf("%s passes", roster)
		case total != broken && (err != nil || r.Total != total || scored.Total != total):
			t.Errorf("%s costs %d with the error %v; want %d", roster, scored.Total, err, total)
		}
	}
}

func TestSoftBound(t *testing.T) {
	rule := problem.Rule{Grammar: rules(t, "R -> ('w' [2] | 'o')+"), Bound: 2, Unit: 1, Price: problem.Price{Rate: 3}}
	costs(t, free(t, 1, 3, also(rule)), map[string]grammar.Weight{"ooo": 0, "woo": 0, "wwo": 6, "www": 12})
	rule.Price.Squared = true
	costs(t, free(t, 1, 3, also(rule)), map[string]grammar.Weight{"woo": 0, "wwo": 12, "www": 48})
	rule.Unit = 0
	costs(t, free(t, 1, 3, also(rule)), map[string]grammar.Weight{"woo": 0, "wwo": broken})
}

func window(least, most int64, per int, price problem.Price) func(*problem.Row) {
	return func(r *problem.Row) {
		c := brute.Count{Text: "%count", Terms: []problem.Term{{Letter: w, Amount: 1}}, Per: per, Sliding: true, Price: price}
		c.Least, c.Most = least, most
		r.Counts = []*problem.Sum{c.Sum(len(r.Domains))}
	}
}

func TestWindows(t *testing.T) {
	costs(t, free(t, 1, 5, window(0, 1, 3, problem.Hard)), map[string]grammar.Weight{"woowo": 0, "oowwo": broken, "oowow": broken})
	costs(t, free(t, 1, 4, window(0, 1, 3, problem.Price{Rate: 1, Squared: true})), map[string]grammar.Weight{"wwwo": 4 + 1, "wwww": 8})
	// A word shorter than the window is held to the upper end alone.
	costs(t, free(t, 1, 3, window(2, 2, 5, problem.Hard)), map[string]grammar.Weight{"ooo": 0, "www": broken})
}

func TestWindowsForgiveTheHistory(t *testing.T) {
	p := free(t, 1, 3, window(0, 1, 3, problem.Hard))
	p.Staff[0].History = word("www")
	costs(t, p, map[string]grammar.Weight{"oow": 0, "owo": broken, "woo": broken})

	p = free(t, 1, 2, window(2, 3, 3, problem.Price{Rate: 10}))
	p.Staff[0].History = word("oo")
	costs(t, p, map[string]grammar.Weight{"ww": 0, "wo": 10, "ow": 20, "oo": 30})
	s := p.Staff[0].Counts[0]
	want := []problem.Constraint{
		{Sum: s, Block: problem.Block{First: -2, End: 1}, Range: problem.Range{Least: 1, Most: 3}},
		{Sum: s, Block: problem.Block{First: -1, End: 2}, Range: problem.Range{Least: 2, Most: 3}},
	}
	if got := p.Constraints(0, s); !slices.Equal(got, want) {
		t.Errorf("the windows are %v", got)
	}
}

func TestWindowsWrap(t *testing.T) {
	p := free(t, 1, 2, window(0, 2, 5, problem.Price{Rate: 1}))
	p.Wrap = problem.Cyclic
	costs(t, p, map[string]grammar.Weight{"wo": 1, "ww": 6}) // wowow and owowo

	p = free(t, 3, 2, window(0, 1, 2, problem.Hard))
	p.Wrap = problem.Rotating
	costs(t, p, map[string]grammar.Weight{"wo wo wo": 0, "wo ow oo": 0, "ow wo oo": broken, "wo oo ow": broken})
}

func TestPast(t *testing.T) {
	const apart, weighed = "R -> 'o'* ('w' 'o'+)* 'w'?", "R -> 'w' [5] | 'w' 'w' [2] | 'w' 'o' [4] | 'o' [1] | 'o' 'o' [3]"
	for _, c := range []struct {
		source string
		back   int
		want   map[string]string // by history: the letters kept, how many are dropped, and the weight
	}{
		{apart, 3, map[string]string{"oww": "[0] 2 0", "wwo": "[0 1] 1 0", "wwowo": "[1 0 1] 0 0", "": "[] 0 0", "o": "[1] 0 0"}},
		{weighed, 2, map[string]string{"w": "[0] 0 2", "o": "[1] 0 1", "wo": "[1] 1 1", "ow": "[0] 1 2"}},
		{"R -> 'o'+", 2, map[string]string{"ow": "[] 2 0", "ww": "[] 2 0"}},
		{"R -> 'w' 'o' [7]", 1, map[string]string{"w": "[0] 0 0"}},
	} {
		// Together the rows share a DAG, and alone each is parsed.
		for _, rows := range []int{len(c.want), 1} {
			var histories []string
			for history := range c.want {
				histories = append(histories, history)
			}
			for group := range slices.Chunk(histories, rows) {
				rule := problem.Rule{Grammar: rules(t, c.source), Bound: grammar.Infinity, Back: c.back}
				p := free(t, rows, 1, also(rule))
				for row, history := range group {
					p.Staff[row].History = word(history)
				}
				for row, history := range group {
					past, err := p.Past(row, rule)
					if got := fmt.Sprint(past.Letters, past.Dropped, past.Weight); err != nil || got != c.want[history] {
						t.Errorf("%s after %q: %s, %v; want %s", c.source, history, got, err, c.want[history])
					}
				}
			}
		}
	}
}

func TestHistoryEarnsNoMoreThanItCosts(t *testing.T) {
	rule := problem.Rule{Grammar: rules(t, "R -> 'w' [5] | 'w' 'w' [2] | 'w' 'o' [4]"), Bound: grammar.Infinity, Back: 1}
	p := free(t, 1, 1, also(rule))
	p.Staff[0].History = word("ow")
	costs(t, p, map[string]grammar.Weight{"w": 0, "o": 2})
	p.Staff[0].Rules[1].Bound = 1
	costs(t, p, map[string]grammar.Weight{"w": 0, "o": broken})
}

func TestRulesWrap(t *testing.T) {
	apart := also(problem.Rule{Grammar: rules(t, "R -> 'o'* ('w' 'o'+)* 'w'?"), Bound: grammar.Infinity, Back: 7})
	p := free(t, 1, 3, apart)
	p.Wrap = problem.Cyclic
	costs(t, p, map[string]grammar.Weight{"woo": 0, "wow": broken})

	p = free(t, 3, 2, apart)
	p.Wrap = problem.Rotating
	costs(t, p, map[string]grammar.Weight{"wo ow oo": 0, "ow wo oo": broken, "wo oo ow": broken})
	if got := fmt.Sprint(p.Before(words("wo oo ww"), 1, 7)); got != fmt.Sprint(word("ooowwwo")) {
		t.Errorf("before row 2 comes %s", got)
	}
}

func TestReweighSeesTheRowAbove(t *testing.T) {
	p := free(t, 2, 2, window(0, 1, 2, problem.Price{Rate: 1}))
	p.Wrap = problem.Rotating
	earlier, err := p.Weigh(words("oo wo"))
	if err != nil {
		t.Fatal(err)
	}
	if r, err := p.Reweigh(earlier, words("ow wo")); err != nil || r.Verdicts[1].Cost != 1 {
		t.Errorf("got %v, %v", r, err)
	}
}

func TestChanges(t *testing.T) {
	p := free(t, 2, 3, nil)
	p.ChangeCost = 4
	p.Staff[0].Plan = andor.Domains{{true, false}, {true, true}, {false, true}}
	costs(t, p, map[string]grammar.Weight{"wwo ooo": 0, "woo www": 0, "oww oww": 8})
	p.Staff[0].Bound = 7
	costs(t, p, map[string]grammar.Weight{"ooo ooo": 4, "oww oww": broken})
}

func TestClassesHeedHistoriesAndPlans(t *testing.T) {
	p := free(t, 5, 1, window(0, 1, 2, problem.Hard))
	p.Staff[0].History, p.Staff[1].History, p.Staff[2].History = word("ow"), word("ww"), word("wo")
	p.Staff[4].Plan = andor.Domains{{true, false}}
	if got := fmt.Sprint(p.Classes()); got != "[[0 1] [2] [3] [4]]" {
		t.Errorf("the classes are %s", got)
	}
	p = free(t, 2, 1, nil)
	p.Wrap = problem.Rotating
	if got := fmt.Sprint(p.Classes()); got != "[[0] [1]]" || p.Plain() {
		t.Errorf("rotating, the classes are %s", got)
	}
}
