package calendar

import (
	"fmt"
	"slices"
	"strings"
)

// A Span is the positions from First up to End, which make a day or a week.
type Span struct {
	First, End int
	Name       string // It is empty if the labels give none.
}

// Days returns the days, if each label has a time on the clock, and otherwise nil. Times without a day begin one whenever the first comes again.
func (c *Calendar) Days() (days []Span) {
	if !c.Timed || slices.ContainsFunc(c.spellings, func(s spelling) bool { return s.clock == "" }) {
		return nil
	}
	names := make([]string, len(c.Labels))
	for i := range names {
		names[i] = c.dayName(i)
	}
	nameless := slices.Max(names) == ""
	if nameless && !c.all(func(m Moment) bool { return m.Rest == "" }) { // The words after the time may name days of their own.
		return nil
	}
	days = c.spans(func(i int) bool {
		if nameless {
			return c.Moments[i].Minute == c.Moments[0].Minute
		}
		return names[i] != names[i-1]
	})
	for k := range days {
		days[k].Name = names[days[k].First]
		if nameless && len(days) > 1 {
			days[k].Name = fmt.Sprint("day ", k+1)
		}
	}
	return days
}

// dayName returns what stands before the time in a label. If that is nothing, it names the day that stands after it, if any.
func (c *Calendar) dayName(i int) string {
	before, _ := c.cutClock(i)
	switch {
	case before != "":
		return before
	case c.Dated:
		return c.Moments[i].Date.Spell(c.Years)
	case c.Weekly:
		return c.Moments[i].Weekday.String()
	}
	return ""
}

// Clock returns the time of a position as its label writes it. The calendar must have [Calendar.Days].
func (c *Calendar) Clock(i int) string {
	_, clock := c.cutClock(i)
	return clock
}

func (c *Calendar) cutClock(i int) (before, clock string) {
	label := c.Labels[i]
	for _, spelt := range []string{c.spellings[i].clock, "noon", "midnight"} {
		if at := indexFold(label, spelt); at >= 0 {
			return trimJoint(label[:at]), label[at : at+len(spelt)]
		}
	}
	return label, spellTime(c.Moments[i].Minute)
}

// trimJoint takes off what joins a day to the time after it, as the T of 2027-03-01T08:00 does.
func trimJoint(day string) string {
	date, hasT := strings.CutSuffix(day, "T")
	if hasT && strings.TrimRight(date, anyDigit) != date {
		return date
	}
	return strings.TrimRight(day, ", _-")
}

// indexFold returns where a text first has another, in any case, or −1.
func indexFold(s, part string) int {
	for at := 0; at+len(part) <= len(s); at++ {
		if strings.EqualFold(s[at:at+len(part)], part) {
			return at
		}
	}
	return -1
}

// Weeks returns the weeks that start on some day. Each is named by its first date or label. The calendar must be Weekly.
func (c *Calendar) Weeks(start Weekday) []Span {
	weeks := c.spans(func(i int) bool { return c.Moments[i].Weekday.Since(start) <= c.Moments[i-1].Weekday.Since(start) })
	for k, week := range weeks {
		weeks[k].Name = c.Labels[week.First]
		if c.Dated && c.Years {
			weeks[k].Name = c.Moments[week.First].Date.Spell(false)
		}
	}
	return weeks
}

// WeekdayName returns the weekday of a position as its label writes it, or else in English. The calendar must be Weekly.
func (c *Calendar) WeekdayName(i int) string {
	spelt := c.spellings[i].weekday
	if at := indexFold(c.Labels[i], spelt); spelt != "" && at >= 0 {
		return c.Labels[i][at : at+len(spelt)]
	}
	return c.Moments[i].Weekday.String()
}

// IsWeekend reports whether a position is known to be on a Saturday or a Sunday.
func (c *Calendar) IsWeekend(i int) bool { return c.Weekly && c.Moments[i].Weekday >= Saturday }

// spans cuts the positions before each that starts a span. It does not ask that of the first.
func (c *Calendar) spans(starts func(i int) bool) (spans []Span) {
	for i := range c.Moments {
		if i == 0 || starts(i) {
			spans = append(spans, Span{First: i})
		}
		spans[len(spans)-1].End = i + 1
	}
	return spans
}
