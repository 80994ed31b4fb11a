package table

import (
	"fmt"
	"strings"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
	"github.com/wcfg2cnf/wcfg2cnf/internal/read/cells"
)

// A list is a table with a line for each rule, and columns that are known by their headings.
type list struct {
	*sheet
	byHeading map[string]int // the columns that are headed
	terminals *Alphabet
	style     *cells.Style
	seen      map[string][]grammar.Letter // by cell
	rule      string                      // what a line is, such as "wish"
}

// A Rule is what the lines of wishes and covers have in common. Its rows and positions are yet to be looked up.
type Rule struct {
	Who, At cells.Entry
	Letters []grammar.Letter
	Line    int
}

// openList finds the columns of some headings, of which the first few must be there.
func openList(name string, data []byte, headings []string, required int) (*list, error) {
	index := NewIndex("heading", headings)
	sheet, err := splitList(name, data, index)
	if err != nil {
		return nil, err
	}
	if err := sheet.guessByHeadings(index, required, isFigure); err != nil {
		return nil, err
	}
	for _, k := range sheet.with(roleSkipped) {
		sheet.noteSkipped(k, index)
	}
	return newList(sheet), nil
}

func newList(s *sheet) *list {
	l := &list{sheet: s, byHeading: map[string]int{}, seen: map[string][]grammar.Letter{}}
	for _, k := range s.with(roleHeaded) {
		l.byHeading[s.columns[k].known] = k
	}
	return l
}

func (l *list) has(heading string) bool {
	_, ok := l.byHeading[heading]
	return ok
}

// field returns the cell under a heading, which is empty if there is no such column.
func (l *list) field(record cells.Record, heading string) cells.Field {
	if !l.has(heading) {
		return cells.Field{Offset: record.End}
	}
	return record.At(l.byHeading[heading])
}

// styleOf returns the style of the numbers under some headings.
func (l *list) styleOf(headings ...string) *cells.Style {
	var columns []int
	for _, heading := range headings {
		if l.has(heading) {
			columns = append(columns, l.byHeading[heading])
		}
	}
	return l.StyleOf(l.Records, columns)
}

func (l *list) number(record cells.Record, heading string) (cells.Number, error) {
	return l.style.Number(l.field(record, heading))
}

// readRules reads each line that has text: first what all rules have, with the rows under the heading who, and then the rest.
func readRules[T any](l *list, who string, rest func(cells.Record, Rule) (T, error)) (all []T, err error) {
	line, counted := 1, 0
	for _, record := range l.Records {
		if record.Empty() {
			continue
		}
		if len(all) == limit.Wishes {
			return nil, l.Errorf(record.End, "%w", limit.Exceeded(limit.Wishes, "lines", "join those that differ in their positions alone"))
		}
		line += strings.Count(l.Text[counted:record.Fields[0].Offset], "\n")
		counted = record.Fields[0].Offset
		rule := Rule{Who: l.Entry(l.field(record, who)), At: l.Entry(l.field(record, "at")), Line: line}
		if rule.Letters, err = l.letters(l.field(record, "terminal")); err != nil {
			return nil, err
		}
		whole, err := rest(record, rule)
		if err != nil {
			return nil, err
		}
		all = append(all, whole)
	}
	return all, nil
}

func (l *list) letters(field cells.Field) (letters []grammar.Letter, err error) {
	if letters, ok := l.seen[field.Raw]; ok {
		return letters, nil
	}
	if field.Text == "?" && l.terminals.Has("?") {
		field.Raw = "'?'"
	}
	if field.Text != "" || l.terminals.Has(field.Raw) {
		letters, err = l.terminals.Choices(field.Raw)
	}
	if err == nil && letters == nil {
		err = fmt.Errorf("a %s needs a terminal, or several as in a|b; %s", l.rule, l.terminals.suggest(""))
	}
	if err != nil {
		return nil, l.Errorf(field.Offset, "%w", err)
	}
	l.seen[field.Raw] = letters
	return letters, nil
}
