package table

import (
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/text"
	"github.com/wcfg2cnf/wcfg2cnf/internal/read/cells"
)

// A Wish is a line of a table of wishes.
type Wish struct {
	Rule
	Yes    bool
	Weight cells.Number
}

// ReadWishes reads a table of wishes.
func ReadWishes(name string, data []byte, terminals *Alphabet) (wishes []Wish, notes []string, err error) {
	l, err := openList(name, data, []string{"name", "terminal", "wish", "at", "weight"}, 3)
	if err != nil {
		return nil, nil, err
	}
	// Without this check, days under another heading would be skipped, and each wish would hold for all days.
	if !l.has("at") && len(l.with(roleSkipped)) > 0 {
		return nil, nil, l.Errorf(l.Header.End, "the table needs a column headed at; an empty cell in it stands for all positions")
	}
	l.rule = "wish"
	l.terminals = terminals
	l.style = l.styleOf("weight")
	wishes, err = readRules(l, "name", l.wish)
	return wishes, l.notes, err
}

func (l *list) wish(record cells.Record, rule Rule) (w Wish, err error) {
	if rule.Who.Text == "" {
		return w, rule.Who.Errorf("this wish has no name; write the name on each line")
	}
	wish := l.field(record, "wish")
	w = Wish{Rule: rule, Yes: text.Fold(wish.Text) == "yes"}
	if !w.Yes && text.Fold(wish.Text) != "no" {
		return w, l.Errorf(wish.Offset, "a wish is yes or no, not %s", text.Quote(wish.Text))
	}
	w.Weight, err = l.number(record, "weight")
	return w, err
}
