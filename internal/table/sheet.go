package table

import (
	"encoding/csv"
	"io"
	"strings"

	"github.com/wcfg2cnf/wcfg2cnf/internal/decimal"
	"github.com/wcfg2cnf/wcfg2cnf/internal/limit"
	"github.com/wcfg2cnf/wcfg2cnf/internal/text"
)

// A Sheet is a CSV file, split into its header and the records below it.
type Sheet struct {
	*text.Source
	Comma   rune
	Header  Record
	Records []Record // empty lines included, but for those at the very end
}

// A Record is one line of a sheet.
type Record struct {
	Fields []Field
	End    int // an offset at which to report a missing field
}

// A Field is one cell.
type Field struct {
	Text   string // without spaces around it
	Raw    string
	Offset int
}

// Field returns the cell in a column, which is empty if the record stops short of it.
func (r Record) Field(column int) Field {
	if column < len(r.Fields) {
		return r.Fields[column]
	}
	return Field{Offset: r.End}
}

// Empty reports whether no cell has any text.
func (r Record) Empty() bool { return r.count(anyText) == 0 }

// count returns the number of cells that have a text for which test holds.
func (r Record) count(test func(string) bool) (n int) {
	for _, f := range r.Fields {
		if f.Text != "" && test(f.Text) {
			n++
		}
	}
	return n
}

// titleLines is how many records may stand above the header.
const titleLines = 50

// Split decodes a file and finds its header, below any title. It takes the
// separator (comma, semicolon or tab) that gives the most known headings.
func Split(name string, data []byte, known func(heading string) bool) (*Sheet, error) {
	source, err := text.Decode(name, data)
	if err != nil {
		return nil, err
	}
	sheet, best, at := &Sheet{Source: source}, -1, -1
	for _, comma := range ",;\t" {
		top, _ := records(source, comma, titleLines) // the whole read reports faults
		if k := findHeader(top, known); k >= 0 {
			if score := top[k].count(known)*len(source.Text) + len(top[k].Fields); score > best {
				sheet.Comma, best, at = comma, score, k
			}
		}
	}
	if at < 0 {
		if _, err := records(source, ',', titleLines); err != nil {
			return nil, err
		}
		return nil, source.Errorf(0, "the table is empty; it needs a header, and lines below it")
	}
	all, err := records(source, sheet.Comma, len(source.Text))
	if err != nil {
		return nil, err
	}
	sheet.Header, sheet.Records = all[at], all[at+1:]
	return sheet, nil
}

// findHeader returns the index of the header, or −1 if all records are empty.
func findHeader(records []Record, known func(string) bool) int {
	// The header has more known words than a title, and than the lines below it.
	header, most := -1, 0
	for k, r := range records {
		if words := r.count(func(s string) bool { return known(s) && !isNumber(s) }); words > most {
			header, most = k, words
		} else if most > 0 && r.count(isNumber) > 0 {
			break
		}
	}
	if header >= 0 {
		return header
	}
	// The headings are numbers, or wrong. A title is narrower than the table, or has no numbers below it.
	for k, r := range records {
		if r.Empty() {
			continue
		}
		if header >= 0 && r.count(isNumber) > 0 && r.count(anyText) <= records[header].count(anyText) {
			break
		}
		header = k
	}
	return header
}

func anyText(string) bool { return true }

func isNumber(s string) bool {
	_, err := decimal.Parse(strings.Replace(s, ",", ".", 1))
	return err != decimal.ErrSyntax
}

// records reads up to most records.
func records(source *text.Source, comma rune, most int) ([]Record, error) {
	all, err := readRecords(source, comma, most, false)
	if err != nil { // perhaps a title has quotes as a person types them
		return readRecords(source, comma, most, true)
	}
	return all, nil
}

// readRecords takes stray quotes for text if lenient is set. A cell may then not
// span lines, or a quote that is not closed would swallow them unseen.
func readRecords(source *text.Source, comma rune, most int, lenient bool) ([]Record, error) {
	reader := csv.NewReader(strings.NewReader(source.Text))
	reader.LazyQuotes = lenient
	reader.Comma, reader.FieldsPerRecord, reader.TrimLeadingSpace, reader.ReuseRecord = comma, -1, comma != '\t', true
	line, lineStart := 1, 0
	offset := func(toLine, column int) int {
		for ; line < toLine; line++ {
			lineStart += strings.IndexByte(source.Text[lineStart:], '\n') + 1
		}
		return min(lineStart+column-1, len(source.Text))
	}
	var all []Record
	for cells := 0; len(all) < most; {
		start := int(reader.InputOffset())
		fields, err := reader.Read()
		if err == io.EOF {
			break
		}
		for ; source.Text[start] == '\n' && len(all) <= 2*limit.Length; start++ { // the reader passes over empty lines
			all = append(all, Record{End: start})
		}
		if err != nil || lenient && strings.Contains(strings.Join(fields, ""), "\n") {
			return all, source.Errorf(start, `a quote on this line is not closed; inside quotes, write each " as ""`)
		}
		if cells += len(fields); len(all) > 2*limit.Length || cells > limit.TableCells {
			return all, source.Errorf(start, "%v", limit.Exceeded(limit.TableCells, "cells, or too many lines", "remove the empty ones"))
		}
		record := Record{End: len(strings.TrimSuffix(source.Text[:reader.InputOffset()], "\n"))}
		for k, raw := range fields {
			record.Fields = append(record.Fields, Field{strings.TrimSpace(raw), raw, offset(reader.FieldPos(k))})
		}
		all = append(all, record)
	}
	return all, nil
}

// CheckUnheaded returns an error for a cell that has text but no heading.
func (s *Sheet) CheckUnheaded() error {
	for _, record := range s.Records {
		for column, field := range record.Fields {
			switch {
			case field.Text == "" || s.Header.Field(column).Text != "":
			case column >= len(s.Header.Fields) && s.Comma == ',':
				return s.Errorf(field.Offset, "this line has more cells than the header; if a comma is a decimal comma, write a point")
			default:
				return s.Errorf(field.Offset, "this column has no heading; give it one (time or slot, if it holds labels), or remove it")
			}
		}
	}
	return nil
}
