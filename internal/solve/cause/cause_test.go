package cause

import (
	"context"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
	"github.com/wcfg2cnf/wcfg2cnf/internal/solve"
	"github.com/wcfg2cnf/wcfg2cnf/internal/testkit/brute"
)

var finder = Finder{Any: anyValid, WordFlag: "--word", Patience: time.Hour, Minimize: func(ctx context.Context, p *problem.Problem) (problem.Result, error) {
	return solve.Minimize(ctx, p, solve.Options{Solver: solve.CYK})
}}

// anyValid is the search, but only for a valid problem.
func anyValid(ctx context.Context, p *problem.Problem) (*problem.Roster, error) {
	if err := p.Validate(); err != nil {
		panic(err)
	}
	return solve.Any(ctx, p)
}

// outcome is what one part makes of a word: a cost, which is None if the part is broken. It reads the
// verdict on the whole row, and so owes nothing to how a part is cut out of that.
func outcome(who person, q part, w problem.Word, v *problem.Verdict) (cost grammar.Weight) {
	own := who.own()
	pay := func(price grammar.Weight) { cost = min(cost+price, brute.None) }
	switch q.kind {
	case rule:
		pay(own.Rules[q.index].Cost(v.Weights[q.index]))
	case count:
		c := own.Counts[q.index]
		for k, t := range slices.DeleteFunc(slices.Clone(v.Tallies), func(t problem.Tally) bool { return t.Sum != c }) {
			if asked := q.piece == whole || q.piece == k; asked && c.Hard() && t.Outside(t.Value) > 0 {
				pay(brute.None)
			} else if asked {
				pay(t.Cost)
			}
		}
	case wish:
		for _, r := range v.Refused {
			if r.Wish == &own.Wishes[q.index] {
				pay(r.Wish.Weight)
			}
		}
	case word:
		for i, a := range w {
			if !own.Domains[i][a] && (q.piece == whole || q.piece == i) {
				pay(brute.None)
			}
		}
	case plan:
		pay(who.ChangeCost * grammar.Weight(len(v.Changes)))
	}
	return cost
}

// A judgedWord is a word with its verdict in some row.
type judgedWord struct {
	who     person
	word    problem.Word
	verdict *problem.Verdict
}

func judge(t *rapid.T, who person, words []problem.Word) judgedWord {
	v, err := who.JudgeRow(words, who.row)
	if err != nil {
		t.Fatal(err)
	}
	return judgedWord{who, words[who.row], v}
}

func (j judgedWord) keeps(parts []part) bool {
	cost := j.verdict.Letters
	for _, q := range parts {
		cost = min(cost+outcome(j.who, q, j.word, j.verdict), brute.None)
	}
	return cost < brute.None && (cost <= j.who.own().Bound || !slices.Contains(parts, part{bound, 0, whole}))
}

// everyWord judges all words in a row that does not depend on others.
func everyWord(t *rapid.T, who person) (all []judgedWord) {
	for w := range brute.Tuples[grammar.Letter](who.Length(), len(who.Alphabet)) {
		all = append(all, judge(t, who, slices.Repeat([]problem.Word{slices.Clone(w)}, who.Rows())))
	}
	return all
}

// everyRota judges all rosters, unless there are too many.
func everyRota(t *rapid.T, p *problem.Problem) (all [][]judgedWord) {
	if math.Pow(float64(len(p.Alphabet)), float64(p.Rows()*p.Length())) > 100 {
		return nil
	}
	for cells := range brute.Tuples[grammar.Letter](p.Rows()*p.Length(), len(p.Alphabet)) {
		words := slices.Collect(slices.Chunk(problem.Word(slices.Clone(cells)), p.Length()))
		var rota []judgedWord
		for row := range words {
			rota = append(rota, judge(t, person{p, row}, words))
		}
		all = append(all, rota)
	}
	return all
}

// lawful returns the rosters in which each row keeps its own rules, and whether they were few enough to try.
func lawful(t *rapid.T, p *problem.Problem) (rosters [][]problem.Word, ok bool) {
	if rotates(p) {
		all := everyRota(t, p)
		for _, rota := range all {
			var words []problem.Word
			for _, j := range rota {
				if len(j.verdict.Broken) == 0 {
					words = append(words, j.word)
				}
			}
			if len(words) == p.Rows() {
				rosters = append(rosters, words)
			}
		}
		return rosters, all != nil
	}
	rosters = [][]problem.Word{nil}
	for row := range p.Staff {
		var longer [][]problem.Word
		for _, j := range everyWord(t, person{p, row}) {
			for k := 0; len(j.verdict.Broken) == 0 && k < len(rosters); k++ {
				longer = append(longer, append(slices.Clip(rosters[k]), j.word))
			}
		}
		rosters = longer
	}
	return rosters, true
}

