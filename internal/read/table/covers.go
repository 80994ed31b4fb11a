package table

import "github.com/wcfg2cnf/wcfg2cnf/internal/read/cells"

// A Cover is a line of a table of covers. Any cell may be empty.
type Cover struct {
	Rule
	Least, Most, Under, Over cells.Number
	Each                     cells.Entry
}

var coverHeadings = []string{"terminal", "at", "who", "least", "most", "under", "over", "each"}

// ReadCovers reads a table of covers.
func ReadCovers(name string, data []byte, terminals *Alphabet) (covers []Cover, notes []string, err error) {
	l, err := openList(name, data, coverHeadings, 1)
	if err != nil {
		return nil, nil, err
	}
	if err := l.checkSkipped(); err != nil {
		return nil, nil, err
	}
	l.rule = "cover"
	l.terminals = terminals
	l.style = l.styleOf("least", "most", "under", "over")
	covers, err = readRules(l, "who", l.cover)
	return covers, l.notes, err
}

func (l *list) cover(record cells.Record, rule Rule) (c Cover, err error) {
	c = Cover{Rule: rule, Each: l.Entry(l.field(record, "each"))}
	if c.Least, err = l.number(record, "least"); err != nil {
		return c, err
	}
	if c.Most, err = l.number(record, "most"); err != nil {
		return c, err
	}
	if c.Under, err = l.style.Price(l.field(record, "under")); err != nil {
		return c, err
	}
	c.Over, err = l.style.Price(l.field(record, "over"))
	return c, err
}
