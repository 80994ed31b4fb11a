package table

import (
	"encoding/csv"
	"io"
	"slices"
	"strings"

	"github.com/wcfg2cnf/wcfg2cnf/internal/base/decimal"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/text"
)

// A csvSheet is a CSV file, split into its header and the records below it.
type csvSheet struct {
	*text.Source
	Comma   rune
	Header  csvRecord
	Records []csvRecord // empty lines included, but for those at the very end

	line, column string // what the user would call a record and a field, which a turned sheet swaps
	notes        []string
}

// A csvRecord is one line of a sheet.
type csvRecord struct {
	Fields []csvField
	End    int // an offset at which to report a missing field
}

// A csvField is one cell.
type csvField struct {
	Text   string // without spaces around it
	Raw    string
	Offset int
}

// at returns the cell in a column, which is empty if the record stops short of it.
func (r csvRecord) at(column int) csvField {
	if column < len(r.Fields) {
		return r.Fields[column]
	}
	return csvField{Offset: r.End}
}

// empty reports whether no cell has any text.
func (r csvRecord) empty() bool { return r.count(anyText) == 0 }

// count returns the number of cells that have a text for which test holds.
func (r csvRecord) count(test func(string) bool) (n int) {
	for _, f := range r.Fields {
		if f.Text != "" && test(f.Text) {
			n++
		}
	}
	return n
}

// titleLines is how many records may stand above the header.
const titleLines = 50

const separators = ",;\t"

var tooManyCells = limit.Exceeded(limit.TableCells, "cells, or too many lines", "remove the empty ones")

// openSheet decodes a file, and splits it at the separator (comma, semicolon or tab)
// under which its first records score best. The sheet has no header and no records yet.
func openSheet(name string, data []byte, score func(top []csvRecord) int) (*csvSheet, []csvRecord, error) {
	source, err := text.Decode(name, data)
	if err != nil {
		return nil, nil, err
	}
	sheet := &csvSheet{Source: source, Comma: ',', line: "line", column: "column"}
	best := 0
	for _, comma := range separators {
		top, _ := records(source, comma, titleLines) // the whole read reports faults
		if s := score(top); s > best {
			sheet.Comma, best = comma, s
		}
	}
	all, err := records(source, sheet.Comma, len(source.Text))
	if err == nil && best == 0 {
		err = source.Errorf(0, "the table is empty; it needs a header, and lines below it")
	}
	return sheet, all, err
}

// splitSheet opens a sheet with the separator that gives the most known headings, and finds its header, below any title.
func splitSheet(name string, data []byte, known func(heading string) bool) (*csvSheet, error) {
	return splitAt(name, data, known, func(top []csvRecord) int { return findHeader(top, known) })
}

// splitList is like splitSheet for a table whose lines hold text. Its header is the first line with the most known headings.
func splitList(name string, data []byte, headings *Index) (*csvSheet, error) {
	return splitAt(name, data, headings.Has, func(top []csvRecord) int {
		header := slices.IndexFunc(top, func(r csvRecord) bool { return !r.empty() })
		for k := header + 1; header >= 0 && k < len(top); k++ {
			if top[k].count(isFigure) == 0 && top[k].count(headings.Has) > top[header].count(headings.Has) {
				header = k
			}
		}
		return header
	})
}

func splitAt(name string, data []byte, known func(string) bool, header func(top []csvRecord) int) (*csvSheet, error) {
	at, best := 0, 0
	sheet, all, err := openSheet(name, data, func(top []csvRecord) int {
		k := header(top)
		if k < 0 {
			return 0
		}
		score := top[k].count(known)*len(data) + len(top[k].Fields)
		if score > best {
			at, best = k, score
		}
		return score
	})
	if err != nil {
		return nil, err
	}
	sheet.Header, sheet.Records = all[at], all[at+1:]
	return sheet, nil
}

// findHeader returns the index of the header, or −1 if all records are empty.
func findHeader(records []csvRecord, known func(string) bool) int {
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
		if r.empty() {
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
func records(source *text.Source, comma rune, most int) ([]csvRecord, error) {
	all, err := readRecords(source, comma, most, false)
	if err != nil { // perhaps a title has quotes as a person types them
		return readRecords(source, comma, most, true)
	}
	return all, nil
}

// readRecords takes stray quotes for text if lenient is set. A cell may then not
// span lines, or a quote that is not closed would swallow them unseen.
func readRecords(source *text.Source, comma rune, most int, lenient bool) ([]csvRecord, error) {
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
	var all []csvRecord
	for cells := 0; len(all) < most; {
		start := int(reader.InputOffset())
		fields, err := reader.Read()
		if err == io.EOF {
			break
		}
		for ; source.Text[start] == '\n' && len(all) <= 2*limit.Length; start++ { // the reader passes over empty lines
			all = append(all, csvRecord{End: start})
		}
		if err != nil || lenient && strings.Contains(strings.Join(fields, ""), "\n") {
			return all, source.Errorf(start, `a quote on this line is not closed; inside quotes, write each " as ""`)
		}
		if cells += len(fields); len(all) > 2*limit.Length || cells > limit.TableCells {
			return all, source.Errorf(start, "%v", tooManyCells)
		}
		record := csvRecord{End: len(strings.TrimSuffix(source.Text[:reader.InputOffset()], "\n"))}
		for k, raw := range fields {
			record.Fields = append(record.Fields, csvField{strings.TrimSpace(raw), raw, offset(reader.FieldPos(k))})
		}
		all = append(all, record)
	}
	return all, nil
}
