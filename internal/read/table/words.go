package table

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/text"
	"github.com/wcfg2cnf/wcfg2cnf/internal/read/word"
)

// Words is a table with a line for each row, and a domain in each cell.
type Words struct {
	Patterns []word.Pattern
	Labels   []string // from the header, or nil
	Notes    []string
}

// Expected is what other sources say of a table of words. Zero values mean that they say nothing.
type Expected struct {
	Rows, Length int
	Names        []string // of the rows
}

// ReadWords reads a table of words over an alphabet. A header, a column of names and one of costs are optional.
func ReadWords(name string, data []byte, alphabet []string, expected Expected) (*Words, error) {
	r := &wordsReader{Expected: expected, terminals: NewIndex("terminal", alphabet), names: NewIndex("name", expected.Names), nameColumn: -1}
	if err := r.split(name, data); err != nil {
		return nil, err
	}
	r.findColumns()
	records, err := r.rowLines()
	if err != nil {
		return nil, err
	}
	if len(records)*len(r.positions) > limit.TableCells {
		return nil, r.Errorf(0, "%v", tooManyCells)
	}
	if err := r.checkNames(records); err != nil {
		return nil, err
	}
	patterns, err := r.patterns(records)
	return &Words{Patterns: patterns, Labels: r.labels(), Notes: r.notes}, err
}

type wordsReader struct {
	*csvSheet // whose header may have no cells
	Expected
	terminals, names *Index
	columns          []content
	nameColumn       int   // or −1
	positions        []int // their columns
	solved           bool  // the table has a column of costs, as solve prints it
}

// rowLines returns the records that stand for rows. An empty one could be spacing, or a row that is free.
func (r *wordsReader) rowLines() ([]csvRecord, error) {
	filled, all, doubtful := r.lines()
	switch {
	case len(all) > 0 && len(all) == r.Rows && r.nameColumn < 0:
		return all, nil
	case len(filled) == 0 || len(r.positions) == 0:
		return nil, r.Errorf(r.Header.End, "the table has no words; it needs a line for each row, with a terminal, a|b or ? for each position")
	case doubtful != nil && r.nameColumn < 0 && len(filled) != r.Rows:
		return nil, r.Errorf(doubtful.End, "is this empty line a row that may hold anything, or spacing? Write a ? in it, or remove it")
	case len(filled) > limit.Rows:
		return nil, r.Errorf(filled[limit.Rows].End, "%v", limit.Exceeded(limit.Rows, "rows", "split the roster"))
	}
	return filled, nil
}

// checkNames makes sure that lines which say whose they are stand in the order of the rows.
func (r *wordsReader) checkNames(records []csvRecord) error {
	if r.nameColumn < 0 {
		return nil
	}
	numbered := fold(r.Header.at(r.nameColumn).Text) == "row"
	for row, record := range records {
		field := r.setEntry(record.at(r.nameColumn))
		named := slices.Contains(r.names.fits(record.at(r.nameColumn).Text), row)
		switch {
		case field.Text == strconv.Itoa(row+1) && (numbered || !r.names.Has(field.Text)) || named:
		case row < len(r.Names):
			return field.Errorf("this line is for %s, but row %d is %s; keep a line for each row, in the order of --staff",
				text.Quote(field.Text), row+1, text.Quote(r.Names[row]))
		case numbered && isNumber(field.Text):
			return field.Errorf("this line is for row %s, but stands where row %d does; keep a line for each row, in order", field.Text, row+1)
		}
	}
	return nil
}

func (r *wordsReader) patterns(records []csvRecord) (patterns []word.Pattern, err error) {
	seen := map[string][]grammar.Letter{}
	for _, record := range records {
		pattern := make(word.Pattern, len(r.positions))
		for i, column := range r.positions {
			field := record.at(column)
			choices, ok := seen[field.Raw]
			if !ok {
				if choices, err = r.choices(field); err != nil {
					return nil, err
				}
				seen[field.Raw] = choices
			}
			pattern[i] = choices
		}
		patterns = append(patterns, pattern)
	}
	return patterns, nil
}

func (r *wordsReader) choices(field csvField) ([]grammar.Letter, error) {
	if a, isTerminal := r.terminals.exact["?"]; isTerminal && field.Text == "?" {
		if r.solved {
			return []grammar.Letter{grammar.Letter(a)}, nil
		}
		r.notes = append(r.notes, fmt.Sprintf("note: ? in %s is any terminal; write '?' for the terminal of that name", r.Name))
	}
	choices, err := r.terminals.choices(field.Raw)
	if err != nil {
		return nil, r.Errorf(field.Offset, "%v", err)
	}
	return choices, nil
}

// labels returns the headings of the positions, unless they merely count them.
func (r *wordsReader) labels() []string {
	var labels []string
	counting := true
	for i, column := range r.positions {
		label := unprotect(r.Header.at(column).Text)
		counting = counting && (label == "" || label == strconv.Itoa(i+1))
		labels = append(labels, label)
	}
	if counting {
		return nil
	}
	return labels
}
