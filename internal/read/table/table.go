// Package table is the second stage of reading a table. It finds the header among the cells, guesses each
// column's role, and reads by those: tables by position, such as the demand, and those of staff, wishes, covers and words.
//
// What can be read in one way is read; what can be read in two is an error that says so.
package table

import (
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
	"github.com/wcfg2cnf/wcfg2cnf/internal/calendar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/read/cells"
)

// A Table has a number for some letters at each position.
type Table struct {
	Letters []grammar.Letter // one for each column of numbers
	Lines   [][]cells.Number // by position, then as Letters
	Positions
	Notes []string // for the user
}

// Positions is what a table says of its positions.
type Positions struct {
	Length int
	*calendar.Calendar
	// Long says that the table is in long form, and so may leave positions out.
	Long bool
}

// ErrTooLarge is the error for a problem beyond [limit.Cells].
var ErrTooLarge = limit.Exceeded(limit.Cells, "cells (rows × positions × terminals)", "use fewer rows or a shorter word")

// Read reads a table by position over an alphabet. The expected length only serves to tell what
// doubtful lines mean, and the rows to refuse a problem that is too large before its numbers are read.
//
// It tries three forms in turn: a column for each terminal, long form, and a line for each terminal.
func Read(name string, data []byte, terminals *Alphabet, expected Expected) (*Table, error) {
	s, err := splitSheet(name, data, func(cell string) bool { return isLabelHeading(cell) || terminals.Has(cell) })
	if err != nil {
		return nil, err
	}
	t, err := readDown(s, terminals, expected)
	isPlainlyWide := err == nil && !slices.ContainsFunc(s.Header.Fields, headsTerminals)
	if isPlainlyWide || err == ErrTooLarge {
		return t, err
	}
	if long := findLongForm(s, terminals); long != nil {
		// The numbers of a table in long form may be headed n, and a terminal be N.
		mayBeMisread := err == nil && len(t.Letters) == 1 && headsTerminals(long.Header.At(long.terminal))
		if err != nil || mayBeMisread {
			return long.read(expected)
		}
	}
	if err == nil {
		return t, nil
	}
	return readAcross(s, terminals, expected, err)
}

// Rearrange gives each position the line that is listed for it, or empty cells for −1.
func (t *Table) Rearrange(from []int) {
	t.Lines = Pick(t.Lines, from, slices.Repeat([]cells.Number{{Empty: true}}, len(t.Letters)))
}

// Pick returns the items that are listed, and none for −1.
func Pick[T any](items []T, from []int, none T) []T {
	picked := make([]T, len(from))
	for i, k := range from {
		picked[i] = none
		if k >= 0 {
			picked[i] = items[k]
		}
	}
	return picked
}
