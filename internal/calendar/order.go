package calendar

import "slices"

// settle finds the order of day and month: by a date that can be read in one way alone, by the weekdays, or else by the shorter span.
func (c *Calendar) settle() {
	c.Order = OrderOf(c.Moments)
	if c.Order == Either {
		dayFirst, monthFirst := c.unlikeliness(DayFirst), c.unlikeliness(MonthFirst)
		switch {
		case dayFirst < monthFirst:
			c.Order = DayFirst
		case monthFirst < dayFirst:
			c.Order = MonthFirst
		}
	}
	if c.Order != Either {
		c.Moments = c.in(c.Order)
		c.Dated = true
	}
}

// OrderOf returns the order that some dates show. It is Plain if none needs one, and Either if they show none or both.
func OrderOf(moments []Moment) Order {
	var seen [Either + 1]bool
	for _, m := range moments {
		seen[m.Date.Order] = true
		seen[m.End.Order] = true
	}
	switch {
	case seen[DayFirst] && !seen[MonthFirst]:
		return DayFirst
	case seen[MonthFirst] && !seen[DayFirst]:
		return MonthFirst
	case seen[Either]:
		return Either
	}
	return Plain
}

// in returns the moments in an order of day and month, and with years.
func (c *Calendar) in(order Order) (moments []Moment) {
	for _, m := range c.Moments {
		moments = append(moments, m.In(order))
	}
	if c.Years {
		return moments
	}
	// The made-up years hold a 29 February only if the labels do.
	anchor := slices.IndexFunc(moments, func(m Moment) bool { return m.Date.Month == 2 && m.Date.Day == 29 })
	if anchor >= 0 {
		moments[anchor].Date.Year = anyYear
	} else {
		anchor = 0
		moments[anchor].Date.Year = anyYear + 1
	}
	for i := anchor + 1; i < len(moments); i++ {
		moments[i].Date = moments[i].Date.Near(moments[i-1].Date)
	}
	for i := anchor - 1; i >= 0; i-- {
		moments[i].Date = moments[i].Date.Near(moments[i+1].Date)
	}
	return moments
}

// unlikeliness judges an order for the dates of a roster: by the days that they span, and far more by wrong weekdays.
func (c *Calendar) unlikeliness(order Order) (days int) {
	const wrongWeekday = 100_000
	moments := c.in(order)
	earliest := moments[0].Date.Number()
	latest := earliest
	for _, m := range moments {
		earliest = min(earliest, m.Date.Number())
		latest = max(latest, m.Date.Number())
		if c.Years && !m.IsTrue() {
			days = wrongWeekday
		}
	}
	return days + latest - earliest
}
