package main

import (
	"fmt"
	"math/rand/v2"
	"strconv"
	"strings"
)

type toulbar2Command struct {
	Seconds int `default:"60" help:"toulbar2's time limit."`
}

func (c *toulbar2Command) Run(w *workshop) error {
	header("grammar", "n", "wcfg2cnf", "toulbar2")
	for seed, size := range [][3]int{{4, 2, 8}, {8, 4, 24}} {
		for _, n := range []int{20, 50, 100} {
			g := randomProblem(rand.New(rand.NewPCG(uint64(seed), 0)), size[0], size[1], size[2], n)
			ours, theirs, err := c.solve(w, g)
			if err != nil {
				return err
			}
			cost, optimum := lastMatch(`optimal: cost (\d+)`, ours.stdout), lastMatch(`Optimum: (\d+)`, theirs.stdout)
			if optimum != "" && optimum != cost {
				return fmt.Errorf("at n = %d wcfg2cnf finds %s and toulbar2 %s", n, cost, optimum)
			} else if optimum == "" {
				optimum = "not proved"
			}
			line(fmt.Sprintf("%d symbols, %d letters, %d binary rules", size[0], size[1], size[2]), n,
				fmt.Sprintf("%s, %.3f s", cost, ours.seconds), fmt.Sprintf("%s, %.3f s", optimum, theirs.seconds))
		}
	}
	return nil
}

func (c *toulbar2Command) solve(w *workshop, g weightedProblem) (ours, theirs measurement, err error) {
	var paths [3]string
	for k, file := range [][2]string{{"g.wcfg", g.rules}, {"costs.csv", g.costs}, {"g.cfn", g.network}} {
		if paths[k], err = w.file(file[0], file[1]); err != nil {
			return ours, theirs, err
		}
	}
	if ours, err = measure([]string{w.binary, "solve", paths[0], "--costs", paths[1]}); err != nil {
		return ours, theirs, err
	}
	theirs, err = measure([]string{"toulbar2", paths[2], "-timer=" + strconv.Itoa(c.Seconds)}, 1)
	return ours, theirs, err
}

// A weightedProblem is a made-up grammar in Chomsky form with a cost for each
// letter at each position, in our files and as toulbar2's cost function network.
type weightedProblem struct{ rules, costs, network string }

func randomProblem(random *rand.Rand, symbols, letters, binaryRules, n int) (p weightedProblem) {
	var binary, lexical, names, scope, variables, unary []string
	seen := map[[3]int]bool{}
	for len(binary) < binaryRules {
		r, weight := [3]int{len(binary) % symbols, random.IntN(symbols), random.IntN(symbols)}, random.IntN(10)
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
