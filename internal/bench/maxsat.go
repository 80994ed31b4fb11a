package main

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

type maxsatCommand struct {
	Folder  string `arg:"" type:"existingdir" help:"The folder of the instance files shoe_1_2 and so on."`
	Seconds int    `default:"20" help:"clasp's time limit."`
}

// Run compares the two objectives. Without presolve there are no prices, so the soft clauses are the rows' costs.
func (c *maxsatCommand) Run(w *workshop) error {
	header("soft clauses", "proved", "their costs", "time for all")
	formula := w.path("roster.wcnf")
	for _, objective := range [][]string{{"cover beyond the demand"}, {"costs of the rows", "--no-presolve"}} {
		var proved []string
		var total measurement
		for _, in := range table1 {
			problem, err := w.problem(c.Folder, in, false)
			if err != nil {
				return err
			}
			compiled, err := measure(slices.Concat([]string{w.binary, "--wcnf"}, problem, objective[1:]))
			if err != nil {
				return err
			}
			if _, err := w.file("roster.wcnf", compiled.stdout); err != nil {
				return err
			}
			m, err := measure([]string{"clasp", "--opt-strategy=usc", fmt.Sprint("--time-limit=", c.Seconds), formula}, 1, 10, 11, 30)
			if err != nil {
				return err
			}
			if total.seconds += m.seconds; strings.Contains(m.stdout, "s OPTIMUM FOUND") {
				offset, _ := strconv.Atoi(lastMatch(`c offset (\d+)`, compiled.stdout))
				optimum, _ := strconv.Atoi(lastMatch(`(?m)^o (\d+)`, m.stdout))
				proved = append(proved, fmt.Sprintf("%s: %d", in.name, offset+optimum))
			}
		}
		line(objective[0], fmt.Sprintf("%d of %d", len(proved), len(table1)), strings.Join(proved, ", "), total.time())
	}
	return nil
}
