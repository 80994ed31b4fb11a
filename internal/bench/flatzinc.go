package main

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

type flatzincCommand struct {
	Folder    string   `arg:"" type:"existingdir" help:"The folder of the instance files shoe_1_2 and so on."`
	Solver    []string `default:"fzn-gecode" sep:"none" help:"A solver's command line, to which -t MILLISECONDS and a file are added: fzn-gecode, or a MiniZinc driver such as 'minizinc --solver chuffed'. Give it once for each."`
	Columns   []string `default:"automaton,int,regular" help:"Values of --encoding, with any further flags, and regular for the hand-written model."`
	Instances []string `help:"Names such as 1_8 (default: all of Table 1)."`
	Seconds   int      `default:"10" help:"The time limit of each run."`
}

// handWritten is the column of the model that a MiniZinc user would write.
const handWritten = "regular"

// A trial is one run of a solver on one file.
type trial struct {
	measurement
	found, proved bool
	above         int // the optimum
	bytes         int64
}

// An entrant has the trials of one column on one solver.
type entrant struct {
	solver, column string
	trials         []trial
}

func (s *entrant) title() string { return s.column + ", " + s.solver }

func (c *flatzincCommand) Run(w *workshop) error {
	instances := slices.DeleteFunc(slices.Clone(table1), func(in instance) bool { return c.Instances != nil && !slices.Contains(c.Instances, in.name) })
	if len(instances) < len(c.Instances) {
		return fmt.Errorf("not all of %v are in Table 1", c.Instances)
	}
	var all []*entrant
	titles := []string{"instance", "optimum"}
	for _, solver := range c.Solver {
		for _, column := range c.Columns {
			all = append(all, &entrant{solver: solver, column: column})
			titles = append(titles, all[len(all)-1].title())
		}
	}
	header(titles...)
	for _, in := range instances {
		for _, reversed := range []bool{false, true} {
			if err := c.runInstance(w, in, reversed, all); err != nil {
				return err
			}
		}
	}
	fmt.Println()
	summarise(all)
	return nil
}

// runInstance adds a trial to each entrant, and prints their line.
func (c *flatzincCommand) runInstance(w *workshop, in instance, reversed bool, all []*entrant) error {
	problem, err := w.problem(c.Folder, in, reversed)
	if err != nil {
		return err
	}
	solved, err := measure(append([]string{w.binary, "solve"}, problem...))
	if err != nil {
		return err
	}
	optimum, err := strconv.Atoi(lastMatch(`optimal: cost (\d+)`, solved.stdout))
	if err != nil {
		return fmt.Errorf("solve proves no optimum for %s", in.name)
	}
	cells := []any{in.name, optimum}
	if reversed {
		cells[0] = in.name + " reversed"
	}
	for _, s := range all {
		file, err := w.compileColumn(s, problem, in.rows)
		if err != nil {
			return err
		}
		t, err := c.try(s.solver, file, optimum)
		if err != nil {
			return fmt.Errorf("%s, %s: %w", cells[0], s.title(), err)
		}
		s.trials = append(s.trials, t)
		cells = append(cells, t.cell(optimum))
	}
	line(cells...)
	return nil
}

// compileColumn writes the file of an entrant. A driver compiles the hand-written model itself, for its own solver.
func (w *workshop) compileColumn(s *entrant, problem []string, rows int) (file string, err error) {
	file = w.path("model.fzn")
	if s.column != handWritten {
		_, err = measure(slices.Concat([]string{w.binary, "--minimize", "-o", file, "--encoding"}, strings.Fields(s.column), problem))
		return file, err
	}
	demand, err := readDemand(problem[slices.Index(problem, "--demand")+1])
	if err != nil {
		return "", err
	}
	source, err := w.file("by-hand.mzn", regularModel(demand, rows))
	if err != nil || filepath.Base(strings.Fields(s.solver)[0]) != "fzn-gecode" {
		return source, err
	}
	_, err = measure([]string{"minizinc", "--solver", "gecode", "--compile", "--fzn", file, source})
	return file, err
}

// try runs a solver. One that fails has found nothing, but one that contradicts the optimum ends the benchmark.
func (c *flatzincCommand) try(solver, file string, optimum int) (t trial, err error) {
	info, err := os.Stat(file)
	if err != nil {
		return t, err
	}
	m, err := measure(append(strings.Fields(solver), "-t", strconv.Itoa(1000*c.Seconds), file))
	if err != nil && m.seconds == 0 {
		return t, err
	}
	cost, err := strconv.Atoi(lastMatch(`cost = (\d+)`, m.stdout))
	t = trial{measurement: m, found: err == nil, proved: strings.Contains(m.stdout, "=========="), above: cost - optimum, bytes: info.Size()}
	if t.found && t.above < 0 || t.proved && t.above != 0 || strings.Contains(m.stdout, "UNSATISFIABLE") {
		return t, fmt.Errorf("the optimum is %d, and the solver says %s", optimum, m.stdout)
	}
	return t, nil
}

func (t trial) cell(optimum int) string {
	switch {
	case t.proved:
		return fmt.Sprintf("**%d**, %s", optimum, t.time())
	case t.found:
		return strconv.Itoa(optimum + t.above)
	case t.code != 0:
		return "failed"
	}
	return "none"
}

// summarise prints a line for each entrant, and compares it with the hand-written model on the same solver.
func summarise(all []*entrant) {
	header("model", "proved", "no roster", "above the optima, in all", "the same, where both find a roster", "time, where both prove", "largest file")
	for _, s := range all {
		var proved, none, above int
		var largest int64
		for _, t := range s.trials {
			largest = max(largest, t.bytes)
			switch {
			case t.proved:
				proved++
			case t.found:
				above += t.above
			default:
				none++
			}
		}
		var distance, time string
		if k := slices.IndexFunc(all, func(peer *entrant) bool { return peer.solver == s.solver && peer.column == handWritten }); k >= 0 && all[k] != s {
			distance, time = s.against(all[k])
		}
		line(s.title(), fmt.Sprintf("%d of %d", proved, len(s.trials)), none, above, cmp.Or(distance, "-"), cmp.Or(time, "-"), fmt.Sprintf("%.2f MB", float64(largest)/1e6))
	}
}

// against compares two entrants on the runs that both get through.
func (s *entrant) against(peer *entrant) (distance, time string) {
	var found, proved, above, peerAbove int
	var seconds, peerSeconds float64
	for k, t := range s.trials {
		p := peer.trials[k]
		if t.found && p.found {
			found++
			above += t.above
			peerAbove += p.above
		}
		if t.proved && p.proved {
			proved++
			seconds += t.seconds
			peerSeconds += p.seconds
		}
	}
	return fmt.Sprintf("%d against %d, in %d runs", above, peerAbove, found), fmt.Sprintf("%.1f s against %.1f s, in %d runs", seconds, peerSeconds, proved)
}
