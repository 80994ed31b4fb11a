package main

import (
	"fmt"
	"slices"
	"time"
)

type rostersCommand struct {
	Folder    string        `arg:"" type:"existingdir" help:"The folder of the instance files shoe_1_2 and so on."`
	Methods   []string      `default:"default,monolithic,decomposition,guards,cadical,automaton" enum:"default,monolithic,decomposition,guards,cadical,automaton" help:"The methods to run."`
	Only      []string      `help:"Run only these instances."`
	Reverse   bool          `help:"Reverse the day."`
	TimeLimit time.Duration `default:"60s" help:"For each run."`
}

var methodFlags = map[string][]string{
	"default":       nil,
	"monolithic":    {"--solver", "cyk"},
	"decomposition": {"--sat-only", "--no-guards"},
	"guards":        {"--sat-only"},
	"cadical":       {"--solver", "cadical -q"},
	"automaton":     {"--solver", "cadical -q", "--encoding", "automaton"},
}

// A score sums up a method.
type score struct {
	proved int
	measurement
}

func (c *rostersCommand) Run(w *workshop) error {
	header(append([]string{"instance", "rows", "paper"}, c.Methods...)...)
	scores := make([]score, len(c.Methods))
	for _, in := range table1 {
		if c.Only != nil && !slices.Contains(c.Only, in.name) {
			continue
		}
		problem, err := w.problem(c.Folder, in, c.Reverse)
		if err != nil {
			return err
		}
		cells := []any{in.name, in.rows, in.paper}
		for k, method := range c.Methods {
			s, err := w.solve(slices.Concat(problem, methodFlags[method]), c.TimeLimit)
			if err != nil {
				return err
			}
			scores[k].add(s)
			cells = append(cells, s.result()+", "+s.time())
		}
		line(cells...)
	}
	cells := []any{"all", "", ""}
	for _, s := range scores {
		cells = append(cells, fmt.Sprintf("%d proved, %s, %s", s.proved, s.time(), s.memory()))
	}
	line(cells...)
	return nil
}

func (s *score) add(run solved) {
	s.seconds, s.megabytes = s.seconds+run.seconds, max(s.megabytes, run.megabytes)
	if run.settled() {
		s.proved++
	}
}