// drawAny draws a problem that most often has covers, windows, histories or plans.
func drawAny(t *rapid.T) brute.Roster {
	if brute.Uniform(t, 0, 2) == 0 {
		return brute.DrawMixed(t)
	}
	return brute.DrawLinked(t)
}

// checkIrreducible fails unless the parts clash, and no longer do if any one is left out.
func checkIrreducible[T any](t *rapid.T, parts []T, holds func([]T) bool) {
	if holds(parts) {
		t.Fatalf("%v do not clash", parts)
	}
	for k := range parts {
		if !holds(slices.Delete(slices.Clone(parts), k, k+1)) {
			t.Fatalf("%v clash without %v", parts, parts[k])
		}
	}
}

// drawCrossed gives a row rules that were drawn for the others too, so that they often clash.
func drawCrossed(t *rapid.T) person {
	p := unlinked(drawAny(t).Problem)
	own := &p.Staff[0]
	for _, other := range p.Staff[1:] {
		for _, s := range other.Counts[:brute.Uniform(t, 0, len(other.Counts))] {
			own.Counts = append(slices.Clip(own.Counts), new(*s)) // It is a copy, so that its tallies are told from those of an equal count.
		}
		own.Wishes = slices.Concat(own.Wishes, other.Wishes[:brute.Uniform(t, 0, len(other.Wishes))])
		own.Rules = slices.Concat(own.Rules, other.Rules[min(1, brute.Uniform(t, 0, 3)):])
	}
	own.Domains = brute.Domains(t, p.Length(), len(p.Alphabet), 3)
	p.Staff, p.Sums = p.Staff[:1], nil
	return person{p, 0}
}

func TestTheRulesNamedAreASmallestClash(t *testing.T) {
	clashes := 0
	brute.Check(t, 100, func(t *rapid.T) {
		who := drawCrossed(t)
		words := everyWord(t, who)
		holds := func(parts []part) bool {
			return slices.ContainsFunc(words, func(j judgedWord) bool { return j.keeps(parts) })
		}
		all := who.parts()
		if holds(all) {
			return
		}
		clashes++
		parts := finder.clash(t.Context(), who, all)
		checkIrreducible(t, parts, holds)
		if finder.describe(t.Context(), who, parts) == "" {
			t.Fatal("no words for", parts)
		}
		named := len(slices.CompactFunc(slices.Clone(parts), func(a, b part) bool { return a.kind == b.kind && a.index == b.index }))
		for fewer := range choose(all, min(named-1, 2)) {
			if !holds(fewer) {
				t.Fatalf("%v is smaller than %v", fewer, parts)
			}
		}
	})
	if clashes == 0 {
		t.Error("nothing clashed")
	}
}

// meets reports whether a roster meets some requirements, by counting.
func meets(words []problem.Word, requirements []requirement) bool {
	count := func(terms []problem.Term, i int) (held int64) {
		for row, w := range words {
			for _, t := range terms {
				if t.Letter == w[i] && (t.Rows == nil || slices.Contains(t.Rows, row)) {
					held++
				}
			}
		}
		return held
	}
	return !slices.ContainsFunc(requirements, func(n requirement) bool {
		held, asked := count(n.sum.Terms, n.First), n.value
		if n.sum.Each != nil {
			asked *= count(n.sum.Each, n.First)
		}
		return n.most && held > asked || !n.most && held < asked
	})
}

// tighten makes the requirements of a problem hard, and raises some.
func tighten(t *rapid.T, r brute.Roster) *problem.Problem {
	r.Under, r.Over, r.Total = nil, nil, grammar.Infinity
	for k := range r.Covers {
		r.Covers[k].Under, r.Covers[k].Over = problem.Hard, problem.Hard
	}
	for range brute.Uniform(t, 0, 3) {
		i, a := brute.Uniform(t, 0, r.Length()-1), brute.Uniform(t, 0, len(r.Alphabet)-1)
		if r.Demand != nil && (r.Most == nil || r.Demand[i][a] < r.Most[i][a]) {
			r.Demand[i][a]++
		}
	}
	r.Tie(r.Problem)
	return r.Problem
}

