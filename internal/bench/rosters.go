package main

import (
	"encoding/json"
	"fmt"
	"slices"
	"time"
)

type rostersCommand struct {
	Folder    string        `arg:"" type:"existingdir" help:"The folder of the instance files shoe_1_2 and so on."`
	Methods   []string      `default:"default,monolithic,decomposition,guards,cadical" enum:"default,monolithic,decomposition,guards,cadical" help:"The methods to run."`
	Only      []string      `help:"Run only these instances."`
	Further   bool          `help:"Run the larger instances that are not in Table 1."`
	Reverse   bool          `help:"Reverse the day."`
	TimeLimit time.Duration `default:"60s" help:"For each run."`
}

var methodFlags = map[string][]string{
	"default":       nil,
	"monolithic":    {"--solver", "cyk"},
	"decomposition": {"--sat-only", "--no-guards"},
	"guards":        {"--sat-only"},
	"cadical":       {"--solver", "cadical -q"},
}

// A score sums up a method.
type score struct {
	proved int
	measurement
}

func (c *rostersCommand) Run(w *workshop) error {
	instances := table1
	if c.Further {
		instances = further
	}
	header(append([]string{"instance", "rows", "paper"}, c.Methods...)...)
	scores := make([]score, len(c.Methods))
	for _, in := range instances {
		if c.Only != nil && !slices.Contains(c.Only, in.name) {
			continue
		}
		problem, err := w.problem(c.Folder, in, c.Reverse)
		if err != nil {
			return err
		}
		cells := []any{in.name, in.rows, in.paper}
		for k, method := range c.Methods {
			command := slices.Concat([]string{w.binary, "solve", "--json", "--time-limit", c.TimeLimit.String()}, problem, methodFlags[method])
			cell, err := scores[k].add(command)
			if err != nil {
				return err
			}
			cells = append(cells, cell)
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

// add runs solve, and returns its cost (bold if proved, else with the bound), time and memory.
func (s *score) add(command []string) (string, error) {
	m, err := measure(command, 20, 124)
	if err != nil {
		return "", err
	}
	var result struct {
		Status string
		Cost   json.Number
		Bound  json.Number `json:"lower_bound"`
	}
	if err := json.Unmarshal([]byte(m.stdout), &result); err != nil {
		return "", err
	}
	s.seconds, s.megabytes = s.seconds+m.seconds, max(s.megabytes, m.megabytes)
	cost := fmt.Sprintf("%s (≥ %s)", result.Cost, result.Bound)
	switch result.Status {
	case "optimal":
		s.proved++
		cost = fmt.Sprintf("**%s**", result.Cost)
	case "infeasible":
		cost = "infeasible"
	case "unknown":
		cost = "none" + cost
	}
	return fmt.Sprintf("%s, %s, %s", cost, m.time(), m.memory()), nil
}
