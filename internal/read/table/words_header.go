package table

import (
	"fmt"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/internal/base/text"
	"github.com/wcfg2cnf/wcfg2cnf/internal/read/cells"
)

// split finds the separator and the first line of words. The line above that, if it is as wide, is the header.
func (r *wordsReader) split(name string, data []byte) error {
	opened, err := cells.Open(name, data, func(top []cells.Record) (score int) {
		for _, record := range top {
			score += record.Count(r.isKnown)*cells.TitleLines*100 + record.Filled() + min(len(record.Fields), 2)
		}
		return score
	})
	if err != nil {
		return err
	}
	r.sheet = &sheet{Sheet: opened}
	first := r.firstWords(r.All)
	r.Records = r.All[first:]
	above := slices.DeleteFunc(slices.Clone(r.All[:first]), cells.Record.Empty)
	if len(above) == 0 {
		return nil
	}
	last := above[len(above)-1]
	if last.Filled() > 1 || isRowHeading(last.At(0).Text) || r.Width() == 1 {
		r.Header = last
	}
	// The heading of the names may stand a line higher, as a merged cell is saved.
	corner := cells.FirstColumn(last) - 1
	if len(above) > 1 && corner >= 0 && r.isHeaded() && isRowHeading(above[len(above)-2].At(corner).Text) {
		r.Header.Fields[corner] = above[len(above)-2].At(corner)
	}
	if r.Rows == 0 && !r.headsNames(last) && !r.countsPositions(last) {
		r.notes = append(r.notes, fmt.Sprintf("note: %s: line %d holds no terminals, and is taken for a heading", name, r.Errorf(last.End, "").Line))
	}
	return nil
}

func (r *wordsReader) isKnown(cell string) bool {
	return r.terminals.isChoice(cell) || r.names.Has(cell) || isRowHeading(cell)
}

// firstWords returns the number of records that are a title or a header.
func (r *wordsReader) firstWords(all []cells.Record) int {
	top := all[:min(len(all), cells.TitleLines)]
	if k := slices.IndexFunc(top, r.headsNames); k >= 0 {
		for k+1 < len(top) && r.goesOnHeading(top[k], top[k+1]) {
			k++
		}
		return k + 1
	}
	afterText := 0
	for k, record := range top {
		known := record.Count(r.isKnown)
		filled := record.Filled()
		switch {
		case filled == 0:
		case r.countsPositions(record):
			afterText = k + 1
		case 2*known >= filled || r.names.Has(record.At(0).Text):
			return afterText
		case known > 0 && r.Rows == 0: // Nothing would show it if a line of words were taken for the header.
			return afterText
		default:
			afterText = k + 1
		}
	}
	// No line is mostly terminals. Then only the first is a header, so that the faults of the others are reported.
	isFilled := func(r cells.Record) bool { return !r.Empty() }
	header := slices.IndexFunc(top, isFilled)
	if slices.ContainsFunc(top[header+1:], isFilled) {
		return header + 1
	}
	return 0
}

// goesOnHeading reports whether a record is a second line of a header, such as dates below weekdays. Its corner is merged or empty.
func (r *wordsReader) goesOnHeading(header, record cells.Record) bool {
	column := cells.FirstColumn(header)
	corner := record.At(column).Text
	times := record.Count(func(cell string) bool { return isTime(cell) && !r.terminals.isChoice(cell) })
	return (corner == "" || corner == header.At(column).Text) && 2*times > record.Filled()
}

// headsNames reports whether a record is a header that starts with name or row, as solve prints it.
func (r *wordsReader) headsNames(record cells.Record) bool {
	column := cells.FirstColumn(record)
	if text.Fold(record.At(column).Text) == "solution" {
		column++
	}
	if !isRowHeading(record.At(column).Text) || len(record.Fields) == column+1 {
		return false
	}
	return record.Fields[len(record.Fields)-1].Text == "cost" || record.Count(r.terminals.isChoice) < record.Filled()
}

// countsPositions reports whether a record is 1, 2, 3 and so on, and goes beyond the terminals that are numbers.
func (r *wordsReader) countsPositions(record cells.Record) bool {
	next := 1
	for _, field := range record.Fields {
		if cells.WholeNumber(field.Text) == next {
			next++
		}
	}
	return next > max(2, record.Filled()) && record.Count(r.terminals.isChoice) < record.Filled()
}
