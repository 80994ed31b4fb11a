// Package cells is the first stage of reading a table. It splits a CSV file into cells as spreadsheets
// save them, and reads the numbers in those. It knows where each cell stands, and nothing of what any means.
package cells

import (
	"cmp"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/text"
)

// A Sheet is a CSV file, split into its header and the records below it.
type Sheet struct {
	*text.Source
	Comma   rune
	Header  Record
	Records []Record // They include the empty lines, but for those at the very end.
	All     []Record // These are the title, the header and the records.
	// Turned says that the records are the file's columns.
	Turned bool
}

// Separators has what may stand between two cells.
const Separators = ",;\t"

// Open decodes a file, and splits it at the separator under which its first records score best. Its header is yet to be found.
func Open(name string, data []byte, score func(top []Record) int) (*Sheet, error) {
	source, err := text.Decode(name, data)
	if err != nil {
		return nil, err
	}
	sheet := &Sheet{Source: source, Comma: ','}
	best := 0
	for _, comma := range Separators {
		if s := score(Peek(source, comma)); s > best {
			sheet.Comma, best = comma, s
		}
	}
	sheet.All, err = AllRecords(source, sheet.Comma)
	if err == nil && best == 0 {
		err = source.Errorf(0, "the table is empty; it needs a header, and lines below it")
	}
	return sheet, err
}

// RecordWord returns what the user would call a record.
func (s *Sheet) RecordWord() string {
	if s.Turned {
		return "column"
	}
	return "line"
}

// ColumnWord returns what the user would call the fields under one heading.
func (s *Sheet) ColumnWord() string {
	if s.Turned {
		return "line"
	}
	return "column"
}

// Width returns the most cells in a line.
func (s *Sheet) Width() int {
	width := len(s.Header.Fields)
	for _, record := range s.Records {
		width = max(width, len(record.Fields))
	}
	return width
}

// Lines returns the records that have text; those and the ones that could be lines of empty cells; and the first of the latter.
func (s *Sheet) Lines() (filled, all []Record, doubtful *Record) {
	for k, record := range s.Records {
		mayHaveCells := len(record.Fields) > 1 || len(s.Header.Fields) == 1
		switch {
		case !record.Empty():
			filled = append(filled, record)
			all = append(all, record)
		case mayHaveCells:
			all = append(all, record)
			doubtful = cmp.Or(doubtful, &s.Records[k])
		}
	}
	return filled, all, doubtful
}

// A Record is one line of a sheet.
type Record struct {
	Fields []Field
	End    int // the offset at which to report a missing field
}

// A Field is one cell.
type Field struct {
	Text   string // without spaces around it
	Raw    string
	Offset int
}

// At returns the cell in a column, which is empty if the record stops short of it.
func (r Record) At(column int) Field {
	if column < len(r.Fields) {
		return r.Fields[column]
	}
	return Field{Offset: r.End}
}

// Texts returns those of the cells in some columns.
func (r Record) Texts(columns []int) (texts []string) {
	for _, column := range columns {
		texts = append(texts, r.At(column).Text)
	}
	return texts
}

// Count returns the number of cells that have a text which passes a test.
func (r Record) Count(test func(string) bool) (n int) {
	for _, f := range r.Fields {
		if f.Text != "" && test(f.Text) {
			n++
		}
	}
	return n
}

// Filled returns the number of cells that have a text.
func (r Record) Filled() int { return r.Count(func(string) bool { return true }) }

// Empty reports whether no cell has any text.
func (r Record) Empty() bool { return r.Filled() == 0 }

// FirstColumn returns the first column with any text.
func FirstColumn(records ...Record) int {
	first := limit.TableCells
	for _, r := range records {
		if k := slices.IndexFunc(r.Fields, func(f Field) bool { return f.Text != "" }); k >= 0 {
			first = min(first, k)
		}
	}
	return first
}
