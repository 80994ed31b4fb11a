package table

import (
	"strings"

	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
	"github.com/wcfg2cnf/wcfg2cnf/internal/calendar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/read/cells"
)

// A layout is a table by position that has a column for each terminal, once the roles are known.
type layout struct {
	*sheet
	labels, numbers []int // the columns that have those roles
}

func newLayout(s *sheet) *layout { return &layout{s, s.with(roleLabel), s.with(roleNumbers)} }

// readDown reads a sheet that has a header of terminals, then a line for each position.
func readDown(s *sheet, terminals *Alphabet, expected Expected) (*Table, error) {
	if err := s.guessWide(terminals); err != nil {
		return nil, err
	}
	l := newLayout(s)
	records, err := l.positions(expected.Length)
	if err != nil {
		return nil, err
	}
	if records, err = l.positionsAmong(records, expected.Length); err != nil {
		return nil, err
	}
	return l.read(records, terminals, expected)
}

// read reads the records that stand for positions.
func (l *layout) read(records []cells.Record, terminals *Alphabet, expected Expected) (_ *Table, err error) {
	if len(records)*(len(l.numbers)+len(l.labels)) > limit.TableCells {
		return nil, l.Errorf(l.Header.End, "%w", cells.ErrTooMany)
	}
	if int64(expected.Rows)*int64(len(records))*int64(terminals.size) > limit.Cells {
		return nil, ErrTooLarge
	}
	t := &Table{Positions: Positions{Length: len(records)}}
	for _, k := range l.numbers {
		t.Letters = append(t.Letters, l.columns[k].letter)
	}
	style := l.StyleOf(records, l.numbers)
	cell := style.Number
	if expected.Prices {
		cell = style.Price
	}
	for _, record := range records {
		line := make([]cells.Number, len(l.numbers))
		for k, column := range l.numbers {
			if line[k], err = cell(record.At(column)); err != nil {
				return nil, err
			}
		}
		t.Lines = append(t.Lines, line)
	}
	t.Calendar = calendar.New(l.readLabels(records))
	l.checkSkippedTimes(records)
	l.warnCodePage(t.Labels)
	t.Notes = l.notes
	if len(records) == expected.Length {
		return t, nil
	}
	t.Notes = append(t.Notes, l.suspectSums(records, t.Lines)...)
	return t, l.checkFooters(records)
}

// positions returns the records that stand for positions. The doubt is about
// empty ones, which could be spacing, or positions where every cell is empty.
func (l *layout) positions(length int) ([]cells.Record, error) {
	filled, all, doubtful := l.Lines()
	labelled := len(l.labels) > 0
	switch {
	case len(all) > 0 && len(all) == length && !labelled:
		return all, nil
	case len(filled) == 0:
		return nil, l.Errorf(l.Header.End, "the table has no lines below its header; it needs one for each position")
	case doubtful == nil || labelled || len(filled) == length || l.spellsZerosOut(filled):
		return filled, nil
	}
	return nil, l.Errorf(doubtful.End, "is this empty line a position with nothing but zeros, or spacing? Write a 0 in it, or remove it")
}

// spellsZerosOut reports whether the records have a 0, and no empty cell.
func (l *layout) spellsZerosOut(records []cells.Record) (zeros bool) {
	for _, record := range records {
		for _, column := range l.numbers {
			cell := record.At(column).Text
			if cell == "" {
				return false
			}
			zeros = zeros || strings.Trim(cell, "0.,") == ""
		}
	}
	return zeros
}
