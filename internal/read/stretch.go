package read

import (
	"slices"
	"strings"

	"github.com/wcfg2cnf/wcfg2cnf/internal/base/text"
	"github.com/wcfg2cnf/wcfg2cnf/internal/read/table"
)

// isStretch reports whether a range is meant to run between labels. One of bare numbers is always one of positions.
func (c *calendar) isStretch(from, to string) bool {
	isLabel := func(end string) bool { return c.index.Has(end) && strings.Trim(end, "0123456789 ") != "" }
	return isLabel(from) || isLabel(to)
}

// stretches returns the positions from each that bears one label, through the next run of those that bear another.
func (c *calendar) stretches(at table.Entry, from, to string) (positions []int, err error) {
	starts, err := c.bearers(at, from)
	if err != nil {
		return nil, err
	}
	ends, err := c.bearers(at, to)
	if err != nil {
		return nil, err
	}
	if err := c.charge(at, c.length); err != nil {
		return nil, err
	}
	next := 0 // the first position after the last stretch
	for _, start := range starts {
		if start < next {
			continue
		}
		k, _ := slices.BinarySearch(ends, start)
		if k == len(ends) {
			return nil, at.Errorf("no %s comes after %s (position %d); give the earlier label first, or write positions, as in 6..7",
				text.Quote(strings.TrimSpace(to)), text.Quote(c.problem.Labels[start]), start+1)
		}
		for k+1 < len(ends) && ends[k+1] == ends[k]+1 {
			k++
		}
		for next = start; next <= ends[k]; next++ {
			positions = append(positions, next)
		}
	}
	return positions, nil
}

// bearers returns the positions that bear the label at one end of a range.
func (c *calendar) bearers(at table.Entry, label string) ([]int, error) {
	if strings.TrimSpace(label) == "" {
		return nil, at.Errorf("a range of labels needs both its ends")
	}
	k, err := c.index.Find(label)
	if err != nil {
		return nil, at.Errorf("%v", err)
	}
	return c.bears[c.labels[k]], nil
}
