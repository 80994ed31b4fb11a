package calendar

// A Key is the part of a moment that two calendars can both tell.
type Key struct {
	year, month, day int
	weekday          Weekday
	minute           int
	rest             string
}

// Keys returns a function that gives equal keys where a moment of c holds for one of a finer calendar; or nil if that says too little.
// So Tue holds for all Tuesdays, and a date for all its hours.
func (c *Calendar) Keys(finer *Calendar) func(Moment) Key {
	byWeekday := c.Weekly && !c.Dated
	saysMoreOfDays := c.Dated && !finer.Dated || byWeekday && !finer.Weekly
	saysMoreOfTimes := c.Timed && !finer.Timed
	saysNothing := !c.Dated && !byWeekday && !c.Timed
	if saysMoreOfDays || saysMoreOfTimes || saysNothing {
		return nil
	}
	hasRest := !c.all(func(m Moment) bool { return m.Rest == "" })
	return func(m Moment) (k Key) {
		if c.Dated && c.Years && finer.Years {
			k.year = m.Date.Year
		}
		if c.Dated {
			k.month, k.day = m.Date.Month, m.Date.Day
		}
		if byWeekday {
			k.weekday = m.Weekday
		}
		if c.Timed {
			k.minute = m.Minute
		}
		if hasRest {
			k.rest = m.Rest
		}
		return k
	}
}

// MayFollow reports whether the first position may come just after the last one of another calendar, as far as their labels tell.
func (c *Calendar) MayFollow(before *Calendar) bool {
	if len(before.Moments) == 0 || len(c.Moments) == 0 {
		return true
	}
	last, first := before.Moments[len(before.Moments)-1], c.Moments[0]
	days := 1
	switch {
	case before.Dated && c.Dated && before.Years && c.Years:
		days = first.Date.Number() - last.Date.Number()
	case before.Dated && c.Dated:
		days = first.Date.Number() - last.Date.Near(first.Date).Number()
	case before.Weekly && c.Weekly:
		days = first.Weekday.Since(last.Weekday)
	}
	const workingWeek = 5
	closesOnSundays := len(c.Moments) >= workingWeek && !c.Has(Sunday)
	overAWeekend := first.Weekday == Monday && (days == 2 || days == 3)
	laterThatDay := days == 0 && c.Timed
	return days == 1 || laterThatDay || overAWeekend && closesOnSundays
}
