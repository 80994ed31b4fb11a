package brute

import (
	"flag"
	"fmt"
	"math"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
)

// Check runs a property on so many cases from a fixed seed, and shrinks a
// failure. The flags -rapid.seed and -rapid.checks override both numbers.
func Check(t *testing.T, cases int, property func(*rapid.T)) {
	t.Helper()
	given := map[string]bool{}
	flag.Visit(func(f *flag.Flag) { given[f.Name] = true })
	for name, value := range map[string]string{"rapid.seed": "2008", "rapid.checks": strconv.Itoa(cases), "rapid.nofailfile": "true"} {
		if !given[name] {
			if err := flag.Lookup(name).Value.Set(value); err != nil {
				t.Fatal(err)
			}
		}
	}
	rapid.Check(t, property)
}

// Uniform draws a number from lo to hi, and shrinks to lo. rapid favours small
// numbers, which would make most grammars trivial, so its draw is scattered.
func Uniform(t *rapid.T, lo, hi int) int {
	const golden = 0x9e3779b97f4a7c15
	return lo + int(anyNumber.Draw(t, "")*golden>>32*uint64(hi-lo+1)>>32)
}

var anyNumber = rapid.Uint64()

// Grammar draws a small grammar over two or three letters. It may have long,
// unit and empty rules, cycles and repetitions, and conditions if those are asked for.
// It is built in code, so that the oracle does not depend on the parser; the
// text is the same grammar as a file.
func Grammar(t *rapid.T, conditions bool) (g *grammar.Grammar, text string) {
	return grammarOver(t, []string{"a", "b", "c"}[:Uniform(t, 2, 3)], conditions)
}

func grammarOver(t *rapid.T, alphabet []string, conditions bool) (g *grammar.Grammar, text string) {
	g = &grammar.Grammar{Start: "S", Alphabet: alphabet}
	names := []string{"S", "A", "B", "C"}[:Uniform(t, 1, 4)]
	weights := [][]grammar.Weight{{0, 0, 1, 2, 3}, {0, 1, 1, 2, 5, 9}, {0, 0, 0, 2, 4}}[Uniform(t, 0, 2)]
	file := &strings.Builder{}
	fmt.Fprintf(file, "%%start S\n%%alphabet '%s'\n", strings.Join(g.Alphabet, "' '"))

	write := func(s grammar.Symbol) grammar.Symbol {
		if s.Kind == grammar.Terminal {
			fmt.Fprintf(file, " '%s'", s.Name)
		} else {
			fmt.Fprintf(file, " %s", s.Name)
		}
		if conditions && Uniform(t, 0, 9) == 9 {
			return condition(t, s, file)
		}
		return s
	}
	add := func(head grammar.Symbol, body ...grammar.Symbol) {
		head = write(head)
		file.WriteString(" ->")
		for i := range body {
			body[i] = write(body[i])
		}
		weight := weights[Uniform(t, 0, len(weights)-1)]
		fmt.Fprintf(file, " [%d]\n", weight)
		g.Add(head, weight, body...)
	}
	terminal := func() grammar.Symbol { return grammar.T(g.Alphabet[Uniform(t, 0, len(g.Alphabet)-1)]) }
	symbol := func() grammar.Symbol {
		if Uniform(t, 0, 4) < 2 {
			return terminal()
		}
		return grammar.N(names[Uniform(t, 0, len(names)-1)])
	}

	for _, name := range names {
		head := grammar.N(name)
		item := symbol()
		switch Uniform(t, 0, 11) {
		case 10:
			add(head, item, head)
			add(head, item)
			add(grammar.N("S"), terminal())
		case 11:
			add(head, head, item)
			add(head)
			add(grammar.N("S"), terminal())
		default:
			add(head, terminal())
			for range Uniform(t, 1, 4) {
				body := make([]grammar.Symbol, []int{0, 1, 1, 2, 2, 2, 2, 2, 3, 4}[Uniform(t, 0, 9)])
				for i := range body {
					body[i] = symbol()
				}
				add(head, body...)
			}
		}
	}
	return g, file.String()
}

func condition(t *rapid.T, s grammar.Symbol, file *strings.Builder) grammar.Symbol {
	lo := Uniform(t, 0, 3)
	hi := lo + Uniform(t, 0, 3)
	switch Uniform(t, 0, 3) {
	case 0:
		fmt.Fprintf(file, "{len %d..%d}", lo, hi)
		return s.Len(lo, hi)
	case 1:
		fmt.Fprintf(file, "{len %d..}", lo)
		return s.Len(lo, math.MaxInt)
	case 2:
		fmt.Fprintf(file, "{at %d..%d}", lo, hi)
		return s.Where(func(i, j int) bool { return lo <= i && i <= hi })
	}
	fmt.Fprintf(file, "{len ..%d %d, at 1 %d..}", lo, hi+2, hi)
	return s.Where(func(i, j int) bool { return (j <= lo || j == hi+2) && (i == 1 || i >= hi) })
}

// Domains draws domains from which each letter is missing with probability 1/oneIn.
func Domains(t *rapid.T, n, letters, oneIn int) [][]bool {
	domains := make([][]bool, n)
	for i := range domains {
		for range letters {
			domains[i] = append(domains[i], Uniform(t, 1, oneIn) < oneIn)
		}
	}
	return domains
}

// Costs draws a table of costs, or nil.
func Costs(t *rapid.T, n, letters int) (costs [][]grammar.Weight) {
	if Uniform(t, 0, 2) < 2 {
		return nil
	}
	costs = make([][]grammar.Weight, n)
	for i := range costs {
		for range letters {
			costs[i] = append(costs[i], grammar.Weight(max(0, Uniform(t, -3, 3))))
		}
	}
	return costs
}

// Bound draws a bound near the cost of one of the words, or none.
func Bound(t *rapid.T, words Words) grammar.Weight {
	if len(words) == 0 || Uniform(t, 0, 4) == 0 {
		return grammar.Infinity
	}
	return max(0, words[Uniform(t, 0, len(words)-1)].Cost+grammar.Weight(Uniform(t, -1, 2)))
}

// A Row is a random constraint on one word, with its solutions.
type Row struct {
	Grammar   *grammar.Grammar
	Domains   [][]bool
	Costs     [][]grammar.Weight
	Bound     grammar.Weight
	Solutions Words
}

// DrawRow draws a Row of up to five or six positions.
func DrawRow(t *rapid.T) Row {
	g, text := Grammar(t, true)
	letters := len(g.Alphabet)
	n := Uniform(t, 1, 8-letters)
	r := Row{Grammar: g, Domains: Domains(t, n, letters, 12), Costs: Costs(t, n, letters)}
	words := Language(g, n, r.Costs)
	r.Bound = Bound(t, words)
	r.Solutions = words.Within(r.Domains, r.Bound)
	t.Logf("%sdomains %v, costs %v, bound %d", text, r.Domains, r.Costs, r.Bound)
	return r
}
