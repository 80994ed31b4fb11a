// Package table reads the CSV tables of demand and costs, as spreadsheets save them.
//
// A table has a header of terminals, then a line for each position. What can be
// read in one way is read; what can be read in two is an error that says so.
package table

import (
	"regexp"
	"slices"
	"strings"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/decimal"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/text"
)

// A Table has a number for some letters at each position.
type Table struct {
	Letters []grammar.Letter // one for each column of numbers
	Lines   [][]Cell         // by position, then as Letters
	Labels  []string         // by position, or nil
	source  *text.Source
}

// A Cell is a number, and where it stands in the file.
type Cell struct {
	decimal.Number
	offset int
}

// Errorf returns an error that points at a cell.
func (t *Table) Errorf(c Cell, format string, args ...any) error {
	return t.source.Errorf(c.offset, format, args...)
}

// Read reads a table over an alphabet. length, unless 0, is the number of
// positions that other sources give. It only serves to tell what doubtful lines mean.
func Read(name string, data []byte, alphabet []string, length int) (*Table, error) {
	names := newTerminals(alphabet)
	sheet, err := splitSheet(name, data, func(cell string) bool { return isLabelHeading(cell) || names.has(cell) })
	if err != nil {
		return nil, err
	}
	t := &Table{source: sheet.Source}
	labels, columns, err := t.readHeader(sheet, names)
	if err != nil {
		return nil, err
	}
	records, err := positions(sheet, columns, labels >= 0, length)
	if err != nil {
		return nil, err
	}
	style := numberStyle(records, columns, sheet.Comma)
	for _, record := range records {
		line := make([]Cell, len(columns))
		for k, column := range columns {
			field := record.at(column)
			line[k].offset = field.Offset
			if line[k].Number, err = style.parse(field.Text); err != nil {
				return nil, sheet.Errorf(field.Offset, "%v", err)
			}
		}
		t.Lines = append(t.Lines, line)
		if labels >= 0 {
			t.Labels = append(t.Labels, record.at(labels).Text)
		}
	}
	if labels < 0 || len(records) == length {
		return t, nil
	}
	return t, checkFooters(sheet, records, labels)
}

var (
	sumLabel        = regexp.MustCompile(`(?i)^(grand |sub)?(totals?|sum):?$`)
	digits, letters = regexp.MustCompile(`\pN+`), regexp.MustCompile(`\pL+`)
)

// checkFooters returns an error for a line that is more likely a sum or a note than a position.
func checkFooters(sheet *csvSheet, records []csvRecord, labels int) error {
	shape := func(label string) string { return digits.ReplaceAllString(letters.ReplaceAllString(label, "a"), "0") }
	usual := shape(records[0].at(labels).Text)
	for _, record := range records {
		label := record.at(labels)
		if sumLabel.MatchString(label.Text) || record.count(anyText) == 1 && label.Text != "" && shape(label.Text) != usual {
			return sheet.Errorf(label.Offset, "is this line a position, or a sum or a note? Remove it, or give the length with -n")
		}
	}
	return nil
}

func isLabelHeading(cell string) bool {
	return strings.EqualFold(cell, "slot") || strings.EqualFold(cell, "time")
}

// readHeader sets t.Letters. It returns the column of labels, or −1, and the columns of numbers.
func (t *Table) readHeader(sheet *csvSheet, names *terminals) (labels int, columns []int, err error) {
	labels = -1
	for column, field := range sheet.Header.Fields {
		first := labels < 0 && len(columns) == 0
		switch {
		case field.Text == "":
			continue
		case labels < 0 && isLabelHeading(field.Text) && (first || !names.has(field.Text)):
			labels = column
			continue
		}
		a, err := names.find(field)
		if err != nil && first {
			return 0, nil, sheet.Errorf(field.Offset, "the column %v (a column of labels is headed time or slot)", err)
		} else if err != nil {
			return 0, nil, sheet.Errorf(field.Offset, "the column %v", err)
		}
		if slices.Contains(t.Letters, a) {
			return 0, nil, sheet.Errorf(field.Offset, "a second column for %s; keep one", text.Quote(field.Text))
		}
		t.Letters, columns = append(t.Letters, a), append(columns, column)
	}
	if len(columns) == 0 {
		return 0, nil, sheet.Errorf(sheet.Header.End, "the header names no terminal; %s", text.Suggest("", "terminals", names.all))
	}
	return labels, columns, sheet.checkUnheaded()
}

// positions returns the records that stand for positions. The doubt is about
// empty ones, which could be spacing, or positions where every number is 0.
func positions(sheet *csvSheet, columns []int, labelled bool, length int) ([]csvRecord, error) {
	var filled, all []csvRecord
	var doubtful *csvRecord
	zeros, gaps := false, false // whether the table writes 0, and whether it leaves cells empty
	for _, record := range sheet.Records {
		if !record.empty() {
			filled, all = append(filled, record), append(all, record)
			for _, column := range columns {
				cell := record.at(column).Text
				zeros, gaps = zeros || cell != "" && strings.Trim(cell, "0.,") == "", gaps || cell == ""
			}
		} else if len(record.Fields) > 1 || len(sheet.Header.Fields) == 1 { // as a line of empty cells is saved
			if all = append(all, record); doubtful == nil {
				doubtful = &record
			}
		}
	}
	switch {
	case len(all) > 0 && len(all) == length && !labelled:
		return all, nil
	case len(filled) == 0:
		return nil, sheet.Errorf(sheet.Header.End, "the table has no lines below its header; it needs one for each position")
	case doubtful == nil || labelled || len(filled) == length || zeros && !gaps:
		return filled, nil
	}
	return nil, sheet.Errorf(doubtful.End, "is this empty line a position with nothing but zeros, or spacing? Write a 0 in it, or remove it")
}
