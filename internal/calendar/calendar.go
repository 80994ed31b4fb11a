// Package calendar says when the positions of a problem are. It finds dates, weekdays and times of
// day in their labels, however those are spelt, and it is the only package that parses any.
//
// It guesses nothing: where day and month could be swapped, a [Date] says so.
package calendar

import (
	"fmt"
	"slices"
	"strings"

	"github.com/wcfg2cnf/wcfg2cnf/internal/base/text"
)

// A Calendar is the labels of some positions, with what they say of time. It never changes. The zero Calendar has no labels.
type Calendar struct {
	Labels []string   // by position, or nil
	Parts  [][]string // by position, the cells that the label is joined from; or nil
	// Moments is by position, or nil if there are too many. Where labels name no year, their dates have made-up ones that keep them in order.
	Moments []Moment
	// Dated, Weekly and Timed say that every label has a date, a weekday or a time. Years says that the dates name theirs.
	Dated, Years, Weekly, Timed bool
	// Order is that of labels like 2/3/2027. If nothing tells, it is Either, and the calendar is not Dated.
	Order Order

	spellings []spelling // by position
}

// MostLabels bounds the labels that are searched for dates. That is two years by the hour.
const MostLabels = 20_000

// New reads some labels, which may be nil. parts, unless nil, has the cells that each is joined from.
func New(labels []string, parts [][]string) *Calendar {
	c := &Calendar{Labels: labels, Parts: parts}
	if len(labels) == 0 || len(labels) > MostLabels {
		return c
	}
	c.readLabels()
	if c.all(func(m Moment) bool { return !m.Date.IsZero() }) {
		c.Years = c.all(func(m Moment) bool { return m.Date.Year > 0 })
		c.settle()
	}
	c.Weekly = c.all(func(m Moment) bool { return m.Weekday > 0 })
	c.Timed = c.all(func(m Moment) bool { return m.Minute != NoTime })
	if c.Dated && c.all(func(m Moment) bool { return m.Minute == 0 }) { // That is how a database writes dates.
		c.Timed = false
	}
	return c
}

func (c *Calendar) readLabels() {
	c.Moments = make([]Moment, len(c.Labels))
	c.spellings = make([]spelling, len(c.Labels))
	first := firstWeekday(c.Labels)
	for i, label := range c.Labels {
		switch {
		case first > 0:
			c.Moments[i] = timeless("")
			c.Moments[i].Weekday = first.Plus(i)
			c.spellings[i].weekday = strings.ToLower(label)
		case i > 0 && !c.Moments[0].Says(): // The others cannot make up for the first.
			c.Moments[i] = timeless(label)
		case c.Parts != nil:
			c.Moments[i], c.spellings[i] = parse(c.Parts[i])
		default:
			c.Moments[i], c.spellings[i] = parse(c.Labels[i : i+1])
		}
	}
}

// Place names a position for a message.
func (c *Calendar) Place(i int) string {
	if c.Labels != nil && c.Labels[i] != "" {
		return text.Escape(c.Labels[i])
	}
	return fmt.Sprintf("position %d", i+1)
}

// Stretch names the positions from first to last for a message.
func (c *Calendar) Stretch(first, last int) string {
	switch {
	case first == last:
		return c.Place(first)
	case c.Labels == nil:
		return fmt.Sprintf("positions %d to %d", first+1, last+1)
	}
	return c.Place(first) + " to " + c.Place(last)
}

// Has reports whether some position is on a weekday.
func (c *Calendar) Has(day Weekday) bool {
	return slices.ContainsFunc(c.Moments, func(m Moment) bool { return m.Weekday == day })
}

// DatesAreInOrder reports whether no position has an earlier date than the one before it.
func (c *Calendar) DatesAreInOrder() bool {
	byDate := func(a, b Moment) int { return a.Date.Number() - b.Date.Number() }
	return !c.Dated || slices.IsSortedFunc(c.Moments, byDate)
}

// Rank returns a number by which a position sorts: by its date or else its weekday, and then by its time.
func (c *Calendar) Rank(i int) int {
	m := c.Moments[i]
	if c.Dated {
		return instant(m.Date.Number(), m.Minute)
	}
	return instant(int(m.Weekday), m.Minute)
}

// minutesToADay is the room that a day has among the instants. A label may say 24:30, so it is more than a day lasts.
const minutesToADay = 2 * Day

func instant(day, minute int) int { return day*minutesToADay + minute }

func (c *Calendar) all(test func(Moment) bool) bool {
	return !slices.ContainsFunc(c.Moments, func(m Moment) bool { return !test(m) })
}

// IsWeek reports whether the labels are the seven weekdays, and say nothing else.
func (c *Calendar) IsWeek() bool {
	seen := map[Weekday]bool{}
	for _, m := range c.Moments {
		if m.Date.IsZero() && m.Minute == NoTime && m.Rest == "" && m.Weekday > 0 {
			seen[m.Weekday] = true
		}
	}
	return len(c.Moments) == Week && len(seen) == Week
}
