package cells

import (
	"encoding/csv"
	"io"
	"strings"

	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/text"
)

// ErrTooMany is the error for a table beyond [limit.TableCells].
var ErrTooMany = limit.Exceeded(limit.TableCells, "cells, or too many lines", "remove the empty ones")

// TitleLines is how many records may stand above the header.
const TitleLines = 50

// Peek returns enough of the first records to tell a file's layout. It leaves faults to [AllRecords].
func Peek(source *text.Source, comma rune) []Record {
	const enough = 256 << 10 // bytes
	start := &text.Source{Text: source.Text[:min(len(source.Text), enough)]}
	top, _ := records(start, comma, TitleLines)
	return top
}

// AllRecords splits a whole file at a separator.
func AllRecords(source *text.Source, comma rune) ([]Record, error) {
	if err := checkSize(source, byte(comma)); err != nil {
		return nil, err
	}
	return records(source, comma, len(source.Text))
}

// checkSize refuses a file with too many cells before any memory goes into them.
func checkSize(source *text.Source, comma byte) error {
	const widest = limit.Length + TitleLines // positions, and some columns beside them
	var cells, lines, inLine int
	quoted := false
	for at := range len(source.Text) {
		c := source.Text[at]
		switch {
		case c == '"' && (quoted || mayOpenQuotes(source.Text[:at], comma)):
			quoted = !quoted
		case c == '\n':
			quoted = false // A stray quote must not hide the lines after it.
			cells++
			lines++
			inLine = 0
		case c == comma && !quoted:
			cells++
			inLine++
		}
		if inLine > widest {
			return source.Errorf(at, "%w", limit.Exceeded(limit.Length, "cells in a line", "remove the empty ones"))
		}
		if cells > limit.TableCells || lines > 2*limit.Length {
			return source.Errorf(at, "%w", ErrTooMany)
		}
	}
	return nil
}

// mayOpenQuotes reports whether a quote after some text starts a cell, or is the second of two.
func mayOpenQuotes(before string, comma byte) bool {
	if before == "" {
		return true
	}
	last := before[len(before)-1]
	return last == comma || last == '\n' || last == '"'
}

// records reads up to most records.
func records(source *text.Source, comma rune, most int) ([]Record, error) {
	all, err := readRecords(source, comma, most, false)
	if err != nil { // Perhaps a title has quotes as a person types them.
		return readRecords(source, comma, most, true)
	}
	return all, nil
}

// readRecords takes stray quotes for text if lenient is set. A cell may then not
// span lines, or a quote that is not closed would swallow them unseen.
func readRecords(source *text.Source, comma rune, most int, lenient bool) ([]Record, error) {
	reader := csv.NewReader(strings.NewReader(source.Text))
	reader.LazyQuotes = lenient
	reader.Comma = comma
	reader.FieldsPerRecord = -1
	reader.TrimLeadingSpace = comma != '\t'
	reader.ReuseRecord = true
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
		for ; source.Text[start] == '\n' && len(all) <= 2*limit.Length; start++ { // The reader passes over empty lines.
			all = append(all, Record{End: start})
		}
		if err != nil || lenient && strings.Contains(strings.Join(fields, ""), "\n") {
			return all, source.Errorf(start, `a quote on this line is not closed; inside quotes, write each " as ""`)
		}
		cells += len(fields)
		if len(all) > 2*limit.Length || cells > limit.TableCells {
			return all, source.Errorf(start, "%w", ErrTooMany)
		}
		record := Record{Fields: make([]Field, 0, len(fields)), End: len(strings.TrimSuffix(source.Text[:reader.InputOffset()], "\n"))}
		for k, raw := range fields {
			record.Fields = append(record.Fields, Field{strings.TrimSpace(raw), raw, offset(reader.FieldPos(k))})
		}
		all = append(all, record)
	}
	return all, nil
}
