package show

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/runs"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/text"
	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
)

// A column has what one count, or one bounded grammar, comes to in each team.
type column struct {
	rule           string
	values, ranges []string
}

// counts returns tables with a line for each team and a column for each count, within so many columns.
func (s *sheet) counts(columns int) (tables []table) {
	margin, _ := s.margins(s.teams)
	left := 0
	for k, c := range s.columns() {
		number := fmt.Sprintf("(%d)", k+1)
		cells := append([]string{number}, c.cells()...)
		size := 0
		for _, cell := range cells {
			size = max(size, width(cell)+2)
		}
		if size > left {
			tables = append(tables, s.teamTable())
			left = columns - margin - 2
		}
		left -= size
		t := &tables[len(tables)-1]
		t.captions = append(t.captions, shorten(number+" "+c.rule, columns))
		for line := range cells {
			t.cells[line] = append(t.cells[line], cells[line])
		}
	}
	return tables
}

// teamTable returns a table with the names of the teams below an empty heading.
func (s *sheet) teamTable() table {
	t := table{cells: [][]string{{""}}}
	for _, team := range s.teams {
		t.add(team.name)
	}
	return t
}

// cells sets the values beside their ranges.
func (c *column) cells() []string {
	widest := 0
	for _, value := range c.values {
		widest = max(widest, width(value))
	}
	cells := make([]string, len(c.values))
	for k, value := range c.values {
		if value != "" {
			cells[k] = strings.TrimRight(fmt.Sprintf("%*s %s", widest, value, c.ranges[k]), " ")
		}
	}
	return cells
}

func (s *sheet) columns() (columns []*column) {
	type place struct {
		rule  string
		again int // how often the row has had a rule of that text before
	}
	at := map[place]*column{}
	for k, team := range s.teams {
		seen := map[string]int{}
		for _, e := range s.entries(team) {
			p := place{e.rule, seen[e.rule]}
			seen[e.rule]++
			if at[p] == nil {
				at[p] = &column{text.Escape(e.rule), make([]string, len(s.teams)), make([]string, len(s.teams))}
				columns = append(columns, at[p])
			}
			at[p].values[k], at[p].ranges[k] = e.value, e.within
		}
	}
	return columns
}

// An entry is what one rule comes to in one team, and how that stands to its range.
type entry struct{ rule, value, within string }

// entries has one for each count and each further grammar that has a bound or costs anything.
func (s *sheet) entries(t team) (entries []entry) {
	v := s.Verdicts[t.row]
	// A count that is written twice is one sum, whose blocks then start again.
	follows := func(a, b problem.Tally) bool { return a.Sum == b.Sum && a.End < b.End }
	for _, tallies := range runs.Split(v.Tallies, follows) {
		var outside bool
		var cost grammar.Weight
		for _, block := range tallies {
			outside = outside || block.Missed() > 0
			cost += block.Cost
		}
		c := tallies[0].Sum
		entries = append(entries, entry{c.Text, values(tallies), s.within(t, c.Written(), outside, cost)})
	}
	for k, rule := range s.Staff[t.row].Rules {
		name, weight := "%also "+symbol(rule), v.Weights[k]
		switch {
		case k == 0 || weight == grammar.Infinity:
		case !rule.Paid():
			entries = append(entries, entry{name, s.Grammar.Format(weight), s.within(t, "0.."+s.Grammar.Format(rule.Bound), weight > rule.Bound, finite(rule.Cost(weight)))})
		case weight > 0:
			entries = append(entries, entry{name, s.costs(weight, t.size), ""})
		}
	}
	return entries
}

// values writes what a count comes to in each block, or the least and the most if those are many.
func values(tallies []problem.Tally) string {
	const many = 8
	numbers := make([]int64, len(tallies))
	written := make([]string, len(tallies))
	for k, t := range tallies {
		numbers[k] = t.Value
		written[k] = strconv.FormatInt(t.Value, 10)
	}
	least, most := slices.Min(numbers), slices.Max(numbers)
	switch {
	case len(tallies) <= many:
		return strings.Join(written, " ")
	case least == most:
		return fmt.Sprint("all ", least)
	}
	return fmt.Sprintf("%d to %d", least, most)
}

// within writes a range, whether anything is outside it, and what that costs a team.
func (s *sheet) within(t team, allowed string, outside bool, cost grammar.Weight) string {
	switch {
	case cost > 0:
		return "outside " + allowed + ", " + s.costs(cost, t.size)
	case outside:
		return "outside " + allowed
	}
	return "in " + allowed
}
