package main

import (
	"encoding/json"
	"fmt"
	"slices"
	"strconv"
	"time"
)

// A solved is one run of solve.
type solved struct {
	measurement `json:"-"`
	Status      string
	Cost        float64
	Bound       float64 `json:"lower_bound"`
	Rows        []struct {
		Name string
		Word []string
	}
	first, last float64 // the seconds until the first roster, and until the last
}

// solve runs solve on the problem that some arguments name.
func (w *workshop) solve(problem []string, limit time.Duration) (s solved, err error) {
	command := slices.Concat([]string{w.binary, "solve", "--json", "--stats", "--time-limit", limit.String()}, problem)
	if s.measurement, err = measure(command, 20, 124); err != nil {
		return s, err
	}
	s.first, _ = strconv.ParseFloat(lastMatch(`first roster (\S+) s`, s.stderr), 64) // 0 without a roster
	s.last, _ = strconv.ParseFloat(lastMatch(`last roster (\S+) s`, s.stderr), 64)
	return s, json.Unmarshal([]byte(s.stdout), &s)
}

func (s solved) found() bool { return len(s.Rows) > 0 }

func (s solved) settled() bool { return s.Status == "optimal" || s.Status == "infeasible" }

// result gives the cost, in bold if it is proved, and else with the bound.
func (s solved) result() string {
	switch s.Status {
	case "optimal":
		return fmt.Sprintf("**%s**", number(s.Cost))
	case "infeasible":
		return "infeasible"
	case "unknown":
		return fmt.Sprintf("none (≥ %s)", number(s.Bound))
	}
	return fmt.Sprintf("%s (≥ %s)", number(s.Cost), number(s.Bound))
}

// timeHeadings go with the cells of times.
var timeHeadings = []string{"first roster", "last roster", "end", "memory"}

func (s solved) times() []any {
	if !s.found() {
		return []any{"", "", s.time(), s.memory()}
	}
	return []any{seconds(s.first), seconds(s.last), s.time(), s.memory()}
}

func number(v float64) string { return strconv.FormatFloat(v, 'f', -1, 64) }

func seconds(s float64) string { return measurement{seconds: s}.time() }

// above returns by how many per cent a cost is above another.
func above(cost, other float64) float64 { return 100 * (cost - other) / other }

// middle returns the median of some numbers, or 0.
func middle(numbers []float64) float64 {
	if len(numbers) == 0 {
		return 0
	}
	sorted := slices.Sorted(slices.Values(numbers))
	return (sorted[(len(sorted)-1)/2] + sorted[len(sorted)/2]) / 2
}
