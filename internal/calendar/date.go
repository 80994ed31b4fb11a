package calendar

import (
	"fmt"
	"time"
)

// A Date is a day of the calendar. The zero Date is none, and a Year of 0 is not known.
type Date struct {
	Year, Month, Day int
	Order            Order
}

// An Order says which of day and month came first in a date such as 2/3/2027.
type Order int

const (
	// Plain is for a spelling that leaves no doubt, and tells nothing of others.
	Plain Order = iota
	DayFirst
	MonthFirst
	// Either is for a date that could be both. It is held as if the day came first.
	Either
)

// IsZero reports whether d is no date.
func (d Date) IsZero() bool { return d.Month == 0 }

// In settles a date that could be either.
func (d Date) In(order Order) Date {
	if d.Order != Either {
		return d
	}
	if order == MonthFirst {
		d.Day, d.Month = d.Month, d.Day
	}
	d.Order = order
	return d
}

// anyYear stands in for a year that is not known. It has a 29 February.
const anyYear = 2000

func (d Date) time() time.Time {
	if d.Year == 0 {
		d.Year = anyYear
	}
	return time.Date(d.Year, time.Month(d.Month), d.Day, 0, 0, 0, 0, time.UTC)
}

func (d Date) exists() bool {
	t := d.time()
	return d.Month > 0 && int(t.Month()) == d.Month && t.Day() == d.Day
}

// Number counts days, so that dates can be compared and subtracted.
func (d Date) Number() int { return int(d.time().Unix() / (24 * 60 * 60)) }

// Plus returns the date so many days later.
func (d Date) Plus(days int) Date {
	t := d.time().AddDate(0, 0, days)
	return Date{Year: t.Year(), Month: int(t.Month()), Day: t.Day()}
}

// Near returns the day and month of d in the year that brings it nearest to another date.
func (d Date) Near(other Date) Date {
	const halfYear = 183
	d.Year = other.time().Year()
	days := d.Number() - other.Number()
	switch {
	case days > halfYear:
		d.Year--
	case days < -halfYear:
		d.Year++
	}
	return d
}

// OnOrAfter returns the day and month of d in the first year that does not put it before another date.
func (d Date) OnOrAfter(other Date) Date {
	d.Year = other.Year
	if d.Number() < other.Number() {
		d.Year++
	}
	return d
}

// weekday returns the day of the week, which is none if the year is not known.
func (d Date) weekday() Weekday {
	if d.Year == 0 {
		return 0
	}
	return Sunday.Plus(int(d.time().Weekday()))
}

// String gives the day and the month in a way that cannot be mistaken.
func (d Date) String() string { return fmt.Sprintf("%d %s", d.Day, time.Month(d.Month)) }

// Spell writes the date for a label, with its year or without.
func (d Date) Spell(withYear bool) string {
	if withYear {
		return d.time().Format(time.DateOnly)
	}
	return d.time().Format("2 Jan")
}

// A Weekday is a day of the week. The zero Weekday is none.
type Weekday int

const (
	Monday Weekday = iota + 1
	Tuesday
	Wednesday
	Thursday
	Friday
	Saturday
	Sunday
)

// Week is the length of a week in days.
const Week = 7

// String returns the short English name of the day.
func (d Weekday) String() string { return time.Weekday(d % Week).String()[:3] }

// Plus returns the day that comes so many later.
func (d Weekday) Plus(days int) Weekday { return Weekday((int(d)-1+days)%Week + 1) }

// Since returns the days that have passed since it last was another day, which is from 0 to 6.
func (d Weekday) Since(other Weekday) int { return (int(d-other) + Week) % Week }
