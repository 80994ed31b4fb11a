package table

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/wcfg2cnf/wcfg2cnf/internal/base/lazy"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/setting"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/text"
	"github.com/wcfg2cnf/wcfg2cnf/internal/read/cells"
)

// Staff is a table with a line for each row, or for several that are alike.
type Staff struct {
	Sets   []string // the sets that have a column
	Groups []string // the headings of the other columns
	People []Person
	Notes  []string
}

// RowNames returns a name for each row, or nil if there is no table.
func (s *Staff) RowNames() (names []string) {
	for k := 0; s != nil && k < len(s.People); k++ {
		names = append(names, s.People[k].RowNames()...)
	}
	return names
}

// StaffOf returns the staff that has some names, and nothing else.
func StaffOf(names []string) *Staff {
	s := &Staff{}
	for _, name := range names {
		s.People = append(s.People, Person{Name: cells.Entry{Text: name}, Rows: 1})
	}
	return s
}

// A Person is a line of a table of staff. Any cell but the name may be empty.
type Person struct {
	Name, Start cells.Entry
	Bound       cells.Number
	Rows        int
	Sets        []cells.Entry // a cell for each of Staff.Sets
	Groups      []cells.Entry // a cell for each of Staff.Groups
}

// RowNames returns a name for each of the line's rows.
func (p *Person) RowNames() (names []string) {
	if p.Rows == 1 {
		return []string{p.Name.Text}
	}
	for k := range p.Rows {
		names = append(names, fmt.Sprintf("%s %d", p.Name.Text, k+1))
	}
	return names
}

var staffHeadings = []string{"name", "start", "bound", "rows"}

// ReadStaff reads a table of staff, which may have a column for each of some sets. Any other column of text lists
// groups, and is noted as skipped unless one of the cells in who names one of those.
// rows, unless 0, is the number of rows that is expected. It only serves to tell what doubtful lines mean.
func ReadStaff(name string, data []byte, sets, who []string, rows int) (*Staff, error) {
	sets = slices.DeleteFunc(slices.Clone(sets), func(set string) bool { return slices.Contains(staffHeadings, set) })
	headings := NewIndex("heading or set", slices.Concat(staffHeadings, sets))
	sheet, err := splitList(name, data, headings)
	if err != nil {
		return nil, err
	}
	isFigureOrSet := func(cell string) bool { return isFigure(cell) || slices.Contains(sets, cell) }
	if err := sheet.guessByHeadings(headings, 1, isFigureOrSet); err != nil {
		return nil, err
	}
	r := staffReader{list: newList(sheet), taken: map[string]bool{}}
	r.guessGroups(who, NewIndex(headings.kind, append([]string{"start"}, sets...))) // Text is no slip of bound or rows.
	r.groups = r.with(roleGroups)
	r.staff.Sets = slices.DeleteFunc(sets, func(set string) bool { return !r.has(set) })
	if err := r.read(rows); err != nil {
		return nil, err
	}
	sheet.warnCodePage(r.staff.RowNames())
	r.staff.Notes = sheet.notes
	return &r.staff, nil
}

type staffReader struct {
	*list
	staff  Staff
	taken  map[string]bool // the names so far
	rows   int
	groups []int // the columns that have that role
}

func (r *staffReader) read(expected int) error {
	var doubt error
	r.style = r.styleOf("bound")
	for k, record := range r.Records {
		if record.Empty() {
			continue
		}
		p, err := r.person(record)
		if err != nil {
			return err
		}
		if err := r.add(p); err != nil {
			return err
		}
		if doubt == nil && (sumLabel().MatchString(p.Name.Text) || r.isFootnote(k, p.Name.Text)) {
			doubt = p.Name.Errorf("is this line a row, or a sum or a note? Remove it, or give the number of rows with %s", setting.Rows)
		}
	}
	switch r.rows {
	case 0:
		return r.Errorf(r.Header.End, "the table gives no rows; it needs a line for each below its header")
	case expected:
		return nil
	}
	return doubt
}

// isFootnote reports whether a record has one cell, which is like a sentence and stands last and apart, or closes a block of Markdown.
func (r *staffReader) isFootnote(k int, cell string) bool {
	if r.Records[k].Filled() > 1 {
		return false
	}
	apart := len(r.staff.People) > 1 && r.Records[k-1].Empty()
	last := apart && !slices.ContainsFunc(r.Records[k+1:], func(below cells.Record) bool { return !below.Empty() })
	return last && strings.ContainsAny(cell, " :") || strings.HasPrefix(cell, "```")
}

func (r *staffReader) person(record cells.Record) (p Person, err error) {
	p.Name = r.Entry(r.field(record, "name"))
	p.Name.Text = unprotect(p.Name.Text)
	if p.Name.Text == "" {
		return p, p.Name.Errorf("this line has no name; give it one, or remove the line")
	}
	p.Start = r.Entry(r.field(record, "start"))
	for _, set := range r.staff.Sets {
		p.Sets = append(p.Sets, r.setEntry(r.field(record, set)))
	}
	for _, column := range r.groups {
		p.Groups = append(p.Groups, r.Entry(record.At(column)))
	}
	if p.Bound, err = r.number(record, "bound"); err != nil {
		return p, err
	}
	rows := r.setEntry(r.field(record, "rows"))
	p.Rows = cells.WholeNumber(cmp.Or(rows.Text, "1"))
	if p.Rows < 0 || p.Rows == 0 && rows.Text != "0" {
		return p, rows.Errorf("%s is no number of rows; write a whole number up to %s, or nothing for 1", text.Quote(rows.Text), limit.Commas(limit.Rows))
	}
	return p, nil
}

func (r *staffReader) add(p Person) error {
	r.rows += p.Rows
	if max(r.rows, len(r.staff.People)+1) > limit.Rows {
		return p.Name.Errorf("%w", limit.Exceeded(limit.Rows, "rows", "split the roster"))
	}
	if (len(r.staff.People)+1)*(len(p.Sets)+len(p.Groups)) > limit.TableCells {
		return p.Name.Errorf("%w", cells.ErrTooMany)
	}
	for _, name := range slices.Compact(append([]string{p.Name.Text}, p.RowNames()...)) {
		if r.taken[name] {
			return p.Name.Errorf("the name %s is given twice; tell the two apart, or keep one line and count them in a column headed rows", text.Quote(name))
		}
		r.taken[name] = true
	}
	r.staff.People = append(r.staff.People, p)
	return nil
}

var rangeSyntax = lazy.Regexp(`^(\d*\.\.\d+|\d+\.\.|\d+\s*[-–]\s*\d+$|\d+([ ,]+\d+)+$|\d+ every \d)`)

// isFigure reports whether a cell is a number or a set of them.
func isFigure(cell string) bool { return cells.IsNumber(cell) || rangeSyntax().MatchString(cell) }

// setEntry returns a cell that holds whole numbers.
func (s *sheet) setEntry(field cells.Field) cells.Entry {
	e := s.Entry(field)
	e.Text = e.Whole()
	return e
}
