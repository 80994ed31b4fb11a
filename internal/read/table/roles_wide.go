package table

import (
	"slices"
	"strings"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/read/cells"
)

// guessWide gives the roles in a table by position that has a column for each terminal. Its labels stand before those.
func (s *sheet) guessWide(alphabet *Alphabet) error {
	s.survey(cells.IsNumber)
	hasTime := false
	taken := map[grammar.Letter]bool{}
	for _, k := range s.with(roleUndecided) {
		c := &s.columns[k]
		leading := len(taken) == 0
		isTerminal := c.heading.Text != "" && alphabet.Has(c.heading.Raw)
		headedAsLabels := isLabelHeading(c.heading.Text) && (!isTerminal || leading && !hasTime)
		headedAsTime := leading && c.filled && timeHeading().MatchString(c.heading.Text)
		switch {
		case headedAsLabels:
			hasTime = true
			c.role = roleLabel
		case headedAsTime && (!isTerminal || c.figure == nil || s.comesAgain(k)):
			c.role = roleLabel
		case isTerminal:
			if err := s.takeForTerminal(c, alphabet, taken); err != nil {
				return err
			}
		case c.figure != nil:
			return s.unknownColumn(k, leading, alphabet)
		case leading && c.filled:
			c.role = roleLabel
		default:
			s.skip(k, alphabet.Index)
		}
	}
	if len(taken) == 0 {
		return s.Errorf(s.Header.End, "the header names no terminal; %s", alphabet.suggest(""))
	}
	return nil
}

// comesAgain reports whether a later column has the same heading.
func (s *sheet) comesAgain(k int) bool {
	same := func(later column) bool { return strings.EqualFold(later.heading.Text, s.columns[k].heading.Text) }
	return slices.ContainsFunc(s.columns[k+1:], same)
}

func (s *sheet) takeForTerminal(c *column, alphabet *Alphabet, taken map[grammar.Letter]bool) error {
	a, err := alphabet.letter(c.heading.Raw)
	if err != nil {
		return s.Errorf(c.heading.Offset, "the %s %v", s.ColumnWord(), err)
	}
	if taken[a] {
		return s.secondColumn(c.heading)
	}
	c.role = roleNumbers
	c.letter = a
	taken[a] = true
	return nil
}

// unknownColumn returns the error for a column that matches nothing, and holds a number. One that is leading stands before all terminals.
func (s *sheet) unknownColumn(k int, leading bool, alphabet *Alphabet) error {
	heading := s.columns[k].heading
	if heading.Text == "" {
		return s.unheaded(k, *s.columns[k].figure, "give it one (time or slot, if it holds labels)")
	}
	_, err := alphabet.Find(heading.Raw)
	switch {
	case leading:
		return s.Errorf(heading.Offset, "the %s %v (labels that are numbers are headed time or slot, or day or the like)", s.ColumnWord(), err)
	case cells.IsNumber(heading.Text): // A line of data was taken for the header, as it names a terminal.
		return s.Errorf(heading.Offset, "the %s %v (a table needs a %[1]s for each terminal, and a %[3]s for each position)", s.ColumnWord(), err, s.RecordWord())
	}
	return s.Errorf(heading.Offset, "the %s %v", s.ColumnWord(), err)
}
