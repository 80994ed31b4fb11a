package workbook

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"

	"github.com/wcfg2cnf/wcfg2cnf/internal/base/decimal"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/lazy"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
	"github.com/wcfg2cnf/wcfg2cnf/internal/calendar"
)

// A sheet is one table of a workbook, as it is read.
type sheet struct {
	ctx  context.Context
	name string // for messages

	numbers map[place]float64 // of the cells that have a format
	merges  []merge
	hidden  bool
	rounded string // a note on the first number that shows fewer decimals than it has

	rows         [][]string // up to the last with any text
	width, bytes int
}

// A place is a cell's row and column, from 1.
type place struct{ row, column int }

type merge struct{ first, last place }

// oneLine keeps each row on its own line, so that a message gives its number.
var oneLine = strings.NewReplacer("\r\n", " ", "\n", " ", "\r", " ", "\u2028", " ", "\u2029", " ")

func (s *sheet) readCells(b *book, name string) error {
	rows, err := b.Rows(name)
	if err != nil {
		return errDamaged
	}
	properties, _ := b.GetWorkbookProps()
	from1904 := properties.Date1904 != nil && *properties.Date1904
	for row := 1; rows.Next(); row++ {
		cells, err := rows.Columns()
		if err != nil {
			return errDamaged
		}
		for k, cell := range cells {
			at := place{row, k + 1}
			if n, formatted := s.numbers[at]; formatted {
				cell = plain(cell, n, from1904)
				s.noteRounded(at, cell, n)
			}
			if err := s.set(at, oneLine.Replace(cell)); err != nil {
				return err
			}
		}
		if err := s.ctx.Err(); err != nil {
			return err
		}
	}
	if rows.Close() != nil {
		return errDamaged
	}
	return nil
}

func (s *sheet) noteRounded(at place, cell string, n float64) {
	const noise = 1e-9 // of arithmetic in binary
	shown, err := strconv.ParseFloat(cell, 64)
	difference := math.Abs(shown - n)
	isRounded := err == nil && noise*max(n, 1) < difference && difference <= 0.5
	if isRounded && s.rounded == "" {
		name, _ := excelize.CoordinatesToCellName(at.column, at.row)
		s.rounded = fmt.Sprintf("note: %s: numbers are read as they show, such as %s for %.15g in %s; show more decimals if those count", s.name, cell, n, name)
	}
}

// set gives a cell its text, within the limits of a table. A few shared texts or merged cells could otherwise fill the memory.
func (s *sheet) set(at place, cell string) error {
	if cell == "" {
		return nil
	}
	s.width = max(s.width, at.column)
	s.bytes += len(cell)
	switch {
	case int64(s.width)*int64(max(at.row, len(s.rows))) > limit.TableCells:
		return limit.Exceeded(limit.TableCells, "cells", "remove what stands far from the table")
	case s.bytes > limit.TextBytes:
		return limit.Exceeded(limit.TextBytes, "bytes of text", "is this the right sheet?")
	}
	s.rows = append(s.rows, make([][]string, max(at.row-len(s.rows), 0))...)
	row := &s.rows[at.row-1]
	*row = append(*row, make([]string, max(at.column-len(*row), 0))...)
	(*row)[at.column-1] = cell
	return nil
}

var numericDate = lazy.Regexp(`\b\d+[-/]\d\d?([-/]\d+)?\b`)

// plain returns what a number shows, without a currency or marks between its thousands.
// A date whose day and month could be taken for each other is spelt so that they cannot.
func plain(shown string, n float64, from1904 bool) string {
	const firstYear = 366 // smaller numbers are no dates, though 1/2 looks like one
	shown = strings.TrimSpace(shown)
	if _, err := decimal.Parse(shown); err == nil || calendar.IsMonth(shown) {
		return shown
	}
	when, err := excelize.ExcelDateToTime(n, from1904)
	m := calendar.Parse(shown)
	switch {
	case n > firstYear && m.Says() && err == nil:
		return numericDate().ReplaceAllString(shown, when.Format(time.DateOnly))
	case m.Minute != calendar.NoTime:
		return shown
	}
	return strconv.FormatFloat(n, 'g', 15, 64) // as many digits as a spreadsheet keeps
}

// fillMerged gives all the cells of a merged one its text. A title, which stands alone above the table, stays in its first.
func (s *sheet) fillMerged() error {
	top := slices.IndexFunc(s.rows, func(row []string) bool {
		return len(slices.DeleteFunc(slices.Clone(row), func(cell string) bool { return cell == "" })) > 1
	})
	for _, m := range s.merges {
		isBeyondText := m.first.row > len(s.rows) || m.first.column > len(s.rows[m.first.row-1])
		isTitle := m.first.row <= top
		if isBeyondText || isTitle {
			continue
		}
		cell := s.rows[m.first.row-1][m.first.column-1]
		if err := s.set(m.last, cell); err != nil { // the far corner first, to meet a limit at once
			return err
		}
		for row := m.first.row; row <= m.last.row && cell != ""; row++ {
			for column := m.first.column; column <= m.last.column; column++ {
				if err := s.set(place{row, column}, cell); err != nil {
					return err
				}
			}
		}
	}
	return nil
}
