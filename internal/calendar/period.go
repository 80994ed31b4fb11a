package calendar

import (
	"cmp"
	"math"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/internal/base/lazy"
)

// A Period is a date, a weekday or a time, or a range of those with both its ends. A range of dates may lack an end.
type Period struct{ From, To Moment }

var rangeSyntax = lazy.Regexp(`^(.*?\.?)(?:\.\.|–| - | to )(.*)$`)

// ParsePeriod reads a text as a period, and reports whether it is one.
func ParsePeriod(text string) (p Period, ok bool) {
	p.From = Parse(text)
	p.To = p.From
	if ends := rangeSyntax().FindStringSubmatch(text); ends != nil {
		p = Period{Parse(ends[1]), Parse(ends[2])}
	}
	isPoint := func(m Moment) bool { return m.End.IsZero() && m.Until == NoTime }
	isDatedOrOpen := func(m Moment) bool { return !m.Date.IsZero() || !m.Says() && m.Rest == "" }
	isRangeWithWords := p.From != p.To && p.From.Rest+p.To.Rest != ""
	switch {
	case !isPoint(p.From) || !isPoint(p.To) || isRangeWithWords:
		return p, false
	case p.IsDated():
		return p, isDatedOrOpen(p.From) && isDatedOrOpen(p.To)
	}
	endsAreAlike := (p.From.Weekday > 0) == (p.To.Weekday > 0)
	return p, p.From.Says() && p.To.Says() && endsAreAlike
}

// IsDated reports whether either end has a date. Any other period comes round each day or each week.
func (p Period) IsDated() bool { return !p.From.Date.IsZero() || !p.To.Date.IsZero() }

// String gives the dates of the period in a way that cannot be mistaken.
func (p Period) String() string {
	from, to := p.From.Date, p.To.Date
	if from == to || from.IsZero() || to.IsZero() {
		return cmp.Or(from, to).String()
	}
	return from.String() + " to " + to.String()
}

// Tells reports whether the labels say enough to find the positions of a period.
func (c *Calendar) Tells(p Period) bool {
	hasTime := func(m Moment) bool { return m.Minute > 0 || m.Minute == 0 && m.Date.IsZero() }
	hasTheWords := func(m Moment) bool { return m.Rest == p.From.Rest }
	switch {
	case c.Labels == nil:
		return false
	case p.IsDated() && (!c.Dated || !c.Moments[0].End.IsZero()):
		return false
	case !p.IsDated() && p.From.Weekday > 0 && !c.Weekly:
		return false
	case (hasTime(p.From) || hasTime(p.To)) && !c.Timed:
		return false
	}
	return p.From.Rest == "" || slices.ContainsFunc(c.Moments, hasTheWords)
}

// Recurring returns the positions in a period that is not dated, each time that it comes round.
func (c *Calendar) Recurring(p Period) []int {
	if p.From.Weekday == 0 {
		return c.during(p, func(Moment) int { return 0 })
	}
	return c.during(p, func(m Moment) int { return int(m.Weekday) })
}

// during returns the positions in a period, given a number for the day of each moment. One that ends before it starts runs round.
func (c *Calendar) during(p Period, day func(Moment) int) (positions []int) {
	// An end that is left open, or has no time, takes in as much as it can.
	when := func(m Moment, open, untimed int) int {
		switch {
		case !m.Says():
			return open
		case m.Minute == NoTime || !c.Timed:
			return instant(day(m), untimed)
		}
		return instant(day(m), m.Minute)
	}
	first, last := when(p.From, math.MinInt, 0), when(p.To, math.MaxInt, minutesToADay-1)
	for i, m := range c.Moments {
		now := when(m, 0, 0)
		within := first <= now && now <= last
		if first > last {
			within = first <= now || now <= last
		}
		hasTheWords := p.From.Rest == "" || p.From.Rest == m.Rest
		if within && hasTheWords {
			positions = append(positions, i)
		}
	}
	return positions
}

// A Reading is a dated period in one order of day and month, with its positions.
type Reading struct {
	Period
	Positions []int
}

// Readings returns the ways in which a dated period makes sense, the likelier first. There are two at most.
// If day and month could be swapped, the order that is usual around it may tell, or else the labels or the horizon.
func (c *Calendar) Readings(p Period, usual func() Order) (readings []Reading) {
	orders := []Order{OrderOf([]Moment{p.From, p.To})}
	if orders[0] == Either {
		orders = []Order{DayFirst, MonthFirst}
		if slices.Contains(orders, usual()) {
			orders = []Order{usual()}
		}
	}
	for _, order := range orders {
		if dated, ok := c.withYears(Period{p.From.In(order), p.To.In(order)}); ok {
			readings = append(readings, Reading{dated, c.during(dated, func(m Moment) int { return m.Date.Number() })})
		}
	}
	firstMisses := len(readings) > 0 && readings[0].Positions == nil
	if c.Order == MonthFirst || c.Order == Plain && firstMisses {
		slices.Reverse(readings)
	}
	return readings
}

// withYears gives a dated period the years that bring it nearest to the horizon, where either of the two names none.
// It reports whether the period then makes sense.
func (c *Calendar) withYears(p Period) (_ Period, ok bool) {
	if !p.From.IsTrue() || !p.To.IsTrue() {
		return p, false
	}
	from, to := &p.From.Date, &p.To.Date
	middle := c.Moments[len(c.Moments)/2].Date
	switch {
	case from.IsZero() || to.IsZero():
		for _, d := range []*Date{from, to} {
			if !d.IsZero() && (d.Year == 0 || !c.Years) {
				*d = d.Near(middle)
			}
		}
		return p, true
	case c.Years && from.Year > 0 && to.Year == 0:
		*to = to.OnOrAfter(*from)
	case c.Years && to.Year > 0 && from.Year == 0:
		from.Year = to.Year
		if from.Number() > to.Number() {
			from.Year--
		}
	case !c.Years || from.Year == 0:
		const longest = 300 // After more days than that, the ends were likelier swapped.
		writtenInOneYear := from.Year == to.Year
		*from = from.Near(middle)
		*to = to.OnOrAfter(*from)
		if writtenInOneYear && to.Year != from.Year && to.Number()-from.Number() > longest {
			return p, false
		}
	}
	endsEarlierThatDay := *from == *to && p.To.Minute != NoTime && p.To.Minute < p.From.Minute
	return p, from.Number() <= to.Number() && !endsEarlierThatDay
}
