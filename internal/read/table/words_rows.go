package table

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/text"
	"github.com/wcfg2cnf/wcfg2cnf/internal/read/cells"
)

// byRow returns each row's line, or nil for a row that has none. Lines stand for the rows in order, unless they say whose they are.
func (r *wordsReader) byRow(records []cells.Record) ([]*cells.Record, error) {
	if !r.saysWhose(records) || r.inOrder(records) {
		lines := make([]*cells.Record, len(records))
		for k := range records {
			lines[k] = &records[k]
		}
		return lines, nil
	}
	if r.Rows == 0 {
		r.Rows = len(records)
	}
	lines := make([]*cells.Record, r.Rows)
	for k := range records {
		name := r.Entry(records[k].At(r.nameColumn))
		rows, err := r.rowsOf(name)
		if err != nil {
			return nil, name.Errorf("%w", err)
		}
		for _, row := range rows {
			if lines[row] != nil {
				return nil, name.Errorf("a second line for %s; keep one", text.Quote(name.Text))
			}
			lines[row] = &records[k]
		}
	}
	return lines, nil
}

func (r *wordsReader) isNumbered() bool { return text.Fold(r.Header.At(r.nameColumn).Text) == "row" }

// saysWhose reports whether the lines have names that the staff can tell, or the numbers of rows.
func (r *wordsReader) saysWhose(records []cells.Record) bool {
	hasNumber := func(record cells.Record) bool { return cells.IsNumber(record.At(r.nameColumn).Text) }
	return r.nameColumn >= 0 && (r.Staff != nil || r.isNumbered() && slices.ContainsFunc(records, hasNumber))
}

// inOrder reports whether there is a line for each row, with that row's name or number.
func (r *wordsReader) inOrder(records []cells.Record) bool {
	names := r.Staff.RowNames()
	for row, record := range records {
		cell := r.Entry(record.At(r.nameColumn))
		counts := cell.Whole() == strconv.Itoa(row+1) && (r.isNumbered() || !r.names.Has(cell.Text))
		named := slices.ContainsFunc(r.names.fits(cell.Text), func(k int) bool { return row < len(names) && r.names.all[k] == names[row] })
		if !counts && !named && (r.Staff != nil || cells.IsNumber(cell.Text)) {
			return false
		}
	}
	return r.Rows == 0 || r.Rows == len(records)
}

// rowsOf returns the rows that a line is for. A stranger's line is for none, if the table may have such.
func (r *wordsReader) rowsOf(name cells.Entry) ([]int, error) {
	const mostNotes = 10
	if row := rowNumber(name.Whole()); r.isNumbered() && row > 0 && row <= r.Rows {
		return []int{row - 1}, nil
	}
	if rows, ok, err := r.people.byName(name); ok {
		return rows, err
	}
	var stranger error
	switch {
	case name.Text == "":
		return nil, fmt.Errorf("this line has no name; give it one, or remove the line")
	case len(r.notes) >= mostNotes && r.Loose:
		return nil, nil
	case r.Staff == nil:
		stranger = fmt.Errorf("%s is no row; rows count from 1 to %s", text.Quote(name.Text), limit.Commas(r.Rows))
	default:
		_, stranger = r.names.Find(name.Text)
	}
	if !r.Loose {
		return nil, stranger
	}
	r.notes = append(r.notes, fmt.Sprintf("note: %s: this line is skipped, as %v", name.Line(), stranger))
	return nil, nil
}

// ownNames returns the names of the lines, if each has its own and there is no staff to match them with.
func (r *wordsReader) ownNames(records []cells.Record) (names []string) {
	if r.nameColumn < 0 || r.saysWhose(records) {
		return nil
	}
	seen := map[string]bool{"": true}
	for _, record := range records {
		name := unprotect(record.At(r.nameColumn).Text)
		if seen[name] {
			return nil
		}
		seen[name] = true
		names = append(names, name)
	}
	return names
}
