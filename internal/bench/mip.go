package main

import (
	"cmp"
	"fmt"
	"os"
	"slices"
	"strconv"
	"strings"
	"time"
)

type mipCommand struct {
	Folder    string        `arg:"" type:"existingdir" help:"The folder of the instance files shoe_1_2 and so on."`
	Only      []string      `help:"Run only these instances."`
	Encoding  string        `default:"flow" enum:"flow,automaton" help:"Whether the flow runs on the DAG or on the automaton."`
	TimeLimit time.Duration `default:"60s" help:"CBC's limit on processor time, for each run."`
}

func (c *mipCommand) Run(w *workshop) error {
	header("instance", "rows", "CBC", "file", "for 30 rows", "for 300")
	runs, proved := 0, 0
	var total measurement
	for _, in := range table1 {
		if c.Only != nil && !slices.Contains(c.Only, in.name) {
			continue
		}
		problem, err := w.problem(c.Folder, in, false)
		if err != nil {
			return err
		}
		result, err := w.cbc(append(problem, "--encoding", c.Encoding), c.TimeLimit)
		if err != nil {
			return err
		}
		sizes, err := c.sizes(w, in)
		if err != nil {
			return err
		}
		line(append([]any{in.name, in.rows, result}, sizes...)...)
		runs++
		total.seconds += result.seconds
		if result.proved {
			proved++
		}
	}
	line("all", "", fmt.Sprintf("%d of %d proved, %s", proved, runs, total.time()), "", "", "")
	return nil
}

// sizes returns the size of an instance's LP file with its own rows, with 30 and with 300.
func (c *mipCommand) sizes(w *workshop, in instance) (cells []any, err error) {
	for _, in.rows = range []int{in.rows, 30, 300} {
		problem, err := w.problem(c.Folder, in, false)
		if err != nil {
			return nil, err
		}
		m, err := measure(slices.Concat([]string{w.binary, "--lp", "--encoding", c.Encoding}, problem))
		if err != nil {
			return nil, err
		}
		cells = append(cells, fmt.Sprintf("%d lines, %.2f MB", strings.Count(m.stdout, "\n"), float64(len(m.stdout))/1e6))
	}
	return cells, nil
}

// A cbcResult is a run of CBC.
type cbcResult struct {
	measurement
	proved bool   // the optimum, or that there is no solution
	cost   string // empty without a roster
	bound  string // as CBC prints it; empty if proved or unknown
}

// cbc compiles the problem that some arguments name, has CBC solve the LP file, and decodes its answer.
func (w *workshop) cbc(problem []string, limit time.Duration) (r cbcResult, err error) {
	file, answer := w.path("flow.lp"), w.path("flow.answer")
	if _, err := measure(slices.Concat([]string{w.binary, "-o", file}, problem)); err != nil {
		return r, err
	}
	if r, err = runCBC(file, answer, limit); err != nil {
		return r, err
	}
	decoded, err := measure([]string{w.binary, "decode", file, answer, "--json"}, 1, 20)
	if err != nil {
		return r, err
	}
	if decoded.code == 1 && !strings.Contains(decoded.stderr, "gave up without") {
		return r, fmt.Errorf("decode: %s", decoded.stderr)
	}
	r.cost = lastMatch(`^\{"status":"\w+","cost":([\d.]+)`, decoded.stdout)
	// Cut short in presolve, CBC calls a problem infeasible.
	r.proved = r.proved || decoded.code == 20 && r.seconds < limit.Seconds()/2
	return r, nil
}

// runCBC has CBC solve an LP file, and takes the result from its log.
func runCBC(file, answer string, limit time.Duration) (r cbcResult, err error) {
	if err := os.RemoveAll(answer); err != nil {
		return r, err
	}
	seconds := strconv.FormatFloat(limit.Seconds(), 'f', -1, 64)
	r.measurement, err = measure([]string{"cbc", file, "seconds", seconds, "solve", "solution", answer})
	r.proved = strings.Contains(r.stdout, "Optimal solution found")
	r.cost = lastMatch(`Objective value: +(\d+)`, r.stdout)
	r.bound = lastMatch(`Lower bound: +(\S+)`, r.stdout)
	return r, err
}

// String gives the cost (bold if proved, else with the bound) and the time.
func (r cbcResult) String() string {
	switch {
	case r.proved:
		return fmt.Sprintf("**%s**, %s", cmp.Or(r.cost, "infeasible"), r.time())
	case r.bound != "":
		return fmt.Sprintf("%s (≥ %s), %s", cmp.Or(r.cost, "none"), r.bound, r.time())
	}
	return fmt.Sprintf("%s, %s", cmp.Or(r.cost, "none"), r.time())
}

// beside returns the result as text, or an error if it contradicts ours.
func (r cbcResult) beside(ours solved) (string, error) {
	if cost, none := strconv.ParseFloat(r.cost, 64); none == nil && (cost < ours.Bound || ours.Status == "infeasible") ||
		r.proved && ours.found() && (none != nil || ours.Cost < cost) {
		return "", fmt.Errorf("solve says %s, and CBC %s", ours.result(), r)
	}
	return r.String(), nil
}
