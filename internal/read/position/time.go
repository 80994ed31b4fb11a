package position

import (
	"slices"
	"strings"

	"github.com/wcfg2cnf/wcfg2cnf/internal/base/text"
	"github.com/wcfg2cnf/wcfg2cnf/internal/calendar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/read/cells"
)

// byTime returns the positions of a cell that is no label as it is spelt, by what it and the labels say of time.
// known is false if they do not say enough.
func (f *Finder) byTime(at cells.Entry) (positions []int, known bool, err error) {
	p, isPeriod := calendar.ParsePeriod(at.Text)
	switch {
	case !isPeriod:
		return nil, false, nil
	case p.IsDated() && f.Order == calendar.Either:
		return nil, true, at.Errorf("day and month could be swapped in the labels of %s, such as %s; write them there as in 2027-03-01",
			f.Source, text.Quote(f.Labels[0]))
	case !f.Tells(p):
		return nil, false, nil
	}
	if err := f.charge(at, f.Length); err != nil {
		return nil, true, err
	}
	if p.IsDated() {
		positions, err = f.byDate(at, p)
		return positions, true, err
	}
	positions = f.Recurring(p)
	wholeDays := p.From.Minute == calendar.NoTime
	if positions == nil && wholeDays {
		f.noteOutside(at)
	}
	return positions, positions != nil || wholeDays, nil
}

// byDate returns the positions in a period of dates, and says so if another reading would give others.
func (f *Finder) byDate(at cells.Entry, p calendar.Period) ([]int, error) {
	readings := f.Readings(p, f.usualOrder)
	if len(readings) == 0 {
		return nil, at.Errorf("%s ends before it starts, or names the wrong weekday for its date", text.Quote(at.Text))
	}
	r, other := readings[0], readings[len(readings)-1]
	if r.Positions == nil {
		f.noteOutside(at)
	}
	switch {
	case slices.Equal(r.Positions, other.Positions):
	case other.Positions != nil && f.Order == calendar.Plain:
		return nil, at.Errorf("day and month could be swapped in %s: is it %s, or %s? Write dates as in 2027-03-01", text.Quote(at.Text), r, other)
	default:
		f.log.WarnAt(at.Place, "day and month could be swapped in %s, which is read as %s and not %s; write dates as in 2027-03-01", text.Quote(at.Text), r, other)
	}
	return r.Positions, nil
}

// orderOfCells returns the order of day and month that all the cells show.
func (f *Finder) orderOfCells() calendar.Order {
	var moments []calendar.Moment
	for cell := range f.setNames {
		if strings.ContainsAny(cell, "/-") {
			p, _ := calendar.ParsePeriod(cell)
			moments = append(moments, p.From, p.To)
		}
	}
	return calendar.OrderOf(moments)
}

func (f *Finder) noteOutside(at cells.Entry) {
	const mostNotes = 5
	f.outside++
	if f.outside <= mostNotes {
		f.log.Addf("note: %s: %s is skipped, as it is not among the days from %s to %s", at.Line(), text.Quote(at.Text), f.Place(0), f.Place(f.Length-1))
	}
}
