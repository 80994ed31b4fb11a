package table

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/wcfg2cnf/wcfg2cnf/internal/base/text"
	"github.com/wcfg2cnf/wcfg2cnf/internal/read/cells"
)

// guessByHeadings gives the roles in a list, whose columns are known by some headings. The first few of those must be there.
// Any other column is an error if it holds a figure, and else is left out.
func (s *sheet) guessByHeadings(headings *Index, required int, isFigure func(string) bool) error {
	s.survey(isFigure)
	found := map[string]bool{}
	for _, k := range s.with(roleUndecided) {
		c := &s.columns[k]
		if !headings.Has(c.heading.Text) && c.figure == nil {
			s.leaveOut(k)
			continue
		}
		if c.heading.Text == "" {
			return s.unheaded(k, *c.figure, "give it one")
		}
		known, err := headings.Find(c.heading.Text)
		if err != nil {
			return s.Errorf(c.heading.Offset, "the column %v", err)
		}
		c.role = roleHeaded
		c.known = headings.Name(known)
		if found[c.known] {
			return s.secondColumn(c.heading)
		}
		found[c.known] = true
	}
	for _, heading := range headings.all[:required] {
		if !found[heading] {
			return s.missingColumn(heading, headings)
		}
	}
	return nil
}

// missingColumn returns the error for a heading that is not there, at its misspelling if there is one.
func (s *sheet) missingColumn(heading string, headings *Index) error {
	for _, field := range s.Header.Fields {
		if _, near := text.Nearest(field.Text, []string{heading}); near && !headings.Has(field.Text) {
			return s.Errorf(field.Offset, "the column %s matches no heading; did you mean %s?", text.Quote(field.Text), text.Quote(heading))
		}
	}
	return s.Errorf(s.Header.End, "the table needs a column headed %s", heading)
}

// checkSkipped refuses a column that seems meant as one that is missing. Without it, a line would hold for all rows or positions.
func (l *list) checkSkipped() error {
	for _, column := range l.with(roleSkipped) {
		heading := l.Header.At(column)
		for _, meant := range []string{"at", "who", "each"} {
			_, slip := text.Nearest(heading.Text, []string{meant})
			slip = slip && len(heading.Text) > 2 && text.Fold(heading.Text) != "why"
			if !l.has(meant) && (slip || otherHeadings[meant]().MatchString(text.Fold(heading.Text))) {
				return l.Errorf(heading.Offset, "the column %s matches no heading; head it %s, or note if it holds remarks", text.Quote(heading.Text), meant)
			}
		}
	}
	return nil
}

// guessGroups takes the skipped columns for groups, and tells of those that no cell in who draws on.
func (r *staffReader) guessGroups(who []string, headings *Index) {
	parts := func(cell string) []string {
		return strings.FieldsFunc(cell, func(c rune) bool { return c == '|' })
	}
	named := map[string]bool{}
	for _, cell := range who {
		for _, part := range parts(cell) {
			named[text.Fold(part)] = true
		}
	}
	for _, column := range r.with(roleSkipped) {
		r.columns[column].role = roleGroups
		r.staff.Groups = append(r.staff.Groups, cmp.Or(r.Header.At(column).Text, fmt.Sprint("column ", column+1)))
		isUsed := func(record cells.Record) bool {
			return slices.ContainsFunc(parts(record.At(column).Text), func(part string) bool { return named[text.Fold(part)] })
		}
		if !slices.ContainsFunc(r.Records, isUsed) {
			r.noteSkipped(column, headings)
		}
	}
}
