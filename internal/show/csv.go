package show

import (
	"encoding/csv"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/wcfg2cnf/wcfg2cnf/internal/base/text"
)

// A CSV writes solutions with a line for each row, and a column for each position.
type CSV struct {
	// Labels, unless nil, head the positions in place of their numbers.
	Labels []string
	// Numbered adds a first column that counts the solutions.
	Numbered bool

	solutions int
}

// Write writes a solution, after the header if it is the first.
func (c *CSV) Write(w io.Writer, s Solution) error {
	if len(s.Rows) == 0 {
		return nil
	}
	var lines [][]string
	line := func(solution, row, cost string, positions []string) {
		cells := []string{row}
		if c.Numbered {
			cells = slices.Insert(cells, 0, solution)
		}
		for _, cell := range positions {
			cells = append(cells, inert(cell))
		}
		if cost != "" {
			cells = append(cells, cost)
		}
		lines = append(lines, cells)
	}
	if c.solutions++; c.solutions == 1 {
		labels, cost := c.Labels, ""
		for i := len(labels); i < len(s.Rows[0].Word); i++ {
			labels = append(labels, strconv.Itoa(i+1))
		}
		if s.Rows[0].Cost != "" {
			cost = "cost"
		}
		line("solution", "row", cost, labels)
	}
	for k, row := range s.Rows {
		line(strconv.Itoa(c.solutions), strconv.Itoa(k+1), string(row.Cost), row.Word)
	}
	return csv.NewWriter(w).WriteAll(lines)
}

// inert keeps a spreadsheet from taking a cell for a formula, by a leading
// apostrophe. Control characters are spelt out, as the file may go to a terminal.
func inert(cell string) string {
	lines := strings.Split(cell, "\n")
	for k := range lines {
		lines[k] = text.Escape(lines[k])
	}
	if start := strings.TrimSpace(cell); start != "" && strings.ContainsAny(start[:1], "=+-@") {
		lines[0] = "'" + lines[0]
	}
	return strings.Join(lines, "\n")
}
