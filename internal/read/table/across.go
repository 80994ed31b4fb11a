package table

import (
	"fmt"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/text"
	"github.com/wcfg2cnf/wcfg2cnf/internal/read/cells"
)

// readAcross reads a sheet whose first column names terminals, with its positions
// across the top. If the sheet is not like that, the error from reading it downwards stands.
func readAcross(down *sheet, terminals *Alphabet, expected Expected, downwards error) (*Table, error) {
	var best side
	for _, comma := range cells.Separators {
		s := findSide(cells.Peek(down.Source, comma), comma, terminals)
		if s.terminals > best.terminals {
			best = s
		}
	}
	if best.terminals == 0 {
		return nil, downwards
	}
	t, err := best.read(down, terminals, expected)
	inHeader := cells.Record{Fields: down.Header.Fields[min(best.column+1, len(down.Header.Fields)):]}
	if err != nil && inHeader.Count(terminals.isName) >= best.terminals {
		return nil, downwards
	}
	return t, err
}

// A side is a column of terminals, which heads a table from the left.
type side struct {
	comma      rune
	column     int
	top, first int // the first line of labels, and that of the first terminal
	terminals  int // how many it is seen to name
}

func findSide(records []cells.Record, comma rune, terminals *Alphabet) side {
	s := side{comma: comma, column: sideColumn(records, terminals), first: -1}
	hasMore := func(r cells.Record) bool { return r.Filled() > 1 || r.At(s.column).Text == "" && !r.Empty() }
	emptyCorner := false
	for k, r := range records {
		cell := r.At(s.column).Text
		emptyCorner = emptyCorner || s.first < 0 && cell == "" && !r.Empty()
		if cell == "" || !terminals.Has(cell) || cells.IsNumber(cell) && !emptyCorner {
			continue
		}
		if s.first < 0 && len(r.Fields) > s.column+1 {
			s.first = k
		}
		if s.first >= 0 {
			s.terminals++
		}
	}
	// The lines of labels stand together, perhaps apart from the terminals. Above them is a title.
	s.top = s.first
	for s.top > 0 && !hasMore(records[s.top-1]) {
		s.top--
	}
	for s.top > 0 && hasMore(records[s.top-1]) {
		s.top--
	}
	for s.top < s.first && !hasMore(records[s.top]) {
		s.top++
	}
	return s
}

// sideColumn returns the first column, or a later one of terminals if those before it only describe them, as in name,shift,Mon,Tue.
func sideColumn(records []cells.Record, terminals *Alphabet) int {
	first := cells.FirstColumn(records...)
	if slices.ContainsFunc(records, func(r cells.Record) bool { return terminals.Has(r.At(first).Text) }) {
		return first
	}
	for k := 1; k < len(records); k++ {
		header := records[k-1]
		if header.Count(isTime) == 0 { // it may be in long form
			continue
		}
		for column := first + 1; column < len(header.Fields) && describesTerminals(header.At(column-1).Text); column++ {
			heading := header.At(column)
			isHeadedSo := headsTerminals(heading) || text.Fold(heading.Text) == "code"
			if isHeadedSo && terminals.isName(records[k].At(column).Text) {
				return column
			}
		}
	}
	return first
}

// read reads the table that the side heads.
func (s side) read(down *sheet, terminals *Alphabet, expected Expected) (*Table, error) {
	sheet, err := s.turn(down)
	if err != nil {
		return nil, err
	}
	dropRemarks(sheet)
	s.headLabels(sheet, terminals)
	return readDown(sheet, terminals, expected)
}

// turn returns the sheet with its lines as columns.
func (s side) turn(down *sheet) (*sheet, error) {
	all := down.All
	if s.comma != down.Comma {
		var err error
		if all, err = cells.AllRecords(down.Source, s.comma); err != nil {
			return nil, err
		}
	}
	lines := cells.Sheet{Records: slices.DeleteFunc(slices.Clone(all[min(s.top, len(all)):]), cells.Record.Empty)}
	width := lines.Width()
	if width <= s.column {
		return nil, down.Errorf(0, "the table has no positions")
	}
	if width*len(lines.Records) > limit.TurnedCells {
		return nil, down.Errorf(0, "%w", limit.Exceeded(limit.TurnedCells, "cells with the positions across the top", "give each position a line"))
	}
	var turned []cells.Record
	for column := s.column; column < width; column++ {
		record := cells.Record{Fields: make([]cells.Field, len(lines.Records))}
		for k, line := range lines.Records {
			record.Fields[k] = line.At(column)
		}
		record.End = record.Fields[0].Offset
		turned = append(turned, record)
	}
	across := &sheet{Sheet: &cells.Sheet{Source: down.Source, Comma: s.comma, Header: turned[0], Records: turned[1:], Turned: true}}
	for column := range s.column {
		if heading := lines.Records[0].At(column).Text; heading != "" {
			across.noteNoPosition(heading, 1)
		}
	}
	return across, nil
}

// dropRemarks takes the file's columns of remarks out of a turned sheet, where they would be positions.
// So it does with those that describe the terminals in words or times, such as a shift's start.
func dropRemarks(turned *sheet) {
	turned.Records = slices.DeleteFunc(turned.Records, func(r cells.Record) bool {
		heading := r.At(0).Text
		isRemark := r.Count(cells.IsNumber) == 0 && (remarkHeading().MatchString(heading) || descriptionHeading().MatchString(heading))
		if isRemark && len(turned.notes) < 3 {
			turned.notes = append(turned.notes, fmt.Sprintf("note: %s: the column %s is skipped", turned.Name, text.Quote(heading)))
		}
		return isRemark
	})
}

// headLabels marks the top line as labels, even if they are numbers, unless it could be that of a misspelt terminal.
func (s side) headLabels(turned *sheet, terminals *Alphabet) {
	corner := &turned.Header.Fields[0]
	startsWithANumber := func(r cells.Record) bool { return r.At(0).Text != "" && cells.IsNumber(r.At(0).Text) }
	if s.top == s.first || !slices.ContainsFunc(turned.Records, startsWithANumber) {
		return
	}
	if corner.Text == "" || !terminals.isSlip(corner.Text) && countsUp(turned.Records) {
		corner.Text, corner.Raw = "slot", "slot"
	}
}

// countsUp reports whether the first cells of several records are consecutive numbers, but for measures.
func countsUp(records []cells.Record) bool {
	records = slices.DeleteFunc(slices.Clone(records), func(r cells.Record) bool { return r.Empty() || isMeasure(r.At(0).Text) })
	for k := 1; k < len(records); k++ {
		if cells.WholeNumber(records[k].At(0).Text) != cells.WholeNumber(records[k-1].At(0).Text)+1 {
			return false
		}
	}
	return len(records) > 2
}
