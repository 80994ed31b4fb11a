package calendar

import "cmp"

// A Moment is what a label says of time.
type Moment struct {
	Date, End     Date    // End is a second date, as in a line with a start and an end
	Weekday       Weekday // It is none if the label has neither a weekday nor a year.
	Minute, Until int     // of the day, or NoTime. Until is a second time
	Rest          string  // the other words, in lower case
}

const (
	// NoTime is the minute of a label that has none.
	NoTime = -1
	// Day is the length of a day in minutes.
	Day = 24 * 60
)

// Says reports whether the moment has a date, a weekday or a time.
func (m Moment) Says() bool { return !m.Date.IsZero() || m.Weekday > 0 || m.Minute != NoTime }

// In settles the dates that could be either, and takes the weekday from the date if the label does not name it.
func (m Moment) In(order Order) Moment {
	m.Date, m.End = m.Date.In(order), m.End.In(order)
	m.Weekday = cmp.Or(m.Weekday, m.Date.weekday())
	return m
}

// IsClock reports whether the moment has a time of day, and no day.
func (m Moment) IsClock() bool { return m.Minute != NoTime && m.Date.IsZero() && m.Weekday == 0 }

// IsTrue reports whether the weekday, if there is one, is that of the date.
func (m Moment) IsTrue() bool {
	return m.Weekday == 0 || m.Date.weekday() == 0 || m.Weekday == m.Date.weekday()
}

// timeless returns the moment of a label that says nothing of time.
func timeless(label string) Moment { return Moment{Minute: NoTime, Until: NoTime, Rest: label} }
