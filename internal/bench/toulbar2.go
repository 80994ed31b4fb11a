package main

import (
	"fmt"
	"math/rand/v2"
	"strconv"
	"strings"
)

type toulbar2Command struct{ selection }

func (c *toulbar2Command) Run(w *workshop) error {
	s := suite{about: "grammar", methods: []method{search("solve", nil), {title: "toulbar2", run: toulbar2, outside: true}}}
	for seed, size := range [][3]int{{4, 2, 8}, {8, 4, 24}} {
		for _, n := range []int{20, 50, 100} {
			s.add(fmt.Sprintf("%d_%d", size[0], n), func() (instance, error) {
				p := randomProblem(rand.New(rand.NewPCG(uint64(seed), 0)), size[0], size[1], size[2], n)
				about := fmt.Sprintf("%d symbols, %d letters, %d binary rules, n = %d", size[0], size[1], size[2], n)
				return instance{about: about, files: files{"grammar": p.rules, "costs": p.costs}, byHand: func() string { return p.network }}, nil
			})
		}
	}
	return s.run(w, c.selection)
}

func toulbar2(j job) (o outcome, err error) {
	network, err := j.file("by-hand.cfn", j.byHand())
	if err != nil {
		return o, err
	}
	o.measurement, err = measure([]string{"toulbar2", network, "-timer=" + j.wholeSeconds()}, 1)
	o.cost, o.found = lastNumber(`Optimum: (\d+)`, o.stdout)
	o.bound = o.cost
	return o, err
}

// A weightedProblem is a made-up grammar in Chomsky form with a cost for each
// letter at each position, in our files and as toulbar2's cost function network.
type weightedProblem struct{ rules, costs, network string }

func randomProblem(random *rand.Rand, symbols, letters, binaryRules, n int) (p weightedProblem) {
	var binary, lexical, names, scope, variables, unary []string
	seen := map[[3]int]bool{}
	for len(binary) < binaryRules {
		r := [3]int{len(binary) % symbols, random.IntN(symbols), random.IntN(symbols)}
		weight := random.IntN(10)
		if !seen[r] {
			seen[r] = true
			p.rules += fmt.Sprintf("N%d -> N%d N%d [%d]\n", r[0], r[1], r[2], weight)
			binary = append(binary, fmt.Sprintf("[%d %d %d %d]", r[0], r[1], r[2], weight))
		}
	}
	for head := range symbols {
		weight := random.IntN(10)
		p.rules += fmt.Sprintf("N%d -> 't%d' [%d]\n", head, head%letters, weight)
		lexical = append(lexical, fmt.Sprintf("[%d %d %d]", head, head%letters, weight))
	}
	for a := range letters {
		names = append(names, fmt.Sprint("t", a))
	}
	p.costs = strings.Join(names, ",") + "\n"
	for i := range n {
		var costs []string
		for range letters {
			costs = append(costs, strconv.Itoa(random.IntN(10)))
		}
		p.costs += strings.Join(costs, ",") + "\n"
		scope = append(scope, fmt.Sprint("x", i))
		variables = append(variables, fmt.Sprintf("x%d: %v", i, names))
		unary = append(unary, fmt.Sprintf("c%d: {scope: [x%[1]d] costs: %v}", i, costs))
	}
	p.network = fmt.Sprintf(`{problem: {name: bench, mustbe: <100000} variables: {%s} functions: {%s
word: {scope: %v type: sgrammardp params: {metric: weight cost: 100000 nb_symbols: %d nb_values: %d start: 0
terminals: %v non_terminals: %v}}}}
`, strings.Join(variables, " "), strings.Join(unary, "\n"), scope, symbols, letters, lexical, binary)
	return p
}
