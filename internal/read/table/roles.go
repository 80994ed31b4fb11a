package table

import (
	"fmt"
	"slices"
	"unicode/utf8"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/text"
	"github.com/wcfg2cnf/wcfg2cnf/internal/read/cells"
)

// A role is what a column holds. Each form of table guesses the roles in a file of its own, roles_*.go,
// and reads the cells by those alone. So whatever is known of a column beforehand goes into [sheet.survey].
type role int

const (
	roleUndecided role = iota
	roleUnused         // It is blank, or what it says is of no use, and no one need be told.
	roleSkipped        // It is not read, although it has a heading or some text.
	roleLabel          // It is a part of the positions' labels.
	roleNumbers        // It has the numbers of one terminal, or in long form those of each line's.
	roleTerminals      // It has each line's terminal, in long form.
	roleNames          // It has the name of each line's row.
	rolePosition       // It has the rows' letters at one position.
	roleCosts          // It has the rows' costs, as solve prints them.
	roleHeaded         // It is known by its heading, in a list.
	roleGroups         // It lists the groups that each line of the staff is in.
)

// A column is what is known of the cells under one heading.
type column struct {
	heading cells.Field
	filled  bool         // Some cell below the header has a text.
	figure  *cells.Field // the first cell that is more than a remark, or nil
	role    role
	letter  grammar.Letter // of a column of numbers, unless in long form
	known   string         // the heading as the manual spells it, of one that is headed
}

func (c column) isBlank() bool { return !c.filled && c.heading.Text == "" }

// A sheet is some cells, with what has been made out of their columns.
type sheet struct {
	*cells.Sheet
	columns []column
	notes   []string
}

// survey sums up each column, before its role is guessed.
func (s *sheet) survey(isFigure func(cell string) bool) {
	s.columns = make([]column, s.Width())
	for k := range s.columns {
		s.columns[k].heading = s.Header.At(k)
	}
	for _, record := range s.Records {
		for k, field := range record.Fields {
			c := &s.columns[k]
			if field.Text == "" || c.figure != nil {
				continue
			}
			c.filled = true
			if isFigure(field.Text) {
				c.figure = &record.Fields[k]
			}
		}
	}
}

// with returns the columns that have a role, from left to right.
func (s *sheet) with(r role) (columns []int) {
	for k := range s.columns {
		if s.columns[k].role == r {
			columns = append(columns, k)
		}
	}
	return columns
}

// leaveOut decides that a column is not read.
func (s *sheet) leaveOut(k int) {
	s.columns[k].role = roleSkipped
	if s.columns[k].isBlank() {
		s.columns[k].role = roleUnused
	}
}

// skip leaves a column out, and tells the user that it matches none of some headings.
func (s *sheet) skip(k int, headings *Index) {
	s.leaveOut(k)
	if s.columns[k].role == roleSkipped {
		s.noteSkipped(k, headings)
	}
}

func (s *sheet) noteSkipped(column int, headings *Index) {
	const mostNotes = 10
	heading := s.Header.At(column).Text
	what := fmt.Sprintf("the %s %s", s.ColumnWord(), text.Quote(heading))
	switch {
	case len(s.notes) == mostNotes:
		return
	case heading == "":
		what = fmt.Sprintf("a %s without a heading", s.ColumnWord())
	}
	note := fmt.Sprintf("note: %s: %s is skipped, as it matches no %s", s.Name, what, headings.kind)
	if headings.isSlip(heading) {
		note += "; " + headings.suggest(heading)
	}
	s.notes = append(s.notes, note)
}

// unheaded returns the error for a cell that has a figure but no heading.
func (s *sheet) unheaded(column int, field cells.Field, fix string) error {
	if column >= len(s.Header.Fields) && s.Comma == ',' {
		return s.Errorf(field.Offset, "this line has more cells than the header; if a comma is a decimal comma, write a point")
	}
	return s.Errorf(field.Offset, "this %s has no heading; %s, or remove it", s.ColumnWord(), fix)
}

func (s *sheet) secondColumn(heading cells.Field) error {
	return s.Errorf(heading.Offset, "a second %s for %s; keep one", s.ColumnWord(), text.Quote(heading.Text))
}

// warnCodePage says that the encoding was a guess, if a text that will be printed depends on it.
func (s *sheet) warnCodePage(texts []string) {
	k := slices.IndexFunc(texts, func(t string) bool { return utf8.RuneCountInString(t) < len(t) })
	if s.Legacy && k >= 0 {
		s.notes = append(s.notes, fmt.Sprintf("warning: %s is not UTF-8 and was read as Windows-1252; if %s is wrong, save it as UTF-8",
			s.Name, text.Quote(texts[k])))
	}
}

func (s *sheet) noteNoPosition(label string, all int) {
	note := fmt.Sprintf("note: %s: the %s %s is skipped, as it is no position", s.Name, s.RecordWord(), text.Quote(label))
	if all > 1 {
		note += fmt.Sprintf("; %d are, in all", all)
	}
	s.notes = append(s.notes, note)
}

func (s *sheet) warn(offset int, format string, args ...any) {
	s.notes = append(s.notes, fmt.Sprint("warning: ", s.Errorf(offset, format, args...)))
}
