package table

import (
	"cmp"
	"slices"
	"strings"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/setting"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/text"
	"github.com/wcfg2cnf/wcfg2cnf/internal/calendar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/read/cells"
)

// A longForm is a table by position that has a line for each number: a column of terminals, one of numbers, and labels.
type longForm struct {
	*sheet
	terminals *Alphabet
	// These are the columns that have those roles.
	terminal        int
	numbers, labels []int
}

// mostLongLines bounds a table in long form, whose lines are gone through for each column of labels.
const mostLongLines = 200_000

// An entry is a line of a table in long form.
type entry struct {
	letter grammar.Letter
	cells.Record
}

func (f *longForm) read(expected Expected) (*Table, error) {
	all, err := cells.AllRecords(f.Source, f.Comma)
	if err != nil {
		return nil, err
	}
	f.Records = slices.DeleteFunc(all[min(len(f.All), len(all)):], cells.Record.Empty)
	if !f.guessRoles() {
		return nil, f.Errorf(f.Header.End, "a table in long form needs a column of labels, such as day, one of terminals, and one of numbers")
	}
	if len(f.numbers) > 1 {
		first, second := f.Header.At(f.numbers[0]), f.Header.At(f.numbers[1])
		return nil, f.Errorf(second.Offset, "%s and %s both hold numbers, and a table in long form has one such column; keep one, or head "+
			"labels day or time. A least and a most go in two tables, or in %s", text.Quote(first.Text), text.Quote(second.Text), setting.Cover)
	}
	const mostLabels = 8
	if len(f.labels) > mostLabels || len(f.Records) > mostLongLines {
		return nil, f.Errorf(f.Header.End, "%w", limit.Exceeded(mostLongLines, "lines in long form, or more than 8 columns of labels", "give each terminal a column"))
	}
	entries, err := f.entries()
	if err != nil {
		return nil, err
	}
	f.spellAlike(entries)
	f.skipIdleLabels(entries)
	l, err := f.pivot(entries)
	if err != nil {
		return nil, err
	}
	t, err := l.read(l.Records, f.terminals, expected)
	if t != nil {
		t.Long = true
	}
	return t, err
}

// entries reads the terminals. An empty label or terminal repeats the one above, as a merged cell is saved.
func (f *longForm) entries() (entries []entry, err error) {
	var above cells.Record
	width := f.Width()
	if int64(width)*int64(len(f.Records)) > limit.TableCells {
		return nil, f.Errorf(f.Header.End, "%w", cells.ErrTooMany)
	}
	for _, record := range f.Records {
		isFooter := func() bool { return record.At(f.numbers[0]).Text == "" || record.Count(sumWord().MatchString) > 0 }
		if record.At(f.terminal).Text == "" && isFooter() {
			return nil, f.Errorf(record.Fields[0].Offset, "this line has no terminal; remove it, if it is a sum or a note")
		}
		e := entry{Record: cells.Record{Fields: make([]cells.Field, width), End: record.End}}
		for column := range e.Fields {
			e.Fields[column] = record.At(column)
			field := &e.Fields[column]
			if field.Text == "" && column != f.numbers[0] {
				field.Text, field.Raw = above.At(column).Text, above.At(column).Raw
			}
		}
		if e.letter, err = f.terminals.letter(e.At(f.terminal).Raw); err != nil {
			return nil, f.Errorf(e.At(f.terminal).Offset, "%w", err)
		}
		entries = append(entries, e)
		above = e.Record
	}
	return entries, nil
}

// key tells labels apart, but not by their case.
func (e entry) key(columns []int) string { return text.Fold(strings.Join(e.Texts(columns), "|")) }

// spellAlike gives the labels that name the same date, weekday or time the first of their spellings.
func (f *longForm) spellAlike(entries []entry) {
	for _, column := range f.labels {
		var labels []string
		spelling := map[string]string{}
		for _, e := range entries {
			label := e.At(column).Text
			if label != "" && spelling[label] == "" {
				labels = append(labels, label)
				spelling[label] = label
			}
		}
		first := map[calendar.Moment]string{}
		for k, m := range calendar.New(labels, nil).Moments {
			if m.Says() && strings.Count(labels[k], ":") < 2 { // A moment has no seconds.
				first[m] = cmp.Or(first[m], labels[k])
				spelling[labels[k]] = first[m]
			}
		}
		for _, e := range entries {
			e.Fields[column].Text = spelling[e.Fields[column].Text]
		}
	}
}

// pivot returns the table with a line for each position, and a column for each terminal.
func (f *longForm) pivot(entries []entry) (*layout, error) {
	s := &sheet{Sheet: &cells.Sheet{Source: f.Source, Comma: f.Comma, Header: cells.Record{End: f.Header.End}}}
	s.columns = slices.Repeat([]column{{role: roleLabel}}, len(f.labels))
	columns := map[grammar.Letter]int{}
	for _, e := range entries {
		if columns[e.letter] == 0 {
			columns[e.letter] = len(s.columns)
			s.columns = append(s.columns, column{role: roleNumbers, letter: e.letter})
		}
	}
	firsts := f.positions(entries)
	if int64(len(firsts))*int64(len(s.columns)) > limit.TableCells {
		return nil, f.Errorf(f.Header.End, "%w", cells.ErrTooMany)
	}
	lines := map[string]int{}
	for i, first := range firsts {
		record := cells.Record{Fields: slices.Repeat([]cells.Field{{Offset: first.End}}, len(s.columns)), End: first.End}
		for k, column := range f.labels {
			record.Fields[k] = first.At(column)
		}
		lines[first.key(f.labels)] = i
		s.Records = append(s.Records, record)
	}
	given := map[*cells.Field]bool{}
	for _, e := range entries {
		cell := &s.Records[lines[e.key(f.labels)]].Fields[columns[e.letter]]
		if given[cell] {
			return nil, f.Errorf(e.At(f.terminal).Offset, "a second line for %s at %s; keep one, or add a column that tells the positions apart",
				text.Quote(e.At(f.terminal).Text), text.Quote(strings.Join(e.Texts(f.labels), " ")))
		}
		*cell = e.At(f.numbers[0])
		given[cell] = true
	}
	s.notes = f.notes
	return newLayout(s), nil
}
