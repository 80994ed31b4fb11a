package table

import (
	"fmt"
	"strconv"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
	"github.com/wcfg2cnf/wcfg2cnf/internal/calendar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/read/cells"
	"github.com/wcfg2cnf/wcfg2cnf/internal/read/word"
)

// Words is a table with a line for each row, and a domain in each cell.
type Words struct {
	Patterns []word.Pattern // by row; nil for a row with no line
	Positions
	Names []string // of the lines, if they have names that no other source gave
	Notes []string
}

// Rearrange gives each position the cells that are listed for it, or any letter for −1.
func (w *Words) Rearrange(from []int) {
	for row, pattern := range w.Patterns {
		if pattern != nil {
			w.Patterns[row] = Pick(pattern, from, nil)
		}
	}
}

// Expected is what other sources say of a table. Zero values mean that they say nothing.
type Expected struct {
	Rows, Length int
	Staff        *Staff
	Prices       bool // the numbers are prices, and may be squared
	Loose        bool // lines may be missing, or be for people who are not on the staff
}

// ReadWords reads a table of words over an alphabet. A header, a column of names and one of costs are optional.
func ReadWords(name string, data []byte, terminals *Alphabet, expected Expected) (*Words, error) {
	r := &wordsReader{Expected: expected, terminals: terminals, people: NewDirectory(expected.Staff, expected.Rows), nameColumn: -1}
	r.names = r.people.names
	if err := r.split(name, data); err != nil {
		return nil, err
	}
	r.guessRoles()
	records, err := r.rowLines()
	if err != nil {
		return nil, err
	}
	if len(records)*len(r.positions) > limit.TableCells {
		return nil, r.Errorf(0, "%w", cells.ErrTooMany)
	}
	lines, err := r.byRow(records)
	if err != nil {
		return nil, err
	}
	patterns, err := r.patterns(lines)
	positions := Positions{Length: len(r.positions), Calendar: calendar.New(r.labels(), nil)}
	return &Words{Patterns: patterns, Positions: positions, Names: r.ownNames(records), Notes: r.notes}, err
}

type wordsReader struct {
	*sheet // Its header may have no cells.
	Expected
	terminals  *Alphabet
	people     *Directory
	names      *Index
	nameColumn int   // It is −1 if there is none.
	positions  []int // the columns of the positions
	solved     bool  // The table has a column of costs, as solve prints it.
}

// rowLines returns the records that stand for rows. An empty one could be spacing, or a row that is free.
func (r *wordsReader) rowLines() ([]cells.Record, error) {
	filled, all, doubtful := r.Lines()
	switch {
	case len(all) > 0 && len(all) == r.Rows && r.nameColumn < 0:
		return all, nil
	case len(filled) == 0 || len(r.positions) == 0:
		return nil, r.Errorf(r.Header.End, "the table has no words; it needs a line for each row, with a terminal, a|b or ? for each position")
	case doubtful != nil && r.nameColumn < 0 && len(filled) != r.Rows:
		return nil, r.Errorf(doubtful.End, "is this empty line a row that may hold anything, or spacing? Write a ? in it, or remove it")
	case len(filled) > limit.Rows:
		return nil, r.Errorf(filled[limit.Rows].End, "%w", limit.Exceeded(limit.Rows, "rows", "split the roster"))
	}
	return filled, nil
}

func (r *wordsReader) patterns(lines []*cells.Record) (patterns []word.Pattern, err error) {
	seen := map[string][]grammar.Letter{}
	for _, record := range lines {
		if record == nil {
			patterns = append(patterns, nil)
			continue
		}
		pattern := make(word.Pattern, len(r.positions))
		for i, column := range r.positions {
			field := record.At(column)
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

func (r *wordsReader) choices(field cells.Field) ([]grammar.Letter, error) {
	a, isKnown := r.terminals.exact["?"]
	if field.Text == "?" && isKnown && a < r.terminals.size {
		if r.solved {
			return []grammar.Letter{grammar.Letter(a)}, nil
		}
		r.notes = append(r.notes, fmt.Sprintf("note: ? in %s is any terminal; write '?' for the terminal of that name", r.Name))
	}
	choices, err := r.terminals.Choices(field.Raw)
	if err != nil {
		return nil, r.Errorf(field.Offset, "%w", err)
	}
	return choices, nil
}

// labels returns the headings of the positions, unless they merely count them.
func (r *wordsReader) labels() []string {
	var labels []string
	counting := true
	for i, column := range r.positions {
		label := unprotect(r.Header.At(column).Text)
		counting = counting && (label == "" || label == strconv.Itoa(i+1))
		labels = append(labels, label)
	}
	if counting {
		return nil
	}
	return labels
}
