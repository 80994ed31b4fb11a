package main

import (
	"fmt"
	"slices"
	"strconv"
	"time"
)

type shiftsCommand struct {
	Folder    string        `arg:"" type:"existingdir" help:"The folder of the instance files shoe_1_2 and so on."`
	Only      []string      `help:"Run only these instances."`
	Reverse   bool          `help:"Reverse the day."`
	Priced    bool          `help:"Use the instances' costs for too few and too many, to two decimals."`
	CBC       bool          `name:"cbc" help:"Also run CBC on --lp."`
	TimeLimit time.Duration `default:"60s" help:"For each run."`
}

// leastRows has, by the number of activities and then by instance, the fewest rows that the linear program allows.
var leastRows = [10][10]int{
	{2, 4, 6, 6, 5, 6, 8, 3, 2, 9}, {5, 10, 6, 11, 4, 5, 7, 5, 3, 8},
	{8, 8, 6, 5, 5, 6, 6, 10, 7, 14}, {10, 10, 8, 11, 19, 10, 15, 23, 10, 10},
	{19, 12, 11, 15, 14, 8, 16, 15, 15, 24}, {19, 15, 21, 25, 12, 16, 13, 20, 14, 31},
	{12, 17, 23, 19, 19, 27, 22, 18, 17, 26}, {33, 16, 19, 20, 32, 24, 37, 24, 18, 14},
	{22, 17, 20, 21, 40, 30, 25, 23, 21, 26}, {20, 24, 24, 25, 33, 25, 24, 32, 22, 21},
}

func (c *shiftsCommand) Run(w *workshop) error {
	header(slices.Concat([]string{"instance", "rows", "solve"}, timeHeadings, []string{"CBC"})...)
	var bySize [len(leastRows)][]solved
	for size, sizes := range leastRows {
		for k, rows := range sizes {
			in := instance{name: fmt.Sprintf("%d_%d", size+1, k+1), rows: rows}
			if c.Only != nil && !slices.Contains(c.Only, in.name) {
				continue
			}
			s, err := c.run(w, in)
			if err != nil {
				return fmt.Errorf("%s: %w", in.name, err)
			}
			bySize[size] = append(bySize[size], s)
		}
	}
	fmt.Println()
	header("activities", "settled", "no roster", "largest gap", "first roster, median", "end, median", "memory, most")
	for size, runs := range bySize {
		summariseShifts(strconv.Itoa(size+1), runs)
	}
	summariseShifts("all", slices.Concat(bySize[:]...))
	return nil
}

func (c *shiftsCommand) run(w *workshop, in instance) (s solved, err error) {
	problem, err := w.problem(c.Folder, in, c.Reverse)
	for _, flag := range []string{"under", "over"} {
		if err == nil && c.Priced {
			var path string
			path, _, err = w.block(c.Folder, in, flag+"cost", c.Reverse)
			problem = append(problem, "--"+flag, path)
		}
	}
	if err == nil {
		s, err = w.solve(problem, c.TimeLimit)
	}
	peer := ""
	if err == nil && c.CBC {
		peer, err = w.besideCBC(problem, s, c.TimeLimit)
	}
	if err == nil {
		line(slices.Concat([]any{in.name, in.rows, s.result()}, s.times(), []any{peer})...)
	}
	return s, err
}

// besideCBC returns what CBC makes of a problem, or an error if one of the two has a roster below the other's proof.
func (w *workshop) besideCBC(problem []string, ours solved, limit time.Duration) (string, error) {
	theirs, err := w.cbc(problem, limit)
	if err != nil {
		return "", err
	}
	return theirs.beside(ours)
}

func summariseShifts(title string, runs []solved) {
	var settled, none int
	var gap, memory float64
	var first, end []float64
	for _, s := range runs {
		switch {
		case s.settled():
			settled++
		case s.found():
			gap = max(gap, above(s.Cost, s.Bound))
		default:
			none++
		}
		if s.found() {
			first = append(first, s.first)
		}
		end, memory = append(end, s.seconds), max(memory, s.megabytes)
	}
	if len(runs) > 0 {
		line(title, fmt.Sprintf("%d of %d", settled, len(runs)), none, fmt.Sprintf("%.2f%%", gap),
			seconds(middle(first)), seconds(middle(end)), fmt.Sprintf("%.0f MB", memory))
	}
}
