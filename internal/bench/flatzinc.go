package main

import (
	"cmp"
	"fmt"
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
)

type flatzincCommand struct {
	Folder  string   `arg:"" type:"existingdir" help:"The folder of the instance files shoe_1_2 and so on."`
	Solvers []string `arg:"" optional:"" default:"fzn-gecode -time 60000" sep:"none" help:"Command lines of FlatZinc solvers, each with its time limit."`
}

func (c *flatzincCommand) Run(w *workshop) error {
	problem, err := w.problem(c.Folder, instance{name: "1_8", rows: 3}, false)
	if err != nil {
		return err
	}
	header(append([]string{"encoding", "variables", "constraints", "file"}, c.Solvers...)...)
	model := w.path("model.fzn")
	for _, encoding := range []string{"int", "int --no-guards", "order", "order --no-guards"} {
		compiled, err := measure(slices.Concat([]string{w.binary, "--stats", "--minimize", "-o", model, "--encoding"}, strings.Fields(encoding), problem))
		if err != nil {
			return err
		}
		info, err := os.Stat(model)
		if err != nil {
			return err
		}
		count := func(what string) string {
			n, _ := strconv.Atoi(lastMatch(`(\d+) `+what, compiled.stderr))
			return limit.Commas(n)
		}
		cells := []any{encoding, count("variables"), count("constraints"), fmt.Sprintf("%.1f MB", float64(info.Size())/1e6)}
		for _, solver := range c.Solvers {
			m, err := measure(append(strings.Fields(solver), model))
			if err != nil && m.seconds == 0 {
				return err
			}
			cost := cmp.Or(lastMatch(`cost = (\d+)`, m.stdout), "none")
			if strings.Contains(m.stdout, "==========") {
				cost = "**" + cost + "**"
			} else if err != nil {
				cost = "failed"
			}
			cells = append(cells, cost+", "+m.time()+", "+m.memory())
		}
		line(cells...)
	}
	return nil
}