func TestTheRequirementsNamedAreAnIrreducibleClash(t *testing.T) {
	clashes := 0
	brute.Check(t, 100, func(t *rapid.T) {
		p := tighten(t, drawAny(t))
		rosters, ok := lawful(t, p)
		if !ok {
			return
		}
		holds := func(requirements []requirement) bool {
			return slices.ContainsFunc(rosters, func(words []problem.Word) bool { return meets(words, requirements) })
		}
		r, err := measure(t.Context(), p)
		if err != nil {
			t.Fatal(err)
		}
		all := hardRequirements(p)
		if holds(all) {
			if cause := tooFewRows(p) + r.shortSupply(p) + r.overload(p) + finder.wordlessRow(t.Context(), unlinked(p)) + finder.noRotation(t.Context(), p); cause != "" {
				t.Fatalf("there are solutions, yet %s", cause)
			}
		} else if holds(nil) {
			clashes++
			checkIrreducible(t, finder.clashingRequirements(t.Context(), p, all), holds)
			if cause := finder.Explain(t.Context(), p, ""); !strings.Contains(cause, " allows ") {
				t.Fatalf("no way out in %q", cause)
			}
		}
	})
	if clashes == 0 {
		t.Error("nothing clashed")
	}
}

func TestTheRulesNamedKeepRowsFromRotating(t *testing.T) {
	clashes := 0
	brute.Check(t, 100, func(t *rapid.T) {
		p := brute.DrawLinked(t).Problem
		if !rotates(p) {
			return
		}
		for k := range p.Staff {
			p.Staff[k].Domains = brute.Domains(t, p.Length(), len(p.Alphabet), 3)
		}
		all := everyRota(t, p)
		if all == nil {
			return
		}
		holds := func(some []shared) bool {
			breaks := func(j judgedWord) bool {
				var parts []part
				for _, s := range some {
					parts = append(parts, s.parts[j.who.row]...)
				}
				return !j.keeps(parts)
			}
			return slices.ContainsFunc(all, func(rota []judgedWord) bool { return !slices.ContainsFunc(rota, breaks) })
		}
		if named := finder.clashingInRotation(t.Context(), p); named != nil || !holds(finder.sharedParts(p)) {
			clashes++
			checkIrreducible(t, named, holds)
		}
	})
	if clashes == 0 {
		t.Error("nothing clashed")
	}
}

func TestATotalThatIsTooLowIsNamedWithTheOptimum(t *testing.T) {
	brute.Check(t, 100, func(t *rapid.T) {
		r := drawAny(t)
		least := r.Solutions.Least()
		if least == 0 || least == brute.None {
			return
		}
		r.Total = least - 1
		if cause := finder.Explain(t.Context(), r.Problem, ""); !strings.Contains(cause, "at least "+r.Grammar.Format(least)) {
			t.Fatalf("the optimum is %d, and the cause %q", least, cause)
		}
	})
}

func TestWithoutTimeWhatWasKnownIsSaid(t *testing.T) {
	ctx, stop := context.WithCancel(context.Background())
	stop()
	g := &grammar.Grammar{}
	g.Add(grammar.N("S"), 0, grammar.T("a"))
	if cause := finder.Explain(ctx, problem.Plain(g, 0, [][]bool{{true}, {true}}), "known"); cause != "known" {
		t.Errorf("got %q", cause)
	}
}

func TestARosterMadeByHandIsPricedOrFaulted(t *testing.T) {
	brute.Check(t, 100, func(t *rapid.T) {
		r := drawAny(t)
		if r.Example == nil {
			return
		}
		words := slices.Clone(r.Example)
		words[0] = slices.Clone(words[0])
		i, a := brute.Uniform(t, 0, r.Length()-1), brute.Uniform(t, 0, len(r.Alphabet)-1)
		if r.Staff[0].Domains[i][a] {
			words[0][i] = grammar.Letter(a)
		}
		for row, w := range words {
			r.Staff[row].Domains = w.Domains(len(r.Alphabet))
		}
		result, err := Price(r.Problem, Given(r.Problem))
		total, solves := r.Solutions[brute.Key(words)]
		if err != nil || solves != (result.Best != nil) || solves == (result.Cause != "") || solves && result.Best.Total != total {
			t.Fatalf("got %+v, %v; want %v at %d", result, err, solves, total)
		}
	})
}

func TestTheLengthsAreThoseOfTheWords(t *testing.T) {
	const most = 4
	brute.Check(t, 100, func(t *rapid.T) {
		g, _ := brute.Grammar(t, true)
		var want []int
		for n := range most + 1 {
			if len(brute.Language(g, n, nil)) > 0 {
				want = append(want, n)
			}
		}
		got, err := lengthsUpTo(t.Context(), g, most)
		if err != nil || !slices.Equal(got, want) {
			t.Fatalf("got %v, %v; want %v", got, err, want)
		}
		if graph := newSymbolGraph(g); want != nil && graph.endless(graph.start) {
			t.Fatal("the start symbol is said to have no word")
		}
	})
}
