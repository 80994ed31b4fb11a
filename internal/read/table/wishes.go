package table

import (
	"fmt"
	"strings"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/text"
)

// Wishes is a table with a line for each wish.
type Wishes struct {
	Lines []Wish
	Notes []string
}

// A Wish is a line of a table of wishes. Its name and positions are yet to be looked up.
type Wish struct {
	Name, At Entry
	Letters  []grammar.Letter
	Yes      bool
	Weight   Cell
	Source   string // the file and line, as in "wishes.csv:4"
}

// Of wishHeadings, the first three are required.
var wishHeadings = []string{"name", "terminal", "wish", "at", "weight"}

// ReadWishes reads a table of wishes over an alphabet.
func ReadWishes(name string, data []byte, alphabet []string) (*Wishes, error) {
	headings := NewIndex("heading", wishHeadings)
	sheet, err := splitList(name, data, headings)
	if err != nil {
		return nil, err
	}
	columns, err := sheet.namedColumns(headings, 3, isFigure)
	if err != nil {
		return nil, err
	}
	// Without this check, days under another heading would be skipped, and each wish would hold for all days.
	if _, ok := columns["at"]; !ok && len(sheet.notes) > 0 {
		return nil, sheet.Errorf(sheet.Header.End, "the table needs a column headed at; an empty cell in it stands for all positions")
	}
	r := wishReader{sheet, columns, NewIndex("terminal", alphabet), sheet.namedStyle(columns, "weight")}
	wishes := &Wishes{Notes: sheet.notes}
	line, counted := 1, 0
	for _, record := range sheet.Records {
		if record.empty() {
			continue
		}
		if len(wishes.Lines) == limit.Wishes {
			return nil, sheet.Errorf(record.End, "%v", limit.Exceeded(limit.Wishes, "wishes", "join those that differ in their positions alone"))
		}
		w, err := r.wish(record)
		if err != nil {
			return nil, err
		}
		line += strings.Count(sheet.Text[counted:w.Name.offset], "\n")
		counted = w.Name.offset
		w.Source = fmt.Sprintf("%s:%d", name, line)
		wishes.Lines = append(wishes.Lines, w)
	}
	return wishes, nil
}

type wishReader struct {
	*csvSheet
	columns   map[string]int
	terminals *Index
	style     *style
}

func (r *wishReader) wish(record csvRecord) (w Wish, err error) {
	w.Name = r.entry(record.named(r.columns, "name"))
	if w.Name.Text == "" {
		return w, w.Name.Errorf("this wish has no name; write the name on each line")
	}
	w.At = r.entry(record.named(r.columns, "at"))
	if w.Letters, err = r.letters(record.named(r.columns, "terminal")); err != nil {
		return w, err
	}
	wish := record.named(r.columns, "wish")
	w.Yes = fold(wish.Text) == "yes"
	if !w.Yes && fold(wish.Text) != "no" {
		return w, r.Errorf(wish.Offset, "a wish is yes or no, not %s", text.Quote(wish.Text))
	}
	w.Weight, err = r.style.cell(r.csvSheet, record.named(r.columns, "weight"))
	return w, err
}

func (r *wishReader) letters(field csvField) ([]grammar.Letter, error) {
	letters, err := r.terminals.choices(field.Raw)
	switch {
	case err != nil:
		return nil, r.Errorf(field.Offset, "%v", err)
	case letters != nil:
		return letters, nil
	case field.Text == "?" && r.terminals.Has("?"):
		return r.terminals.choices("'?'")
	}
	return nil, r.Errorf(field.Offset, "a wish needs a terminal, or several as in a|b; %s", r.terminals.suggest(""))
}
